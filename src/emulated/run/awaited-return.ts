import type { Call } from '../../machine/call-stack';
import { Mark } from '../../machine/processor';
import type { EmulatedThread } from '../emulated-thread';

/** A call is watched closely at first, and after that now and then, in case it gives up its stack and never returns. */
const FIRST_LOOKS = 1000;
const CYCLES_BETWEEN_LOOKS = 1_000_000;

/**
 * Runs a call at full speed until it is over, whichever way that comes about: by its return, or by control reaching
 * the routines that led to it, whose instructions are marked meanwhile.
 */
export class AwaitedReturn {
  private readonly call: Call | undefined;
  private readonly callers: ReadonlySet<number>;
  private readonly marked: number[];
  private readonly start: number;
  private looks = 0;
  private lookedAt = 0;

  /** @param calls the one to await, and those that led to it. With none, it awaits a return from the present routine. */
  constructor(
    private readonly thread: EmulatedThread,
    calls: readonly Call[],
    private readonly onOver: () => void,
  ) {
    const { processor, flow } = thread;
    this.call = calls.at(0);
    this.callers = flow.callersOf(calls);
    this.start = thread.address;
    // A routine that calls itself would be slowed by marks of its own.
    const outside = calls.findLastIndex(({ target }) => target === this.call!.target);
    this.marked = [...(outside > 0 ? flow.callersOf(calls.slice(outside)) : this.callers)];
    for (const address of this.marked) processor.setMark(address, Mark.until, true);
    processor.watchedDepth = this.call ? this.call.depth - 1 : thread.callStack.depth;
    processor.onUnwound = (isMatched) => {
      if (!thread.isLive || !this.hasReturned(isMatched)) return;
      onOver();
      thread.machine.requestHalt();
    };
  }

  get isClose(): boolean {
    return (
      this.call !== undefined &&
      (this.looks < FIRST_LOOKS || this.thread.machine.position > this.lookedAt + CYCLES_BETWEEN_LOOKS)
    );
  }

  /** Called before an instruction. Returns whether the call is over. */
  look(): boolean {
    const { call, thread } = this;
    const { address, calls } = thread.processor;
    this.looks++;
    this.lookedAt = thread.machine.position;
    if (!call) return false;
    // While a deeper call is under way, that one has to be given up first.
    const isLeft = (each: Call): boolean => thread.flow.hasAbandoned(each, () => this.callers, address, this.stack);
    const isOver = calls.holds(call) ? isLeft(calls.list(1)[0]) && isLeft(call) : this.callers.has(address);
    if (isOver) this.onOver();
    return isOver;
  }

  dispose(): void {
    const { processor } = this.thread;
    for (const address of this.marked) processor.setMark(address, Mark.until, false);
    processor.watchedDepth = -1;
  }

  private get stack(): number {
    return this.thread.processor.cpu.getRegister(this.thread.model.stackRegister);
  }

  /** A coroutine's return on another stack may unwind the call too, and is not the end of it. */
  private hasReturned(isMatched: boolean): boolean {
    const { call, thread } = this;
    const { address, cpu } = thread.processor;
    if (!call) return !isMatched && thread.flow.isReturnFrom(this.start, cpu.instructionAddress);
    const isBack = this.stack === call.stack || this.callers.has(address);
    return isBack || (thread.inFirmware(cpu.instructionAddress) && !thread.inFirmware(address));
  }
}
