import type { Entry } from '../../boards/monitor-bridge';
import type { Input } from '../../debugger/input';
import type { HostAnswer } from '../../machine/host-port';
import type { Machine } from '../../machine/machine';
import type { EmulatedThread } from '../emulated-thread';
import type { SharedConsole } from '../monitor/shared-console';
import { UNWATCHED, type Executor } from '../run/executor';

/** All that is done to the machine from outside: the user's changes, and the debugger's own. */
export type LoggedInput =
  | Input
  | { kind: 'dropKeys' | 'holdPrograms' | 'releasePrograms' }
  /** Time that passed while the machine was idle. */
  | { kind: 'skip'; cycles: number }
  | { kind: 'answer'; answer: HostAnswer }
  | { kind: 'goOn'; thread: number; fromPrompt: boolean }
  /** `exit` ends a program, and `renewCall` readies one that has ended to run again. */
  | { kind: 'exit' | 'renewCall' | 'skipFault'; thread: number }
  | { kind: 'enterMonitor'; thread: number; entry: Entry; table: number[]; address?: number }
  | { kind: 'table'; thread: number; table: number[] };

/** A monitor that has not prompted after so long has had its console taken away. */
const REPORT_CYCLES = 3_000_000;

/** Carries out inputs. What it does depends on nothing but the input and the machine, so a replay does the same. */
export class InputApplier {
  constructor(
    private readonly machine: Machine,
    private readonly threads: readonly EmulatedThread[],
    private readonly executor: Executor,
    private readonly shared: SharedConsole | undefined,
  ) {}

  apply(input: LoggedInput): void {
    const { machine } = this;
    switch (input.kind) {
      case 'keys':
        return machine.type(input.text, input.isPaced);
      case 'dropKeys':
        return void machine.console.clear();
      case 'button':
        if (input.name !== 'reset') return machine.buttons.get(input.name)!();
        machine.console.clear();
        return machine.reset();
      case 'touch':
        return machine.touch(input.x, input.y);
      case 'control':
        return machine.operate(input.control);
      case 'answer':
        return machine.answer(input.answer);
      case 'disk':
        return machine.drives!.load(input.drive, input.disk);
      case 'skip':
        return machine.skip(input.cycles);
      case 'holdPrograms':
        return this.shared!.hold();
      case 'releasePrograms':
        return this.shared!.release();
      default:
        return this.applyTo(this.threads[input.thread - 1], input);
    }
  }

  private applyTo(thread: EmulatedThread, input: Extract<LoggedInput, { thread: number }>): void {
    const { link, processor, space } = thread;
    const { cpu } = processor;
    switch (input.kind) {
      case 'register': {
        // A wait has stacked the registers, and would bring the old value back. A jump ends the wait.
        const { wait, pc } = cpu;
        cpu.setRegister(input.name, input.value);
        if (wait) cpu.unstackWait(wait);
        if (wait && cpu.pc === pc && input.name !== 'pc') cpu.enterWait(wait, cpu.instructionAddress);
        return;
      }
      case 'savedRegister':
        return link!.prompt.setSavedRegister(input.name, input.value);
      case 'memory':
        return input.bytes.forEach((byte, index) => space.poke(input.address + index, byte));
      case 'goOn':
        return input.fromPrompt ? link!.leave() : thread.passing.begin();
      case 'exit':
        return link!.exit();
      case 'renewCall':
        return thread.call.renew();
      case 'skipFault':
        cpu.step();
        return cpu.skipFault();
      case 'table':
        return link!.table!.write(input.table);
      case 'enterMonitor':
        link!.enter(input.entry, input.table, input.address);
        return this.shared ? this.shared.alone(thread, () => this.runToPrompt(thread)) : this.runToPrompt(thread);
    }
  }

  private runToPrompt({ link }: EmulatedThread): void {
    const { machine } = this;
    const limit = machine.position + REPORT_CYCLES;
    while (!link!.hasPrompted && machine.position < limit) {
      const { kind } = this.executor.run(machine, limit, UNWATCHED);
      if (kind === 'idle' || kind === 'fault') return;
    }
  }
}
