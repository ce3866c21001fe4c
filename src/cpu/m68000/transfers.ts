/** The instructions that move several registers or bytes. They decode their own operands. */
import type { Operation, Operations } from './decoded';
import { effectiveAddress, fetchWord, MemoryMode, read, readLong, readWord, write, pushLong } from './memory';
import { Register } from './state';

const storeRegisters: Operation = (cpu, _source, _destination, { destinationMode, destinationRegister, bytes }) => {
  const { registers } = cpu;
  const list = fetchWord(cpu);
  const isDescending = destinationMode === MemoryMode.Predecrement;
  let address = effectiveAddress(cpu, destinationMode, destinationRegister, 0);
  for (let bit = 0; bit < 16; bit++) {
    if (!(list & (1 << bit))) continue;
    if (isDescending) address = (address - bytes) | 0;
    write(cpu, address, bytes, registers[isDescending ? 15 - bit : bit]);
    cpu.budget.remaining -= 2 * bytes;
    if (!isDescending) address = (address + bytes) | 0;
  }
  if (isDescending) registers[destinationRegister] = address;
};

const loadRegisters: Operation = (cpu, _source, _destination, { sourceMode, sourceValue, bytes, shift }) => {
  const { registers } = cpu;
  const list = fetchWord(cpu);
  let address = effectiveAddress(cpu, sourceMode, sourceValue, 0);
  for (let bit = 0; bit < 16; bit++) {
    if (!(list & (1 << bit))) continue;
    registers[bit] = (read(cpu, address, bytes) << shift) >> shift;
    cpu.budget.remaining -= 2 * bytes;
    address = (address + bytes) | 0;
  }
  readWord(cpu, address); // the chip reads one word too many, which can be a bus error
  if (sourceMode === MemoryMode.Postincrement) registers[sourceValue] = address;
};

/** Named by mnemonic, or by mnemonic and the mode that tells its forms apart. */
export const transferOperations: Operations = {
  'MOVEM registerList,': storeRegisters,
  'MOVEM ,registerList': loadRegisters,
  'MOVEP dataRegister,': (cpu, source, _, { destinationRegister, bytes }) => {
    const address = effectiveAddress(cpu, MemoryMode.Displacement, destinationRegister, 0);
    const value = cpu.registers[source];
    for (let index = 0; index < bytes; index++) write(cpu, address + 2 * index, 1, value >> (8 * (bytes - 1 - index)));
  },
  'MOVEP ,dataRegister': (cpu, source, _, { destinationRegister, bytes }) => {
    const address = effectiveAddress(cpu, MemoryMode.Displacement, source, 0);
    let value = cpu.registers[destinationRegister] >> 16;
    for (let index = 0; index < bytes; index++) value = (value << 8) | read(cpu, address + 2 * index, 1);
    cpu.registers[destinationRegister] = value;
  },
  EXG: ({ registers }, first, _, { destinationRegister }) => {
    const value = registers[first];
    registers[first] = registers[destinationRegister];
    registers[destinationRegister] = value;
  },
  LINK: (cpu, frame) => {
    const { registers } = cpu;
    const offset = (fetchWord(cpu) << 16) >> 16;
    pushLong(cpu, registers[frame]);
    registers[frame] = registers[Register.A7];
    registers[Register.A7] += offset;
  },
  UNLK: (cpu, _source, _destination, { destinationRegister: frame }) => {
    const { registers } = cpu;
    const saved = readLong(cpu, registers[frame]);
    registers[Register.A7] = registers[frame] + 4;
    registers[frame] = saved;
  },
};
