import { StepRange } from '../../debugger/step-range';
import { callsBegunAt, type StepRequest } from '../../debugger/stop';
import type { Call } from '../../machine/call-stack';
import type { EmulatedStop, EmulatedThread } from '../emulated-thread';
import { AwaitedReturn } from './awaited-return';

/** Firmware is followed for this many instructions in case it only passes control on, as a vector does. */
const HAND_OVER_INSTRUCTIONS = 64;

/** One step in progress. It predicts no addresses: it looks at each instruction, apart from calls that it passes over. */
export class Step {
  readonly startAddress: number;
  private readonly intoMonitor: boolean;
  private readonly range: StepRange;
  private awaited: AwaitedReturn | undefined = undefined;
  /** `CallStack.entries` at the last look, which shows what has been entered since. */
  private entries: number;
  /** What the step's first instruction is. Undefined until that has been reached. */
  private first: 'service' | 'wait' | 'other' | undefined;
  private firmwareInstructions = 0;

  constructor(
    readonly thread: EmulatedThread,
    private readonly request: StepRequest,
    from: EmulatedStop,
  ) {
    this.range = new StepRange(from, request);
    const { leavesCall } = this.range;
    this.startAddress = thread.address;
    this.intoMonitor = from.showsMonitor || (request.intoMonitor === true && request.kind === 'in');
    this.entries = thread.callStack.entries;

    const { calls } = thread;
    const begun = callsBegunAt(from, calls);
    const isInService = begun > 0 && thread.inFirmware(thread.actualRegister('pc'));
    this.first = leavesCall || isInService ? 'other' : thread.isWaiting ? 'wait' : undefined;
    if (leavesCall || isInService) this.passOver(calls.slice(isInService ? begun - 1 : begun));
  }

  get hasBegun(): boolean {
    return this.first !== undefined;
  }

  /** Whether it has to see the next instruction. */
  get isClose(): boolean {
    return this.awaited?.isClose ?? true;
  }

  /** Called before an instruction. Returns the stop, if the step ends here. */
  look(): EmulatedStop | undefined {
    const { thread } = this;
    const { address, calls } = thread.processor;
    if (this.awaited && !this.awaited.look()) return undefined;
    const entered = calls.since(this.entries).reverse();
    this.entries = calls.entries;
    const hidden = entered.find((call, index) => this.isHidden(call, index));
    if (hidden) return this.passOver(calls.list().filter(({ depth }) => depth <= hidden.depth));
    if (!this.first) {
      const isWait = thread.model.haltAt(thread.peek, address)?.kind === 'wait';
      this.first = thread.serviceAt(address) ? 'service' : isWait ? 'wait' : 'other';
      return undefined;
    }
    if (thread.runsFirmware && !this.intoMonitor) {
      return ++this.firmwareInstructions > HAND_OVER_INSTRUCTIONS ? this.passOver(calls.list()) : undefined;
    }
    if (entered.length === 0 && this.range.includes(address)) return undefined;
    return { thread, reason: 'step', showsMonitor: thread.runsFirmware };
  }

  dispose(): void {
    this.awaited?.dispose();
    this.awaited = undefined;
  }

  /** @param calls the one to pass over, and those that led to it */
  private passOver(calls: readonly Call[]): undefined {
    this.awaited = new AwaitedReturn(this.thread, calls, () => {
      this.entries = this.thread.processor.calls.entries;
      this.dispose();
    });
  }

  private isHidden({ kind, returnAddress, target }: Call, index: number): boolean {
    const isIn = this.request.kind === 'in';
    // Step In on an instruction that waits goes into the handler.
    if (kind === 'interrupt') return !(isIn && index === 0 && this.first === 'wait');
    // A call to the next instruction is only a way to learn an address.
    if (kind === 'call' && target === this.thread.flow.codeFrom(returnAddress)) return false;
    return !isIn || (this.first === 'service' && !this.intoMonitor);
  }
}
