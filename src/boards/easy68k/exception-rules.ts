import type { ExceptionTaker, FailedAccess } from '../../cpu/cpu';
import { Vector } from '../../cpu/m68000/exceptions';
import { System } from '../../cpu/m68000/state';
import { describeVector, reasonFor } from '../../cpu/m68000/vectors';
import { dollarHex } from '../../text/hex';
import { runBitField } from './bit-fields';
import { SUPERVISOR_STACK, type Simulator } from './simulator';

/** Two such words are SIMHALT, and so is any memory that was never loaded. */
export const EMPTY = 0xffffffff;
const TASK_VECTOR = Vector.Trap0 + 15;
const RTS = 0x4e75;
const HOW_TO_TURN_ON =
  'To have them on from the start, add the line *[sim68k]exceptions, or call task 32 with D1.B = 5.';

/** What the simulator does in place of the 68000's exceptions: tasks, SIMHALT, and halting at the rest. */
export class ExceptionRules implements ExceptionTaker {
  constructor(private readonly sim: Simulator) {
    sim.interrupts.onIgnored = (level) => {
      if (this.isCode(sim.space.peekNumber(4 * (Vector.Spurious + level), 4)))
        sim.machine.warn(`The level ${level} interrupt is not taken, as exceptions are off. ${HOW_TO_TURN_ON}`);
    };
  }

  takeException(vector: number, access: FailedAccess | undefined): boolean {
    const { sim } = this;
    if (vector === TASK_VECTOR && sim.beginTask()) return true;
    const { machine, space, setup, interrupts } = sim;
    const { cpu } = sim.processor;
    const address = cpu.instructionAddress;
    if (vector === Vector.Illegal && setup.hasBitFields && runBitField(sim)) return true;
    if (vector === Vector.LineF && this.isSimhalt(address)) {
      cpu.pc = address + 4;
      machine.halt('SIMHALT');
      return true;
    }
    const hasHandler = space.peekNumber(4 * vector, 4) !== EMPTY;
    if (interrupts.state.areOn && hasHandler) return false;
    const isHandled = hasHandler && this.isCode(space.peekNumber(4 * vector, 4));
    // What went wrong can be mended and tried again. A trace, or a trap that has no handler, is gone on from.
    if ((vector < Vector.Spurious && vector !== Vector.Trace) || (isHandled && vector >= Vector.Trap0))
      cpu.pc = address;
    // Its author had them on in the simulator's menu, which leaves no trace in the source.
    if (isHandled) interrupts.restart(true, interrupts.state.timers);
    const advice = ` Its handler was not used, as exceptions are off. In the debugger, Continue turns them on. ${HOW_TO_TURN_ON}`;
    machine.halt(this.explain(vector, access, hasHandler) + (isHandled ? advice : ''), true);
    return true;
  }

  takeStop(): boolean {
    const { machine, processor, interrupts } = this.sim;
    if (interrupts.state.areOn) return false;
    if (!(processor.cpu.getRegister('sr') & System.Supervisor))
      machine.warn(
        'This operand clears the S bit, so EASy68K calls it a privilege violation. The usual one is #$2700.',
      );
    machine.halt('STOP');
    return true;
  }

  isSimhalt(address: number): boolean {
    return this.sim.setup.hasSimhalt && this.sim.space.peekNumber(address, 4) === EMPTY;
  }

  private isCode(address: number): boolean {
    return address % 2 === 0 && this.sim.space.peekNumber(address, 4) !== EMPTY;
  }

  private explain(vector: number, access: FailedAccess | undefined, hasHandler: boolean): string {
    const { d, a, space, processor } = this.sim;
    const isReturn = space.peekNumber(processor.cpu.instructionAddress, 2) === RTS;
    const { name, cause } = describeVector(vector);
    if (vector === TASK_VECTOR) return `TRAP #15 has no task ${d[0] & 0xff}. D0.B chooses the task.`;
    if (vector === Vector.AddressError && isReturn && a[7] >= SUPERVISOR_STACK)
      return 'Address error: RTS has nowhere to return to, as EASy68K does not call a program. End it with SIMHALT.';
    if (vector === Vector.BusError)
      return `Bus error: MEMORY forbids this use of ${dollarHex(access!.address & space.lastAddress, 6)}.`;
    if (vector === Vector.Trace) return 'Trace: the T bit of SR is set.';
    return hasHandler && !cause ? `${name} halts the program.` : reasonFor(vector, access!);
  }
}
