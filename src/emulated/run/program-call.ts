import type { EmulatedThread } from '../emulated-thread';

/** A program that has returned has taken its return address off the stack, and may have taken a little more. */
const NEARBY = 256;

/** The call with which a program was started, so that after an ending it can be made again. */
export class ProgramCall {
  made: { entry: number; stack: number; status: number; returnsTo: { place: number; address: number } } | undefined =
    undefined;

  constructor(private readonly thread: EmulatedThread) {}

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
