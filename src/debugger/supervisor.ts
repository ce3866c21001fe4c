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
    outputs.flush();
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
      if (thread.link!.state.visit?.kind !== 'trace' && !history.hasFuture) outputs.breakLine();
      return true;
    }
    const wasFollowing = thread.followsCommand;
    thread.followsCommand = false;
    if (event === 'prompted' || event === 'reported')
      return this.handlePrompt(thread, event === 'reported' || wasFollowing);
    if (this.stop) trail.clear();
    this.leaveStop(true);
    this.isAtConsole = this.isRunFromConsole = !history.hasFuture;
    return true;
  }

  /** @param isAwaited whether the editor has been following what led here */
  private handlePrompt(thread: Thread, isAwaited: boolean): boolean {
    const { console, runner } = this.parts;
    console.readTable(thread);
    if (this.startProgram(thread)) return true;
    const { visit } = thread.link!.state;
    if (!(isAwaited && visit) && !runner.isStopWanted(thread)) return true;
    const stop: Stop = visit ? stopOfVisit(thread, visit) : { thread, reason: 'pause' };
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
    if (!starter.start(thread)) return false;
    outputs.breakLine();
    history.restart();
    if (this.options.stopOnEntry && !this.options.noDebug) runner.stopSoon({ thread, reason: 'entry' });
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
