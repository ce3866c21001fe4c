import type { CpuName } from '../../cpu/cpu';
import { cpuModels } from '../../cpu/models';
import type { Board } from '../board';
import { boardFrom } from '../described/described-board';
import type { DeviceDescription } from '../described/description';
import { fitDevices } from '../described/fit-devices';
import { Fittings } from '../described/fittings';
import { INTERRUPT_VECTORS } from '../evidence/trace-code';

/** The console that the `acia` option asks for. On a 16-bit bus, most boards have its data register two bytes on. */
export function aciaAt(start: number, cpu: CpuName): DeviceDescription & { start: number; end: number } {
  const spacing = cpuModels[cpu].alignment;
  const [interrupt] = Object.keys(INTERRUPT_VECTORS[cpu]);
  return { chip: 'mc6850', start, end: start + spacing, spacing, interrupt, port: 'console' };
}

/** A processor with RAM at every address, apart from the user's own ROMs and ACIA. */
function bareBoard(cpu: CpuName, clock: number): Board {
  const end = 2 ** cpuModels[cpu].addressBits - 1;
  const memory = [{ kind: 'ram', start: 0, end }] as const;
  const board = boardFrom(`bare${cpu}`, { title: `${cpu} with RAM only`, cpu, clock, memory, busErrors: false });
  return {
    ...board,
    options: ['roms', 'acia'],
    evidence: ({ resetAddress }) =>
      resetAddress === undefined ? undefined : { strength: 'vectors', reason: 'the program has its own reset vector' },
    wire(machine, options) {
      board.wire(machine, options);
      if (options.acia !== undefined) fitDevices(new Fittings(machine, board.clockHz), [aciaAt(options.acia, cpu)]);
    },
  };
}

export const bare6809 = bareBoard('6809', 1);
export const bare6800 = bareBoard('6800', 1);
export const bare68000 = bareBoard('68000', 8);
