import { dollarHex } from '../../text/hex';
import { flag } from '../core-support';
import type { CpuModel } from '../cpu';
import { Core6800 } from './core';
import { disassemble } from './disassembler';
import { cyclesAt, describeInstruction } from './help';
import { instructionsByName } from './instructions';
import { Vector } from './stack';
import { State } from './state';

const VECTOR_NAMES: Readonly<Record<number, string>> = {
  [Vector.Irq]: 'IRQ',
  [Vector.Swi]: 'SWI',
  [Vector.Nmi]: 'NMI',
  [Vector.Reset]: 'Reset',
};

/** Its vectors are numbered by their addresses. */
export const m6800: CpuModel = {
  name: '6800',
  addressBits: 16,
  alignment: 1,
  typicalCycles: 4,
  registers: [
    { name: 'a', bits: 8 },
    { name: 'b', bits: 8 },
    { name: 'x', bits: 16, role: 'pointer' },
    { name: 'sp', bits: 16, role: 'stack' },
    { name: 'pc', bits: 16, role: 'pc' },
    {
      name: 'cc',
      bits: 8,
      fields: [
        flag('H', 5, 'Half carry'),
        flag('I', 4, 'IRQ masked'),
        flag('N', 3, 'Negative'),
        flag('Z', 2, 'Zero'),
        flag('V', 1, 'Overflow'),
        flag('C', 0, 'Carry'),
      ],
    },
  ],
  stackRegister: 'sp',
  stackPointsAtFreeByte: true,
  resetVector: { address: Vector.Reset, size: 2 },
  create: (bus, budget, listener) => new Core6800(m6800, new State(bus, budget, listener)),
  disassemble,
  cyclesAt,
  mnemonics: [...instructionsByName.keys()],
  describeInstruction,
  describeVector: (vector) => ({ name: VECTOR_NAMES[vector] ?? `Vector ${dollarHex(vector, 4)}` }),
};
