import type { Cpu } from '../../cpu/cpu';
import type { Machine } from '../../machine/machine';

/** Gives a 6809 board an Abort button, which pulses NMI. */
export function addAbortButton(machine: Machine, cpu: Cpu): void {
  machine.buttons.set('abort', () => {
    for (const level of [false, true, false]) cpu.setInterrupt('nmi', level);
  });
}
