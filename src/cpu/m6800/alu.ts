/**
 * Arithmetic and logic. Each function sets the flags and returns the result. The rules are the 6800's own: unlike the
 * 6809, its right shifts set V, TST clears C, and CPX leaves C alone.
 */
import { Flag, type State } from './state';

const enum Flags {
  NZV = Flag.N | Flag.Z | Flag.V,
  NZVC = NZV | Flag.C,
}

// Only zero borrows when one is taken from it, which finds Z without a branch.
function zero(value: number): number {
  return ((value - 1) >> 16) & Flag.Z;
}

function nz(byte: number): number {
  return ((byte >> 4) & Flag.N) | zero(byte);
}

/** The flags of a load, store, transfer or logical operation. */
export function move8(cpu: State, value: number): number {
  cpu.cc = (cpu.cc & ~Flags.NZV) | nz(value);
  return value;
}

export function move16(cpu: State, value: number): number {
  cpu.cc = (cpu.cc & ~Flags.NZV) | ((value >> 12) & Flag.N) | zero(value);
  return value;
}

export function test(cpu: State, value: number): number {
  cpu.cc = (cpu.cc & ~Flags.NZVC) | nz(value);
  return value;
}

export function stepIndex(cpu: State, step: number): void {
  cpu.x = (cpu.x + step) & 0xffff;
  cpu.cc = (cpu.cc & ~Flag.Z) | zero(cpu.x);
}

export function add(cpu: State, left: number, right: number, carry: number): number {
  const result = (left + right + carry) & 0xff;
  const carries = (left & right) | ((left | right) & ~result);
  const overflow = ((carries >> 6) ^ (carries >> 5)) & Flag.V;
  cpu.cc = (cpu.cc & ~(Flags.NZVC | Flag.H)) | ((carries << 2) & Flag.H) | nz(result) | overflow | (carries >> 7);
  return result;
}

function borrowsOf(left: number, right: number, result: number): number {
  return (~left & right) | ((~left | right) & result);
}

export function subtract(cpu: State, left: number, right: number, borrow: number): number {
  const result = (left - right - borrow) & 0xff;
  const borrows = borrowsOf(left, right, result);
  cpu.cc = (cpu.cc & ~Flags.NZVC) | nz(result) | (((borrows >> 6) ^ (borrows >> 5)) & Flag.V) | (borrows >> 7);
  return result;
}

/** N and V come from the high bytes alone. */
export function compareIndex(cpu: State, value: number): void {
  const high = ((cpu.x >> 8) - (value >> 8)) & 0xff;
  const borrows = borrowsOf(cpu.x >> 8, value >> 8, high);
  const overflow = ((borrows >> 6) ^ (borrows >> 5)) & Flag.V;
  cpu.cc = (cpu.cc & ~Flags.NZV) | ((high >> 4) & Flag.N) | zero(cpu.x ^ value) | overflow;
}

export function negate(cpu: State, value: number): number {
  return subtract(cpu, 0, value, 0);
}

export function complement(cpu: State, value: number): number {
  cpu.cc |= Flag.C;
  return move8(cpu, value ^ 0xff);
}

export function increment(cpu: State, value: number): number {
  const result = move8(cpu, (value + 1) & 0xff);
  if (result === 0x80) cpu.cc |= Flag.V;
  return result;
}

export function decrement(cpu: State, value: number): number {
  const result = move8(cpu, (value - 1) & 0xff);
  if (result === 0x7f) cpu.cc |= Flag.V;
  return result;
}

/** After every shift and rotate, V is N exclusive-or C. */
function shifted(cpu: State, result: number, carry: number): number {
  cpu.cc = (cpu.cc & ~Flags.NZVC) | nz(result) | (((result >> 7) ^ carry) << 1) | carry;
  return result;
}

export function lsr(cpu: State, value: number): number {
  return shifted(cpu, value >> 1, value & 1);
}

export function asr(cpu: State, value: number): number {
  return shifted(cpu, (value & 0x80) | (value >> 1), value & 1);
}

export function ror(cpu: State, value: number): number {
  return shifted(cpu, ((cpu.cc & Flag.C) << 7) | (value >> 1), value & 1);
}

export function asl(cpu: State, value: number): number {
  return shifted(cpu, (value << 1) & 0xff, value >> 7);
}

export function rol(cpu: State, value: number): number {
  return shifted(cpu, ((value << 1) & 0xff) | (cpu.cc & Flag.C), value >> 7);
}

export function decimalAdjust(cpu: State, value: number): number {
  if (value > 0x99) cpu.cc |= Flag.C;
  const correction = (cpu.cc & Flag.C ? 0x60 : 0) + (cpu.cc & Flag.H || (value & 0x0f) > 9 ? 0x06 : 0);
  return move8(cpu, (value + correction) & 0xff);
}
