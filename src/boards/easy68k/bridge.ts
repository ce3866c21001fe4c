import type { Program } from '../../assembler/program';
import type { Reading } from '../../devices/device';
import type { Region } from '../../machine/memory-map';
import type { Firmware, MonitorBridge, ServiceCall, Services } from '../monitor-bridge';
import { EMPTY } from './exception-rules';
import type { Simulator } from './simulator';
import { breaksIn, regionsOf, setupOf } from './source-setup';
import { TRAP_15 } from './symbols';
import { TASKS } from './tasks/tasks';

/** The ways to put a constant in D0, by how far they lie before the TRAP. The constant is their last byte. */
const LOADS = [
  { distance: 6, opcodes: [0x203c] },
  { distance: 4, opcodes: [0x103c, 0x303c] },
];
const MOVEQ_TO_D0 = 0x70;

/** The simulator has no firmware and no prompt, so all of it is services. */
export class SimulatorBridge implements MonitorBridge, Services {
  readonly firmware: Firmware = {
    cpu: '68000',
    segments: [],
    diagnostics: [],
    symbols: [],
    placements: [],
    sources: {},
  };
  readonly services = this;

  constructor(private readonly sim: Simulator) {}

  contains(): boolean {
    return false;
  }

  start(program: Program, entry: number): void {
    const { sim } = this;
    const regions = sim.space.map.regions as Region[];
    regions.splice(-1, 0, ...regionsOf(program, sim.processor));
    sim.space.remap();
    sim.setup = setupOf(program, entry);
    sim.restart();
  }

  breaksIn(program: Program): number[] {
    return breaksIn(program);
  }

  serviceAt(address: number, atPc: boolean): ServiceCall | undefined {
    const { space, d } = this.sim;
    if (space.peekNumber(address, 2) !== TRAP_15) return undefined;
    const number = atPc ? d[0] & 0xff : this.numberLoadedBefore(address);
    const name = TASKS.get(number!)?.name;
    // Any other number makes it an ordinary TRAP.
    if (number !== undefined && !name) return undefined;
    return {
      name: name ?? 'TRAP #15',
      text: name ? `TRAP #15 (${name})` : 'TRAP #15',
      size: 2,
      isChosenAtRunTime: !name,
    };
  }

  isSwiHooked(): boolean {
    return !this.sim.setup.hasSimhalt;
  }

  outcomeOfStraying(address: number): 'ends' | 'runs' | undefined {
    const { space, setup } = this.sim;
    if (space.peekNumber(address, 4) !== EMPTY) return 'runs';
    return setup.hasSimhalt ? 'ends' : undefined;
  }

  cyclesSpent(): number {
    return this.sim.time.cyclesInTasks;
  }

  explainWait(): string | undefined {
    const { processor, keysAndMouse, state } = this.sim;
    if (!processor.cpu.waiting) return undefined;
    if (keysAndMouse.levelsInUse.length > 0) return 'The program is waiting for a key or the mouse in its screen.';
    return state.showsHardware ? 'The program is waiting for an interrupt button on its screen.' : undefined;
  }

  describe(): Reading[] {
    const { state, interrupts, text, canvas } = this.sim;
    const { pen, options, files } = state;
    const onOrOff = (isOn: boolean): string => (isOn ? 'on' : 'off');
    const open = files.flatMap((file, id) => (file ? [{ name: String(id), value: `at byte ${file.position}` }] : []));
    return [
      { name: 'Exceptions', value: onOrOff(interrupts.state.areOn) },
      { name: 'Echo', value: onOrOff(options.echoes) },
      { name: 'Cursor', value: `column ${text.state.column}, row ${text.state.row}` },
      { name: 'Pen', value: `at ${pen.x},${pen.y}, ${pen.width} wide, mode ${pen.mode}` },
      { name: 'Pen colour', value: pen.colour, bits: 32 },
      { name: 'Fill colour', value: text.state.paper, bits: 32 },
      { name: 'Double buffering', value: onOrOff(canvas.state.isBuffered) },
      { name: 'Open files', value: String(open.length), children: open },
    ];
  }

  private numberLoadedBefore(address: number): number | undefined {
    const { space } = this.sim;
    const isLoaded = LOADS.some(({ distance, opcodes }) => opcodes.includes(space.peekNumber(address - distance, 2)));
    return isLoaded || space.peek(address - 2) === MOVEQ_TO_D0 ? space.peek(address - 1) : undefined;
  }
}
