import type { Bus, CycleBudget, FlowListener } from '../cpu';

export const enum Flag {
  C = 0x01,
  V = 0x02,
  Z = 0x04,
  N = 0x08,
}

/** The system byte of SR, in place. */
export const enum System {
  Mask = 0x0700,
  Supervisor = 0x2000,
  Trace = 0x8000,
  All = Mask | Supervisor | Trace,
}

/** Reasons to leave the fast path between instructions. */
export const enum Signal {
  /** A request that the mask lets through. */
  Interrupt = 0x01,
  Trace = 0x02,
  Stopped = 0x04,
  Fault = 0x08,
}

/** Places in `State.registers`. */
export const enum Register {
  A0 = 8,
  A7 = 15,
  /** Always zero: the base of an absolute address, and the index of a mode that has none. */
  Zero = 16,
}

/** The one object that every handler works on. 32-bit values are kept signed, which engines handle fastest. */
export class State {
  /** D0 to D7, then A0 to A7. */
  readonly registers = new Int32Array(Register.Zero + 1);
  /** USP in the supervisor state, and SSP in the user state. */
  otherStack = 0;
  pc = 0;
  nzvc = 0;
  /** 0 or 1. */
  x = 0;
  system: number = System.Supervisor | System.Mask;
  instructionAddress = 0;
  /** The first word of the instruction at `instructionAddress`. */
  opcode = 0;
  signals = 0;
  /** A bit for each level that is requested. */
  requests = 0;
  /** A rise of level 7 that has not been answered yet. */
  nmiPending = false;
  fault: string | undefined = undefined;

  constructor(
    readonly bus: Bus,
    readonly budget: CycleBudget,
    readonly listener: FlowListener,
  ) {}
}

export function getCcr(cpu: State): number {
  return (cpu.x << 4) | cpu.nzvc;
}

export function setCcr(cpu: State, value: number): void {
  cpu.x = (value >> 4) & 1;
  cpu.nzvc = value & 0x0f;
}

export function getSr(cpu: State): number {
  return cpu.system | getCcr(cpu);
}

export function setSr(cpu: State, value: number): void {
  if ((cpu.system ^ value) & System.Supervisor) {
    const stack = cpu.registers[Register.A7];
    cpu.registers[Register.A7] = cpu.otherStack;
    cpu.otherStack = stack;
  }
  cpu.system = value & System.All;
  setCcr(cpu, value);
  updateSignals(cpu);
}

/** The level of the interrupt to take now, or 0. */
export function pendingLevel(cpu: State): number {
  if (cpu.nmiPending) return 7;
  const level = 31 - Math.clz32(cpu.requests);
  return level > (cpu.system & System.Mask) >> 8 ? level : 0;
}

export function updateSignals(cpu: State): void {
  const interrupt = pendingLevel(cpu) > 0 ? Signal.Interrupt : 0;
  const trace = cpu.system & System.Trace ? Signal.Trace : 0;
  cpu.signals = (cpu.signals & (Signal.Stopped | Signal.Fault)) | interrupt | trace;
}
