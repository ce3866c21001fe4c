import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Diagnostic } from '../assembler/program';
import type { Breakpoint } from '../debugger/breakpoints/breakpoint';
import { BreakpointList } from '../debugger/breakpoints/breakpoint-list';
import { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import type { DebuggerEvents } from '../emulated/options';
import { defaultFilters } from '../debugger/exception-filters';
import type { Stop } from '../debugger/stop';
import type { Thread } from '../debugger/thread';
import type { Capture } from '../launch/capture';
import { withoutPadding } from '../launch/console-text';
import { prepareLaunch } from '../launch/launch';
import { cyclesPerSecond, type LaunchConfig, type Speed } from '../launch/launch-config';
import { wantsProfile } from '../launch/profile-files';
import { formatDiagnostic, isError } from '../launch/diagnostics';
import { RunFiles } from '../launch/run-files';
import { nodeScheduler } from '../platform/scheduler';
import { CONSOLE } from '../machine/machine';
import { messageOf } from '../text/errors';
import { baseName } from '../text/paths';
import type { Arguments } from './arguments';
import { EditedFiles } from './edited-files';
import type { AdapterHost, ConsoleView } from './host';
import { ItemHandles } from './item-handles';
import { IDLE_EVENT } from './protocol';
import { memoryReference, threadIdOfFrame } from './references';
import { ShownMemory } from './shown-memory';
import { Sources } from './sources';

/** Answers one request. What it returns is the response's body, and what it throws is the error. */
export type Handlers = Record<string, (session: Session, args: Arguments) => object | void>;

/** Bytes a second: a fast screenful at a time, and little enough for any editor to draw. */
const OUTPUT_RATE = 200_000;

/** One debug session: what outlives a restart, the present run, and the events that tell the client of it. */
export class Session {
  readonly sources = new Sources();
  readonly breakpoints = new BreakpointList();
  readonly filters = defaultFilters();
  handles = new ItemHandles();
  shownMemory = new ShownMemory();
  config: LaunchConfig = {};
  speed: Speed = 'real';
  capture: Capture | undefined = undefined;
  /** Whether the client has sent its breakpoints, so that a run may start. */
  isConfigured = false;
  run: EmulatedDebuggee | undefined = undefined;
  private view: ConsoleView | undefined = undefined;
  private files: RunFiles | undefined = undefined;
  private stopWatchingProfile: (() => void) | undefined = undefined;
  private hasEnded = false;
  private exitCode = 0;

  constructor(
    readonly host: AdapterHost,
    readonly send: (event: string, body?: object) => void,
  ) {
    this.breakpoints.onChange = (reason, breakpoint) =>
      send('breakpoint', { reason, breakpoint: this.describeBreakpoint(breakpoint) });
  }

  get debugger(): EmulatedDebuggee {
    if (!this.run) throw new Error(this.hasEnded ? 'The run has ended.' : 'Nothing has been launched.');
    return this.run;
  }

  get stop(): Stop {
    const { stop } = this.debugger;
    if (!stop) throw new Error('The program is running. Pause it first.');
    return stop;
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
  launch(config: LaunchConfig): void {
    const workspace = this.host.workspace();
    // The new run may read a disk or a tape that the present one has written.
    this.files?.flush();
    const { target, notices } = prepareLaunch(config, workspace, (diagnostics) => this.report(diagnostics));
    const files = new RunFiles(config, target, workspace.folder, (error) => this.log(messageOf(error), 'stderr'));
    if (this.run) this.send('continued', { threadId: 1, allThreadsContinued: true });
    this.disposeRun();
    this.config = config;
    this.files = files;
    this.hasEnded = false;
    this.exitCode = 0;
    this.handles = new ItemHandles();
    this.shownMemory = new ShownMemory();
    this.sources.edits = new EditedFiles(target, workspace);
    const { breakpoints, filters } = this;
    const historyBytes = config.historyMegabytes && config.historyMegabytes * 2 ** 20;
    const isProfiled = wantsProfile(config);
    this.run = new EmulatedDebuggee(
      target,
      { ...config, historyBytes, isProfiled, breakpoints, filters, scheduler: nodeScheduler },
      this.events(),
    );
    this.shownMemory.noteStop(this.run.threads);
    this.stopWatchingProfile = isProfiled ? this.host.watchProfile?.(this.run) : undefined;
    this.run.loop.outputRate = OUTPUT_RATE;
    this.setSpeed(config.speed ?? workspace.settings?.speed ?? 'real');
    const wantsTerminal = target.machine.hasConsole && config.console !== 'debugConsole';
    if (!wantsTerminal) this.view?.finish();
    this.view = wantsTerminal ? this.host.openConsole?.(target.board) : undefined;
    this.host.showScreen?.(this.run);
    for (const notice of notices) this.log(notice);
  }

  /** Puts a disk image in a floppy drive, or with no file empties it. */
  changeDisk(drive: number, file: string | undefined, isWritable: boolean): void {
    const run = this.debugger;
    run.edit(this.files!.disks.change(drive, file, isWritable));
  }

  setSpeed(speed: Speed): void {
    const { loop, target } = this.debugger;
    this.speed = speed;
    loop.speed = cyclesPerSecond(speed, target.board);
  }

  /** Ends the run, and says so. */
  end(exitCode: number = 0): void {
    if (!this.run) return;
    this.close();
    this.send('exited', { exitCode });
    this.send('terminated');
  }

  close(): void {
    this.disposeRun();
    this.capture?.close();
    this.view?.finish();
    this.run = this.capture = this.view = undefined;
    this.hasEnded = true;
  }

  log(text: string, category: string = 'console'): void {
    this.send('output', { category, output: `${text}\n` });
  }

  /** Has the client fetch again whatever it shows of registers and memory. */
  refreshViews(): void {
    this.send('invalidated', { areas: ['variables'] });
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

  private disposeRun(): void {
    if (!this.run) return;
    this.run.dispose();
    this.files?.finish(this.run);
    this.stopWatchingProfile?.();
  }

  private refreshMemory(): void {
    const count = (this.run?.threads[0].space.lastAddress ?? 0) + 1;
    for (const reference of this.shownMemory.references)
      this.send('memory', { memoryReference: reference, offset: 0, count });
  }

  private events(): DebuggerEvents {
    return {
      stopped: ({ thread, reason, description, breakpointIds }, isAtConsole) => {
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
      changed: () => this.refreshViews(),
      ended: (problem) => {
        if (problem) this.log(problem, 'stderr');
        this.end(problem ? 1 : this.exitCode);
      },
      faulted: () => (this.exitCode = 1),
      log: (text, location) => {
        const output = `${location ? `${baseName(location.file)}:${location.line}: ` : ''}${text}\n`;
        this.send('output', { category: 'console', output, ...(location && this.sources.describe(location)) });
      },
      output: (port, text) => this.output(port, text),
    };
  }

  private output(port: string, text: string): void {
    if (this.files?.ports.write(port, text)) return;
    if (port === CONSOLE) this.capture?.add(text);
    const output = withoutPadding(text);
    if (!output) return;
    if (port === CONSOLE && this.view) this.view.write(output);
    else this.send('output', { category: port === CONSOLE ? 'stdout' : 'console', output });
  }
}
