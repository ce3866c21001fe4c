import type {
  Cpu,
  CpuModel,
  CpuState,
  CycleBudget,
  EntryKind,
  ExceptionTaker,
  FlowListener,
  Gate,
  Meter,
} from '../cpu/cpu';
import type { AddressSpace } from './address-space';
import { CallStack, type CallStackState } from './call-stack';

/** The bits of `Processor.marks`, one for each party that wants to stop before an instruction. */
export const Mark = {
  idleProbe: 1,
  until: 2,
  breakpoint: 4,
  monitor: 8,
  notCode: 16,
  service: 32,
  ending: 64,
  passing: 128,
} as const;

export interface ProcessorState {
  cpu: CpuState;
  calls: CallStackState;
  time: number;
}

/** What the machine calls to move a processor on. */
export type Driver = Pick<Cpu, 'run' | 'step'>;

const EVERYWHERE = Uint8Array.of(0xff);

/** A core in its place on a board, with its bus and all that the machine tracks of it. */
export class Processor implements FlowListener {
  readonly cpu: Cpu;
  /** The core itself, unless a profiler has taken its place. */
  driver: Driver;
  readonly calls = new CallStack();
  /** One byte of `Mark` bits for each address. Once the core has run, only `setMark` may set them. */
  readonly marks: Uint8Array;
  /** Treats every instruction as marked. */
  stopsEverywhere = false;
  /** The HALT input, which a board drives from its own state. */
  held = false;
  /** As `held`, but driven by a debugger. */
  frozen = false;
  /** Whether the instruction that ran last is still waiting, as a simulator's service does for a key. */
  isBlocked: () => boolean = () => false;
  exceptionTaker: ExceptionTaker | undefined = undefined;
  /** These two are as `FlowListener` has them. */
  meter: Meter | undefined = undefined;
  patience = 1;
  /** For an instruction whose only mark is a breakpoint's. Whoever changes the answer sets that mark afresh. */
  breakpointGateAt: (pc: number) => Gate | undefined = () => undefined;
  /** Its cycle count, as of its last burst. */
  time = 0;
  /** Told of each trap, interrupt and fault, once it is on the call stack. */
  onException: ((kind: EntryKind) => void) | undefined = undefined;
  /** Told when a return leaves the call stack no deeper than `watchedDepth`. */
  onUnwound: ((isMatched: boolean) => void) | undefined = undefined;
  watchedDepth = -1;
  /** Told of each computed jump that is not the return of the innermost call. */
  onJump: ((target: number) => void) | undefined = undefined;

  constructor(
    readonly name: string,
    readonly model: CpuModel,
    readonly space: AddressSpace,
    budget: CycleBudget,
    readonly resetDevices: () => void,
  ) {
    this.marks = new Uint8Array(space.lastAddress + 1);
    this.driver = this.cpu = model.create(space, budget, this);
  }

  /** The program counter as the bus sees it. */
  get address(): number {
    return this.cpu.pc & this.space.lastAddress;
  }

  get isStill(): boolean {
    return this.held || this.frozen || this.isBlocked();
  }

  /** Whether it has yet to come to the instruction at PC. */
  get isWaiting(): boolean {
    return this.cpu.waiting || this.isBlocked();
  }

  run(): boolean {
    return this.driver.run(this.stopsEverywhere ? EVERYWHERE : this.marks);
  }

  setMark(address: number, mark: number, isSet: boolean): void {
    const index = address & this.space.lastAddress;
    const before = this.marks[index];
    const after = isSet ? before | mark : before & ~mark;
    // These are the two states in which a core may pass an instruction.
    if (after !== before && (before === 0 || before === Mark.breakpoint)) this.space.expireCodeAt(index);
    this.marks[index] = after;
  }

  gateAt(pc: number): Gate | undefined {
    return this.marks[pc & this.space.lastAddress] === Mark.breakpoint ? this.breakpointGateAt(pc) : undefined;
  }

  entered(kind: EntryKind, site: number, returnAddress: number, target: number, stack: number, vector: number): void {
    this.calls.enter(kind, site, returnAddress, target, stack, vector);
    if (kind !== 'call') this.onException?.(kind);
  }

  returned(target: number, stack: number): void {
    const isMatched = this.calls.leave(target, stack);
    if (!isMatched) this.onJump?.(target);
    if (this.watchedDepth >= 0 && this.calls.depth <= this.watchedDepth) this.onUnwound?.(isMatched);
  }

  save(): ProcessorState {
    return { cpu: this.cpu.save(), calls: this.calls.save(), time: this.time };
  }

  restore(state: ProcessorState): void {
    this.cpu.restore(state.cpu);
    this.calls.restore(state.calls);
    this.time = state.time;
    this.space.remap();
  }
}
