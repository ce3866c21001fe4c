/** Shifts and rotates. The source is the count. */
import { nz } from './arithmetic';
import { type Decoded, Destination, type Operations } from './decoded';
import { Flag, type State } from './state';

/** In a register, each place takes two cycles. */
function countOf(cpu: State, source: number, decoded: Decoded): number {
  const count = source & 63;
  if (decoded.destination === Destination.Register) cpu.budget.remaining -= 2 * count;
  return count;
}

/** A count of zero clears C and leaves X. */
function shifted(cpu: State, result: number, shift: number, count: number, carry: number): number {
  if (count > 0) cpu.x = carry;
  cpu.nzvc = nz(result << shift) | (count > 0 ? carry : 0);
  return result;
}

function shiftLeft(cpu: State, value: number, count: number, shift: number): number {
  const allButLast = count > 32 ? 0 : value << (count - 1);
  return shifted(cpu, count === 0 ? value : allButLast << 1, shift, count, (allButLast << shift) >>> 31);
}

function rotateLeft(value: number, count: number, shift: number): number {
  const width = 32 - shift;
  const places = count & (width - 1);
  const bits = (value << shift) >>> shift;
  return (bits << places) | (bits >>> (width - places));
}

/** X is one more bit of the ring. */
function rotateLeftThroughX(cpu: State, value: number, places: number, shift: number): number {
  let result = value;
  for (let done = 0; done < places; done++) {
    const out = (result << shift) >>> 31;
    result = (result << 1) | cpu.x;
    cpu.x = out;
  }
  cpu.nzvc = nz(result << shift) | cpu.x;
  return result;
}

export const shiftOperations: Operations = {
  LSL: (cpu, source, value, decoded) => shiftLeft(cpu, value, countOf(cpu, source, decoded), decoded.shift),
  ASL: (cpu, source, value, decoded) => {
    const count = countOf(cpu, source, decoded);
    const result = shiftLeft(cpu, value, count, decoded.shift);
    const aligned = value << decoded.shift;
    const signChanged = count > 31 ? aligned !== 0 : (aligned << count) >> count !== aligned;
    if (signChanged) cpu.nzvc |= Flag.V;
    return result;
  },
  LSR: (cpu, source, value, decoded) => {
    const { shift } = decoded;
    const count = countOf(cpu, source, decoded);
    const allButLast = count > 32 ? 0 : ((value << shift) >>> shift) >>> (count - 1);
    return shifted(cpu, count === 0 ? value : allButLast >>> 1, shift, count, allButLast & 1);
  },
  ASR: (cpu, source, value, decoded) => {
    const { shift } = decoded;
    const count = countOf(cpu, source, decoded);
    const allButLast = ((value << shift) >> shift) >> Math.min(count - 1, 31);
    return shifted(cpu, count === 0 ? value : allButLast >> 1, shift, count, allButLast & 1);
  },
  ROL: (cpu, source, value, decoded) => {
    const count = countOf(cpu, source, decoded);
    const result = rotateLeft(value, count, decoded.shift);
    cpu.nzvc = nz(result << decoded.shift) | (count > 0 ? result & 1 : 0);
    return result;
  },
  ROR: (cpu, source, value, decoded) => {
    const count = countOf(cpu, source, decoded);
    const result = rotateLeft(value, -count, decoded.shift);
    cpu.nzvc = nz(result << decoded.shift) | (count > 0 ? (result << decoded.shift) >>> 31 : 0);
    return result;
  },
  ROXL: (cpu, source, value, decoded) => {
    const ring = 33 - decoded.shift;
    return rotateLeftThroughX(cpu, value, countOf(cpu, source, decoded) % ring, decoded.shift);
  },
  ROXR: (cpu, source, value, decoded) => {
    const ring = 33 - decoded.shift;
    return rotateLeftThroughX(cpu, value, ring - (countOf(cpu, source, decoded) % ring), decoded.shift);
  },
};
