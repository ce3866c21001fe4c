import type { Machine } from '../machine/machine';
import { ConsoleInput } from './console-input';
import type { DebuggerEvents, DebuggerOptions } from './options';
import { fitParts, type Parts } from './parts';
import { profileOf, type Profile } from './profile/profile';
import type { Task } from './rewinder';
import type { RunLoop } from './run-loop';
import { locationsOf } from './source-map';
import { shownLine, Step, type StepRequest } from './stepping';
import type { Stop } from './stop';
import { Supervisor } from './supervisor';
import type { Target } from './target';
import type { Thread } from './thread';

/** One run of a target, and all that the editor and the console can ask of it. */
export class Debugger {
  readonly machine: Machine;
  readonly threads: readonly Thread[];
  readonly loop: RunLoop;
  private readonly parts: Parts;
  private readonly supervisor: Supervisor;
  private readonly input: ConsoleInput;

  constructor(
    readonly target: Target,
    private readonly options: DebuggerOptions,
    events: DebuggerEvents,
  ) {
    this.parts = fitParts(target, options, events);
    this.supervisor = new Supervisor(this.parts, options, events);
    this.input = new ConsoleInput(this.parts, this.supervisor, options.scheduler);
    this.machine = target.machine;
    this.threads = this.parts.threads;
    this.loop = this.supervisor.loop;
  }

  /** Undefined while the editor shows the program as running. */
  get stop(): Stop | undefined {
    return this.supervisor.stop;
  }

  start(): void {
    const { starter, runner } = this.parts;
    const { stopOnEntry, noDebug } = this.options;
    const [thread] = this.threads;
    // With no program to call and no monitor to wait for, the entry is the reset vector.
    if (stopOnEntry && !noDebug && !starter.isBooting && !thread.link) runner.stopSoon({ thread, reason: 'entry' });
    this.reconfigure();
    this.supervisor.startBarePrograms(false);
    this.loop.wake();
  }

  /** Takes notice of a change to the breakpoints or the exception filters. */
  reconfigure(): void {
    for (const triggers of this.parts.triggers) triggers.markServices();
    if (this.loop.isSearching) return;
    for (const thread of this.threads) this.parts.console.writeTable(thread);
    // A loop that was idle may now have a breakpoint in it.
    if (!this.stop && this.loop.isIdle) this.loop.wake();
  }

  continue(): void {
    this.parts.trail.clear();
    this.resume(undefined);
  }

  step(thread: Thread, request: StepRequest): void {
    const stop = this.stop!;
    const from: Stop = stop.thread === thread ? stop : { thread, reason: 'step' };
    this.parts.trail.push(stop, request.kind === 'in' && request.byInstruction === true);
    const mayEnterMacro = request.kind === 'in' && !request.byInstruction && from.address === undefined;
    const line = mayEnterMacro ? shownLine(from, thread) : undefined;
    if (line && line.level < locationsOf(line.placement).length - 1) {
      // Entering a macro runs nothing.
      this.supervisor.isAtConsole = false;
      this.supervisor.announce({ thread, reason: 'step', macroLevel: line.level + 1, showsMonitor: from.showsMonitor });
    } else {
      this.resume(new Step(thread, request, from));
    }
  }

  stepBack(thread: Thread, byInstruction: boolean): void {
    const { trail, rewinder } = this.parts;
    this.leaveMonitors();
    const origin = trail.retrace(byInstruction);
    if (!origin) return this.searchPast(rewinder.stepBack(thread));
    const { macroLevel, showsMonitor, address } = origin;
    this.supervisor.halt({ thread: origin.thread, reason: 'step', macroLevel, showsMonitor, address }, true);
  }

  reverseContinue(thread: Thread): void {
    this.leaveMonitors();
    this.searchPast(this.parts.rewinder.reverseContinue(thread));
  }

  pause(chosen: Thread): void {
    const thread = chosen.isLive ? chosen : (this.threads.find(({ isLive }) => isLive) ?? chosen);
    const stop: Stop = { thread, reason: 'pause' };
    if (this.stop) return;
    if (this.loop.isIdle) return void this.supervisor.halt(stop);
    this.loop.sleep();
    this.parts.runner.stopSoon(stop);
    this.loop.wake();
  }

  /** Changes the machine on the user's behalf. Done in the past, it starts a new future. */
  edit(action: () => void, heldBytes?: number): void {
    this.refuseWhileSearching();
    this.parts.history.perform(action, heldBytes);
    this.parts.outputs.flush();
    this.supervisor.isAtConsole = false;
    if (this.stop) this.supervisor.followPc();
    else this.loop.wake();
  }

  jump(thread: Thread, address: number): void {
    this.parts.history.perform(thread.registerSetter('pc', address));
    this.supervisor.isAtConsole = false;
    this.supervisor.announce({ thread, reason: 'goto' });
  }

  /** @param isPaced whether even a single key is to wait until the guest asks for one */
  type(text: string, isPaced: boolean = false): void {
    this.input.type(text, isPaced);
  }

  /** A hit of the light pen. The program takes it when it next asks for one. */
  touch(x: number, y: number): void {
    if (this.loop.isSearching) return;
    if (!this.stop) this.loop.catchUpClock();
    this.parts.history.perform(() => this.machine.touch(x, y));
    if (!this.stop) this.loop.wake();
  }

  /** The Reset button. The board starts again, with its memory as it is. */
  reset(): void {
    const { machine } = this;
    this.intervene(() => {
      machine.console.clear();
      machine.reset();
    });
    for (const thread of this.threads) thread.followsCommand = false;
  }

  press(button: string): void {
    const press = this.machine.buttons.get(button);
    if (!press) throw new Error(`The board ${this.target.board.id} has no ${button} button.`);
    const isSwitch = this.machine.switches.has(button);
    if (!isSwitch && !this.stop?.thread.isAtPrompt) return this.intervene(press);
    this.refuseWhileSearching();
    // At the prompt, it is the monitor that is running, and the program stays where it is.
    this.parts.history.perform(press);
    if (!this.stop || this.stop.thread.isAtPrompt) this.loop.wake();
  }

  /** The counts up to the present point, if the run is profiled. */
  profile(): Profile | undefined {
    return this.options.isProfiled ? profileOf(this.parts.recorders) : undefined;
  }

  dispose(): void {
    this.loop.sleep();
  }

  /** A search plays the log, so nothing may be added to it meanwhile. */
  private refuseWhileSearching(): void {
    if (this.loop.isSearching) throw new Error('Wait until the program has stopped.');
  }

  private intervene(action: () => void): void {
    const { outputs, history, trail, runner } = this.parts;
    this.loop.sleep();
    outputs.breakLine();
    history.perform(action);
    trail.clear();
    runner.settle();
    const stopped = this.stop?.thread;
    if (stopped && stopped.isLive) runner.passFirstInstruction(stopped);
    this.supervisor.leaveStop(true);
    this.loop.wake();
  }

  private resume(step: Step | undefined): void {
    const { history, runner } = this.parts;
    const stop = this.stop!;
    const isOtherRunning = this.threads.some(
      (thread) => thread !== stop.thread && thread.entry !== undefined && thread.isLive,
    );
    if (stop.reason === 'end' && !history.hasFuture && !isOtherRunning) return void this.supervisor.end();
    runner.settle();
    runner.step = step;
    const staysEnded = stop.reason === 'end' && isOtherRunning;
    if (!staysEnded && (stop.thread.isLive || hasProgramAtRest(stop.thread))) runner.passFirstInstruction(stop.thread);
    this.leaveMonitors(step?.thread);
    this.loop.hurry();
  }

  /**
   * Gives the processors back to their programs. It is done before going back too, or a replay would end at the prompt.
   * In the past, the log holds how the monitor was left.
   */
  private leaveMonitors(stepped?: Thread): void {
    const { history, console } = this.parts;
    const stop = this.stop!;
    const threads = history.hasFuture ? [] : this.threads;
    for (const thread of threads) {
      console.close(thread);
      const goesOn =
        thread === stop.thread
          ? stop.reason !== 'end'
          : thread === stepped || ['entered', 'break'].includes(thread.link?.state.visit?.kind ?? '');
      if (goesOn && hasProgramAtRest(thread)) history.perform(() => thread.link!.leave());
    }
    const frozen = threads.find(({ link }) => link?.isFrozen);
    if (frozen) history.perform(() => frozen.link!.thaw());
    this.supervisor.leaveStop(false);
  }

  private searchPast(task: Task<Stop>): void {
    this.parts.trail.clear();
    this.parts.runner.settle();
    this.loop.search(task);
  }
}

/** Just after a reset the saved registers are the monitor's own, and there is nothing to go on with. */
function hasProgramAtRest(thread: Thread): boolean {
  return thread.isAtPrompt && (thread.link!.state.visit !== undefined || !thread.inFirmware(thread.address));
}
