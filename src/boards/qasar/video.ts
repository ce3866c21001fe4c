import type { ByteSink } from '../../devices/device';
import { BITMAP_BYTES } from '../../devices/display/iopack/bitmap';
import { Iopack } from '../../devices/display/iopack/iopack';
import { TextDisplay } from '../../devices/display/text-display';
import type { Machine } from '../../machine/machine';
import type { Region } from '../../machine/memory-map';
import type { PagedMemory } from '../../machine/paged-memory';
import type { Display } from '../board';
import { videoRamAt } from '../shared/video-ram';

/** A video card as the rest of the board sees it. */
export interface VideoCard {
  regions: Region[];
  /** Where the console's serial output goes. */
  output: ByteSink;
  /** The physical address, if the card answers this processor here in place of the mapping RAM. */
  translate(processorNumber: number, address: number): number | undefined;
}

export const VIDEO_BYTES = BITMAP_BYTES;
const TVT_BYTES = 0x800;
/** The card's RAM is known to the memory map by this address, which is above all the mapping RAM. */
const PHYSICAL = 0x200000;

/** @param offset where the memory has `VIDEO_BYTES` to spare */
export function fitVideoCard(machine: Machine, display: Display, memory: PagedMemory, offset: number): VideoCard {
  const ram = videoRamAt(memory, offset);
  const region: Region = { name: 'video RAM', kind: 'ram', start: PHYSICAL, end: PHYSICAL + VIDEO_BYTES - 1, offset };
  const within = (address: number, start: number, size: number): number | undefined =>
    address >= start && address < start + size ? PHYSICAL + address - start : undefined;

  if (display === 'text') {
    const tvt = (machine.screen = machine.add(new TextDisplay(ram)));
    return {
      regions: [region, { name: 'TVT', kind: 'device', device: tvt, start: 0xfcc0, end: 0xfcc1 }],
      output: machine.console,
      translate: (_number, address) => within(address, 0xd000, TVT_BYTES),
    };
  }
  if (display === 'graphics') {
    const iopack = (machine.screen = machine.add(new Iopack(ram, machine.console)));
    return {
      regions: [region, { name: 'IOPACK', kind: 'device', device: iopack, start: 0xfcc2, end: 0xfcc2 }],
      output: iopack,
      translate: (number, address) => (number === 1 ? within(address, 0x8000, BITMAP_BYTES) : undefined),
    };
  }
  return { regions: [], output: machine.console, translate: () => undefined };
}
