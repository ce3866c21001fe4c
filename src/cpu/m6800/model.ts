import { dollarHex } from '../../text/hex';
import { explainUnhandled, flag } from '../core-support';
import type { CpuModel, Halt } from '../cpu';
import { Core6800 } from './core';
import { disassemble } from './disassembler';
import { forecast } from './forecast';
import { cyclesAt, describeInstruction } from './help';
import { instructionsByName } from './instructions';
import { Vector } from './stack';
import { Flag, State } from './state';

const VECTOR_NAMES: Readonly<Record<number, string>> = {
  [Vector.Irq]: 'IRQ',
  [Vector.Swi]: 'SWI',
  [Vector.Nmi]: 'NMI',
  [Vector.Reset]: 'Reset',
};

/** By opcode. */
const HALTS: Readonly<Record<number, Halt>> = {
  0x3e: { kind: 'wait', name: 'WAI', statusAfter: (status) => status },
  0x3f: { kind: 'trap', name: 'SWI', vector: Vector.Swi },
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
  statusRegister: 'cc',
  interruptMask: Flag.I,
  statusAtReset: 0xd0,
  byteDirective: 'FCB',
  resetVector: { address: Vector.Reset, size: 2 },
  create: (bus, budget, listener) => new Core6800(m6800, new State(bus, budget, listener)),
  disassemble,
  forecast,
  cyclesAt,
  haltAt: (peek, address) => HALTS[peek(address)],
  registerOf: (mnemonic) => /[ABX]$/.exec(mnemonic)?.[0].toLowerCase(),
  addressOfVector: (vector) => vector,
  explainException: explainUnhandled,
  mnemonics: [...instructionsByName.keys()],
  describeInstruction,
  describeVector: (vector) => ({ name: VECTOR_NAMES[vector] ?? `Vector ${dollarHex(vector, 4)}` }),
};
