import type { EmulatedThread } from '../emulated-thread';
import type { Mishaps } from './mishaps';

/** A pull reads no further than this from where a stack pointer is. */
const LONGEST_PULL = 12;
const SETTLING_CYCLES = 2_000_000;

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

/**
 * A page with any unwritten byte costs a look at each access, and the stack's is one. So a long run at full speed now
 * and then gives up on those bytes of the pages in use that the program has not reserved.
 */
export class PageSettler {
  private dueAt = SETTLING_CYCLES;

  constructor(private readonly threads: readonly EmulatedThread[]) {}

  settleIfDue(): void {
    const cycles = Math.max(...this.threads.map((thread) => thread.cycles));
    if (cycles < this.dueAt) return;
    this.dueAt = 2 * cycles;
    const isReserved = (address: number): boolean =>
      this.threads.some(({ program }) => program.lines.at(address)?.kind === 'reserved');
    for (const { space } of this.threads) space.settlePages(isReserved);
  }
}
