import { framesOf } from '../../debugger/views/frames';
import type { RunState } from '../protocol';
import type { Handlers } from '../session';

export const statusRequests: Handlers = {
  'mon68/status'(session): RunState {
    const { stop, target, activity } = session.debugger;
    const location = stop && framesOf(stop.thread, stop).find((frame) => frame.location)?.location;
    const place = location && session.sources.describe(location);
    return {
      board: target.board.id,
      state: stop ? (stop.reason === 'end' ? 'ended' : 'stopped') : activity,
      description: stop?.description,
      place: place && { path: place.source.path!, line: place.line },
      files: session.sources.edits?.files ?? [],
      edits: session.sources.edits?.extent ?? 'none',
    };
  },
};
