/** Pushes, pulls, calls and interrupt entry. */
import type { EntryKind } from '../cpu';
import { Flag, Signal, type State } from './state';

export const enum Vector {
  Irq = 0xfff8,
  Swi = 0xfffa,
  Nmi = 0xfffc,
  Reset = 0xfffe,
}

export const STACKED_BYTES = 7;
const ENTRY_CYCLES = 12;
const WAKE_CYCLES = 4;

export function push8(cpu: State, value: number): void {
  cpu.bus.write(cpu.sp, value);
  cpu.sp = (cpu.sp - 1) & 0xffff;
}

export function pull8(cpu: State): number {
  cpu.sp = (cpu.sp + 1) & 0xffff;
  return cpu.bus.read(cpu.sp);
}

function push16(cpu: State, value: number): void {
  push8(cpu, value & 0xff);
  push8(cpu, value >> 8);
}

function pull16(cpu: State): number {
  return (pull8(cpu) << 8) | pull8(cpu);
}

export function call(cpu: State, target: number): void {
  const { sp, pc } = cpu;
  push16(cpu, pc);
  cpu.pc = target;
  cpu.listener.entered('call', cpu.instructionAddress, pc, target, sp, 0);
}

export function returnFromCall(cpu: State): void {
  cpu.pc = pull16(cpu);
  cpu.listener.returned(cpu.pc, cpu.sp);
}

export function returnFromInterrupt(cpu: State): void {
  cpu.cc = pull8(cpu) | Flag.Unused;
  cpu.b = pull8(cpu);
  cpu.a = pull8(cpu);
  cpu.x = pull16(cpu);
  returnFromCall(cpu);
}

function pushRegisters(cpu: State): void {
  push16(cpu, cpu.pc);
  push16(cpu, cpu.x);
  push8(cpu, cpu.a);
  push8(cpu, cpu.b);
  push8(cpu, cpu.cc);
}

function jumpThrough(cpu: State, vector: Vector, kind: EntryKind): void {
  const returnAddress = cpu.pc;
  const site = kind === 'trap' ? cpu.instructionAddress : returnAddress;
  cpu.cc |= Flag.I;
  cpu.pc = cpu.bus.readWord(vector);
  cpu.listener.entered(kind, site, returnAddress, cpu.pc, (cpu.sp + STACKED_BYTES) & 0xffff, vector);
}

export function softwareInterrupt(cpu: State): void {
  pushRegisters(cpu);
  jumpThrough(cpu, Vector.Swi, 'trap');
}

export function waitForInterrupt(cpu: State): void {
  pushRegisters(cpu);
  cpu.signals |= Signal.Waiting;
}

/** Enters the most urgent interrupt that is not masked, and says whether there was one. */
export function takeInterrupt(cpu: State): boolean {
  const { signals } = cpu;
  const isIrqDue = signals & Signal.Irq && !(cpu.cc & Flag.I) && !(signals & Signal.JustUnmasked);
  if (!(signals & Signal.Nmi) && !isIrqDue) return false;
  cpu.signals &= Signal.Irq;
  cpu.budget.remaining -= signals & Signal.Waiting ? WAKE_CYCLES : ENTRY_CYCLES;
  if (!(signals & Signal.Waiting)) pushRegisters(cpu);
  jumpThrough(cpu, signals & Signal.Nmi ? Vector.Nmi : Vector.Irq, 'interrupt');
  return true;
}
