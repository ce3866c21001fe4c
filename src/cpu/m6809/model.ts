import { dollarHex } from '../../text/hex';
import { explainUnhandled, flag } from '../core-support';
import type { CpuModel, Halt } from '../cpu';
import { Core6809 } from './core';
import { disassemble } from './disassembler';
import { forecast } from './forecast';
import { cyclesAt, describeInstruction } from './help';
import { instructionsByName } from './instructions';
import { Vector } from './stacks';
import { Flag, State } from './state';

const VECTOR_NAMES: Readonly<Record<number, string>> = {
  [Vector.Swi3]: 'SWI3',
  [Vector.Swi2]: 'SWI2',
  [Vector.Firq]: 'FIRQ',
  [Vector.Irq]: 'IRQ',
  [Vector.Swi]: 'SWI',
  [Vector.Nmi]: 'NMI',
  [Vector.Reset]: 'Reset',
};

const [SYNC, CWAI, SWI] = [0x13, 0x3c, 0x3f];

function haltAt(peek: (address: number) => number, address: number): Halt | undefined {
  switch (peek(address)) {
    case SWI:
      return { kind: 'trap', name: 'SWI', vector: Vector.Swi };
    case CWAI:
      return { kind: 'wait', name: 'CWAI', statusAfter: (status) => status & peek(address + 1) };
    case SYNC:
      // Even a masked interrupt ends it.
      return { kind: 'wait', name: 'SYNC', statusAfter: () => 0 };
    default:
      return undefined;
  }
}

/** Its vectors are numbered by their addresses. */
export const m6809: CpuModel = {
  name: '6809',
  addressBits: 16,
  alignment: 1,
  typicalCycles: 4,
  registers: [
    { name: 'a', bits: 8 },
    { name: 'b', bits: 8 },
    { name: 'd', bits: 16, isComposite: true },
    { name: 'x', bits: 16, role: 'pointer' },
    { name: 'y', bits: 16, role: 'pointer' },
    { name: 'u', bits: 16, role: 'stack' },
    { name: 's', bits: 16, role: 'stack' },
    { name: 'pc', bits: 16, role: 'pc' },
    { name: 'dp', bits: 8 },
    {
      name: 'cc',
      bits: 8,
      fields: [
        flag('E', 7, 'Entire state stacked'),
        flag('F', 6, 'FIRQ masked'),
        flag('H', 5, 'Half carry'),
        flag('I', 4, 'IRQ masked'),
        flag('N', 3, 'Negative'),
        flag('Z', 2, 'Zero'),
        flag('V', 1, 'Overflow'),
        flag('C', 0, 'Carry'),
      ],
    },
  ],
  stackRegister: 's',
  statusRegister: 'cc',
  interruptMask: Flag.I | Flag.F,
  statusAtReset: Flag.I | Flag.F,
  byteDirective: 'FCB',
  resetVector: { address: Vector.Reset, size: 2 },
  create: (bus, budget, listener) => new Core6809(m6809, new State(bus, budget, listener)),
  disassemble,
  forecast,
  cyclesAt,
  haltAt,
  registerOf: (mnemonic) => (mnemonic === 'SEX' ? 'b' : /(?:CC|[ABDXYUS])$/.exec(mnemonic)?.[0].toLowerCase()),
  addressOfVector: (vector) => vector,
  explainException: explainUnhandled,
  mnemonics: [...instructionsByName.keys()],
  describeInstruction,
  describeVector: (vector) => ({ name: VECTOR_NAMES[vector] ?? `Vector ${dollarHex(vector, 4)}` }),
};
