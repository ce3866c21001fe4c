import { ExitPort, InputPort, OutputPort } from '../../devices/console-ports';
import type { Device, TimedLine } from '../../devices/device';
import { Mc6850 } from '../../devices/mc6850';
import { Mc68681 } from '../../devices/mc68681';
import { Ns16550 } from '../../devices/ns16550';
import { R6551 } from '../../devices/r6551';
import type { Machine } from '../../machine/machine';

/** How a program polls a serial chip: its registers by number, and the bits that say it may send or receive. */
export interface Handshake {
  status: number;
  data: number;
  sendBits: readonly number[];
  receiveBits: readonly number[];
}

export interface Chip extends Device {
  readonly irq?: boolean;
  /** What it answers when the processor acknowledges its interrupt. */
  readonly vector?: number;
  /** Called between instructions. */
  settle?(): void;
}

interface ChipKind {
  /** As the memory map calls it. */
  name: string;
  /** With its article, for a sentence. */
  title: string;
  registers: number;
  /** The number of the first register of its second channel. */
  secondChannel?: number;
  handshake?: Handshake;
  create(fittings: {
    machine: Machine;
    clockHz: number;
    line: TimedLine;
    secondLine: TimedLine;
    isSetUp?: boolean;
  }): Chip;
}

export type ChipName = 'mc6850' | 'r6551' | 'mc68681' | 'ns16550' | 'output' | 'text-output' | 'text-input' | 'exit';

export const CHIPS: Readonly<Record<ChipName, ChipKind>> = {
  mc6850: {
    name: 'ACIA',
    title: 'an MC6850',
    registers: 2,
    handshake: { status: 0, data: 1, sendBits: [1], receiveBits: [0] },
    create: ({ line, isSetUp }) => new Mc6850(line, { isSetUp }),
  },
  r6551: {
    name: '6551 ACIA',
    title: 'a 6551',
    registers: 4,
    handshake: { status: 1, data: 0, sendBits: [4], receiveBits: [3] },
    create: ({ line }) => new R6551(line),
  },
  mc68681: {
    name: 'DUART',
    title: 'an MC68681',
    registers: 16,
    secondChannel: 8,
    handshake: { status: 1, data: 3, sendBits: [2, 3], receiveBits: [0] },
    create: ({ machine, clockHz, line, secondLine }) => new Mc68681(machine.clock, clockHz, [line, secondLine]),
  },
  ns16550: {
    name: 'UART',
    title: 'a 16550',
    registers: 8,
    handshake: { status: 5, data: 0, sendBits: [5, 6], receiveBits: [0] },
    create: ({ line }) => new Ns16550(line),
  },
  output: {
    name: 'output port',
    title: 'an output port',
    registers: 1,
    create: ({ line }) => new OutputPort(line, false),
  },
  'text-output': {
    name: 'output port',
    title: 'an output port',
    registers: 1,
    create: ({ line }) => new OutputPort(line, true),
  },
  'text-input': {
    name: 'input port',
    title: 'an input port',
    registers: 1,
    create: ({ machine, line }) => new InputPort(line, machine.processors[0]),
  },
  exit: {
    name: 'exit port',
    title: 'an exit port',
    registers: 1,
    create: ({ machine }) => new ExitPort((status) => machine.halt(`the exit port, with status ${status}`)),
  },
};
