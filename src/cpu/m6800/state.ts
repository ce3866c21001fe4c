import type { Bus, CycleBudget, FlowListener } from '../cpu';

export const enum Flag {
  C = 0x01,
  V = 0x02,
  Z = 0x04,
  N = 0x08,
  I = 0x10,
  H = 0x20,
  /** The two unused bits read as ones. */
  Unused = 0xc0,
}

/** Reasons to leave the fast path between instructions. */
export const enum Signal {
  Irq = 0x01,
  /** An edge that has not been answered yet. */
  Nmi = 0x02,
  Waiting = 0x04,
  Fault = 0x08,
  /** The instruction after the one that cleared I still runs before any IRQ. */
  JustUnmasked = 0x10,
}

/** The one object that every handler works on. */
export class State {
  a = 0;
  b = 0;
  x = 0;
  /** Points below the last byte pushed. */
  sp = 0;
  pc = 0;
  cc: number = Flag.Unused | Flag.I;
  instructionAddress = 0;
  signals = 0;
  nmiLine = false;
  fault: string | undefined = undefined;

  constructor(
    readonly bus: Bus,
    readonly budget: CycleBudget,
    readonly listener: FlowListener,
  ) {}
}
