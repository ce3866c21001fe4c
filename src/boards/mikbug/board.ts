import { m6800 } from '../../cpu/m6800/model';
import { Mc6850 } from '../../devices/mc6850';
import { burnSegments } from '../../machine/loader';
import type { Board } from '../board';
import { addAbortButton } from '../shared/abort-button';
import { firmware } from './firmware/mikbug.generated';
import { mikbugAt, USUAL_WORK_PAGE } from './monitor';

const PRIVATE_RAM = { start: 0x8020, end: 0x805f };

export const mikbug: Board = {
  id: 'mikbug',
  title: 'Single 6800 with MIKBUG',
  clockHz: 1_000_000,
  options: ['roms'],
  processors: [
    { cpu: '6800', monitor: mikbugAt({ acia: 0x8004, workPage: USUAL_WORK_PAGE }, PRIVATE_RAM, () => firmware) },
  ],
  description: {
    cpu: '6800',
    clock: 1,
    memory: [
      { kind: 'ram', start: 0x0000, end: 0x7fff },
      { kind: 'ram', start: PRIVATE_RAM.start, end: 0xdfff },
      { kind: 'rom', start: 0xe000, end: 0xffff },
    ],
    devices: [{ chip: 'mc6850', start: 0x8004, end: 0x8007, interrupt: 'irq', port: 'console' }],
    monitor: { name: 'mikbug', workPage: USUAL_WORK_PAGE },
  },
  evidence: ({ bareSwi }) => bareSwi && { strength: 'habit', reason: 'the program ends with a bare SWI' },
  wire(machine) {
    const acia = machine.add(new Mc6850(machine.console));
    const processor = machine.addProcessor(m6800, {
      memory: machine.addMemory(0x10000),
      regions: [
        { name: 'RAM', kind: 'ram', start: 0x0000, end: 0x7fff },
        { name: 'console ACIA', kind: 'device', device: acia, start: 0x8004, end: 0x8007 },
        { name: 'upper RAM', kind: 'ram', start: PRIVATE_RAM.start, end: 0xdfff },
        { name: 'monitor ROM', kind: 'rom', start: 0xe000, end: 0xe3ff },
        { name: 'ROM socket', kind: 'socket', start: 0xe400, end: 0xfbff },
        { name: 'monitor ROM again', kind: 'rom', start: 0xfc00, end: 0xffff, offset: 0xe000 },
      ],
    });
    burnSegments(processor, firmware.segments);
    machine.updateLines = () => processor.cpu.setInterrupt('irq', acia.irq);
    addAbortButton(machine, processor.cpu);
  },
};
