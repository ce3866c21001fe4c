/** Moves, arithmetic and logic. */
import type { Decoded, Operations } from './decoded';
import { raiseTrap, Vector } from './exceptions';
import { Flag, type State } from './state';

/** N and Z of a value whose sign is in bit 31. */
export function nz(aligned: number): number {
  return ((aligned >>> 28) & Flag.N) | ((Math.clz32(aligned) >> 3) & Flag.Z);
}

function logical(cpu: State, result: number, shift: number): number {
  cpu.nzvc = nz(result << shift);
  return result;
}

export function add(cpu: State, source: number, destination: number, carry: number, shift: number): number {
  const result = (destination + source + carry) | 0;
  const overflow = (source ^ result) & (destination ^ result);
  const carries = (source & destination) | ((source | destination) & ~result);
  cpu.x = (carries << shift) >>> 31;
  cpu.nzvc = nz(result << shift) | (((overflow << shift) >>> 30) & Flag.V) | cpu.x;
  return result;
}

/** Leaves X alone. */
export function compare(cpu: State, source: number, destination: number, borrow: number, shift: number): number {
  const result = (destination - source - borrow) | 0;
  const overflow = (source ^ destination) & (destination ^ result);
  const borrows = (source & ~destination) | ((source | ~destination) & result);
  cpu.nzvc = nz(result << shift) | (((overflow << shift) >>> 30) & Flag.V) | ((borrows << shift) >>> 31);
  return result;
}

function subtract(cpu: State, source: number, destination: number, borrow: number, shift: number): number {
  const result = compare(cpu, source, destination, borrow, shift);
  cpu.x = cpu.nzvc & Flag.C;
  return result;
}

/** Uses X as a carry, and never sets Z, so that Z covers a whole multiple-precision number. */
function extended(cpu: State, operate: typeof add, source: number, destination: number, shift: number): number {
  const keep = cpu.nzvc | ~Flag.Z;
  const result = operate(cpu, source, destination, cpu.x, shift);
  cpu.nzvc &= keep;
  return result;
}

function decimalResult(cpu: State, result: number, carry: boolean, overflow: number): number {
  cpu.x = carry ? 1 : 0;
  cpu.nzvc = (nz(result << 24) & (cpu.nzvc | Flag.N)) | ((overflow >> 6) & Flag.V) | cpu.x;
  return result;
}

function addDecimal(cpu: State, source: number, destination: number): number {
  const binary = (destination & 0xff) + (source & 0xff) + cpu.x;
  const halfCarry = (destination & 0x0f) + (source & 0x0f) + cpu.x > 9;
  const carry = binary > 0x99;
  const result = binary + (halfCarry ? 0x06 : 0) + (carry ? 0x60 : 0);
  return decimalResult(cpu, result, carry, ~binary & result);
}

function subtractDecimal(cpu: State, source: number, destination: number): number {
  const binary = (destination & 0xff) - (source & 0xff) - cpu.x;
  const halfBorrow = (destination & 0x0f) - (source & 0x0f) - cpu.x < 0;
  const result = binary - (halfBorrow ? 0x06 : 0) - (binary < 0 ? 0x60 : 0);
  return decimalResult(cpu, result, result < 0, binary & ~result);
}

export function countOnes(value: number): number {
  let count = 0;
  for (let bits = value; bits !== 0; bits &= bits - 1) count++;
  return count;
}

/** The chip's shift-and-subtract loop, whose time depends on each step. These come on top of the table's. */
function unsignedDivisionCycles(dividend: number, divisor: number): number {
  let cycles = 66;
  let rest = dividend;
  for (let step = 0; step < 15; step++) {
    rest *= 2;
    const fits = rest >= divisor * 0x10000;
    if (rest < 2 ** 32) cycles += fits ? 2 : 4;
    if (fits) rest -= divisor * 0x10000;
  }
  return cycles;
}

function signedDivisionCycles(dividend: number, divisor: number, magnitude: number): number {
  const signCycles = divisor < 0 ? 2 : dividend < 0 ? 4 : 0;
  return 104 + signCycles + 2 * countOnes(~magnitude & 0xfffe);
}

function divisionResult(cpu: State, dividend: number, divisor: number, fits: boolean): number {
  const quotient = Math.trunc(dividend / divisor);
  cpu.nzvc = fits ? nz(quotient << 16) : Flag.N | Flag.V;
  return fits ? ((dividend % divisor) << 16) | (quotient & 0xffff) : dividend | 0;
}

function divideByZero(cpu: State, dividend: number, cycles: number): void {
  cpu.nzvc = dividend >>> 16 === 0 ? Flag.Z : nz(dividend);
  raiseTrap(cpu, 'fault', Vector.ZeroDivide, cycles);
}

function divideUnsigned(cpu: State, source: number, destination: number): number {
  const [dividend, divisor] = [destination >>> 0, source & 0xffff];
  if (divisor === 0) {
    divideByZero(cpu, destination, 28);
    return destination;
  }
  const fits = dividend >>> 16 < divisor;
  if (fits) cpu.budget.remaining -= unsignedDivisionCycles(dividend, divisor);
  return divisionResult(cpu, dividend, divisor, fits);
}

function divideSigned(cpu: State, source: number, dividend: number): number {
  const divisor = (source << 16) >> 16;
  if (divisor === 0) {
    divideByZero(cpu, 0, 22);
    return dividend;
  }
  const quotient = Math.trunc(dividend / divisor);
  const magnitude = Math.abs(quotient);
  if (dividend < 0) cpu.budget.remaining -= 2;
  if (magnitude <= 0xffff) cpu.budget.remaining -= signedDivisionCycles(dividend, divisor, magnitude);
  return divisionResult(cpu, dividend, divisor, quotient >= -0x8000 && quotient <= 0x7fff);
}

/** The bit that the operation works on, after setting Z from it. */
function testBit(cpu: State, number: number, destination: number, { bytes }: Decoded): number {
  const bit = 1 << (number & (8 * bytes - 1));
  cpu.nzvc = destination & bit ? cpu.nzvc & ~Flag.Z : cpu.nzvc | Flag.Z;
  return bit;
}

function bitToChange(cpu: State, number: number, destination: number, decoded: Decoded): number {
  if (decoded.bytes === 4 && number & 16) cpu.budget.remaining -= 2;
  return testBit(cpu, number, destination, decoded);
}

export const arithmeticOperations: Operations = {
  MOVE: (cpu, source, _, { shift }) => logical(cpu, source, shift),
  MOVEA: (_cpu, source, _, { shift }) => (source << shift) >> shift,
  LEA: (_cpu, address) => address,
  CLR: (cpu) => logical(cpu, 0, 0),
  TST: (cpu, _, value, { shift }) => logical(cpu, value, shift),
  TAS: (cpu, _, value) => logical(cpu, value, 24) | 0x80,
  SWAP: (cpu, _, value) => logical(cpu, (value << 16) | (value >>> 16), 0),
  EXT: (cpu, _, value, { bytes, shift }) =>
    logical(cpu, bytes === 2 ? (value << 24) >> 24 : (value << 16) >> 16, shift),

  ADD: (cpu, source, value, { shift }) => add(cpu, source, value, 0, shift),
  SUB: (cpu, source, value, { shift }) => subtract(cpu, source, value, 0, shift),
  CMP: (cpu, source, value, { shift }) => compare(cpu, source, value, 0, shift),
  NEG: (cpu, _, value, { shift }) => subtract(cpu, value, 0, 0, shift),
  ADDA: (_cpu, source, value, { shift }) => (value + ((source << shift) >> shift)) | 0,
  SUBA: (_cpu, source, value, { shift }) => (value - ((source << shift) >> shift)) | 0,
  CMPA: (cpu, source, value, { shift }) => compare(cpu, (source << shift) >> shift, value, 0, 0),
  ADDX: (cpu, source, value, { shift }) => extended(cpu, add, source, value, shift),
  SUBX: (cpu, source, value, { shift }) => extended(cpu, subtract, source, value, shift),
  NEGX: (cpu, _, value, { shift }) => extended(cpu, subtract, value, 0, shift),
  ABCD: addDecimal,
  SBCD: subtractDecimal,
  NBCD: (cpu, _, value) => subtractDecimal(cpu, value, 0),
  MULU: (cpu, source, value) => {
    cpu.budget.remaining -= 2 * countOnes(source & 0xffff);
    return logical(cpu, Math.imul(source & 0xffff, value & 0xffff), 0);
  },
  MULS: (cpu, source, value) => {
    cpu.budget.remaining -= 2 * countOnes((source ^ (source << 1)) & 0xffff);
    return logical(cpu, Math.imul((source << 16) >> 16, (value << 16) >> 16), 0);
  },
  DIVU: divideUnsigned,
  DIVS: divideSigned,

  AND: (cpu, source, value, { shift }) => logical(cpu, value & source, shift),
  OR: (cpu, source, value, { shift }) => logical(cpu, value | source, shift),
  EOR: (cpu, source, value, { shift }) => logical(cpu, value ^ source, shift),
  NOT: (cpu, _, value, { shift }) => logical(cpu, ~value, shift),
  BTST: testBit,
  BCHG: (cpu, number, value, decoded) => value ^ bitToChange(cpu, number, value, decoded),
  BCLR: (cpu, number, value, decoded) => value & ~bitToChange(cpu, number, value, decoded),
  BSET: (cpu, number, value, decoded) => value | bitToChange(cpu, number, value, decoded),
};
