import type { EmulatedThread } from '../emulated-thread';
import type { Mishaps } from './mishaps';

/** A pull reads no further than this from where a stack pointer is. */
const LONGEST_PULL = 12;

/** Reports the program's reads of RAM that nothing has loaded or written, which on a real board could hold anything. */
export function watchUnwrittenReads(thread: EmulatedThread, mishaps: Mishaps): void {
  const { model, processor, space } = thread;
  const getRegister = (name: string): number => processor.cpu.getRegister(name);
  const isOnStack = (address: number): boolean =>
    model.registers.some(
      ({ name, role }) => role === 'stack' && Math.abs(thread.onBus(getRegister(name)) - address) <= LONGEST_PULL,
    );
  const isOwn = (instruction: number): boolean =>
    thread.loaded!.segments.some(({ address, bytes }) => ((instruction - address) & space.lastAddress) < bytes.length);

  space.onUnwrittenRead = (address) => {
    const instruction = processor.cpu.instructionAddress & space.lastAddress;
    if (!isOwn(instruction) || thread.inFirmware(instruction)) return false;
    // The registers are part-way through the instruction, so only the kinds of its operands are to be trusted.
    const { operands, readsBeyond } = model.forecast(thread.peek, instruction, getRegister);
    const isMeant = operands.length > 0 ? operands.some(({ use }) => use !== 'write') : isOnStack(address);
    if (!isMeant || readsBeyond) return false;
    mishaps.noteUnwrittenRead(address);
    return true;
  };
}
