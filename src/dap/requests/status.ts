import { framesOf } from '../../debugger/views/frames';
import type { RunState } from '../protocol';
import type { Handlers, Session } from '../session';

export const statusRequests: Handlers = {
  'mon68/status'(session): RunState {
    const { stop, target } = session.debugger;
    const location = stop && framesOf(stop.thread, stop).find((frame) => frame.location)?.location;
    const place = location && session.sources.describe(location);
    return {
      board: target.board.id,
      state: stateOf(session),
      description: stop?.description,
      place: place && { path: place.source.path!, line: place.line },
      files: session.sources.edits?.files ?? [],
      edits: session.sources.edits?.extent ?? 'none',
    };
  },
};

function stateOf({ debugger: { stop, loop, threads, machine } }: Session): RunState['state'] {
  if (stop) return stop.reason === 'end' ? 'ended' : 'stopped';
  if (!loop.isIdle) return 'running';
  if (!threads.some(({ isLive }) => isLive)) return 'prompt';
  // A port that blocks holds its processor until there is a key.
  return machine.console.isAwaited || threads.every(({ processor }) => processor.held || processor.isBlocked())
    ? 'key'
    : 'idle';
}
