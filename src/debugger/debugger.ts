import { burnSegments } from '../machine/loader';
import type { Machine } from '../machine/machine';
import { messageOf } from '../text/errors';
import type { BreakpointList } from './breakpoints/breakpoint-list';
import type { ExceptionFilter } from './exception-filters';
import { History } from './history';
import { Keyboard } from './keyboard';
import { MonitorConsole, type MonitorReports } from './monitor-console';
import { MonitorLink, type MonitorEvent } from './monitor-link';
import { Outputs } from './outputs';
import type { Scheduler } from './pacer';
import { Rewinder } from './rewinder';
import { RunLoop } from './run-loop';
import { Runner, type Outcome } from './runner';
import { locationsOf } from './source-map';
import { Starter } from './starter';
import { StepTrail } from './step-trail';
import { shownLine, Step, type StepRequest } from './stepping';
import { stopOfVisit, type Stop } from './stop';
import type { Target } from './target';
import { Thread } from './thread';
import { Triggers } from './triggers';

export interface DebuggerEvents {
  /** @param isAtConsole whether the user has been typing since the editor last resumed the program */
  stopped(stop: Stop, isAtConsole: boolean): void;
  /** A command at the console has resumed the program. */
  continued(): void;
  /** Commands at the console may have changed registers or memory. */
  changed(): void;
  idle(): void;
  ended(problem?: string): void;
  output(port: string, text: string): void;
  log(text: string): void;
}

export interface DebuggerOptions {
  scheduler: Scheduler;
  breakpoints: BreakpointList;
  filters: ReadonlySet<ExceptionFilter>;
  /** Nothing stops the program, and its end ends the run. */
  noDebug?: boolean;
  /** With `noDebug`, leaves the monitor running after the end. */
  keepsMonitor?: boolean;
  stopOnEntry?: boolean;
  monitorReports?: MonitorReports;
  historyBytes?: number;
  /** Ends the run with an error after so many cycles. */
  maxCycles?: number;
}

/** A key this soon after the last one at the monitor is typing ahead, and not meant to freeze the output. */
const TYPE_AHEAD_MS = 250;

/** One run of a target, which the editor and the monitor's console can each drive. */
export class Debugger {
  readonly machine: Machine;
  readonly threads: readonly Thread[];
  readonly loop: RunLoop;
  readonly runner: Runner;
  readonly history: History;
  /** Undefined while the editor shows the program as running. */
  stop: Stop | undefined = undefined;

  private readonly triggers: readonly Triggers[];
  private readonly outputs: Outputs;
  private readonly starter: Starter;
  private readonly console: MonitorConsole;
  private readonly keyboard: Keyboard;
  private readonly rewinder: Rewinder;
  private readonly trail: StepTrail;
  private steppedFrom: number | undefined = undefined;
  private isAtConsole = false;
  /** Whether text that is waiting was typed for the monitor rather than the program. */
  private isRunFromConsole = false;
  private lastMonitorKeyAt = -Infinity;
  private shownAddress = 0;
  /** Typed while the past was being searched, or left over at a stop. */
  private heldKeys = '';

  constructor(
    readonly target: Target,
    private readonly options: DebuggerOptions,
    private readonly events: Partial<DebuggerEvents>,
  ) {
    const { board, machine, programs, fileKey } = target;
    const { breakpoints, filters, scheduler } = options;
    this.machine = machine;
    this.threads = machine.processors.map((processor, index) => {
      const monitor = target.hasOwnRom ? undefined : board.processors[index].monitor;
      const link = monitor && new MonitorLink(machine, processor, monitor);
      return new Thread(index + 1, machine, processor, link, programs[index]?.program, fileKey);
    });
    for (const { processor, loaded } of this.threads) burnSegments(processor, loaded?.segments ?? []);
    machine.reset();
    const log = (text: string): void => events.log?.(text);
    this.triggers = options.noDebug
      ? []
      : this.threads.map((thread) => new Triggers(thread, { breakpoints, filters, log }));
    for (const { link } of this.threads) link?.placeMarks();

    this.history = new History(machine, options.historyBytes);
    this.outputs = new Outputs(machine, (port, text) => events.output?.(port, text));
    this.starter = new Starter(target, this.threads);
    this.runner = new Runner(machine, this.threads, this.triggers, this.history, this.starter);
    this.rewinder = new Rewinder(machine, this.threads, this.triggers, this.history);
    this.trail = new StepTrail(this.history);
    this.keyboard = new Keyboard(machine, this.threads, this.history, this.outputs);
    this.console = new MonitorConsole(
      machine,
      this.history,
      this.outputs,
      breakpoints,
      options.monitorReports ?? 'breakpoints',
    );
    this.loop = new RunLoop(machine, this.runner, this.history, this.outputs, scheduler, {
      handle: (outcome) => this.handle(outcome),
      isHurried: () => this.starter.isBooting || this.threads.every((thread) => !thread.isLive && thread.inFirmware()),
      fail: (error) => this.end(`Mon68 failed: ${messageOf(error)}`),
    });
    this.loop.lastPosition = (options.maxCycles ?? Infinity) * machine.processors.length;
    this.history.onNewFuture = () => {
      this.outputs.catchUp();
      for (const breakpoint of breakpoints.all()) breakpoint.forgetAfter(machine.position);
    };
    if (!options.noDebug) breakpoints.attach(this.threads, fileKey);
  }

  start(): void {
    this.reconfigure();
    const [first] = this.threads;
    if (this.options.stopOnEntry && !this.starter.isBooting && !first.link)
      this.runner.stopSoon({ thread: first, reason: 'entry' });
    for (const thread of this.starter.ready(false)) this.startProgram(thread);
    this.loop.wake();
  }

  /** Takes notice of a change to the breakpoints or the exception filters. */
  reconfigure(): void {
    for (const triggers of this.triggers) triggers.markServices();
    if (this.loop.isSearching) return;
    for (const thread of this.threads) this.console.writeTable(thread);
    // A loop that was idle may now have a breakpoint in it.
    if (!this.stop && this.loop.isIdle) this.loop.wake();
  }

  continue(): void {
    this.trail.clear();
    this.resume(undefined);
  }

  step(thread: Thread, request: StepRequest): void {
    const stop = this.stop!;
    const from: Stop = stop.thread === thread ? stop : { thread, reason: 'step' };
    this.trail.push(stop);
    const line =
      request.kind === 'in' && !request.byInstruction && from.address === undefined
        ? shownLine(from, thread)
        : undefined;
    if (line && line.level < locationsOf(line.placement).length - 1) {
      // Entering a macro runs nothing.
      return this.announce({ thread, reason: 'step', macroLevel: line.level + 1, showsMonitor: from.showsMonitor });
    }
    this.steppedFrom = thread.address;
    this.resume(new Step(thread, request, from));
  }

  stepBack(thread: Thread, byInstruction: boolean): void {
    this.leaveStop();
    const origin = byInstruction ? undefined : this.trail.retrace();
    if (origin)
      return this.halt(
        origin.reason === 'end'
          ? origin
          : { ...origin, reason: 'step', description: undefined, breakpointIds: undefined },
        true,
      );
    this.trail.clear();
    this.searchPast(this.rewinder.stepBack(thread));
  }

  reverseContinue(thread: Thread): void {
    this.leaveStop();
    this.trail.clear();
    this.searchPast(this.rewinder.reverseContinue(thread));
  }

  pause(thread: Thread): void {
    if (this.stop) return;
    const stop: Stop = { thread, reason: 'pause' };
    if (this.loop.isSearching) {
      this.loop.sleep();
      this.endSearch();
    } else if (this.loop.isIdle) {
      return this.halt(stop);
    }
    this.runner.stopSoon(stop);
    this.loop.hurry();
  }

  /** Changes the machine on the user's behalf. Done in the past, it starts a new future. */
  edit(action: () => void, heldBytes?: number): void {
    if (this.loop.isSearching) throw new Error('Wait until the program has stopped.');
    const before = this.stop?.thread.address;
    this.history.perform(action, heldBytes);
    this.outputs.flush();
    if (!this.stop) this.loop.wake();
    else if (this.stop.thread.address !== before) this.announce({ thread: this.stop.thread, reason: 'goto' });
  }

  jump(thread: Thread, address: number): void {
    this.history.perform(thread.registerSetter('pc', address));
    this.announce({ thread, reason: 'goto' });
  }

  type(text: string, isPaced: boolean = false): void {
    if (this.loop.isSearching) return void (this.heldKeys += text);
    const { stop, loop } = this;
    const wasBusy = loop.isBusy;
    if (!stop) loop.catchUpClock();
    const thread = stop?.thread ?? this.threads.find((each) => each.isAtPrompt);
    const reachesMonitor = thread?.link !== undefined && !thread.followsCommand;
    const isEntering = reachesMonitor && this.console.canEnter(thread);
    if (reachesMonitor) this.console.open(thread);

    const now = this.options.scheduler.now();
    const isTypingAhead = now - this.lastMonitorKeyAt < TYPE_AHEAD_MS || this.starter.isBooting;
    if (reachesMonitor) this.lastMonitorKeyAt = now;
    this.isAtConsole = true;
    if (reachesMonitor) this.outputs.keepLine();
    this.keyboard.send(text, isPaced || isTypingAhead || isEntering, !wasBusy);
    if (!stop || reachesMonitor) loop.wake();
  }

  /** The Reset button. The board starts again, with its memory as it is. */
  reset(): void {
    this.intervene(() => {
      this.machine.console.clear();
      this.machine.reset();
    });
    for (const thread of this.threads) thread.followsCommand = false;
  }

  press(button: string): void {
    const press = this.machine.buttons.get(button);
    if (!press) throw new Error(`The board ${this.target.board.id} has no ${button} button.`);
    if (this.stop && this.threads.some((thread) => thread.link && thread.isLive)) {
      throw new Error('The program is stopped already. Type in the console to use the monitor.');
    }
    this.intervene(press);
  }

  dispose(): void {
    this.loop.sleep();
  }

  private intervene(action: () => void): void {
    if (this.loop.isSearching) this.endSearch();
    this.loop.sleep();
    this.outputs.breakLine();
    this.history.perform(action);
    this.trail.clear();
    this.runner.settle();
    if (this.stop) this.events.continued?.();
    this.leaveStop();
    this.loop.wake();
  }

  private resume(step: Step | undefined): void {
    const stop = this.stop!;
    const isReplay = this.history.hasFuture;
    const others = this.threads.filter((thread) => thread !== stop.thread && thread.entry !== undefined);
    if (stop.reason === 'end' && !isReplay && !others.some((thread) => thread.isLive)) return this.end();
    this.runner.settle();
    this.runner.step = step;
    if (stop.thread.isLive || this.hasProgramAtRest(stop.thread)) this.runner.passFirstInstruction(stop.thread);
    for (const thread of this.threads) {
      if (!isReplay) this.console.close(thread);
      const isWanted = thread === stop.thread ? stop.reason !== 'end' : thread.link?.state.visit?.kind === 'entered';
      if (!isReplay && (isWanted || thread === step?.thread) && this.hasProgramAtRest(thread))
        this.history.perform(() => thread.link!.leave());
    }
    this.leaveStop();
    this.loop.hurry();
  }

  /** Just after a reset the saved registers are the monitor's own, and there is nothing to go on with. */
  private hasProgramAtRest(thread: Thread): boolean {
    return thread.isAtPrompt && (thread.link!.state.visit !== undefined || !thread.inFirmware(thread.address));
  }

  private leaveStop(): void {
    this.outputs.flush();
    for (const thread of this.threads) thread.cyclesAtLastStop = thread.cycles;
    this.stop = undefined;
    this.isAtConsole = this.isRunFromConsole = false;
  }

  private searchPast(task: ReturnType<Rewinder['stepBack']>): void {
    this.runner.settle();
    for (const triggers of this.triggers) triggers.isLookingBack = true;
    this.loop.search(task);
  }

  private endSearch(): void {
    for (const triggers of this.triggers) triggers.isLookingBack = false;
    for (const port of this.machine.outputs) port.take();
  }

  private handle(outcome: Outcome): boolean {
    switch (outcome.kind) {
      case 'monitor':
        return this.handleMonitor(outcome.thread, outcome.event);
      case 'fault':
        if (this.options.noDebug) this.end(outcome.stop.description);
        else if (this.options.filters.has('illegal')) this.halt(outcome.stop);
        else return this.skipFault(outcome.stop.thread);
        return false;
      case 'stop':
        return this.handleStop(outcome.stop);
      default: {
        if (this.machine.position >= this.loop.lastPosition)
          return (
            this.end(
              `Stopped after ${this.options.maxCycles} cycles, at ${this.threads[0].describeAddress(this.threads[0].processor.address)}.`,
            ),
            false
          );
        const ready = this.starter.ready(outcome.kind === 'idle');
        for (const thread of ready) this.startProgram(thread);
        if (outcome.kind === 'limit' || ready.length > 0) return true;
        this.outputs.flush();
        if (this.stop) this.showConsoleChanges();
        this.events.idle?.();
        return false;
      }
    }
  }

  private handleStop(stop: Stop): boolean {
    const wasSearch = this.triggers.some(({ isLookingBack }) => isLookingBack);
    if (wasSearch) this.endSearch();
    if (this.options.noDebug) this.end();
    else this.halt(stop, wasSearch);
    return false;
  }

  private skipFault({ processor: { cpu } }: Thread): boolean {
    this.history.perform(() => {
      cpu.step();
      cpu.skipFault();
    });
    return true;
  }

  private handleMonitor(thread: Thread, event: MonitorEvent): boolean {
    const { visit } = thread.link!.state;
    if (event === 'arrived') {
      if (visit?.kind !== 'trace' && !this.history.hasFuture) this.outputs.breakLine();
      return true;
    }
    const wasFollowing = thread.followsCommand;
    thread.followsCommand = false;
    if (event === 'resumed' || event === 'continued') {
      if (this.stop) {
        this.leaveStop();
        this.trail.clear();
        this.events.continued?.();
      }
      if (!this.history.hasFuture) this.isAtConsole = this.isRunFromConsole = true;
      return true;
    }

    this.console.readTable(thread);
    if (this.startProgram(thread)) return true;
    const isPausing = this.runner.isStopWanted(thread);
    if (event !== 'reported' && !wasFollowing && !isPausing) return true;
    const stop: Stop = visit ? stopOfVisit(thread, visit) : { thread, reason: 'pause' };
    if (this.options.noDebug) return this.goesOnWithoutDebugging(stop);
    if (!visit && !isPausing) return true;
    this.halt(stop);
    return false;
  }

  private goesOnWithoutDebugging({ reason, thread }: Stop): boolean {
    const isAllOver = reason === 'end' && !this.threads.some((each) => each.entry !== undefined && each.isLive);
    if (!isAllOver || thread.entry === undefined || this.options.keepsMonitor || thread.link!.bridge.hasUserHooks())
      return true;
    this.end();
    return false;
  }

  private startProgram(thread: Thread): boolean {
    if (!this.starter.start(thread)) return false;
    this.outputs.breakLine();
    this.history.restart();
    if (this.options.stopOnEntry && !this.options.noDebug) this.runner.stopSoon({ thread, reason: 'entry' });
    return true;
  }

  private halt(stop: Stop, isInPast: boolean = false): void {
    const { thread } = stop;
    const wasStep = this.runner.step !== undefined;
    this.loop.sleep();
    this.runner.settle();
    this.outputs.flush();
    // A stop in code that the monitor has called, or in a monitor that has not got as far as its prompt.
    const state = thread.link?.state;
    if (state?.inMonitor)
      thread.followsCommand ||=
        !state.hasPrompted || stop.breakpointIds !== undefined || !thread.inFirmware() || stop.showsMonitor === true;
    else thread.followsCommand = false;
    if (stop.reason === 'pause' && thread.isLive && thread.processor.cpu.waiting)
      stop.address = thread.processor.cpu.instructionAddress;
    if (!wasStep && !isInPast) this.trail.clear();
    this.console.reportStop(stop, isInPast ? undefined : wasStep ? this.steppedFrom : undefined, isInPast);

    // What was typed after the command that ran the program is the monitor's next command.
    const hasCommands =
      this.machine.console.backlog > 0 &&
      thread.link !== undefined &&
      !thread.followsCommand &&
      !this.history.hasFuture;
    if (hasCommands && (this.isRunFromConsole || thread.isAtPrompt)) {
      const text = this.machine.console.waitingText;
      this.history.perform(() => this.machine.console.clear());
      this.heldKeys = text + this.heldKeys;
    }
    this.announce(stop);
    const keys = this.heldKeys;
    this.heldKeys = '';
    if (keys) this.type(keys, true);
  }

  private announce(stop: Stop): void {
    this.stop = stop;
    this.shownAddress = stop.thread.address;
    this.events.stopped?.(stop, this.isAtConsole);
  }

  private showConsoleChanges(): void {
    const { thread } = this.stop!;
    if (thread.address !== this.shownAddress) this.announce({ thread, reason: 'goto' });
    else this.events.changed?.();
  }

  private end(problem?: string): void {
    this.loop.sleep();
    this.outputs.flush();
    this.events.ended?.(problem);
  }
}
