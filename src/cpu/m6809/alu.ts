/** Arithmetic and logic. Each function sets the flags and returns the result. */
import { Flag, type State } from './state';

const enum Flags {
  NZ = Flag.N | Flag.Z,
  NZV = NZ | Flag.V,
  NZC = NZ | Flag.C,
  NZVC = NZV | Flag.C,
}

// Only zero borrows when one is taken from it, which finds Z without a branch.
function nz8(value: number): number {
  return ((value >> 4) & Flag.N) | (((value - 1) >> 8) & Flag.Z);
}

function nz16(value: number): number {
  return ((value >> 12) & Flag.N) | (((value - 1) >> 16) & Flag.Z);
}

/** The flags of a load, store or logical operation. */
export function test8(cpu: State, value: number): number {
  cpu.cc = (cpu.cc & ~Flags.NZV) | nz8(value);
  return value;
}

export function test16(cpu: State, value: number): number {
  cpu.cc = (cpu.cc & ~Flags.NZV) | nz16(value);
  return value;
}

export function testZero(cpu: State, value: number): number {
  cpu.cc = (cpu.cc & ~Flag.Z) | (((value - 1) >> 16) & Flag.Z);
  return value;
}

export function add8(cpu: State, left: number, right: number, carry: number): number {
  const sum = left + right + carry;
  const half = ((left ^ right ^ sum) & 0x10) << 1;
  const overflow = ((left ^ sum) & (right ^ sum) & 0x80) >> 6;
  cpu.cc = (cpu.cc & ~(Flags.NZVC | Flag.H)) | half | nz8(sum & 0xff) | overflow | (sum >> 8);
  return sum & 0xff;
}

export function subtract8(cpu: State, left: number, right: number, borrow: number): number {
  const difference = left - right - borrow;
  const overflow = ((left ^ right) & (left ^ difference) & 0x80) >> 6;
  cpu.cc = (cpu.cc & ~Flags.NZVC) | nz8(difference & 0xff) | overflow | ((difference >> 8) & Flag.C);
  return difference & 0xff;
}

export function add16(cpu: State, left: number, right: number): number {
  const sum = left + right;
  const overflow = ((left ^ sum) & (right ^ sum) & 0x8000) >> 14;
  cpu.cc = (cpu.cc & ~Flags.NZVC) | nz16(sum & 0xffff) | overflow | (sum >> 16);
  return sum & 0xffff;
}

export function subtract16(cpu: State, left: number, right: number): number {
  const difference = left - right;
  const overflow = ((left ^ right) & (left ^ difference) & 0x8000) >> 14;
  cpu.cc = (cpu.cc & ~Flags.NZVC) | nz16(difference & 0xffff) | overflow | ((difference >> 16) & Flag.C);
  return difference & 0xffff;
}

export function negate(cpu: State, value: number): number {
  return subtract8(cpu, 0, value, 0);
}

export function complement(cpu: State, value: number): number {
  cpu.cc |= Flag.C;
  return test8(cpu, value ^ 0xff);
}

export function clear(cpu: State): number {
  cpu.cc = (cpu.cc & ~Flags.NZVC) | Flag.Z;
  return 0;
}

export function increment(cpu: State, value: number): number {
  const result = (value + 1) & 0xff;
  cpu.cc = (cpu.cc & ~Flags.NZV) | nz8(result) | ((~value & result & 0x80) >> 6);
  return result;
}

export function decrement(cpu: State, value: number): number {
  const result = (value - 1) & 0xff;
  cpu.cc = (cpu.cc & ~Flags.NZV) | nz8(result) | ((value & ~result & 0x80) >> 6);
  return result;
}

function shiftRight(cpu: State, value: number, topBit: number): number {
  const result = topBit | (value >> 1);
  cpu.cc = (cpu.cc & ~Flags.NZC) | nz8(result) | (value & Flag.C);
  return result;
}

function shiftLeft(cpu: State, value: number, lowBit: number): number {
  const result = ((value << 1) & 0xff) | lowBit;
  cpu.cc = (cpu.cc & ~Flags.NZVC) | nz8(result) | (((value ^ result) & 0x80) >> 6) | (value >> 7);
  return result;
}

export function lsr(cpu: State, value: number): number {
  return shiftRight(cpu, value, 0);
}

export function asr(cpu: State, value: number): number {
  return shiftRight(cpu, value, value & 0x80);
}

export function ror(cpu: State, value: number): number {
  return shiftRight(cpu, value, (cpu.cc & Flag.C) << 7);
}

export function asl(cpu: State, value: number): number {
  return shiftLeft(cpu, value, 0);
}

export function rol(cpu: State, value: number): number {
  return shiftLeft(cpu, value, cpu.cc & Flag.C);
}

export function decimalAdjust(cpu: State, value: number): number {
  const low = (value & 0x0f) > 9 || cpu.cc & Flag.H ? 0x06 : 0;
  const high = value > 0x99 || cpu.cc & Flag.C ? 0x60 : 0;
  if (high) cpu.cc |= Flag.C;
  return test8(cpu, (value + low + high) & 0xff);
}

/** Carry is bit 7 of the product, so that ADCA #0 rounds it to one byte. */
export function multiply(cpu: State, left: number, right: number): number {
  const product = left * right;
  cpu.cc = (cpu.cc & ~Flag.C) | ((product >> 7) & Flag.C);
  return testZero(cpu, product);
}

export function signExtend(cpu: State, value: number): number {
  cpu.cc = (cpu.cc & ~Flags.NZ) | nz8(value);
  return value & 0x80 ? value | 0xff00 : value;
}
