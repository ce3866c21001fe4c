import type { Segment } from '../../assembler/program';
import type { AddressRange } from '../../machine/memory-map';

/** Whether any of the user's ROM images has a byte in this range. */
export function isFilled(roms: readonly Segment[], { start, end }: AddressRange): boolean {
  return roms.some(({ address, bytes }) => address <= end && address + bytes.length > start);
}
