import type { CpuName } from '../../cpu/cpu';
import type { ChipName } from './chips';

/** A number, or text such as "$A000". */
export type Address = number | string;

export interface MemoryDescription {
  kind: 'ram' | 'rom';
  start: Address;
  /** Inclusive. */
  end: Address;
}

export interface DeviceDescription {
  chip: ChipName;
  start: Address;
  /** Its registers repeat up to here. By default they appear once. */
  end?: Address;
  /** The bytes from one register to the next, by default 1. On a 16-bit bus it is usually 2. */
  spacing?: number;
  /** The processor's input that it drives: "irq", "firq", "nmi", or "level1" to "level7". */
  interrupt?: string;
  /** Whether it starts as a monitor would have left it, so that a program need not set it up. */
  isSetUp?: boolean;
  /** What it is joined to. Without one it receives nothing, and what it sends is lost. */
  port?: 'console';
  /** The same for a chip's second channel. */
  secondPort?: 'console';
}

/** A computer with one processor, as plain data. */
export interface BoardDescription {
  title: string;
  cpu: CpuName;
  /** In MHz. */
  clock: number;
  /** Where they overlap, the first wins, and a device wins over them all. */
  memory: readonly MemoryDescription[];
  devices?: readonly DeviceDescription[];
}

export function addressOf(address: Address): number {
  return Number(String(address).replace('$', '0x'));
}
