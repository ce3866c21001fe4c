import type { MappingRam } from '../../devices/mapping-ram';
import type { Machine } from '../../machine/machine';
import type { MemoryMap, Region } from '../../machine/memory-map';
import type { PagedMemory } from '../../machine/paged-memory';
import type { InterruptLevels } from './interrupts';
import { NEXT_KEY, VIDEO_BYTES, type VideoCard } from './video';

const CARD_KILOBYTES = 64;
const MOST_CARDS = 16;
/** From here up, addresses belong to the processor control card, whatever is mapped. */
const SYSTEM = 0xf000;
const SYSTEM_SIZE = 0x1000;
/** RAM from $F000 of the first card on is known to the memory map by its place plus this. */
const UPPER_RAM = 0x10000;
const NOWHERE = 0x10000;

/** What decides a processor's view of the memory. */
interface Fittings {
  devices: readonly Region[];
  mapping: MappingRam;
  video: VideoCard;
  interrupts: InterruptLevels;
}

/**
 * The QASAR's memory: the mapping RAM, then 4K for each processor's ROM and own RAM, then the video RAM. Shared RAM is
 * in the 4K of processor 1.
 */
export class QasarMemory {
  readonly store: PagedMemory;
  readonly ramSize: number;
  readonly videoOffset: number;

  constructor(machine: Machine, kilobytes: number = CARD_KILOBYTES) {
    const cards = kilobytes / CARD_KILOBYTES;
    if (!Number.isInteger(cards) || cards < 1 || cards > MOST_CARDS) {
      const most = MOST_CARDS * CARD_KILOBYTES;
      throw new Error(`On the QASAR, "ram" is a multiple of 64 KB up to ${most}, not ${kilobytes}.`);
    }
    this.ramSize = kilobytes * 1024;
    this.videoOffset = this.ramSize + 2 * SYSTEM_SIZE;
    this.store = machine.addMemory(this.videoOffset + VIDEO_BYTES);
  }

  get nextKeyOffset(): number {
    return this.offsetOf(1, NEXT_KEY);
  }

  /** A byte of shared RAM. */
  shared(address: number): number {
    return this.store.bytes[this.offsetOf(1, address)];
  }

  mapOf(number: 1 | 2, { devices, mapping, video, interrupts }: Fittings): MemoryMap {
    const own = (name: string, kind: 'ram' | 'rom', start: number, end: number, from = start): Region => {
      return { name, kind, start, end, offset: this.offsetOf(number, from) };
    };
    const vectors = interrupts.vectorFetch({
      read: (address) => this.store.bytes[this.offsetOf(number, address)],
      write: (address, value) => this.store.write(this.offsetOf(number, address), value),
    });
    const regions: Region[] = [
      ...devices,
      ...video.regions,
      { name: 'shared RAM', kind: 'ram', start: 0xfe00, end: 0xfeff, offset: this.offsetOf(1, 0xfe00) },
      { name: 'RAM', kind: 'ram', start: 0, end: SYSTEM - 1 },
      { name: 'RAM', kind: 'ram', start: UPPER_RAM + SYSTEM, end: UPPER_RAM + this.ramSize - 1, offset: SYSTEM },
      own('ROM', 'rom', SYSTEM, 0xfc7f),
      own('ROM', 'rom', 0xfd00, 0xfdff),
      { name: 'IRQ vector', kind: 'device', device: vectors, start: 0xfff8, end: 0xfff9 },
      own('restart vector', 'rom', 0xfffe, 0xffff, 0xfbfe),
      own('private RAM', 'ram', 0xff00, 0xfffd),
    ];
    const translate = (address: number): number => {
      if (address >= SYSTEM) return address;
      const place = mapping.translate(number - 1, address);
      const inRam = place === undefined ? NOWHERE : place < SYSTEM ? place : UPPER_RAM + place;
      return video.translate(number, address) ?? inRam;
    };
    return { memory: this.store, regions, translate };
  }

  private offsetOf(number: number, address: number): number {
    return this.ramSize + (number - 1) * SYSTEM_SIZE + address - SYSTEM;
  }
}
