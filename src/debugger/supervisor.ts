import { messageOf } from '../text/errors';
import type { MonitorEvent } from './monitor-link';
import type { DebuggerEvents, DebuggerOptions } from './options';
import type { Parts } from './parts';
import { RunLoop, type RunLoopOwner } from './run-loop';
import type { Outcome } from './runner';
import { stopOfVisit, type Stop } from './stop';
import type { Thread } from './thread';

/** Decides what each outcome of the run means to the editor, and holds whether it shows the program as stopped. */
export class Supervisor implements RunLoopOwner {
  readonly loop: RunLoop;
  /** Undefined while the editor shows the program as running. The monitor may run either way. */
  stop: Stop | undefined = undefined;
  /** Whether the user has been typing since the editor last resumed the program. */
  isAtConsole = false;
  /** Whether a command at the console began this run, so that text which is waiting is meant for the monitor. */
  isRunFromConsole = false;
  /** Called after each stop that a run came to. */
  afterHalt: () => void = () => {};
  private shownAddress = 0;
  private explainedWait = '';
  /** A stop that waits for another processor's monitor to finish its part of the report. */
  private delayed: Stop | undefined = undefined;

  constructor(
    private readonly parts: Parts,
    private readonly options: DebuggerOptions,
    private readonly events: DebuggerEvents,
  ) {
    const { machine, runner, history, outputs } = parts;
    this.loop = new RunLoop(machine, runner, history, outputs, options.scheduler, this);
    this.loop.lastPosition = (options.maxCycles ?? Infinity) * machine.processors.length;
  }

  isHurried(): boolean {
    const { starter, threads } = this.parts;
    return starter.isBooting || threads.every((thread) => !thread.isLive && thread.inFirmware());
  }

  fail(error: unknown): void {
    this.end(`Mon68 failed: ${messageOf(error)}`);
  }

  handle(outcome: Outcome): boolean {
    const { noDebug, filters } = this.options;
    switch (outcome.kind) {
      case 'monitor':
        return this.handleMonitor(outcome.thread, outcome.event);
      case 'fault':
        if (noDebug) return this.end(outcome.stop.description);
        return filters.has('illegal') ? this.halt(outcome.stop) : this.skipFault(outcome.stop);
      case 'stop':
        if (!noDebug) return this.halt(outcome.stop);
        return this.end(outcome.stop.reason === 'exception' ? outcome.stop.description : undefined);
      case 'found':
        return this.halt(outcome.stop, true);
      default:
        return this.handleRest(outcome.kind === 'idle');
    }
  }

  /** Starts the programs that have no monitor to wait for. Returns whether there were any. */
  startBarePrograms(isIdle: boolean): boolean {
    return this.parts.starter.ready(isIdle).filter((thread) => this.startProgram(thread)).length > 0;
  }

  /** Stops the run. @param isInPast whether it came here by going back */
  halt(stop: Stop, isInPast: boolean = false): false {
    const { runner, outputs, trail, console } = this.parts;
    const { thread } = stop;
    const tracedAddress = runner.step?.startAddress;
    this.loop.sleep();
    this.delayed = undefined;
    runner.settle();
    outputs.flush();
    thread.followsCommand = isWithinCommand(stop);
    if (stop.reason === 'pause' && thread.isLive && thread.processor.cpu.waiting) {
      stop.address = thread.processor.cpu.instructionAddress;
    }
    if (tracedAddress === undefined && !isInPast) trail.clear();
    console.reportStop(stop, tracedAddress, isInPast);
    this.announce(stop);
    this.afterHalt();
    return false;
  }

  /** Shows the editor a stop, with nothing run. */
  announce(stop: Stop): void {
    this.stop = stop;
    this.shownAddress = stop.thread.address;
    this.events.stopped?.(stop, this.isAtConsole);
  }

  /** Moves the editor if PC has been changed. Returns whether it had. */
  followPc(): boolean {
    const thread = this.stop?.thread;
    if (!thread || thread.address === this.shownAddress) return false;
    this.announce({ thread, reason: 'goto' });
    return true;
  }

  /** @param isUnasked whether the editor has to be told */
  leaveStop(isUnasked: boolean): void {
    this.parts.outputs.flush();
    this.isAtConsole = this.isRunFromConsole = false;
    if (!this.stop) return;
    for (const thread of this.parts.threads) thread.cyclesAtLastStop = thread.cycles;
    this.stop = undefined;
    if (isUnasked) this.events.continued?.();
  }

  end(problem?: string): false {
    this.loop.sleep();
    this.parts.outputs.flush();
    this.events.ended(problem);
    return false;
  }

  private handleRest(isIdle: boolean): boolean {
    const { machine, threads, outputs } = this.parts;
    if (machine.position >= this.loop.lastPosition) {
      const place = threads[0].describeAddress(threads[0].processor.address);
      return this.end(`Stopped at ${place}: the limit of ${this.options.maxCycles} cycles was reached.`);
    }
    if (this.startBarePrograms(isIdle) || !isIdle) return true;
    if (this.delayed) return this.conclude(this.delayed);
    outputs.flush();
    for (const { isLive, link } of this.stop ? [] : threads) {
      const reason = isLive ? link?.bridge.explainWait?.() : undefined;
      if (reason && reason !== this.explainedWait) this.events.log?.((this.explainedWait = reason));
    }
    if (this.stop && !this.followPc()) this.events.changed?.();
    this.events.idle?.();
    return false;
  }

  /** A processor that has halted has nothing to skip, and stops all the same. */
  private skipFault(stop: Stop): boolean {
    const { cpu } = stop.thread.processor;
    const { pc } = cpu;
    this.parts.history.perform(() => {
      cpu.step();
      cpu.skipFault();
    });
    return cpu.pc !== pc || this.halt(stop);
  }

  private handleMonitor(thread: Thread, event: MonitorEvent): boolean {
    const { history, outputs, trail } = this.parts;
    if (event === 'arrived') {
      const isShown = thread.link!.state.visit?.kind !== 'trace' && !this.isOtherLive(thread);
      if (isShown && !history.hasFuture) outputs.breakLine();
      return true;
    }
    const wasFollowing = thread.followsCommand;
    thread.followsCommand = false;
    if (event === 'prompted' || event === 'reported')
      return this.handlePrompt(thread, event === 'reported' || wasFollowing);
    // One processor's program has started the other's.
    if (!this.stop && this.isOtherLive(thread)) return true;
    this.delayed = undefined;
    if (this.stop) trail.clear();
    this.leaveStop(true);
    this.isAtConsole = this.isRunFromConsole = !history.hasFuture;
    return true;
  }

  /** @param isAwaited whether the editor has been following what led here */
  private handlePrompt(thread: Thread, isAwaited: boolean): boolean {
    const { console, runner, threads } = this.parts;
    console.readTable(thread);
    if (this.startProgram(thread)) return true;
    const { visit } = thread.link!.state;
    const isStop = (isAwaited && visit !== undefined) || runner.isStopWanted(thread);
    const own: Stop = visit ? stopOfVisit(thread, visit) : { thread, reason: 'pause' };
    const isOtherLive = this.isOtherLive(thread);
    // The end of what one program started on the other processor is no reason to stop that program.
    const isErrand =
      own.reason === 'end' && isOtherLive && thread.entry === undefined && runner.step?.thread !== thread;
    const stop = isStop && !isErrand && (thread.hasConsole || !this.delayed) ? own : this.delayed;
    if (!stop) return true;
    const isOtherReporting = threads.some(({ link }) => link?.state.visit && !link.state.hasPrompted);
    const awaitsPrompt = !thread.hasConsole && !stop.thread.hasConsole && !isOtherLive;
    if (!isOtherReporting && !awaitsPrompt) return this.conclude(stop);
    this.delayed = stop;
    return true;
  }

  private isOtherLive(thread: Thread): boolean {
    return this.parts.threads.some((each) => each !== thread && each.isLive);
  }

  /** A program has come to rest in its monitor. */
  private conclude(stop: Stop): boolean {
    this.delayed = undefined;
    if (!this.options.noDebug) return this.halt(stop);
    if (stop.reason === 'exception' && stop.description) this.events.log?.(stop.description);
    return this.isOver(stop) ? this.end() : true;
  }

  /** Without debugging, the run ends with its programs, unless one has left something for the monitor to use. */
  private isOver({ reason, thread }: Stop): boolean {
    if (reason !== 'end' || thread.entry === undefined || this.options.keepsMonitor) return false;
    return (
      !thread.link!.bridge.hasUserHooks() && !this.parts.threads.some((each) => each.entry !== undefined && each.isLive)
    );
  }

  private startProgram(thread: Thread): boolean {
    const { starter, outputs, history, runner } = this.parts;
    const main = starter.start(thread);
    if (!main) return false;
    outputs.breakLine();
    history.restart();
    if (this.options.stopOnEntry && !this.options.noDebug) runner.stopSoon({ thread: main, reason: 'entry' });
    return true;
  }
}

/** Whether a stop is in code that the monitor is running, rather than at its prompt. */
function isWithinCommand({ thread, breakpointIds, showsMonitor }: Stop): boolean {
  const state = thread.link?.state;
  if (!state?.inMonitor) return false;
  return (
    thread.followsCommand ||
    !state.hasPrompted ||
    !thread.inFirmware() ||
    breakpointIds !== undefined ||
    showsMonitor === true
  );
}
