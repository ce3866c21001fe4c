import type { Bus, CycleBudget, FlowListener } from '../cpu';

export const enum Flag {
  C = 0x01,
  V = 0x02,
  Z = 0x04,
  N = 0x08,
  I = 0x10,
  H = 0x20,
  F = 0x40,
  E = 0x80,
}

/** Reasons to leave the fast path between instructions. */
export const enum Signal {
  Irq = 0x01,
  Firq = 0x02,
  /** An edge that has not been answered yet. */
  Nmi = 0x04,
  Sync = 0x08,
  Cwai = 0x10,
  Fault = 0x20,
  Interrupts = Irq | Firq | Nmi,
  Waiting = Sync | Cwai,
}

/** The one object that every handler works on. */
export class State {
  a = 0;
  b = 0;
  x = 0;
  y = 0;
  u = 0;
  s = 0;
  pc = 0;
  dp = 0;
  cc: number = Flag.I | Flag.F;
  instructionAddress = 0;
  signals = 0;
  nmiLine = false;
  /** NMI is ignored from reset until S is first loaded. */
  nmiArmed = false;
  fault: string | undefined = undefined;

  constructor(
    readonly bus: Bus,
    readonly budget: CycleBudget,
    readonly listener: FlowListener,
  ) {}
}

export function getD(cpu: State): number {
  return (cpu.a << 8) | cpu.b;
}

export function setD(cpu: State, value: number): void {
  cpu.a = value >> 8;
  cpu.b = value & 0xff;
}

export function loadS(cpu: State, value: number): void {
  cpu.s = value;
  cpu.nmiArmed = true;
}

/** Stops at the running instruction, which has changed nothing but PC, and gives back the cycles it was charged. */
export function raiseFault(cpu: State, message: string, chargedCycles: number): void {
  cpu.pc = cpu.instructionAddress;
  cpu.budget.remaining += chargedCycles;
  cpu.signals |= Signal.Fault;
  cpu.fault = message;
}
