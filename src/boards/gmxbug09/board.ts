import { m6809 } from '../../cpu/m6809/model';
import { GimixDat } from '../../devices/gimix-dat';
import type { BankedBus } from '../../devices/gimix-dma';
import { Mc6840 } from '../../devices/mc6840';
import { Mc6850 } from '../../devices/mc6850';
import { piaWithPrinter } from '../../devices/parallel-printer';
import { burnSegments } from '../../machine/loader';
import { PRINTER } from '../../machine/machine';
import { offsetIn, type MemoryRegion, type Region } from '../../machine/memory-map';
import type { PagedMemory } from '../../machine/paged-memory';
import type { Processor } from '../../machine/processor';
import type { Board } from '../board';
import type { Firmware } from '../monitor-bridge';
import { addAbortButton } from '../shared/abort-button';
import { entryCalledBy } from '../shared/sbug-symbols';
import { isFilled } from '../shared/sockets';
import { Gmxbug09Bridge } from './bridge';
import { fitDiskCards } from './disk-cards';
import { firmware } from './firmware/gmxbug09.generated';
import { symbols } from './symbols';
import { fitVideoBoard } from './video';

const FIRST_IO_ADDRESS = 0xe000;
const FIRST_ROM_ADDRESS = 0xf000;
const UNTRANSLATED_PAGE = 0xff00;
/** The alternate ROM is known by its address plus this, in the memory map and in the `roms` option. */
const OTHER_ROM_OFFSET = 0x10000;
/** So is any bank but the first, by its address on the bus plus this. */
const BANKS_OFFSET = 0x100000;
const BOOT_ROM = { start: 0xf000, end: 0xf3ff };

const RAM: MemoryRegion = { name: 'RAM', kind: 'ram', start: 0x0000, end: 0xdfff };
const SCRATCHPAD: MemoryRegion = { name: 'scratchpad', kind: 'ram', start: 0xe400, end: 0xe7ff };
const BANKED_RAM: MemoryRegion = {
  name: 'RAM in banks 1 to 3',
  kind: 'ram',
  start: BANKS_OFFSET + 0x10000,
  end: BANKS_OFFSET + 0x3ffff,
  offset: 0x11000,
};

/** Devices and ROM answer in bank $F, where the monitor puts them, and in bank 0. */
function placeOf(onBus: number): number {
  const [bank, inBank] = [onBus >> 16, onBus & 0xffff];
  return bank === 0 || (bank === 0xf && inBank >= FIRST_IO_ADDRESS) ? inBank : BANKS_OFFSET + onBus;
}

function physicalAddress(dat: GimixDat, address: number, isWrite: boolean): number {
  const place = placeOf(address >= UNTRANSLATED_PAGE ? address : dat.translate(address));
  const isRom = place >= FIRST_ROM_ADDRESS && place < BANKS_OFFSET;
  return isRom && dat.selectsOtherRom && !isWrite ? OTHER_ROM_OFFSET + place : place;
}

/** Transfers reach RAM only. */
function dmaBus(memory: PagedMemory): BankedBus {
  const offsetOf = (onBus: number): number | undefined => {
    const place = placeOf(onBus);
    const region = [RAM, SCRATCHPAD, BANKED_RAM].find(({ start, end }) => place >= start && place <= end);
    return region && offsetIn(region, place);
  };
  return {
    read: (address) => memory.bytes[offsetOf(address) ?? -1] ?? 0xff,
    write(address, value) {
      const offset = offsetOf(address);
      if (offset !== undefined) memory.write(offset, value);
    },
  };
}

/** The boot ROM and the video driver are there only if the board has a place for them. */
function fittedFirmware({ space }: Processor): Firmware {
  const isFitted = (address: number): boolean =>
    space.map.regions.some(({ kind, start, end }) => kind === 'rom' && address >= start && address <= end);
  return { ...firmware, segments: firmware.segments.filter(({ address }) => isFitted(address)) };
}

export const gmxbug09: Board = {
  id: 'gmxbug09',
  title: 'Gimix 6809 system with GMXBUG-09',
  clockHz: 2_000_000,
  options: ['roms', 'disks'],
  displays: ['text'],
  flex: { floppy: 'U\r' },
  processors: [
    {
      cpu: '6809',
      monitor: {
        name: 'GMXBUG-09',
        symbols,
        greeting: ['ldx #text', 'jsr [PSTRNG]'],
        workAreas: [
          { start: 0xdfc0, end: 0xdfe1 },
          { start: 0xe400, end: 0xe7ff },
        ],
        upperCaseOnly: false,
        entryCalledBy: (byteAt) => entryCalledBy(symbols, byteAt),
        connect: (_machine, processor) => new Gmxbug09Bridge(fittedFirmware(processor), processor),
      },
    },
  ],
  wire(machine, { display, disks = [], roms = [] }) {
    const memory = machine.addMemory(offsetIn(BANKED_RAM, BANKED_RAM.end) + 1);
    const diskCards = fitDiskCards(machine, disks, dmaBus(memory));
    const bootRom: Region[] =
      disks.length > 0 && !isFilled(roms, BOOT_ROM) ? [{ name: 'boot ROM', kind: 'rom', ...BOOT_ROM }] : [];
    const video = display === 'text' ? fitVideoBoard(machine, memory) : [];
    const printer = machine.addOutput(PRINTER);
    const printerAcia = machine.add(new Mc6850(machine.addLine(printer)));
    const consoleAcia = machine.add(new Mc6850(machine.console, { divider: 16 }));
    const pia = machine.add(piaWithPrinter(printer, machine.screen && machine.console));
    const timer = machine.add(new Mc6840(machine.clock));
    const dat: GimixDat = machine.add(new GimixDat(() => processor.space.remap()));
    const processor = machine.addProcessor(m6809, {
      memory,
      translate: (address, isWrite) => physicalAddress(dat, address, isWrite),
      regions: [
        ...video,
        ...bootRom,
        ...diskCards.regions,
        RAM,
        BANKED_RAM,
        { name: 'printer ACIA', kind: 'device', device: printerAcia, start: 0xe000, end: 0xe001 },
        { name: 'console ACIA', kind: 'device', device: consoleAcia, start: 0xe004, end: 0xe005 },
        { name: 'PIA', kind: 'device', device: pia, start: 0xe040, end: 0xe043 },
        { name: 'PTM', kind: 'device', device: timer, start: 0xe210, end: 0xe21f },
        { name: 'monitor ROM', kind: 'rom', start: 0xe240, end: 0xe3af },
        SCRATCHPAD,
        { name: 'user ROM socket', kind: 'socket', start: 0xf000, end: 0xf7ff },
        { name: 'DAT', kind: 'device', device: dat, start: 0xff7f, end: 0xffff, writeOnly: true },
        { name: 'monitor ROM', kind: 'rom', start: 0xf800, end: 0xffff },
        { name: 'alternate ROM socket', kind: 'socket', start: 0x1f000, end: 0x1ffff, offset: 0x10000 },
      ],
    });
    burnSegments(processor, fittedFirmware(processor).segments);
    const sources = [printerAcia, consoleAcia, pia, timer, diskCards.dma];
    machine.updateLines = () =>
      processor.cpu.setInterrupt(
        'irq',
        sources.some(({ irq }) => irq),
      );
    addAbortButton(machine, processor.cpu);
  },
};
