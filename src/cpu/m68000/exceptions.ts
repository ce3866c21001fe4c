import type { EntryKind, FailedAccess } from '../cpu';
import { checkTarget, pushLong, pushWord, readLong } from './memory';
import { getSr, Register, setSr, Signal, type State, System } from './state';

export const enum Vector {
  BusError = 2,
  AddressError = 3,
  Illegal = 4,
  ZeroDivide = 5,
  Chk = 6,
  Trapv = 7,
  Privilege = 8,
  Trace = 9,
  LineA = 10,
  LineF = 11,
  Uninitialized = 15,
  /** The autovector of each level is this plus the level. */
  Spurious = 24,
  Trap0 = 32,
}

const EXCEPTION_CYCLES = 34;
const INTERRUPT_CYCLES = 44;

export interface Exception {
  kind: EntryKind;
  vector: number;
  /** The PC to stack. */
  returnAddress: number;
  /** For an interrupt, its level, which becomes the mask. */
  level?: number;
  /** What a bus or address error stacks below SR, after the opcode. */
  access?: FailedAccess;
}

/** Returns whether the processor has gone to a handler. */
export function enterException(cpu: State, { kind, vector, returnAddress, level, access }: Exception): boolean {
  cpu.signals &= ~Signal.Stopped;
  if (cpu.listener.exceptionTaker?.takeException(vector, access)) return false;
  const sr = getSr(cpu);
  const stack = cpu.registers[Register.A7];
  const masked = level === undefined ? sr : (sr & ~System.Mask) | (level << 8);
  setSr(cpu, (masked | System.Supervisor) & ~System.Trace);
  pushLong(cpu, returnAddress);
  pushWord(cpu, sr);
  if (access) for (const word of [cpu.opcode, access.address, access.address >> 16, access.status]) pushWord(cpu, word);
  cpu.pc = checkTarget(readLong(cpu, 4 * vector));
  const site = kind === 'interrupt' ? returnAddress : cpu.instructionAddress;
  cpu.listener.entered(kind, site >>> 0, returnAddress >>> 0, cpu.pc >>> 0, stack >>> 0, vector);
  return true;
}

/** An exception that is part of an instruction, and returns to the next one. */
export function raiseTrap(cpu: State, kind: EntryKind, vector: number, cycles: number): void {
  cpu.budget.remaining -= cycles;
  enterException(cpu, { kind, vector, returnAddress: cpu.pc });
}

/** An exception in place of an instruction, which returns to that instruction. */
export function refuseInstruction(cpu: State, vector: number): void {
  cpu.budget.remaining -= EXCEPTION_CYCLES;
  enterException(cpu, { kind: 'fault', vector, returnAddress: cpu.instructionAddress });
}

export function enterTrace(cpu: State): void {
  cpu.budget.remaining -= EXCEPTION_CYCLES;
  enterException(cpu, { kind: 'interrupt', vector: Vector.Trace, returnAddress: cpu.pc });
}

export function enterInterrupt(cpu: State, level: number, vector: number = Vector.Spurious + level): void {
  cpu.budget.remaining -= INTERRUPT_CYCLES;
  if (level === 7) cpu.nmiPending = false;
  enterException(cpu, { kind: 'interrupt', vector, returnAddress: cpu.pc, level });
}
