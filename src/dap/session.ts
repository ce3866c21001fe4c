import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Diagnostic } from '../assembler/program';
import type { Breakpoint } from '../debugger/breakpoints/breakpoint';
import { BreakpointList } from '../debugger/breakpoints/breakpoint-list';
import { fetching, type Debuggee } from '../debugger/debuggee';
import type { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import { defaultFilters } from '../debugger/exception-filters';
import type { Input } from '../debugger/input';
import type { Stop } from '../debugger/stop';
import type { Thread } from '../debugger/thread';
import { forDisplay } from '../launch/console-text';
import { formatDiagnostic, isError } from '../launch/diagnostics';
import type { LaunchConfig, Speed } from '../launch/launch-config';
import { GrowingFile } from '../launch/outputs/growing-file';
import { wantsProfile } from '../launch/outputs/profile-files';
import { startRun, type Run, type RunEvents } from '../launch/start-run';
import { CONSOLE } from '../machine/machine';
import type { Attempt } from '../testing/attempt';
import { configForTest } from '../testing/test-launch';
import { messageOf } from '../text/errors';
import { baseName } from '../text/paths';
import { visible } from '../text/visible';
import type { Arguments } from './arguments';
import { attemptOf, judge, TEST_RESULT_EVENT } from './debugged-test';
import { EditedFiles } from './edited-files';
import type { AdapterHost, ConsoleView } from './host';
import { ItemHandles } from './item-handles';
import { IDLE_EVENT } from './protocol';
import { memoryReference, threadIdOfFrame } from './references';
import { ShownMemory } from './shown-memory';
import { Sources } from './sources';
import { UploadProgress } from './upload-progress';

/** Answers one request. What it returns is the response's body, and what it throws is the error. */
export type Handlers = Record<string, (session: Session, args: Arguments) => object | void | Promise<object | void>>;

/** Bytes a second: a fast screenful at a time, and little enough for any editor to draw. */
const OUTPUT_RATE = 200_000;
const CAPTURE = 'the capture';

/** One debug session: what outlives a restart, the present run, and the events that tell the client of it. */
export class Session {
  readonly sources: Sources;
  readonly progress: UploadProgress;
  readonly breakpoints = new BreakpointList();
  readonly filters = defaultFilters();
  handles = new ItemHandles();
  shownMemory = new ShownMemory();
  config: LaunchConfig = {};
  /** What the client has said that it can do. */
  client: Partial<DebugProtocol.InitializeRequestArguments> = {};
  capture: GrowingFile | undefined = undefined;
  /** Whether the client has sent its breakpoints, so that a run may start. */
  isConfigured = false;
  private current: Run | undefined = undefined;
  private view: ConsoleView | undefined = undefined;
  private stopWatchingProfile: (() => void) | undefined = undefined;
  /** Once the run has ended: the writing of its files. */
  private closing: Promise<void> | undefined = undefined;
  private exitCode = 0;

  constructor(
    readonly host: AdapterHost,
    readonly send: (event: string, body?: object) => void,
  ) {
    this.progress = new UploadProgress((event, body) => this.client.supportsProgressReporting && send(event, body));
    this.sources = new Sources(host.platform.files.paths);
    this.breakpoints.onChange = (reason, breakpoint) =>
      send('breakpoint', { reason, breakpoint: this.describeBreakpoint(breakpoint) });
  }

  get run(): Debuggee | undefined {
    return this.current?.debuggee;
  }

  /** The present run, unless it is on a real board. */
  get emulator(): EmulatedDebuggee | undefined {
    return this.current?.emulator;
  }

  get debugger(): Debuggee {
    return this.active.debuggee;
  }

  get speed(): Speed {
    return this.active.speed;
  }

  private get active(): Run {
    if (!this.current) throw new Error(this.closing ? 'The run has ended.' : 'Nothing has been launched.');
    return this.current;
  }

  get stop(): Stop {
    const { stop } = this.debugger;
    if (!stop) throw new Error('The program is running. Pause it first.');
    return stop;
  }

  /** @param what a request that only the emulator can meet */
  emulatorFor(what: string): EmulatedDebuggee {
    if (!this.active.emulator) throw new Error(`${what} is not possible on a real board.`);
    return this.active.emulator;
  }

  /** Works something out from the program's memory, which a real board has to be asked for. */
  look<T>(work: () => T): Promise<T> {
    return fetching(this.run, work);
  }

  /** Makes a change for the user, and then gives the answer that shows it. */
  async edit<T>(change: () => Input, answer: () => T): Promise<T> {
    await this.debugger.edit(await this.look(change));
    this.refreshViews();
    return this.look(answer);
  }

  thread(id: number): Thread {
    const thread = this.debugger.threads[id - 1];
    if (!thread) throw new Error(`There is no thread ${id}.`);
    return thread;
  }

  /** The thread of a request's `frameId`, or else the one that stopped. */
  threadOfFrame(args: Arguments): Thread {
    const id = args.integer('frameId', 0);
    return id > 0 ? this.thread(threadIdOfFrame(id)) : (this.debugger.stop?.thread ?? this.thread(1));
  }

  /** Replaces any present run. If the launch fails, that run goes on. */
  async launch(config: LaunchConfig): Promise<void> {
    const launched = this.replaceRun(config.test === undefined ? config : configForTest(config));
    // The new run may read a disk or a tape that the present one is writing.
    await (this.current?.holdUntil(launched) ?? launched);
  }

  /** Puts a disk image in a floppy drive, or with no file empties it. */
  async changeDisk(drive: number, file: string | undefined, isWritable: boolean): Promise<void> {
    const run = this.active;
    this.emulatorFor('Changing a disk from here').edit(
      await run.holdUntil(run.files.disks.change(drive, file, isWritable)),
    );
  }

  /** Sends the console's output to a file too, which is emptied first. With none, it only ends any capture. */
  async captureTo(name: string | undefined): Promise<void> {
    const earlier = this.capture;
    if (name === undefined) {
      this.capture = undefined;
      this.current?.files.context.uses.release(CAPTURE);
      return earlier?.close();
    }
    const run = this.active;
    const { context } = run.files;
    const begin = async (): Promise<void> => {
      await earlier?.flush();
      context.uses.release(CAPTURE);
      const path = await context.uses.claim(CAPTURE, name);
      if (context.files.stat(path)?.kind !== 'stream') await context.files.write(path, '');
      this.capture = new GrowingFile(path, context, (present) => present);
      await earlier?.close();
    };
    await run.holdUntil(begin());
  }

  setSpeed(speed: Speed): void {
    this.active.speed = speed;
  }

  /** Ends the run, and says so once its files are written. */
  async end(exitCode: number = 0): Promise<void> {
    if (!this.current) return this.closing;
    await this.close();
    this.send('exited', { exitCode });
    this.send('terminated');
  }

  close(): Promise<void> {
    const written = [this.closing, this.finishRun(), this.capture?.close()];
    this.view?.finish();
    this.capture = this.view = undefined;
    return (this.closing = Promise.all(written).then(() => {}));
  }

  log(text: string, category: string = 'console'): void {
    this.send('output', { category, output: `${visible(text)}\n` });
  }

  /** Has the client fetch again whatever it shows of registers and memory. */
  refreshViews(): void {
    if (this.client.supportsInvalidatedEvent) this.send('invalidated', { areas: ['variables'] });
    this.refreshMemory();
  }

  describeBreakpoint({ id, sites, location, message, request }: Breakpoint): DebugProtocol.Breakpoint {
    const site = request.place.kind === 'data' ? undefined : sites.at(0);
    return {
      id,
      verified: sites.length > 0,
      message,
      ...(site && location && this.sources.describe(location)),
      instructionReference: site && memoryReference(site.thread, site.address),
    };
  }

  private report(diagnostics: readonly Diagnostic[]): void {
    this.host.showDiagnostics?.(diagnostics);
    // Output would bring the Debug Console in front of the editor's own list.
    if (this.host.refuseLaunch && diagnostics.some(isError)) return;
    for (const diagnostic of diagnostics) {
      const category = diagnostic.severity === 'error' ? 'stderr' : 'console';
      const output = `${formatDiagnostic(diagnostic)}\n`;
      this.send('output', { category, output, ...this.sources.describeAsIs(diagnostic) });
    }
  }

  private async replaceRun(config: LaunchConfig): Promise<void> {
    const { host, breakpoints, filters, closing } = this;
    const workspace = host.workspace();
    await (this.current?.files.flush() ?? closing);
    const director = await attemptOf(config, workspace);
    let notices: string[] = [];
    const accepted: RunEvents['accepted'] = async (launch) => {
      if (this.current) this.send('continued', { threadId: 1, allThreadsContinued: true });
      await this.finishRun();
      this.sources.edits = new EditedFiles(launch.target, workspace);
      ({ notices } = launch);
    };
    const { scheduler, lines } = host.platform;
    const options = {
      breakpoints,
      filters,
      scheduler,
      lines,
      director,
      usualSpeed: 'real',
      chooseFile: host.chooseFile,
    } as const;
    const run = await startRun(config, workspace, options, { ...this.events(director), accepted });
    if (this.closing !== closing) {
      await run.finish();
      throw new Error('The session was closed during the launch.');
    }
    if (!run.emulator || config.connection !== this.config.connection) this.offerEmulation(run.emulator !== undefined);
    this.current = run;
    this.config = config;
    this.exitCode = 0;
    this.handles = new ItemHandles();
    this.shownMemory = new ShownMemory();
    this.shownMemory.noteStop(run.debuggee.threads);
    this.show(run);
    for (const notice of notices) this.log(notice);
    await this.carryCaptureOver(run);
  }

  private async carryCaptureOver({ files }: Run): Promise<void> {
    if (!this.capture) return;
    try {
      await files.context.uses.claim(CAPTURE, this.capture.path);
    } catch (error) {
      this.log(`The capture has ended: ${messageOf(error)}`, 'stderr');
      await this.captureTo(undefined);
    }
  }

  private offerEmulation(isOffered: boolean): void {
    this.send('capabilities', { capabilities: { supportsStepBack: isOffered, supportsDataBreakpoints: isOffered } });
  }

  private show({ debuggee, emulator }: Run): void {
    const { host, config } = this;
    this.stopWatchingProfile = emulator && wantsProfile(config) ? host.watchProfile?.(emulator) : undefined;
    if (emulator) emulator.loop.outputRate = OUTPUT_RATE;
    const wantsTerminal = (emulator?.machine.hasConsole ?? true) && config.console !== 'debugConsole';
    if (!wantsTerminal) this.view?.finish();
    this.view = wantsTerminal ? host.openConsole?.(debuggee.target.board) : undefined;
    host.showScreen?.(emulator);
  }

  private async finishRun(): Promise<void> {
    const finished = this.current?.finish();
    if (finished) this.stopWatchingProfile?.();
    this.progress.end();
    this.current = undefined;
    await finished;
  }

  private refreshMemory(): void {
    if (!this.client.supportsMemoryEvent) return;
    const count = (this.run?.threads[0].space.lastAddress ?? 0) + 1;
    for (const reference of this.shownMemory.references)
      this.send('memory', { memoryReference: reference, offset: 0, count });
  }

  private events(test: Attempt | undefined): Omit<RunEvents, 'accepted'> {
    return {
      diagnosed: (diagnostics) => this.report(diagnostics),
      fileFailed: (message) => this.log(message, 'stderr'),
      stopped: (stop, isAtConsole) => {
        const judged = test && judge(test, stop);
        if (judged) {
          this.log(judged.log);
          this.send(TEST_RESULT_EVENT, judged.verdict);
          this.exitCode = judged.verdict.outcome === 'passed' ? 0 : 1;
          stop.description = judged.summary;
        }
        const { thread, reason, description, breakpointIds } = stop;
        this.shownMemory.noteStop(this.debugger.threads);
        this.send('stopped', {
          reason,
          description: description ?? (reason === 'pause' ? 'Paused' : undefined),
          text: description,
          threadId: thread.id,
          allThreadsStopped: true,
          hitBreakpointIds: breakpointIds,
          preserveFocusHint: (isAtConsole && this.view && this.host.canKeepFocus?.()) || undefined,
        });
        this.refreshMemory();
      },
      continued: () => this.send('continued', { threadId: 1, allThreadsContinued: true }),
      idle: () => this.send(IDLE_EVENT),
      silent: () => this.send(IDLE_EVENT),
      changed: () => this.refreshViews(),
      ended: (problem) => {
        if (problem) this.log(problem, this.emulator ? 'stderr' : 'important');
        void this.end(problem ? 1 : this.exitCode);
      },
      progress: (fraction) => this.progress.show(fraction),
      faulted: () => (this.exitCode = 1),
      log: (text, location) => {
        const output = `${location ? `${baseName(location.file)}:${location.line}: ` : ''}${visible(text)}\n`;
        this.send('output', { category: 'console', output, ...(location && this.sources.describe(location)) });
      },
      output: (port, text) => {
        if (port === CONSOLE) test?.print(text);
        this.output(port, text);
      },
    };
  }

  private output(port: string, text: string): void {
    if (port === CONSOLE) this.capture?.add(text);
    const output = forDisplay(text);
    if (!output) return;
    if (port === CONSOLE && this.view) this.view.write(output);
    else this.send('output', { category: port === CONSOLE ? 'stdout' : 'console', output });
  }
}
