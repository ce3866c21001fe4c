import { flag } from '../core-support';
import type { CpuModel, RegisterInfo } from '../cpu';
import { Core68000, GENERAL_REGISTERS } from './core';
import { disassemble } from './disassembler';
import { forecast } from './forecast';
import { cyclesAt, describeInstruction } from './help';
import { formsByName } from './instructions';
import { State, System } from './state';
import { describeVector, explainException, haltAt } from './vectors';

function generalRegister(name: string): RegisterInfo {
  return name.startsWith('d') ? { name, bits: 32 } : { name, bits: 32, role: name === 'a7' ? 'stack' : 'pointer' };
}

export const m68000: CpuModel = {
  name: '68000',
  addressBits: 24,
  alignment: 2,
  typicalCycles: 10,
  registers: [
    ...GENERAL_REGISTERS.map(generalRegister),
    { name: 'usp', bits: 32, role: 'stack' },
    { name: 'ssp', bits: 32, role: 'stack' },
    { name: 'pc', bits: 32, role: 'pc' },
    {
      name: 'sr',
      bits: 16,
      fields: [
        flag('T', 15, 'Trace'),
        flag('S', 13, 'Supervisor state'),
        { name: 'I', description: 'Interrupt mask', shift: 8, bits: 3 },
        flag('X', 4, 'Extend'),
        flag('N', 3, 'Negative'),
        flag('Z', 2, 'Zero'),
        flag('V', 1, 'Overflow'),
        flag('C', 0, 'Carry'),
      ],
    },
  ],
  stackRegister: 'a7',
  statusRegister: 'sr',
  interruptMask: System.Mask,
  statusAtReset: 0x2700,
  byteDirective: 'DC.B',
  resetVector: { address: 4, size: 4 },
  create: (bus, budget, listener) => new Core68000(m68000, new State(bus, budget, listener)),
  disassemble,
  forecast,
  cyclesAt,
  haltAt,
  registerOf: () => undefined,
  addressOfVector: (vector) => 4 * vector,
  mnemonics: [...formsByName.keys()],
  describeInstruction,
  describeVector,
  explainException,
};
