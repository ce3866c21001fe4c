import { m6809 } from '../../cpu/m6809/model';
import { Mc6840 } from '../../devices/mc6840';
import { Mc6850 } from '../../devices/mc6850';
import { burnSegments } from '../../machine/loader';
import type { Board } from '../board';
import { addAbortButton } from '../shared/abort-button';
import { firmware } from './firmware/assist09.generated';
import { assist09At, USUAL_LENT_STACK } from './monitor';

export const assist09: Board = {
  id: 'assist09',
  title: 'Motorola 6809 system with ASSIST09',
  clockHz: 1_000_000,
  options: ['roms'],
  processors: [
    { cpu: '6809', monitor: assist09At({ acia: 0xe008, timer: 0xe000 }, 0xdf00, USUAL_LENT_STACK, () => firmware) },
  ],
  description: {
    cpu: '6809',
    clock: 1,
    memory: [
      { kind: 'ram', start: 0x0000, end: 0xdfff },
      { kind: 'rom', start: 0xf000, end: 0xffff },
    ],
    devices: [
      { chip: 'mc6840', start: 0xe000, interrupt: 'irq', output1: 'nmi' },
      { chip: 'mc6850', start: 0xe008, interrupt: 'irq', port: 'console' },
    ],
    monitor: { name: 'assist09', workPage: 0xdf00 },
  },
  wire(machine) {
    const acia = machine.add(new Mc6850(machine.console, { divider: 16 }));
    const timer = machine.add(new Mc6840(machine.clock, [(high) => cpu.setInterrupt('nmi', high)]));
    const processor = machine.addProcessor(m6809, {
      memory: machine.addMemory(0x10000),
      regions: [
        { name: 'RAM', kind: 'ram', start: 0x0000, end: 0xdfff },
        { name: 'PTM', kind: 'device', device: timer, start: 0xe000, end: 0xe007 },
        { name: 'ACIA', kind: 'device', device: acia, start: 0xe008, end: 0xe009 },
        { name: "debugger's RAM", kind: 'ram', ...USUAL_LENT_STACK },
        { name: 'monitor ROM', kind: 'rom', start: 0xe800, end: 0xefff },
        { name: 'extension ROM', kind: 'socket', start: 0xf000, end: 0xf7ff },
        { name: 'monitor ROM', kind: 'rom', start: 0xf800, end: 0xffff },
      ],
    });
    const { cpu } = processor;
    burnSegments(processor, firmware.segments);
    machine.updateLines = () => cpu.setInterrupt('irq', timer.irq || acia.irq);
    machine.mayRaiseNmi = () => timer.willDriveOutput;
    addAbortButton(machine, cpu);
  },
};
