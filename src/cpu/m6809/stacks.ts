/** Pushes, pulls, calls and interrupt entry. */
import type { EntryKind } from '../cpu';
import { Flag, loadS, Signal, type State } from './state';

export const enum Vector {
  Swi3 = 0xfff2,
  Swi2 = 0xfff4,
  Firq = 0xfff6,
  Irq = 0xfff8,
  Swi = 0xfffa,
  Nmi = 0xfffc,
  Reset = 0xfffe,
}

export const enum List {
  Cc = 0x01,
  Pc = 0x80,
  All = 0xff,
}

export const WHOLE_STATE_BYTES = 12;
const ENTRY_CYCLES = 19;
const FAST_ENTRY_CYCLES = 10;
/** The end of CWAI's 20 cycles, which is spent only when the interrupt comes. */
const VECTOR_FETCH_CYCLES = 4;

/** How many bytes each register list moves. */
export const listBytes = Uint8Array.from({ length: 256 }, (_, list) =>
  [1, 1, 1, 1, 2, 2, 2, 2].reduce((bytes, size, bit) => bytes + (list & (1 << bit) ? size : 0), 0),
);

function push8(cpu: State, stack: number, value: number): number {
  const address = (stack - 1) & 0xffff;
  cpu.bus.write(address, value);
  return address;
}

function push16(cpu: State, stack: number, value: number): number {
  return push8(cpu, push8(cpu, stack, value & 0xff), value >> 8);
}

/** Returns the new stack pointer. */
export function pushList(cpu: State, stack: number, list: number, otherStack: number): number {
  if (list & 0x80) stack = push16(cpu, stack, cpu.pc);
  if (list & 0x40) stack = push16(cpu, stack, otherStack);
  if (list & 0x20) stack = push16(cpu, stack, cpu.y);
  if (list & 0x10) stack = push16(cpu, stack, cpu.x);
  if (list & 0x08) stack = push8(cpu, stack, cpu.dp);
  if (list & 0x04) stack = push8(cpu, stack, cpu.b);
  if (list & 0x02) stack = push8(cpu, stack, cpu.a);
  if (list & 0x01) stack = push8(cpu, stack, cpu.cc);
  return stack;
}

export function pullList(cpu: State, from: 's' | 'u', list: number): void {
  let stack = from === 's' ? cpu.s : cpu.u;
  if (list & 0x01) cpu.cc = cpu.bus.read(stack++);
  if (list & 0x02) cpu.a = cpu.bus.read(stack++ & 0xffff);
  if (list & 0x04) cpu.b = cpu.bus.read(stack++ & 0xffff);
  if (list & 0x08) cpu.dp = cpu.bus.read(stack++ & 0xffff);
  for (let bit = 0x10; bit <= list; bit <<= 1) {
    if (!(list & bit)) continue;
    const value = cpu.bus.readWord(stack & 0xffff);
    stack += 2;
    if (bit === 0x10) cpu.x = value;
    else if (bit === 0x20) cpu.y = value;
    else if (bit === 0x80) cpu.pc = value;
    else if (from === 's') cpu.u = value;
    else loadS(cpu, value);
  }
  if (from === 's') cpu.s = stack & 0xffff;
  else cpu.u = stack & 0xffff;
  if (list & List.Pc) cpu.listener.returned(cpu.pc, cpu.s);
}

export function call(cpu: State, target: number): void {
  const { s, pc } = cpu;
  cpu.s = push16(cpu, s, pc);
  cpu.pc = target;
  cpu.listener.entered('call', cpu.instructionAddress, pc, target, s, 0);
}

export function returnFromCall(cpu: State): void {
  cpu.pc = cpu.bus.readWord(cpu.s);
  cpu.s = (cpu.s + 2) & 0xffff;
  cpu.listener.returned(cpu.pc, cpu.s);
}

export function returnFromInterrupt(cpu: State): void {
  pullList(cpu, 's', List.Cc);
  const rest = cpu.cc & Flag.E ? List.All & ~List.Cc : List.Pc;
  cpu.budget.remaining -= listBytes[rest & ~List.Pc];
  pullList(cpu, 's', rest);
}

export function pushWholeState(cpu: State): void {
  cpu.cc |= Flag.E;
  cpu.s = pushList(cpu, cpu.s, List.All, cpu.u);
}

function jumpThrough(cpu: State, vector: Vector, masks: number, kind: EntryKind, stackedBytes: number): void {
  const returnAddress = cpu.pc;
  const site = kind === 'trap' ? cpu.instructionAddress : returnAddress;
  cpu.cc |= masks;
  cpu.pc = cpu.bus.readWord(vector);
  cpu.listener.entered(kind, site, returnAddress, cpu.pc, (cpu.s + stackedBytes) & 0xffff, vector);
}

export function softwareInterrupt(cpu: State, vector: Vector, masks: number): void {
  pushWholeState(cpu);
  jumpThrough(cpu, vector, masks, 'trap', WHOLE_STATE_BYTES);
}

export function clearAndWait(cpu: State, mask: number): void {
  cpu.budget.remaining += VECTOR_FETCH_CYCLES;
  cpu.cc &= mask;
  pushWholeState(cpu);
  cpu.signals |= Signal.Cwai;
}

function enterInterrupt(cpu: State, vector: Vector, masks: number): void {
  const alreadyStacked = cpu.signals & Signal.Cwai;
  const before = cpu.s;
  cpu.signals &= ~Signal.Waiting;
  if (alreadyStacked) {
    cpu.budget.remaining -= VECTOR_FETCH_CYCLES;
  } else if (vector === Vector.Firq) {
    cpu.budget.remaining -= FAST_ENTRY_CYCLES;
    cpu.cc &= ~Flag.E;
    cpu.s = pushList(cpu, cpu.s, List.Pc | List.Cc, cpu.u);
  } else {
    cpu.budget.remaining -= ENTRY_CYCLES;
    pushWholeState(cpu);
  }
  jumpThrough(cpu, vector, masks, 'interrupt', alreadyStacked ? WHOLE_STATE_BYTES : before - cpu.s);
}

/** Enters the most urgent interrupt that is not masked, and says whether there was one. */
export function takeInterrupt(cpu: State): boolean {
  if (cpu.signals & Signal.Nmi) {
    cpu.signals &= ~Signal.Nmi;
    enterInterrupt(cpu, Vector.Nmi, Flag.I | Flag.F);
  } else if (cpu.signals & Signal.Firq && !(cpu.cc & Flag.F)) {
    enterInterrupt(cpu, Vector.Firq, Flag.I | Flag.F);
  } else if (cpu.signals & Signal.Irq && !(cpu.cc & Flag.I)) {
    enterInterrupt(cpu, Vector.Irq, Flag.I);
  } else {
    return false;
  }
  return true;
}
