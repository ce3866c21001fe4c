import type { CpuModel } from '../../cpu/cpu';
import { m6800 } from '../../cpu/m6800/model';
import { m68000 } from '../../cpu/m68000/model';
import { m6809 } from '../../cpu/m6809/model';
import type { Device } from '../../devices/device';
import { Mc6850 } from '../../devices/mc6850';
import type { Region } from '../../machine/memory-map';
import type { Board } from '../board';

/** On a 16-bit bus, most boards have the data register two bytes on. There it answers at both places. */
function aciaRegion(acia: Mc6850, start: number, { alignment }: CpuModel): Region {
  const device: Device = {
    state: {},
    read: (offset) => acia.read(Math.min(offset, 1)),
    peek: (offset) => acia.peek(Math.min(offset, 1)),
    write: (offset, value) => acia.write(Math.min(offset, 1), value),
    describe: () => acia.describe(),
  };
  return { name: 'ACIA', kind: 'device', device, start, end: start + alignment };
}

/** A processor with RAM at every address, apart from the user's own ROMs and ACIA. */
function bareBoard(model: CpuModel, clockHz: number, aciaInterrupt: string): Board {
  return {
    id: `bare${model.name}`,
    title: `${model.name} with RAM only`,
    clockHz,
    options: ['roms', 'acia'],
    processors: [{ cpu: model.name }],
    wire(machine, { roms = [], acia: aciaAddress }) {
      const size = 1 << model.addressBits;
      const regions: Region[] = [
        ...roms.map(({ address, bytes }): Region => {
          return { name: 'ROM', kind: 'rom', start: address, end: Math.min(address + bytes.length, size) - 1 };
        }),
        { name: 'RAM', kind: 'ram', start: 0, end: size - 1 },
      ];
      const acia = aciaAddress === undefined ? undefined : machine.add(new Mc6850(machine.console));
      machine.hasConsole = acia !== undefined;
      if (acia) regions.unshift(aciaRegion(acia, aciaAddress!, model));
      const { cpu } = machine.addProcessor(model, { memory: machine.addMemory(size), regions });
      if (acia) machine.updateLines = () => cpu.setInterrupt(aciaInterrupt, acia.irq);
    },
  };
}

export const bare6809 = bareBoard(m6809, 1_000_000, 'irq');
export const bare6800 = bareBoard(m6800, 1_000_000, 'irq');
export const bare68000 = bareBoard(m68000, 8_000_000, 'level5');
