import { Mark } from '../../machine/processor';
import type { EmulatedThread } from '../emulated-thread';

/** Without a monitor, a program returns to the last word of memory, where no instruction can be. So does a routine under test. */
export function bareReturnAddress({ space }: EmulatedThread): number {
  return space.lastAddress - 1;
}

/** A program that has returned has taken its return address off the stack, and may have taken a little more. */
const NEARBY = 256;

/** The call with which a program was started, so that after an ending it can be made again. */
export class ProgramCall {
  made: { entry: number; stack: number; status: number; returnsTo: { place: number; address: number } } | undefined =
    undefined;

  constructor(private readonly thread: EmulatedThread) {}

  /** Whether the call has come back to where `callRoutine` made it. */
  get hasRoutineReturned(): boolean {
    const { thread } = this;
    const address = bareReturnAddress(thread);
    return this.made?.returnsTo.address === address && thread.processor.address === address;
  }

  /** Calls an address on the present stack, with no monitor to return to. */
  callRoutine(entry: number): void {
    const { thread } = this;
    const { processor, model, space, pointerSize } = thread;
    const stack = processor.cpu.getRegister(model.stackRegister) - pointerSize;
    const place = (stack + (model.stackPointsAtFreeByte ? 1 : 0)) & space.lastAddress;
    space.pokeNumber(place, pointerSize, bareReturnAddress(thread));
    processor.cpu.setRegister(model.stackRegister, stack);
    processor.cpu.setRegister('pc', entry);
    processor.calls.unwindTo(0);
    processor.setMark(bareReturnAddress(thread), Mark.ending, true);
    this.note();
  }

  /** With the processor at the program's first instruction. */
  note(): void {
    const { processor, model, space, pointerSize } = this.thread;
    const [stack, status] = [model.stackRegister, model.statusRegister].map((name) => processor.cpu.getRegister(name));
    const place = stack + (model.stackPointsAtFreeByte ? 1 : 0);
    this.made = {
      entry: processor.address,
      stack,
      status,
      returnsTo: { place, address: space.peekNumber(place, pointerSize) },
    };
  }

  /**
   * A program that has ended is to run from where PC now is. If that is its start, or it has no address left to return
   * to, it gets the stack that it began with.
   */
  renew(): void {
    if (!this.made) return;
    const { model, space, pointerSize } = this.thread;
    const { cpu, calls } = this.thread.processor;
    const { entry, stack, status, returnsTo } = this.made;
    const rise = cpu.getRegister(model.stackRegister) - stack;
    const isAtStart = (cpu.getRegister('pc') & space.lastAddress) === entry;
    if (!isAtStart && (rise <= 0 || rise > NEARBY)) return;
    // The status comes first, as it may choose the stack pointer.
    if (isAtStart) cpu.setRegister(model.statusRegister, status);
    cpu.setRegister(model.stackRegister, stack);
    space.pokeNumber(returnsTo.place, pointerSize, returnsTo.address);
    calls.unwindTo(0);
  }
}
