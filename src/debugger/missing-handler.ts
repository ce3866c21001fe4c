import { Mark } from '../machine/processor';
import { PROGRAM_ENDED, type Stop } from './stop';
import type { Thread } from './thread';

/** Without a monitor to fill the vectors, one that is still zero leads here. */
const NO_HANDLER = 0;

export function watchForMissingHandler({ link, model, processor }: Thread): void {
  if (!link && model.explainException) processor.setMark(NO_HANDLER, Mark.until, true);
}

/** The stop for a program whose exception has just found no handler. */
export function checkMissingHandler(thread: Thread): Stop | undefined {
  const { processor, model, space } = thread;
  if (processor.address !== NO_HANDLER || !model.explainException) return undefined;
  const [call] = processor.calls.list(1);
  if (!call || call.kind === 'call' || call.target !== NO_HANDLER) return undefined;
  const address = call.site & space.lastAddress;
  const { reason, endsProgram } = model.explainException(processor.cpu, (at, size) => space.peekNumber(at, size), call);
  if (endsProgram) return { thread, reason: 'end', description: PROGRAM_ENDED, address };
  return { thread, reason: 'exception', title: model.describeVector(call.vector).name, description: reason, address };
}
