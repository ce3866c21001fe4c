/** The instructions that move several registers or bytes. They make their own accesses. */
import type { Operation, Operations } from './decoded';
import { effectiveAddress, read, readLong, readWord, write, pushLong } from './memory';
import { Register } from './state';

const storeRegisters: Operation = (cpu, list, _, { destinationPlace: place, bytes }) => {
  const { registers } = cpu;
  const isDescending = place.step !== 0;
  let address = isDescending ? registers[place.register] : effectiveAddress(cpu, place);
  for (let bit = 0; bit < 16; bit++) {
    if (!(list & (1 << bit))) continue;
    if (isDescending) address = (address - bytes) | 0;
    write(cpu, address, bytes, registers[isDescending ? 15 - bit : bit]);
    cpu.budget.remaining -= 2 * bytes;
    if (!isDescending) address = (address + bytes) | 0;
  }
  if (isDescending) registers[place.register] = address;
};

const loadRegisters: Operation = (cpu, _source, _destination, decoded) => {
  const { sourcePlace: place, destinationValue: list, bytes, shift } = decoded;
  const { registers } = cpu;
  let address = place.step !== 0 ? registers[place.register] : effectiveAddress(cpu, place);
  for (let bit = 0; bit < 16; bit++) {
    if (!(list & (1 << bit))) continue;
    registers[bit] = (read(cpu, address, bytes) << shift) >> shift;
    cpu.budget.remaining -= 2 * bytes;
    address = (address + bytes) | 0;
  }
  readWord(cpu, address); // the chip reads one word too many, which can be a bus error
  if (place.step !== 0) registers[place.register] = address;
};

/** Named by mnemonic, or by mnemonic and the mode that tells its forms apart. */
export const transferOperations: Operations = {
  'MOVEM registerList,': storeRegisters,
  'MOVEM ,registerList': loadRegisters,
  'MOVEP dataRegister,': (cpu, source, _, { destinationPlace, bytes }) => {
    const address = effectiveAddress(cpu, destinationPlace);
    const value = cpu.registers[source];
    for (let index = 0; index < bytes; index++) write(cpu, address + 2 * index, 1, value >> (8 * (bytes - 1 - index)));
  },
  'MOVEP ,dataRegister': (cpu, _source, _destination, { sourcePlace, destinationValue, bytes }) => {
    const address = effectiveAddress(cpu, sourcePlace);
    let value = cpu.registers[destinationValue] >> 16;
    for (let index = 0; index < bytes; index++) value = (value << 8) | read(cpu, address + 2 * index, 1);
    cpu.registers[destinationValue] = value;
  },
  EXG: ({ registers }, first, _, { destinationValue }) => {
    const value = registers[first];
    registers[first] = registers[destinationValue];
    registers[destinationValue] = value;
  },
  LINK: (cpu, frame, _, { destinationValue: offset }) => {
    const { registers } = cpu;
    pushLong(cpu, registers[frame]);
    registers[frame] = registers[Register.A7];
    registers[Register.A7] += offset;
  },
  UNLK: (cpu, _source, _destination, { destinationValue: frame }) => {
    const { registers } = cpu;
    const saved = readLong(cpu, registers[frame]);
    registers[Register.A7] = registers[frame] + 4;
    registers[frame] = saved;
  },
};
