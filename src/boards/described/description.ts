import type { CpuName } from '../../cpu/cpu';

/** A number, or text such as "$A000". */
export type Address = number | string;

export type ChipName =
  | 'mc6850'
  | 'r6551'
  | 'mc68681'
  | 'ns16550'
  | 'mc6821'
  | 'mc6840'
  | 'mc68230'
  | 'wd2797'
  | 'drive-select'
  | 'ide'
  | 'output'
  | 'text-output'
  | 'text-input'
  | 'exit';

export type PortName = 'console' | 'printer' | 'host';
export type MonitorName = 'assist09' | 'mikbug' | 'tutor';

export interface MemoryDescription {
  kind: 'ram' | 'rom';
  start: Address;
  /** Inclusive. */
  end: Address;
  /** What a ROM holds. One without a file is an empty socket, which a program may be loaded into. */
  file?: string;
  /** Where the memory starts that shows here too. */
  sameAs?: Address;
}

export interface DeviceDescription {
  chip: ChipName;
  /** Of its first register. */
  start: Address;
  /** Its registers repeat up to here. By default they appear once. */
  end?: Address;
  /** The bytes from one register to the next. On a 16-bit bus it is usually 2. */
  spacing?: number;
  /** The processor's input that it drives: "irq", "firq", "nmi", or "level1" to "level7". */
  interrupt?: string;
  /** The same for an MC68230's timer. */
  timerInterrupt?: string;
  /** The input that an MC6840's first timer drives. */
  output1?: 'nmi';
  /** Whether it starts as a monitor would have left it, so that a program need not set it up. */
  isSetUp?: boolean;
  /** What it is joined to. Without one it receives nothing, and what it sends is lost. */
  port?: PortName;
  /** The same for a chip's second channel. */
  secondPort?: PortName;
}

export interface MonitorDescription {
  name: MonitorName;
  /** The RAM that ASSIST09 or MIKBUG keeps its variables in. */
  workPage?: Address;
  /** Where TUTOR's ROM starts. */
  start?: Address;
}

/** A computer with one processor, as plain data. A board file holds one. */
export interface BoardDescription {
  version?: number;
  title?: string;
  cpu: CpuName;
  /** In MHz. */
  clock: number;
  /** Where they overlap, the first wins, and a device wins over them all. */
  memory: readonly MemoryDescription[];
  devices?: readonly DeviceDescription[];
  monitor?: MonitorDescription;
  /** Whether an address that nothing answers is a bus error, as it is by default on the 68000. */
  busErrors?: boolean;
}

export const BOARD_FILE_VERSION = 1;

/** The way to a value in a description, such as `['devices', 0, 'start']`. */
export type Key = readonly (string | number)[];

export function nameOfKey(key: Key): string {
  const path = key.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  return key.length === 0 ? 'The board' : `"${path.slice(1)}"`;
}

/** What is wrong with a description. `fault` continues a sentence that starts with the key's name. */
export class DescriptionError extends Error {
  constructor(
    readonly key: Key,
    fault: string,
  ) {
    super(`${nameOfKey(key)} ${fault}`);
  }
}

/** NaN if it is none. */
export function addressOf(address: Address): number {
  const text = String(address).trim();
  return /^(\$[\da-f]+|0x[\da-f]+|\d+)$/i.test(text) ? Number(text.replace('$', '0x')) : NaN;
}
