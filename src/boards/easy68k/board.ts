import { m68000 } from '../../cpu/m68000/model';
import type { Machine } from '../../machine/machine';
import type { Board } from '../board';
import { SimulatorBridge } from './bridge';
import { entryOf, evidence, isRuledOut } from './evidence';
import { ExceptionRules } from './exception-rules';
import { Simulator } from './simulator';
import { codesOf, symbols } from './symbols';
import { TASKS } from './tasks/tasks';
import { CLOCK_HZ } from './timekeeper';
import { Window } from './window';

const MEMORY_BYTES = 1 << 24;

function wire(machine: Machine): void {
  const processor = machine.addProcessor(m68000, {
    memory: machine.addMemory(MEMORY_BYTES, 0xff),
    regions: [{ name: 'RAM', kind: 'ram', start: 0, end: MEMORY_BYTES - 1 }],
  });
  const sim = machine.add(new Simulator(machine, processor, TASKS));
  const { interrupts, keysAndMouse, time } = sim;
  processor.exceptionTaker = new ExceptionRules(sim);
  processor.isBlocked = () => time.isStill;
  machine.screen = new Window(sim);
  machine.updateLines = () => sim.continueTask();
  machine.afterReset = () => sim.restart();
  machine.mayRaiseNmi = () =>
    interrupts.state.areOn &&
    (interrupts.hasNmiTimer || keysAndMouse.levelsInUse.includes(7) || sim.state.showsHardware);
}

export const easy68k: Board = {
  id: 'easy68k',
  title: "68000 as in EASy68K's simulator",
  clockHz: CLOCK_HZ,
  options: [],
  processors: [
    {
      cpu: '68000',
      monitor: {
        name: 'EASy68K',
        symbols,
        greeting: ['lea text,a1', 'move.b #PRINT_LINE,d0', 'trap #15'],
        ending: 'simhalt',
        workAreas: [],
        upperCaseOnly: false,
        codesOf,
        entryOf,
        connect: (machine) => new SimulatorBridge(machine.components.find((each) => each instanceof Simulator)!),
      },
    },
  ],
  evidence,
  isRuledOut,
  wire,
};
