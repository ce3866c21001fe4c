import type { Input } from '../debugger/input';
import { enterMacro } from '../debugger/step-range';
import type { StepRequest } from '../debugger/stop';
import type { Thread } from '../debugger/thread';
import type { TracedInstruction } from '../debugger/views/trace';
import type { Control, Screen } from '../devices/display/screen';
import type { Machine } from '../machine/machine';
import type { EmulatedStop, EmulatedThread } from './emulated-thread';
import type { Task } from './history/search';
import type { Debuggee, DebuggerEvents } from '../debugger/debuggee';
import type { Sound } from './host-link';
import type { DebuggerOptions } from './options';
import { fitParts, type Parts } from './parts';
import { profileOf, type Profile } from './profile/profile';
import { OutcomeHandler } from './run/outcome-handler';
import type { RunLoop } from './run/run-loop';
import type { Found } from './run/state';
import { Step } from './run/step';
import type { Target } from './target';
import { recentInstructions } from './trace/recent';

/** One run of a program on the emulator, and all that the editor and the console can ask of it. */
export class EmulatedDebuggee implements Debuggee {
  readonly machine: Machine;
  readonly threads: readonly EmulatedThread[];
  readonly loop: RunLoop;
  private readonly parts: Parts;
  private readonly handler: OutcomeHandler;

  constructor(
    readonly target: Target,
    private readonly options: DebuggerOptions,
    events: DebuggerEvents,
  ) {
    const job = { advance: (limit: number) => this.handler.advance(limit), isHurried: () => this.handler.isHurried() };
    this.parts = fitParts(target, options, events, job);
    this.handler = new OutcomeHandler(this.parts, options, events);
    ({ machine: this.machine, threads: this.threads, loop: this.loop } = this.parts);
    this.parts.host.onAnswer = () => void (this.handler.takeAnswer() && !this.stop && this.loop.wake());
  }

  get screen(): Screen | undefined {
    return this.machine.screen;
  }

  /** Undefined while the editor shows the program as running. */
  get stop(): EmulatedStop | undefined {
    return this.parts.status.stop;
  }

  get activity(): Debuggee['activity'] {
    const { loop, threads } = this;
    if (!loop.isIdle) return 'running';
    if (!threads.some(({ isLive }) => isLive)) return 'prompt';
    return this.isAwaitingKey ? 'key' : 'idle';
  }

  /** Of a machine that is idle. A port that blocks holds its processor until there is a key. */
  get isAwaitingKey(): boolean {
    const { machine, threads } = this;
    return machine.console.isAwaited || threads.every(({ processor }) => processor.held || processor.isBlocked());
  }

  get isOutOfCycles(): boolean {
    return this.machine.position >= this.handler.lastPosition;
  }

  /** Whether a director has been given the program once. */
  get canStartAgain(): boolean {
    return this.handler.staging?.hasBegun === true;
  }

  get isProgramRunning(): boolean {
    return !this.stop && this.threads.some(({ isLive }) => isLive);
  }

  /** While this holds, the machine is at some point in its past that is of no interest. */
  get isSearching(): boolean {
    return this.parts.status.state.kind === 'searching';
  }

  start(): void {
    const { start, runner } = this.parts;
    const { stopOnEntry, noDebug } = this.options;
    const [thread] = this.threads;
    runner.begin(undefined);
    // With no program to call and no monitor to wait for, the entry is the reset vector.
    if (stopOnEntry && !noDebug && !start.isBooting && !thread.link) runner.stopSoon({ thread, reason: 'entry' });
    this.reconfigure();
    // A program that starts from reset is never called.
    if (!start.isBooting) this.handler.stage(thread);
    this.handler.startBarePrograms(false);
    this.loop.wake();
  }

  /** Goes back to the program's start, for the director to set it up afresh. */
  startAgain(): void {
    const problem = this.handler.staging!.again();
    if (problem) this.handler.end(problem);
    else this.loop.hurry();
  }

  /** Ends the run with an error after so many more cycles. */
  allowCycles(cycles: number): void {
    this.handler.lastPosition = this.machine.position + cycles * this.threads.length;
  }

  /** Takes notice of a change to the breakpoints or the exception filters. */
  reconfigure(): void {
    for (const conditions of this.parts.conditions) conditions.markServices();
    if (this.isSearching) return;
    for (const thread of this.threads) this.parts.reports.writeTable(thread);
    // A loop that was idle may now have a breakpoint in it.
    if (!this.stop && this.loop.isIdle) this.loop.wake();
  }

  continue(): void {
    this.parts.trail.clear();
    this.resume();
  }

  step({ id }: Thread, request: StepRequest): void {
    const { trail, status } = this.parts;
    const [thread, stop] = [this.threads[id - 1], this.stop!];
    const from: EmulatedStop = stop.thread === thread ? stop : { thread, reason: 'step' };
    if (status.stopped!.caller) trail.clear();
    else trail.push(stop, request.kind === 'in' && request.byInstruction === true);
    const inMacro = enterMacro(from, request);
    if (!inMacro) return this.resume(() => new Step(thread, request, from));
    status.noteTyping(false);
    status.show(inMacro);
  }

  stepBack({ id }: Thread, byInstruction: boolean): void {
    const { trail, search, status } = this.parts;
    const { position } = status.stopped!;
    this.leaveStop(false);
    const origin = trail.retrace(byInstruction);
    if (!origin) return this.searchPast(search.stepBack(this.threads[id - 1], position));
    const { thread, macroLevel, showsMonitor, address } = origin;
    this.handler.show({ stop: { thread, reason: 'step', macroLevel, showsMonitor, address }, isInPast: true });
  }

  reverseContinue({ id }: Thread): void {
    const { position, stop } = this.parts.status.stopped!;
    this.leaveStop(false);
    this.searchPast(
      this.parts.search.reverseContinue(this.threads[id - 1], position, stop.reason !== 'data breakpoint'),
    );
  }

  pause({ id }: Thread): void {
    const chosen = this.threads[id - 1];
    const thread = chosen.isLive ? chosen : (this.threads.find(({ isLive }) => isLive) ?? chosen);
    const stop: EmulatedStop = { thread, reason: 'pause' };
    if (this.stop || this.parts.status.isStopping) return;
    if (this.loop.isIdle && this.handler.halt(stop) === 'done') return;
    if (!this.loop.isIdle) {
      this.parts.status.cancelSearch();
      this.parts.runner.stopSoon(stop);
    }
    this.loop.hurry();
  }

  /** Changes the machine on the user's behalf. Done in the past, it starts a new future. */
  edit(input: Input): void {
    const { outputs, status, history, reports } = this.parts;
    // A trace of the monitor's that was under way there belongs to the old future, and only the monitor can call it off.
    if (history.hasFuture && this.stop?.thread.link?.resumedBy === 'trace') reports.open(this.stop.thread);
    this.perform(input);
    outputs.flush();
    status.noteTyping(false);
    if (this.stop) this.handler.followPc();
    else this.loop.wake();
  }

  jump({ id }: Thread, address: number): void {
    const thread = this.threads[id - 1];
    this.perform(thread.registerInput('pc', address));
    this.parts.status.noteTyping(false);
    this.handler.showJump(thread);
  }

  /** @param isPaced whether even a single key is to wait until the guest asks for one */
  type(text: string, isPaced: boolean = false): void {
    const { start, input } = this.parts;
    if (start.isBootingSystem) start.holdKeys(text);
    else input.type(text, isPaced);
  }

  /** A hit of the light pen. The program takes it when it next asks for one. */
  touch(x: number, y: number): void {
    if (this.isSearching) return;
    if (!this.stop) this.loop.catchUpClock();
    this.perform({ kind: 'touch', x, y });
    if (!this.stop) this.loop.wake();
  }

  /** What the user does idly must not cost them the future that they have stepped back from. */
  operate(control: Control): void {
    const isIdle = control.kind === 'key' ? !control.isDown : control.kind === 'pointer' && control.action !== 'press';
    const isHovering = control.kind === 'pointer' && control.action === 'move' && this.stop !== undefined;
    if (this.isSearching || isHovering || (isIdle && this.parts.history.hasFuture)) return;
    if (!this.stop) this.loop.catchUpClock();
    this.perform({ kind: 'control', control });
    if (!this.stop) this.loop.wake();
  }

  listen(onSound: (sound: Sound) => void): void {
    if (this.options.host) this.options.host.onSound = onSound;
  }

  /** Reset starts the board again, with its memory as it is. */
  press(name: string): void {
    const { machine } = this;
    const isReset = name === 'reset';
    if (!isReset && !machine.buttons.has(name))
      throw new Error(`The board ${this.target.board.id} has no ${name} button.`);
    const isAtPrompt = this.stop?.thread.isAtPrompt;
    if (isReset || !(machine.switches.has(name) || isAtPrompt)) return this.interrupt(name);
    // At the prompt, it is the monitor that is running, and the program stays where it is.
    this.perform({ kind: 'button', name });
    if (!this.stop || isAtPrompt) this.loop.wake();
  }

  /** The counts up to the present point, if the run is profiled. */
  profile(): Profile | undefined {
    return this.options.isProfiled ? profileOf(this.parts.recorders, this.stop ?? this.handler.toldStop) : undefined;
  }

  /** At a stop. */
  recentInstructions({ id }: Thread, count: number): TracedInstruction[] {
    return recentInstructions(this.parts, this.threads[id - 1], count);
  }

  dispose(): void {
    for (const tracer of this.parts.tracers) tracer.remove();
    this.loop.sleep();
    this.parts.status.end();
  }

  private perform(input: Input): void {
    const { history, status } = this.parts;
    // A search plays the log, so nothing may be added to it meanwhile.
    if (this.isSearching) throw new Error('Wait until the program has stopped.');
    const { caller, stop } = status.stopped ?? {};
    // The registers on show are those with which a service was called, so a change to one is made before that call.
    const isBeforeCall =
      caller && input.kind === 'register' && input.thread === stop!.thread.id && history.goTo(caller.keyframe);
    history.perform(input);
    if (isBeforeCall) this.handler.show({ stop: { thread: stop!.thread, reason: 'goto' }, isInPast: true });
  }

  private interrupt(name: string): void {
    const { outputs, history, trail, runner, status } = this.parts;
    const stopped = this.stop?.thread;
    status.cancelSearch();
    outputs.breakLine();
    if (stopped?.isLive) history.perform({ kind: 'goOn', thread: stopped.id, fromPrompt: false });
    history.perform({ kind: 'button', name });
    if (name === 'reset') for (const thread of this.threads) status.stopFollowing(thread);
    trail.clear();
    runner.settle();
    runner.begin(undefined);
    status.run(this.threads, 'editor', true);
    this.loop.hurry();
  }

  private resume(makeStep?: () => Step): void {
    const { history, runner } = this.parts;
    const stop = this.stop!;
    const isOtherRunning = this.threads.some(
      (thread) => thread !== stop.thread && thread.entry !== undefined && thread.isLive,
    );
    if (stop.reason === 'end' && !history.hasFuture && !isOtherRunning) return void this.handler.end();
    runner.settle();
    const step = makeStep?.();
    runner.begin(stop, step);
    this.leaveStop(true, step?.thread);
    this.loop.hurry();
  }

  /**
   * Gives the processors back to their programs. It is done before going back too, or a replay would end at the prompt.
   * In the past, the log holds how the stop was left.
   */
  private leaveStop(isForward: boolean, stepped?: EmulatedThread): void {
    const { history, reports, outputs, status, shared } = this.parts;
    const stop = this.stop!;
    for (const thread of history.hasFuture ? [] : this.threads) {
      reports.close(thread);
      const wasStopped = ['entered', 'break'].includes(thread.link?.visit?.kind ?? '');
      const goesOn = thread === stop.thread ? stop.reason !== 'end' : thread === stepped || wasStopped;
      const fromPrompt = hasProgramAtRest(thread);
      if (goesOn && (fromPrompt || (isForward && thread.isLive)))
        history.perform({ kind: 'goOn', thread: thread.id, fromPrompt });
    }
    if (shared?.isHolding && !history.hasFuture) history.perform({ kind: 'releasePrograms' });
    outputs.flush();
    status.run(this.threads, 'editor', false);
  }

  private searchPast(task: Task<EmulatedStop>): void {
    const { trail, runner, status } = this.parts;
    trail.clear();
    runner.settle();
    status.search(inPast(task), 'stop');
    this.loop.hurry();
  }
}

function* inPast(task: Task<EmulatedStop>): Task<Found> {
  return { stop: yield* task, isInPast: true };
}

/** Just after a reset the saved registers are the monitor's own, and there is nothing to go on with. */
function hasProgramAtRest(thread: EmulatedThread): boolean {
  return thread.isAtPrompt && (thread.link!.visit !== undefined || !thread.inFirmware(thread.actualRegister('pc')));
}
