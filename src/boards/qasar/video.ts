import type { ByteSink, Device, Reading } from '../../devices/device';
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

export const NEXT_KEY = 0xfe2a;
export const VIDEO_BYTES = BITMAP_BYTES;
const TVT_BYTES = 0x800;
/** The card's RAM is known to the memory map by this address, which is above all the mapping RAM. */
const PHYSICAL = 0x200000;

/** Processor 2's monitor opens this while it shows a character, when a debugger has processor 1 stopped. */
function tvtWindow(machine: Machine): Device & { state: { isOpen: boolean } } {
  const window = {
    state: { isOpen: false },
    read: () => window.peek(),
    peek: (): number => Number(window.state.isOpen),
    write(_offset: number, value: number) {
      window.state.isOpen = value !== 0;
      for (const { space } of machine.processors) space.remap();
    },
    reset: () => window.write(0, 0),
    describe: (): Reading[] => [{ name: 'Open to processor 2', value: window.peek() }],
  };
  return window;
}

/** KFERPT, with the light pen's reply ahead of the key in RAM. Clearing it takes whichever it shows. */
function nextKeyWithReplies(iopack: Iopack, { store, nextKeyOffset }: VideoMemory): Device {
  const peek = (): number => iopack.peek() || store.bytes[nextKeyOffset];
  return {
    state: {},
    read: peek,
    peek,
    write: (_offset, value) => void (value === 0 && iopack.peek() ? iopack.read() : store.write(nextKeyOffset, value)),
    describe: () => [{ name: 'KFERPT', value: peek(), bits: 8 }],
  };
}

interface VideoMemory {
  store: PagedMemory;
  /** Where it has `VIDEO_BYTES` to spare. */
  videoOffset: number;
  nextKeyOffset: number;
}

/** @param has6809 if so processor 2 does the I/O, and so shares the text display */
export function fitVideoCard(machine: Machine, display: Display, memory: VideoMemory, has6809: boolean): VideoCard {
  const offset = memory.videoOffset;
  const ram = videoRamAt(memory.store, offset);
  const region: Region = { name: 'video RAM', kind: 'ram', start: PHYSICAL, end: PHYSICAL + VIDEO_BYTES - 1, offset };
  const within = (address: number, start: number, size: number): number | undefined =>
    address >= start && address < start + size ? PHYSICAL + address - start : undefined;

  if (display === 'text') {
    const tvt = (machine.screen = machine.add(new TextDisplay(ram)));
    const window = has6809 ? undefined : machine.add(tvtWindow(machine));
    const regions: Region[] = [region, { name: 'TVT', kind: 'device', device: tvt, start: 0xfcc0, end: 0xfcc1 }];
    if (window) regions.push({ name: 'TVT window', kind: 'device', device: window, start: 0xfcc3, end: 0xfcc3 });
    return {
      regions,
      output: machine.console,
      translate: (number, address) =>
        number === 1 || !window || window.state.isOpen ? within(address, 0xd000, TVT_BYTES) : undefined,
    };
  }
  if (display === 'graphics') {
    const iopack = (machine.screen = machine.add(new Iopack(ram, machine.console)));
    return {
      regions: [
        region,
        { name: 'IOPACK', kind: 'device', device: iopack, start: 0xfcc2, end: 0xfcc2 },
        {
          name: 'next key',
          kind: 'device',
          device: nextKeyWithReplies(iopack, memory),
          start: NEXT_KEY,
          end: NEXT_KEY,
        },
      ],
      output: iopack,
      translate: (number, address) => (number === 1 ? within(address, 0x8000, BITMAP_BYTES) : undefined),
    };
  }
  return { regions: [], output: machine.console, translate: () => undefined };
}
