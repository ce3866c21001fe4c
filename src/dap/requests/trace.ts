import { traceLine } from '../../debugger/views/trace';
import type { RecentInstructions } from '../protocol';
import type { Handlers } from '../session';

const MOST_INSTRUCTIONS = 1000;

export const traceRequests: Handlers = {
  'mon68/recentInstructions'(session, args): RecentInstructions {
    const thread = session.thread(args.integer('threadId', session.stop.thread.id));
    const instructions = session
      .emulatorFor('Going back')
      .recentInstructions(thread, MOST_INSTRUCTIONS)
      .map((traced) => {
        const location = thread.locationAt(traced.address);
        const place = location && session.sources.describe(location);
        return { text: traceLine(traced), path: place?.source.path, line: place?.line };
      });
    return { instructions };
  },
};
