import type { Cpu } from '../../cpu/cpu';
import type { Machine } from '../../machine/machine';

/** Gives an 8-bit board an Abort button, which pulses NMI on each of these processors. */
export function addAbortButton(machine: Machine, ...cpus: Cpu[]): void {
  machine.buttons.set('abort', () => {
    for (const cpu of cpus) for (const level of [false, true, false]) cpu.setInterrupt('nmi', level);
  });
}
