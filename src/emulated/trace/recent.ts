import type { TracedInstruction } from '../../debugger/views/trace';
import type { EmulatedThread } from '../emulated-thread';
import type { Parts } from '../parts';
import { Tracer } from './tracer';

/** The editor waits meanwhile, so a program that has spent long in its monitor is followed no further back than this. */
const FURTHEST_REACH = 20_000_000;

/** A thread's last instructions, oldest first, found by playing the history again. The machine is left as it was. */
export function recentInstructions(parts: Parts, thread: EmulatedThread, count: number): TracedInstruction[] {
  const { machine, history, search, outputs, conditions } = parts;
  outputs.flush();
  const [present, end] = [history.bookmark(), machine.position];
  let found: TracedInstruction[] = [];
  try {
    for (let reach = 2 * count * thread.model.typicalCycles; end > history.start; reach *= 8) {
      const start = Math.max(history.start, end - reach);
      finish(search.replay(history.keyframeBefore(start + 1)!, start));
      found = [];
      const tracer = new Tracer(thread, (traced) => found.push(traced) > 2 * count && found.splice(0, count));
      try {
        finish(search.replay(history.bookmark(), end));
      } finally {
        tracer.remove();
      }
      if (found.length >= count || start === history.start || reach > FURTHEST_REACH) break;
    }
  } finally {
    history.goTo(present);
    for (const each of conditions) each.clear();
  }
  return found.slice(-count);
}

function finish(task: Iterator<void>): void {
  while (!task.next().done);
}
