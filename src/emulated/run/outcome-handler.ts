import { PROGRAM_ENDED, shownLine } from '../../debugger/stop';
import { messageOf } from '../../text/errors';
import type { EmulatedStop, EmulatedThread } from '../emulated-thread';
import type { Caller, Task } from '../history/search';
import type { MonitorEvent } from '../monitor/link';
import { stopOfVisit } from '../monitor/visit-stop';
import type { DebuggerEvents } from '../../debugger/debuggee';
import type { DebuggerOptions } from '../options';
import type { Parts } from '../parts';
import type { Outcome } from './executor';
import type { Job } from './run-loop';
import { Staging } from './staging';
import type { Found } from './state';
import { PageSettler } from './unwritten-reads';

type Progress = ReturnType<Job['advance']>;

/** Decides what each outcome of the run means to the user: a stop in the editor, a note, the end, or nothing. */
export class OutcomeHandler implements Job {
  /** Set for a run that has a director. */
  readonly staging: Staging | undefined;
  /** The position at which the run is given up. */
  lastPosition: number;
  /** Without debugging nothing is shown as stopped, so this is the last stop that was only told. */
  toldStop: EmulatedStop | undefined = undefined;
  private explainedWait = '';
  private readonly settler: PageSettler;

  constructor(
    private readonly parts: Parts,
    private readonly options: DebuggerOptions,
    private readonly events: DebuggerEvents,
  ) {
    this.settler = new PageSettler(parts.threads);
    this.staging = options.director && new Staging(parts, options.director);
    this.lastPosition = (options.maxCycles ?? Infinity) * parts.threads.length;
  }

  isHurried(): boolean {
    const { start, threads, status } = this.parts;
    return (
      status.state.kind === 'searching' ||
      start.isBooting ||
      threads.every((thread) => !thread.isLive && thread.runsFirmware)
    );
  }

  advance(limit: number): Progress {
    const { status, runner, loop } = this.parts;
    if (status.state.kind === 'ended') return 'done';
    const wantsSpeed = loop.speed === Infinity && !this.options.filters.has('unwritten');
    if (wantsSpeed && status.state.kind === 'running') this.settler.settleIfDue();
    try {
      if (status.state.kind !== 'searching') return this.handle(runner.run(Math.min(limit, this.lastPosition)));
      const { done, value } = status.state.task.next();
      return done ? this.show(value) : 'more';
    } catch (error) {
      return this.end(`Mon68 failed: ${messageOf(error)}`);
    }
  }

  /** Starts the programs that have no monitor to wait for. Returns whether there were any. */
  startBarePrograms(isIdle: boolean): boolean {
    return this.parts.start.ready(isIdle).filter((thread) => this.startProgram(thread)).length > 0;
  }

  /** Lets the director, if there is one, set up a program that is about to begin. */
  stage(thread: EmulatedThread): void {
    const problem = this.staging?.begin(thread);
    if (problem) this.end(problem);
  }

  /** Stops the run, on a line of the user's. */
  halt(stop: EmulatedStop): Progress {
    const { status, runner, outputs } = this.parts;
    const { thread } = stop;
    const { cpu, calls } = thread.processor;
    status.follow(stop);
    if (stop.address !== undefined || !thread.isLive) return this.show({ stop, isInPast: false });
    if (thread.processor.isWaiting) stop.address = cpu.instructionAddress & thread.space.lastAddress;
    const call =
      thread.runsFirmware && !stop.showsMonitor ? calls.list().find(({ site }) => !thread.inFirmware(site)) : undefined;
    if (!call || call.kind === 'interrupt') return this.show({ stop, isInPast: false });
    stop.address = call.site & thread.space.lastAddress;
    stop.description ??= `Paused in ${thread.serviceAt(stop.address, false)?.text ?? thread.monitor!.name}`;
    outputs.flush();
    runner.settle();
    status.search(this.withCaller(stop), 'caller');
    return 'more';
  }

  show(found: Found): Progress {
    const { runner, outputs, trail, reports, status, loop, input, shared, history } = this.parts;
    const { stop, isInPast } = found;
    const { steppedFrom } = runner;
    const isFromConsole = status.state.kind === 'running' && status.state.by === 'console';
    loop.sleep();
    shared?.takeDelayed();
    runner.settle();
    outputs.flush();
    if (isInPast) status.follow(stop);
    if (steppedFrom === undefined && !isInPast) trail.clear();
    reports.report(stop, steppedFrom, isInPast);
    // Only the monitor can call off its own trace.
    if (stop.thread.link?.resumedBy === 'trace' && !history.hasFuture) reports.open(stop.thread);
    status.show(stop, isInPast ? undefined : found.caller);
    input.passOnWaitingText(stop, isFromConsole);
    return 'done';
  }

  /** Moves the editor if PC has been changed. Returns whether it had. */
  followPc(): boolean {
    const { stop, address } = this.parts.status.stopped ?? {};
    if (!stop || stop.thread.address === address) return false;
    this.showJump(stop.thread);
    return true;
  }

  showJump(thread: EmulatedThread): void {
    const { status, history } = this.parts;
    // A monitor that has the program does this as it lets it go.
    const hasEnded = status.stop?.thread === thread && status.stop.reason === 'end' && thread.isLive;
    if (hasEnded) history.perform({ kind: 'renewCall', thread: thread.id });
    const stop: EmulatedStop = { thread, reason: 'goto' };
    this.parts.reports.prepare(stop);
    status.show(stop);
  }

  end(problem?: string): Progress {
    const { loop, outputs, status } = this.parts;
    loop.sleep();
    status.end();
    outputs.flush();
    this.events.ended(problem);
    return 'done';
  }

  /** Gives the machine the host's answer, if it has come and the run is where the question was asked. */
  takeAnswer(): boolean {
    const { host, history, status } = this.parts;
    const answer =
      history.hasFuture || ['searching', 'ended'].includes(status.state.kind) ? undefined : host.takeAnswer();
    if (answer) history.perform({ kind: 'answer', answer });
    return answer !== undefined;
  }

  private *withCaller(stop: EmulatedStop): Task<Found> {
    const caller: Caller | undefined = yield* this.parts.search.findCaller(stop.thread, stop.address!);
    return { stop, isInPast: false, caller };
  }

  private handle(outcome: Outcome): Progress {
    switch (outcome.kind) {
      case 'monitor':
        return this.handleMonitor(outcome.thread, outcome.event);
      case 'fault':
        return this.handleFault(outcome.thread);
      case 'stop':
        return this.conclude(outcome.stop);
      default:
        return this.handleRest(outcome.kind === 'idle');
    }
  }

  /** Leaves the processor ready to try the same instruction again, in case the user mends it. */
  private handleFault(thread: EmulatedThread): Progress {
    const { cpu } = thread.processor;
    const { pc, fault: description } = cpu;
    cpu.pc = pc;
    if (!this.options.noDebug && !this.options.filters.has('illegal')) {
      this.parts.history.perform({ kind: 'skipFault', thread: thread.id });
      // A processor that has halted has nothing to skip, and stops all the same.
      if (cpu.pc !== pc) return 'more';
    }
    const stop: EmulatedStop = { thread, reason: 'exception', title: 'The processor cannot go on', description };
    return this.options.noDebug ? this.fail(stop) : this.halt(stop);
  }

  private handleRest(isIdle: boolean): Progress {
    const { machine, threads, outputs, shared, status, conditions } = this.parts;
    if (machine.position >= this.lastPosition) {
      const place = threads[0].describeAddress(threads[0].processor.address);
      return this.end(`Stopped at ${place}: the limit of ${this.options.maxCycles} cycles was reached.`);
    }
    if (this.parts.start.isBootingSystem) return this.followSystem(isIdle);
    if (this.startBarePrograms(isIdle) || !isIdle) return 'more';
    const stop = shared?.takeDelayed() ?? (status.stop ? undefined : this.endingAtRest());
    if (stop) return this.conclude(stop);
    outputs.flush();
    if (this.parts.host.serve()) return this.takeAnswer() ? 'more' : 'idle';
    if (!status.stop)
      threads.forEach((thread, index) => this.explainWait(thread, conditions[index].endings.restingPlace()));
    else if (!this.followPc()) this.events.changed?.();
    this.events.idle?.();
    return 'idle';
  }

  private followSystem(isIdle: boolean): Progress {
    const { start, outputs } = this.parts;
    outputs.flush();
    const { thread, problem } = start.followSystem(outputs.lastLine, isIdle);
    if (thread) this.startProgram(thread);
    return problem ? this.end(problem) : 'more';
  }

  /** An ending that has only now become one, with nothing else left running. */
  private endingAtRest(): EmulatedStop | undefined {
    const { threads, conditions } = this.parts;
    const stops = threads.flatMap((thread, index) => (thread.isLive ? [conditions[index].endings.checkIdle()] : []));
    return stops.includes(undefined) ? undefined : stops.at(0);
  }

  private explainWait(thread: EmulatedThread, restingPlace: number | undefined): void {
    const isStuck = restingPlace !== undefined && !thread.machine.console.state.byInterrupt;
    const stuck = isStuck
      ? 'The program is waiting for an interrupt, and nothing that is running will raise one.'
      : undefined;
    const reason = thread.isLive ? (thread.bridge?.services.explainWait?.() ?? stuck) : undefined;
    if (reason && reason !== this.explainedWait)
      this.events.log?.((this.explainedWait = reason), isStuck ? thread.locationAt(restingPlace) : undefined);
  }

  private handleMonitor(thread: EmulatedThread, event: MonitorEvent): Progress {
    const { history, outputs, trail, status, threads, conditions, shared } = this.parts;
    if (event === 'arrived') {
      const isShown = thread.link!.visit?.kind !== 'trace' && !this.isOtherLive(thread);
      if (isShown && !history.hasFuture) outputs.breakLine();
      if (isShown) this.options.director?.leftProgram();
      return 'more';
    }
    const wasFollowing = status.stopFollowing(thread);
    if (event !== 'resumed') return this.handlePrompt(thread, event === 'reported' || wasFollowing);
    conditions[thread.id - 1].mishaps.forgetInterrupt();
    conditions[thread.id - 1].endings.mark();
    // One processor's program has started the other's.
    if (!status.stop && this.isOtherLive(thread)) return 'more';
    shared?.takeDelayed();
    if (status.stop) trail.clear();
    outputs.flush();
    status.run(threads, history.hasFuture ? 'editor' : 'console', true);
    return 'more';
  }

  /** @param isAwaited whether the editor has been following what led here */
  private handlePrompt(thread: EmulatedThread, isAwaited: boolean): Progress {
    const { reports, runner, shared, conditions, history } = this.parts;
    reports.readTable(thread);
    if (this.startProgram(thread)) return 'more';
    const { visit } = thread.link!;
    const reached = isAwaited ? conditions[thread.id - 1].lookAtRest(false) : undefined;
    // The end of a trace, like that of a step, stops the program only the first time.
    const isOldTrace = visit?.kind === 'trace' && history.hasFuture;
    const isStop = (isAwaited && visit !== undefined && !isOldTrace) || runner.isStopWanted(thread);
    const own = reached ?? (isStop ? stopOfVisit(thread) : undefined);
    const stop = shared ? shared.stopAtPrompt(thread, own, runner.isStepping(thread)) : own;
    return stop ? this.conclude(stop) : 'more';
  }

  private isOtherLive(thread: EmulatedThread): boolean {
    return this.parts.threads.some((each) => each !== thread && each.isLive);
  }

  private conclude(stop: EmulatedStop): Progress {
    const { thread, reason } = stop;
    const { history, input, runner, threads } = this.parts;
    if (
      reason === 'end' &&
      thread.link &&
      thread.isLive &&
      this.isOtherLive(thread) &&
      stop.address === thread.processor.address
    ) {
      // Its monitor takes it from here, as the other program may need its services.
      history.perform({ kind: 'exit', thread: thread.id });
      return 'more';
    }
    if (!this.options.noDebug) return this.halt(stop);
    const keepsMonitor =
      thread.link && (this.options.keepsMonitor || thread.entry === undefined || thread.link.prompt.hasUserHooks());
    if (reason === 'exception' && thread.isLive && !keepsMonitor) return this.fail(stop);
    this.explain(stop);
    const isOtherRunning = threads.some((each) => each !== thread && each.entry !== undefined && each.isLive);
    if (reason === 'end' && !keepsMonitor && !isOtherRunning) return this.end();
    runner.settle();
    return !thread.isLive || input.handToMonitor(stop) ? 'more' : this.end();
  }

  /** Without debugging, a stop is told in words. A plain return to the monitor needs none. */
  private explain(stop: EmulatedStop): void {
    const { thread, reason, description } = stop;
    this.toldStop = { ...stop, address: stop.address ?? thread.address };
    this.parts.outputs.flush();
    const isInFirmware = thread.inFirmware(stop.address ?? thread.address);
    const call = thread.calls.find(({ site }) => !thread.inFirmware(site));
    const placement = isInFirmware
      ? call && thread.lineAt(call.site & thread.space.lastAddress)
      : shownLine(stop, thread)?.placement;
    const { state } = this.parts.status;
    const isLaunched = thread.loaded !== undefined && state.kind === 'running' && state.by === 'editor';
    const isWorthTelling = reason === 'exception' || (isLaunched && description !== PROGRAM_ENDED);
    if (description && isWorthTelling) this.events.log?.(description, thread.program.lines.locationOf(placement));
    if (reason === 'exception' && isLaunched) this.events.faulted?.();
  }

  private fail(stop: EmulatedStop): Progress {
    this.explain(stop);
    this.events.faulted?.();
    return this.end();
  }

  private startProgram(thread: EmulatedThread): boolean {
    const { start, outputs, history, runner, arming, conditions } = this.parts;
    const main = start.start(thread);
    if (!main) return false;
    outputs.breakLine();
    arming.arm();
    for (const { endings } of conditions) endings.mark();
    history.restart();
    this.stage(main);
    if (this.options.stopOnEntry && !this.options.noDebug) runner.stopSoon({ thread: main, reason: 'entry' });
    return true;
  }
}
