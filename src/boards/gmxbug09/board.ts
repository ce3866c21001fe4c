import { m6809 } from '../../cpu/m6809/model';
import { GimixDat } from '../../devices/gimix-dat';
import { Mc6840 } from '../../devices/mc6840';
import { Mc6850 } from '../../devices/mc6850';
import { piaWithPrinter } from '../../devices/parallel-printer';
import { burnSegments } from '../../machine/loader';
import { PRINTER } from '../../machine/machine';
import type { Board } from '../board';
import { addAbortButton } from '../shared/abort-button';
import { entryCalledBy } from '../shared/sbug-symbols';
import { Gmxbug09Bridge } from './bridge';
import { symbols } from './symbols';
import { firmwareOf, fitVideoBoard } from './video';

const FIRST_IO_ADDRESS = 0xe000;
const FIRST_ROM_ADDRESS = 0xf000;
const UNTRANSLATED_PAGE = 0xff00;
/** The alternate ROM is known by its address plus this, in the memory map and in the `roms` option. */
const OTHER_ROM_OFFSET = 0x10000;
const NOWHERE = 0x20000;

/** RAM answers in bank 0. Devices and ROM answer in bank $F, where the monitor puts them, and in bank 0. */
function physicalAddress(dat: GimixDat, address: number, isWrite: boolean): number {
  const onBus = address >= UNTRANSLATED_PAGE ? address : dat.translate(address);
  const [bank, inBank] = [onBus >> 16, onBus & 0xffff];
  if (bank !== 0 && !(bank === 0xf && inBank >= FIRST_IO_ADDRESS)) return NOWHERE + inBank;
  return inBank >= FIRST_ROM_ADDRESS && dat.selectsOtherRom && !isWrite ? OTHER_ROM_OFFSET + inBank : inBank;
}

export const gmxbug09: Board = {
  id: 'gmxbug09',
  title: 'Gimix 6809 system with GMXBUG-09',
  clockHz: 2_000_000,
  options: ['roms'],
  displays: ['text'],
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
        connect: (machine, processor) => new Gmxbug09Bridge(firmwareOf(machine), processor),
      },
    },
  ],
  wire(machine, { display }) {
    const memory = machine.addMemory(0x11000);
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
        { name: 'RAM', kind: 'ram', start: 0x0000, end: 0xdfff },
        { name: 'printer ACIA', kind: 'device', device: printerAcia, start: 0xe000, end: 0xe001 },
        { name: 'console ACIA', kind: 'device', device: consoleAcia, start: 0xe004, end: 0xe005 },
        { name: 'PIA', kind: 'device', device: pia, start: 0xe040, end: 0xe043 },
        { name: 'PTM', kind: 'device', device: timer, start: 0xe210, end: 0xe21f },
        { name: 'monitor ROM', kind: 'rom', start: 0xe240, end: 0xe3af },
        { name: 'scratchpad', kind: 'ram', start: 0xe400, end: 0xe7ff },
        { name: 'user ROM socket', kind: 'socket', start: 0xf000, end: 0xf7ff },
        { name: 'DAT', kind: 'device', device: dat, start: 0xff7f, end: 0xffff, writeOnly: true },
        { name: 'monitor ROM', kind: 'rom', start: 0xf800, end: 0xffff },
        { name: 'alternate ROM socket', kind: 'socket', start: 0x1f000, end: 0x1ffff, offset: 0x10000 },
      ],
    });
    burnSegments(processor, firmwareOf(machine).segments);
    const sources = [printerAcia, consoleAcia, pia, timer];
    machine.updateLines = () =>
      processor.cpu.setInterrupt(
        'irq',
        sources.some(({ irq }) => irq),
      );
    addAbortButton(machine, processor.cpu);
  },
};
