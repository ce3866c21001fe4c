/** Memory access and effective addresses. A read gives a value whose bits above its size mean nothing. */
import type { BusError } from '../cpu';
import type { Place } from './decoded';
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

export function readWord(cpu: State, address: number): number {
  if (address & 1) misaligned(address, 'read');
  return cpu.bus.readWord(address & Address.Mask);
}

export function readLong(cpu: State, address: number): number {
  if (address & 1) misaligned(address, 'read');
  return cpu.bus.readLong(address & Address.Mask);
}

export function writeWord(cpu: State, address: number, value: number): void {
  if (address & 1) misaligned(address, 'write');
  cpu.bus.writeWord(address & Address.Mask, value & 0xffff);
}

export function writeLong(cpu: State, address: number, value: number): void {
  if (address & 1) misaligned(address, 'write');
  cpu.bus.writeLong(address & Address.Mask, value);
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

/** Also steps the register. */
export function effectiveAddress({ registers }: State, place: Place): number {
  const base = registers[place.register];
  if (place.step !== 0) registers[place.register] = base + place.step;
  if (place.index === Register.Zero) return (base + place.offset) | 0;
  return (base + place.offset + ((registers[place.index] << place.indexShift) >> place.indexShift)) | 0;
}
