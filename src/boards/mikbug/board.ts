import { m6800 } from '../../cpu/m6800/model';
import { Mc6850 } from '../../devices/mc6850';
import { burnSegments } from '../../machine/loader';
import type { Board } from '../board';
import { addAbortButton } from '../shared/abort-button';
import { entryCalledBy } from '../shared/extended-calls';
import { MikbugBridge } from './bridge';
import { firmware } from './firmware/mikbug.generated';
import { symbols } from './symbols';

const PRIVATE_RAM = { start: 0x8020, end: 0x805f };

export const mikbug: Board = {
  id: 'mikbug',
  title: 'Single 6800 with MIKBUG',
  clockHz: 1_000_000,
  options: ['roms'],
  processors: [
    {
      cpu: '6800',
      monitor: {
        name: 'MIKBUG',
        symbols,
        greeting: ['ldx #text', 'jsr PDATA1'],
        workAreas: [PRIVATE_RAM],
        startVector: 0xa048,
        upperCaseOnly: true,
        entryCalledBy: (byteAt) => entryCalledBy(symbols, byteAt),
        connect: (_machine, processor) => new MikbugBridge(firmware, processor),
      },
    },
  ],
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
