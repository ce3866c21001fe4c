import type { SourceLocation } from '../assembler/program';
import { BreakpointList } from '../debugger/breakpoints/breakpoint-list';
import type { ExceptionFilter } from '../debugger/exception-filters';
import { traceLine } from '../debugger/views/trace';
import { HOST_ORDERS } from '../machine/host-port';
import { burnSegments } from '../machine/loader';
import type { Machine } from '../machine/machine';
import { WrittenBytes } from '../machine/written-bytes';
import { ConsoleInput } from './console/input';
import { Outputs } from './console/output';
import { Reports } from './console/reports';
import { EmulatedThread } from './emulated-thread';
import { InputApplier } from './history/apply-input';
import { History } from './history/log';
import { Search } from './history/search';
import { StepTrail } from './history/step-trail';
import { HostLink } from './host-link';
import { SharedConsole } from './monitor/shared-console';
import type { DebuggerEvents } from '../debugger/debuggee';
import type { DebuggerOptions } from './options';
import { Recorder } from './profile/recorder';
import { Arming } from './run/arming';
import { CodeGuard } from './run/code-guard';
import { Endings } from './run/endings';
import { Executor } from './run/executor';
import { Mishaps } from './run/mishaps';
import { ProgramStart } from './run/program-start';
import { RunLoop, type Job } from './run/run-loop';
import { Runner } from './run/runner';
import { RunStatus } from './run/state';
import { StopConditions } from './run/stop-conditions';
import { watchUnwrittenReads } from './run/unwritten-reads';
import type { Target } from './target';
import { Tracer } from './trace/tracer';

/** The working parts of one run. docs/architecture.md follows a step and a key through them. */
export interface Parts {
  machine: Machine;
  threads: readonly EmulatedThread[];
  /** One for each thread. */
  conditions: readonly StopConditions[];
  /** One for each thread of a run that is profiled. */
  recorders: readonly Recorder[];
  /** One for each thread of a run that is traced. */
  tracers: readonly Tracer[];
  status: RunStatus;
  loop: RunLoop;
  runner: Runner;
  start: ProgramStart;
  arming: Arming;
  history: History;
  search: Search;
  trail: StepTrail;
  input: ConsoleInput;
  outputs: Outputs;
  host: HostLink;
  reports: Reports;
  shared: SharedConsole | undefined;
}

/** Without debugging, a program is stopped only where it could not go on. */
const UNDEBUGGED_FILTERS: ReadonlySet<ExceptionFilter> = new Set(['notCode']);

/** Loads the programs, and fits the debugger to the machine. */
export function fitParts(target: Target, options: DebuggerOptions, events: DebuggerEvents, job: Job): Parts {
  const { board, machine, programs, fileKey } = target;
  const { noDebug = false, scheduler } = options;
  const breakpoints = noDebug ? new BreakpointList() : options.breakpoints;
  const filters = noDebug ? UNDEBUGGED_FILTERS : options.filters;
  const log = (text: string, location?: SourceLocation): void => events.log?.(text, location);

  const status = new RunStatus(events);
  const threads = machine.processors.map((processor, index) => {
    const monitor = target.hasOwnRom ? undefined : board.processors[index].monitor;
    const settings = {
      monitor,
      program: programs[index]?.program,
      fileKey,
      watchesBreakpoints: !noDebug,
      viewpoint: status,
    };
    return new EmulatedThread(index + 1, machine, processor, settings);
  });
  const shared =
    threads.filter(({ link }) => link).length > 1 ? machine.add(new SharedConsole(machine, threads)) : undefined;
  for (const { space, loaded } of noDebug ? [] : threads) {
    const { memory } = space.map;
    if (loaded) memory.written ??= new WrittenBytes(machine.addMemory(Math.ceil(memory.bytes.length / 8)));
  }
  for (const { processor, loaded } of threads) burnSegments(processor, loaded?.segments ?? []);
  machine.reset();

  const arming = new Arming(threads, breakpoints);
  const conditions = threads.map((thread) => {
    // The guard starts the marks afresh, so it comes before all else that marks.
    const guard = noDebug && !thread.loaded ? undefined : new CodeGuard(thread);
    const [endings, mishaps] = [new Endings(thread, threads), new Mishaps(thread, filters, log, noDebug)];
    if (thread.loaded) watchUnwrittenReads(thread, mishaps);
    thread.link?.placeMarks();
    const writtenBreaks = new Set(noDebug || !thread.loaded ? [] : thread.bridge?.services.breaksIn?.(thread.loaded));
    return new StopConditions(thread, { breakpoints, arming, filters, guard, endings, mishaps, log, writtenBreaks });
  });
  const activeMishaps = (): Mishaps => conditions[machine.processors.indexOf(machine.active)].mishaps;
  machine.onHalt = (reason, isFault) => activeMishaps().halt(reason, isFault);
  machine.onWarning = (message) => activeMishaps().warn(message);
  if (!noDebug) breakpoints.attach(threads, fileKey);

  // Their counts are part of the machine's state, so they come before the first snapshot.
  const recorders = options.isProfiled ? threads.map((thread) => new Recorder(thread)) : [];
  const { trace } = options;
  const tracers = (trace ? threads : []).map((thread) => {
    const prefix = threads.length > 1 ? `${thread.processor.name}  ` : '';
    return new Tracer(thread, (traced) => trace!.write(prefix + traceLine(traced)));
  });
  const start = new ProgramStart(target, threads);
  const executor = new Executor(machine, threads);
  const applier = new InputApplier(machine, threads, executor, shared);
  const history = new History(machine, (input) => applier.apply(input), options.historyBytes);
  const host = new HostLink(machine, options.host);
  const outputs = new Outputs(machine, (port, text) =>
    port === HOST_ORDERS ? host.passOrders(text) : events.output(port, text),
  );
  history.onNewFuture = () => {
    outputs.catchUp();
    host.forget();
    for (const tracer of tracers) tracer.branch();
    trace?.write('; The run was changed at an earlier point, and goes on from there');
    for (const breakpoint of breakpoints.all()) breakpoint.forgetAfter(machine.position);
  };
  const parts = {
    ...{ machine, threads, conditions, recorders, tracers, status, start, arming, history, outputs, host, shared },
    loop: new RunLoop(machine, history, outputs, scheduler, job),
    runner: new Runner(machine, executor, conditions, history),
    search: new Search(machine, executor, conditions, history, arming),
    trail: new StepTrail(history),
    reports: new Reports(
      { machine, threads, history, applier, outputs, breakpoints, shared },
      options.monitorReports ?? 'breakpoints',
    ),
  };
  return { ...parts, input: new ConsoleInput(parts, scheduler, log) };
}
