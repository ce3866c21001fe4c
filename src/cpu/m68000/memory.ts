/** Memory access and effective addresses. A read gives a value whose bits above its size mean nothing. */
import type { BusError } from '../cpu';
import { Register, type State } from './state';

export const enum Address {
  Mask = 0xffffff,
}

/** Thrown for a word or long access at an odd address. */
export class AddressError {
  constructor(
    readonly address: number,
    readonly access: BusError['access'],
  ) {}
}

function misaligned(address: number, access: BusError['access']): never {
  throw new AddressError(address, access);
}

/** Unsigned. */
export function fetchWord(cpu: State): number {
  const pc = cpu.pc;
  cpu.pc = (pc + 2) | 0;
  return cpu.bus.fetchWord(pc & Address.Mask);
}

export function fetchSigned(cpu: State): number {
  return (fetchWord(cpu) << 16) >> 16;
}

export function fetchLong(cpu: State): number {
  return (fetchWord(cpu) << 16) | fetchWord(cpu);
}

export function readWord(cpu: State, address: number): number {
  if (address & 1) misaligned(address, 'read');
  return cpu.bus.readWord(address & Address.Mask);
}

export function readLong(cpu: State, address: number): number {
  return (readWord(cpu, address) << 16) | cpu.bus.readWord((address + 2) & Address.Mask);
}

export function writeWord(cpu: State, address: number, value: number): void {
  if (address & 1) misaligned(address, 'write');
  cpu.bus.writeWord(address & Address.Mask, value & 0xffff);
}

export function writeLong(cpu: State, address: number, value: number): void {
  writeWord(cpu, address, value >> 16);
  cpu.bus.writeWord((address + 2) & Address.Mask, value & 0xffff);
}

export function read(cpu: State, address: number, bytes: number): number {
  if (bytes === 1) return cpu.bus.read(address & Address.Mask);
  return bytes === 2 ? readWord(cpu, address) : readLong(cpu, address);
}

export function write(cpu: State, address: number, bytes: number, value: number): void {
  if (bytes === 1) cpu.bus.write(address & Address.Mask, value & 0xff);
  else if (bytes === 2) writeWord(cpu, address, value);
  else writeLong(cpu, address, value);
}

export function pushWord(cpu: State, value: number): void {
  writeWord(cpu, (cpu.registers[Register.A7] -= 2), value);
}

export function pushLong(cpu: State, value: number): void {
  writeLong(cpu, (cpu.registers[Register.A7] -= 4), value);
}

export function popWord(cpu: State): number {
  const value = readWord(cpu, cpu.registers[Register.A7]);
  cpu.registers[Register.A7] += 2;
  return value;
}

export function popLong(cpu: State): number {
  const value = readLong(cpu, cpu.registers[Register.A7]);
  cpu.registers[Register.A7] += 4;
  return value;
}

/** The chip fetches from a new PC as part of the jump, so an odd one is the jump's own error. */
export function checkTarget(target: number): number {
  if (target & 1) misaligned(target, 'fetch');
  return target;
}

export const enum MemoryMode {
  Indirect,
  Postincrement,
  Predecrement,
  Displacement,
  Indexed,
  AbsoluteShort,
  AbsoluteLong,
  PcDisplacement,
  PcIndexed,
}

/** A byte moves the stack pointer by two, to keep it even. */
function stepOf(register: number, bytes: number): number {
  return bytes === 1 && register === Register.A7 ? 2 : bytes;
}

function indexOffset(registers: Int32Array, extension: number): number {
  const index = registers[extension >> 12];
  return (extension & 0x800 ? index : (index << 16) >> 16) + ((extension << 24) >> 24);
}

/** Fetches the mode's extension words and steps its register. */
export function effectiveAddress(cpu: State, mode: MemoryMode, register: number, bytes: number): number {
  const registers = cpu.registers;
  const base = mode >= MemoryMode.PcDisplacement ? cpu.pc : registers[register];
  if (mode <= MemoryMode.Predecrement) {
    if (mode === MemoryMode.Predecrement) return (registers[register] = (base - stepOf(register, bytes)) | 0);
    if (mode === MemoryMode.Postincrement) registers[register] = base + stepOf(register, bytes);
    return base;
  }
  const extension = fetchWord(cpu);
  switch (mode) {
    case MemoryMode.Displacement:
    case MemoryMode.PcDisplacement:
      return (base + ((extension << 16) >> 16)) | 0;
    case MemoryMode.AbsoluteShort:
      return (extension << 16) >> 16;
    case MemoryMode.AbsoluteLong:
      return (extension << 16) | fetchWord(cpu);
    default:
      return (base + indexOffset(registers, extension)) | 0;
  }
}
