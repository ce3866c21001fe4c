import { ExitPort, InputPort, OutputPort } from '../../devices/console-ports';
import type { Device } from '../../devices/device';
import { FloppyLatch } from '../../devices/floppy-latch';
import { IdePort } from '../../devices/ide-port';
import { Mc6821 } from '../../devices/mc6821';
import { Mc68230 } from '../../devices/mc68230';
import { Mc6840 } from '../../devices/mc6840';
import { Mc6850 } from '../../devices/mc6850';
import { Mc68681 } from '../../devices/mc68681';
import { Ns16550 } from '../../devices/ns16550';
import { piaWithPrinter } from '../../devices/parallel-printer';
import { R6551 } from '../../devices/r6551';
import { AciaWithBreak } from '../shared/acia-with-break';
import { addPrinterSwitch } from '../shared/printer-switch';
import { ParallelPorts } from '../tutor/parallel-ports';
import type { ChipName, DeviceDescription, PortName } from './description';
import type { Fittings } from './fittings';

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
  /** The same two for a timer that has a line of its own. */
  readonly timerInterrupt?: boolean;
  readonly timerVector?: number;
  /** Whether its `output1` will change by itself. */
  readonly willDriveOutput?: boolean;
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
  /** Its usual `spacing`, if that is not 1. */
  spacing?: number;
  /** Which of the keys that only some chips have are its own. */
  keys: readonly (keyof DeviceDescription)[];
  /** What it can be joined to. */
  ports?: readonly PortName[];
  /** Adds it to the machine. */
  fit(fittings: Fittings, device: DeviceDescription): Chip;
}

const ANY_PORT: readonly PortName[] = ['console', 'printer', 'host'];
const NOTHING_ON_THE_PINS = { input: () => 0xff, changed() {} };

/** The chip as the 68000's bus has it, at odd addresses, becomes 32 registers in a row. */
function fitPit({ machine, outputOf }: Fittings, { port }: DeviceDescription): Chip {
  const printer = port && machine.add(new ParallelPorts(machine.clock, outputOf(port)));
  if (printer) addPrinterSwitch(machine, (isOnLine) => printer.setOnLine(isOnLine));
  const pit = machine.add(printer?.pit ?? new Mc68230(machine.clock, NOTHING_ON_THE_PINS));
  return {
    state: {},
    read: (register) => pit.read(2 * register + 1),
    peek: (register) => pit.peek(2 * register + 1),
    write: (register, value) => pit.write(2 * register + 1, value),
    isCounting: () => pit.isCounting(),
    describe: () => pit.describe(),
    get irq() {
      return pit.portInterrupt;
    },
    get vector() {
      return pit.portVector;
    },
    get timerInterrupt() {
      return pit.timerInterrupt;
    },
    get timerVector() {
      return pit.timerVector;
    },
  };
}

function fitPia({ machine, outputOf }: Fittings, { port }: DeviceDescription): Chip {
  if (!port) return machine.add(new Mc6821());
  return machine.add(piaWithPrinter(outputOf(port), port === 'console' ? machine.console : undefined));
}

function fitFloppyController({ floppyController: controller }: Fittings): Chip {
  return {
    state: {},
    read: (register) => controller.read(register),
    peek: (register) => controller.peek(register),
    write: (register, value) => controller.write(register, value),
    isCounting: () => controller.isCounting(),
    describe: () => controller.describe(),
    get irq() {
      return controller.interruptRequest;
    },
  };
}

export const CHIPS: Readonly<Record<ChipName, ChipKind>> = {
  mc6850: {
    name: 'ACIA',
    title: 'an MC6850',
    registers: 2,
    handshake: { status: 0, data: 1, sendBits: [1], receiveBits: [0] },
    keys: ['interrupt', 'port', 'isSetUp'],
    ports: ANY_PORT,
    fit({ machine, lineOf, monitor }, { port, isSetUp }) {
      const acia = machine.add(new Mc6850(lineOf(port), { isSetUp, endsWaitInReset: !monitor }));
      if (!monitor?.hasBreakKey || port !== 'console') return acia;
      const terminal = machine.add(new AciaWithBreak(acia));
      machine.buttons.set('break', () => terminal.pressBreak());
      return terminal;
    },
  },
  r6551: {
    name: '6551 ACIA',
    title: 'a 6551',
    registers: 4,
    handshake: { status: 1, data: 0, sendBits: [4], receiveBits: [3] },
    keys: ['interrupt', 'port'],
    ports: ANY_PORT,
    fit: ({ machine, lineOf }, { port }) => machine.add(new R6551(lineOf(port))),
  },
  mc68681: {
    name: 'DUART',
    title: 'an MC68681',
    registers: 16,
    secondChannel: 8,
    handshake: { status: 1, data: 3, sendBits: [2, 3], receiveBits: [0] },
    keys: ['interrupt', 'port', 'secondPort'],
    ports: ANY_PORT,
    fit: ({ machine, clockHz, lineOf }, { port, secondPort }) =>
      machine.add(new Mc68681(machine.clock, clockHz, [lineOf(port), lineOf(secondPort)])),
  },
  ns16550: {
    name: 'UART',
    title: 'a 16550',
    registers: 8,
    handshake: { status: 5, data: 0, sendBits: [5, 6], receiveBits: [0] },
    keys: ['interrupt', 'port'],
    ports: ANY_PORT,
    fit: ({ machine, lineOf }, { port }) => machine.add(new Ns16550(lineOf(port))),
  },
  mc6821: {
    name: 'PIA',
    title: 'an MC6821',
    registers: 4,
    keys: ['interrupt', 'port'],
    ports: ['console', 'printer'],
    fit: fitPia,
  },
  mc6840: {
    name: 'PTM',
    title: 'an MC6840',
    registers: 8,
    keys: ['interrupt', 'output1'],
    fit: ({ machine }, { output1 }) =>
      machine.add(
        new Mc6840(machine.clock, [output1 && ((high) => machine.processors[0].cpu.setInterrupt(output1, high))]),
      ),
  },
  mc68230: {
    name: 'PI/T',
    title: 'an MC68230',
    registers: 32,
    spacing: 2,
    keys: ['interrupt', 'timerInterrupt', 'port'],
    ports: ['printer'],
    fit: fitPit,
  },
  wd2797: { name: 'floppy controller', title: 'a WD2797', registers: 4, keys: ['interrupt'], fit: fitFloppyController },
  'drive-select': {
    name: 'drive select',
    title: 'a drive select register',
    registers: 1,
    keys: [],
    fit: ({ machine, floppyController }) => machine.add(new FloppyLatch(floppyController)),
  },
  ide: {
    name: 'IDE port',
    title: 'an IDE port',
    registers: 8,
    keys: [],
    fit: ({ machine }) => machine.add(new IdePort(machine.drives?.diskIn('ide'), (message) => machine.notify(message))),
  },
  output: {
    name: 'output port',
    title: 'an output port',
    registers: 1,
    keys: ['port'],
    ports: ANY_PORT,
    fit: ({ machine, lineOf }, { port }) => machine.add(new OutputPort(lineOf(port), false)),
  },
  'text-output': {
    name: 'output port',
    title: 'an output port',
    registers: 1,
    keys: ['port'],
    ports: ANY_PORT,
    fit: ({ machine, lineOf }, { port }) => machine.add(new OutputPort(lineOf(port), true)),
  },
  'text-input': {
    name: 'input port',
    title: 'an input port',
    registers: 1,
    keys: ['port'],
    ports: ['console'],
    fit: ({ machine, lineOf }, { port }) => machine.add(new InputPort(lineOf(port), machine.processors[0])),
  },
  exit: {
    name: 'exit port',
    title: 'an exit port',
    registers: 1,
    keys: [],
    fit: ({ machine }) => machine.add(new ExitPort((status) => machine.halt(`the exit port, with status ${status}`))),
  },
};
