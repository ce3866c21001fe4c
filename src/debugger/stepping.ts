import type { Placement } from '../assembler/program';
import { locationsOf, sharedLevels } from './source-map';
import type { Stop } from './stop';
import type { Thread } from './thread';

export interface StepRequest {
  kind: 'in' | 'over' | 'out';
  byInstruction?: boolean;
  intoMonitor?: boolean;
}

/** Firmware is followed for this many instructions in case it only passes control on, as a vector does. */
const HAND_OVER_INSTRUCTIONS = 64;

/** The macro level at which a stop is shown, and the line's placement. */
export function shownLine(stop: Stop, thread: Thread): { placement: Placement; level: number } | undefined {
  const isOwn = stop.thread === thread;
  const address = (isOwn ? stop.address : undefined) ?? thread.address;
  const { lines } = thread.infoAt(address);
  const placement = lines.at(address);
  if (!placement) return undefined;
  const level = (isOwn ? stop.macroLevel : undefined) ?? lines.naturalLevel(placement);
  return { placement, level: Math.min(level, locationsOf(placement).length - 1) };
}

/**
 * One step in progress. It predicts no addresses: it watches instructions and the call stack, and runs at full speed
 * through whatever is to be passed over, until the call stack has unwound.
 */
export class Step {
  /** While this is set, nothing needs watching until the call stack is no deeper. */
  awaitedDepth: number | undefined = undefined;
  readonly startAddress: number;
  private readonly depth: number;
  /** The least depth since the step began. An interrupt may follow a return at once, and is deeper than this. */
  private floor: number;
  private readonly intoMonitor: boolean;
  /** The lines that count as one step: all that share so many levels with this placement. */
  private readonly range: { placement: Placement; levels: number } | undefined;
  private hasBegun: boolean;
  private isService = false;
  /** Step In on an instruction that waits for an interrupt goes into its handler. */
  private entersInterrupt = false;
  private firmwareInstructions = 0;

  constructor(
    readonly thread: Thread,
    private readonly request: StepRequest,
    from: Stop,
  ) {
    const line = request.byInstruction || from.address !== undefined ? undefined : shownLine(from, thread);
    const leavesMacro = request.kind === 'out' && line !== undefined && line.level > 0;
    const leavesCall = request.kind === 'out' && !leavesMacro;
    this.startAddress = thread.address;
    this.intoMonitor = from.showsMonitor || (request.intoMonitor === true && request.kind === 'in');
    this.depth = (thread.isAtPrompt ? thread.calls.length : thread.processor.calls.depth) - (leavesCall ? 1 : 0);
    this.floor = this.depth;
    this.hasBegun = leavesCall;
    this.range =
      line && !leavesCall ? { placement: line.placement, levels: line.level + (leavesMacro ? 0 : 1) } : undefined;
  }

  /** Called before each instruction. Returns the stop, if the step ends here. */
  check(): Stop | undefined {
    const { thread } = this;
    const { address, calls } = thread.processor;
    const hidden = this.outermostHiddenCall();
    if (hidden !== undefined) {
      this.awaitedDepth = hidden;
      return undefined;
    }
    if (!this.hasBegun) {
      this.hasBegun = true;
      this.isService = thread.serviceAt(address) !== undefined;
      return undefined;
    }
    if (thread.inFirmware(address) && !this.intoMonitor) {
      if (++this.firmwareInstructions > HAND_OVER_INSTRUCTIONS) this.awaitedDepth = calls.depth - 1;
      return undefined;
    }
    if (calls.depth === this.depth && this.isInRange(address)) return undefined;
    return { thread, reason: 'step', showsMonitor: thread.inFirmware(address) };
  }

  /** Called after each instruction that `check` has seen, and after the awaited return. */
  noteInstruction(): void {
    const { cpu, calls } = this.thread.processor;
    this.entersInterrupt ||= cpu.waiting && calls.depth === this.depth;
    this.floor = Math.min(this.floor, calls.depth);
    if (calls.depth <= (this.awaitedDepth ?? -1)) this.awaitedDepth = undefined;
  }

  /** The depth to which the stack must unwind, if the processor is inside something that this step passes over. */
  private outermostHiddenCall(): number | undefined {
    const { calls } = this.thread.processor;
    const { floor } = this;
    if (calls.depth <= floor) return undefined;
    if (this.request.kind !== 'in' || !this.hasBegun || (this.isService && !this.intoMonitor)) return floor;
    const entered = calls.list(calls.depth - floor).reverse();
    const interrupt = entered.findIndex(
      ({ kind }, index) => kind === 'interrupt' && !(index === 0 && this.entersInterrupt),
    );
    return interrupt < 0 ? undefined : floor + interrupt;
  }

  private isInRange(address: number): boolean {
    if (!this.range) return false;
    const { placement: start, levels } = this.range;
    const placement = this.thread.infoAt(address).lines.at(address);
    if (!placement || placement.kind !== 'code') return false;
    // Coming back to the same instruction ends the step, or a branch to itself would never do so.
    if (levels === locationsOf(start).length) return placement === start && address > this.startAddress;
    return sharedLevels(placement, start) >= levels;
  }
}
