/**
 * How operands get to an operation and back. `runInFull` suits every instruction. The others do the same for the
 * commonest shapes, and are small enough for the engine to compile each with all that it calls.
 */
import { arithmeticOperations, nz } from './arithmetic';
import { type Decoded, Destination, type Routine, Source } from './decoded';
import { refuseInstruction, Vector } from './exceptions';
import { effectiveAddress, read, write } from './memory';
import { type State, System } from './state';

const { MOVE, CLR, TST } = arithmeticOperations;

/** An operation that has no operand to fetch or store is its own routine. */
export function routineFor({ operation, source, destination, isPrivileged }: Decoded): Routine {
  if (isPrivileged) return runPrivileged;
  const isSourceAtHand = source === Source.Constant || source === Source.Register;
  if (operation === MOVE && destination === Destination.Register && source === Source.Memory) return load;
  if (operation === MOVE && destination === Destination.Write && isSourceAtHand) return store;
  if (operation === CLR && destination === Destination.Modify) return clear;
  if (operation === TST && destination === Destination.Read) return test;
  if (destination === Destination.None && source === Source.Constant) return operation;
  return destination === Destination.Register && isSourceAtHand ? runInRegisters : runInFull;
}

function runInFull(cpu: State, sourceValue: number, destinationValue: number, decoded: Decoded): void {
  const { registers } = cpu;
  const { source: kind, destination, bytes } = decoded;
  let source = sourceValue;
  if (kind === Source.Register) {
    source = registers[source];
  } else if (kind !== Source.Constant) {
    source = effectiveAddress(cpu, decoded.sourcePlace);
    if (kind === Source.Memory) source = read(cpu, source, bytes);
  }

  let place = destinationValue;
  let value = 0;
  if (destination === Destination.Register) {
    value = registers[place];
  } else if (destination !== Destination.None) {
    place = effectiveAddress(cpu, decoded.destinationPlace);
    if (destination !== Destination.Write) value = read(cpu, place, bytes);
  }

  const result = decoded.operation(cpu, source, value, decoded) as number;
  if (destination === Destination.Register) registers[place] = value ^ ((value ^ result) & decoded.resultMask);
  else if (destination >= Destination.Write) write(cpu, place, bytes, result);
}

function runPrivileged(cpu: State, sourceValue: number, destinationValue: number, decoded: Decoded): void {
  if (cpu.system & System.Supervisor) return runInFull(cpu, sourceValue, destinationValue, decoded);
  cpu.budget.remaining += decoded.cycles;
  refuseInstruction(cpu, Vector.Privilege);
}

function runInRegisters(cpu: State, sourceValue: number, place: number, decoded: Decoded): void {
  const { registers } = cpu;
  const value = registers[place];
  const source = decoded.source === Source.Register ? registers[sourceValue] : sourceValue;
  const result = decoded.operation(cpu, source, value, decoded) as number;
  registers[place] = value ^ ((value ^ result) & decoded.resultMask);
}

function load(cpu: State, _source: number, register: number, decoded: Decoded): void {
  const value = read(cpu, effectiveAddress(cpu, decoded.sourcePlace), decoded.bytes);
  cpu.nzvc = nz(value << decoded.shift);
  const { registers } = cpu;
  registers[register] ^= (registers[register] ^ value) & decoded.resultMask;
}

function store(cpu: State, sourceValue: number, _destination: number, decoded: Decoded): void {
  const value = decoded.source === Source.Register ? cpu.registers[sourceValue] : sourceValue;
  cpu.nzvc = nz(value << decoded.shift);
  write(cpu, effectiveAddress(cpu, decoded.destinationPlace), decoded.bytes, value);
}

function clear(cpu: State, _source: number, _destination: number, decoded: Decoded): void {
  const address = effectiveAddress(cpu, decoded.destinationPlace);
  read(cpu, address, decoded.bytes);
  cpu.nzvc = nz(0);
  write(cpu, address, decoded.bytes, 0);
}

function test(cpu: State, _source: number, _destination: number, decoded: Decoded): void {
  cpu.nzvc = nz(read(cpu, effectiveAddress(cpu, decoded.destinationPlace), decoded.bytes) << decoded.shift);
}
