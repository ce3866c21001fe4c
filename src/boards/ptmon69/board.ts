import { m6809 } from '../../cpu/m6809/model';
import { FloppyLatch } from '../../devices/floppy-latch';
import { IdePort } from '../../devices/ide-port';
import { Mc6850 } from '../../devices/mc6850';
import { piaWithPrinter } from '../../devices/parallel-printer';
import { SwtpcDat } from '../../devices/swtpc-dat';
import { Wd2797 } from '../../devices/wd2797';
import { flexGeometry } from '../../formats/flex-disk';
import { burnSegments } from '../../machine/loader';
import { PRINTER } from '../../machine/machine';
import type { Region } from '../../machine/memory-map';
import type { Board } from '../board';
import { addAbortButton } from '../shared/abort-button';
import { mountDisks } from '../shared/drives';
import { entryCalledBy } from '../shared/sbug-symbols';
import { isFilled } from '../shared/sockets';
import { LENT_STACK, Ptmon69Bridge } from './bridge';
import { firmware } from './firmware/ptmon69.generated';
import { symbols } from './symbols';

const UNTRANSLATED_PAGE = 0xff00;
const CONSOLE_PORT = 2;
/** FLEX loads its disk drivers here, unless they are in ROM. */
const DRIVER_PAGES = [
  { start: 0xe800, end: 0xefff },
  { start: 0xf000, end: 0xf7ff },
];

export const ptmon69: Board = {
  id: 'ptmon69',
  title: 'Peripheral Technology PT-69 with PTMON-69',
  clockHz: 1_000_000,
  options: ['roms', 'disks'],
  flex: { floppy: 'U', ide: 'W', isUsual: true },
  processors: [
    {
      cpu: '6809',
      monitor: {
        name: 'PTMON-69',
        symbols,
        greeting: ['ldx #text', 'jsr [PSTRNG]'],
        workAreas: [{ start: 0xdfc0, end: 0xdfff }, LENT_STACK],
        upperCaseOnly: false,
        entryCalledBy: (byteAt) => entryCalledBy(symbols, byteAt),
        connect: (_machine, processor) => new Ptmon69Bridge(processor),
      },
    },
  ],
  wire(machine, { disks = [], roms = [] }) {
    const printer = machine.addOutput(PRINTER);
    const acias = [0, 1, 2, 3].map((port) =>
      machine.add(
        port === CONSOLE_PORT ? new Mc6850(machine.console, { divider: 16 }) : new Mc6850(machine.addLine(printer)),
      ),
    );
    const aciaRegions = acias.map((device, port): Region => {
      const name = port === CONSOLE_PORT ? 'console ACIA' : `ACIA ${port}`;
      return { name, kind: 'device', device, start: 0xe000 + 2 * port, end: 0xe001 + 2 * port };
    });
    const pia = machine.add(piaWithPrinter(printer));
    const drives = mountDisks(machine, disks, flexGeometry, true);
    const idePort = machine.add(new IdePort(drives.diskIn('ide'), (message) => machine.notify(message)));
    const controller = machine.add(new Wd2797(machine, drives));
    const latch = machine.add(new FloppyLatch(controller));
    const dat: SwtpcDat = machine.add(new SwtpcDat(() => processor.space.remap()));
    const processor = machine.addProcessor(m6809, {
      memory: machine.addMemory(0x10000),
      translate: (address) => (address >= UNTRANSLATED_PAGE ? address : dat.translate(address)),
      regions: [
        { name: 'RAM', kind: 'ram', start: 0x0000, end: 0xdfff },
        ...aciaRegions,
        { name: 'IDE port', kind: 'device', device: idePort, start: 0xe008, end: 0xe00f },
        { name: 'PIA', kind: 'device', device: pia, start: 0xe010, end: 0xe013 },
        { name: 'drive select', kind: 'device', device: latch, start: 0xe014, end: 0xe014 },
        { name: 'floppy controller', kind: 'device', device: controller, start: 0xe018, end: 0xe01b },
        { name: "debugger's RAM", kind: 'ram', ...LENT_STACK },
        ...DRIVER_PAGES.map((page): Region =>
          isFilled(roms, page)
            ? { name: 'driver ROM socket', kind: 'socket', ...page }
            : { name: 'driver RAM', kind: 'ram', ...page },
        ),
        { name: 'DAT', kind: 'device', device: dat, start: 0xfff0, end: 0xffff, writeOnly: true },
        { name: 'monitor ROM', kind: 'rom', start: 0xf800, end: 0xffff },
      ],
    });
    burnSegments(processor, firmware.segments);
    machine.updateLines = () => processor.cpu.setInterrupt('irq', pia.irq || acias.some(({ irq }) => irq));
    addAbortButton(machine, processor.cpu);
  },
};
