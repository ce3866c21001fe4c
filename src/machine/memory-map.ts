import type { Device } from '../devices/device';
import type { PagedMemory } from './paged-memory';

/** The end is inclusive. */
export interface AddressRange {
  start: number;
  end: number;
}

/** Its addresses are physical. */
interface Span extends AddressRange {
  name: string;
}

/** A `socket` is ROM that the user may fill. `offset` is its place in the memory, by default its own address. */
export interface MemoryRegion extends Span {
  kind: 'ram' | 'rom' | 'socket';
  offset?: number;
  /** Whether an access by the processor is a bus error. */
  refuses?(isWrite: boolean): boolean;
}

export interface DeviceRegion extends Span {
  kind: 'device';
  device: Device;
  /** Reads pass on to the regions listed later. */
  writeOnly?: boolean;
}

export type Region = MemoryRegion | DeviceRegion;

/** What one processor finds at each address. */
export interface MemoryMap {
  memory: PagedMemory;
  /** Where regions overlap, the first wins. */
  regions: readonly Region[];
  /**
   * Memory management, in pages of 256 bytes or more: the physical address for a logical one. The board calls
   * `AddressSpace.remap` when the answer changes.
   */
  translate?(address: number, isWrite: boolean): number;
  /** Whether an address that nothing answers is a bus error. If not, it reads $FF. */
  busErrors?: boolean;
}

export function offsetIn(region: MemoryRegion, physical: number): number {
  return (region.offset ?? region.start) + physical - region.start;
}

export function isInRanges(ranges: readonly AddressRange[], address: number): boolean {
  for (let index = 0; index < ranges.length; index++) {
    if (address >= ranges[index].start && address <= ranges[index].end) return true;
  }
  return false;
}
