import type { Machine } from '../../machine/machine';
import type { Processor } from '../../machine/processor';
import { addAbortButton } from '../shared/abort-button';

/**
 * The console interrupt is the board's Abort button, and its Reset restarts both processors. Each also has a restart
 * button and a run/halt switch of its own.
 */
export function addFrontPanel(
  machine: Machine,
  processors: readonly Processor[],
  interrupted: readonly Processor[],
): { state: { isHalted: boolean[] } } {
  const panel = machine.add({ state: { isHalted: processors.map(() => false) } });
  addAbortButton(machine, ...interrupted.map(({ cpu }) => cpu));
  processors.forEach(({ cpu, calls }, index) => {
    const name = `p${index + 1}`;
    machine.buttons.set(`restart ${name}`, () => {
      calls.unwindTo(0);
      cpu.reset();
    });
    for (const [verb, isHalted] of Object.entries({ halt: true, run: false })) {
      machine.buttons.set(`${verb} ${name}`, () => (panel.state.isHalted[index] = isHalted));
      machine.switches.add(`${verb} ${name}`);
    }
  });
  return panel;
}
