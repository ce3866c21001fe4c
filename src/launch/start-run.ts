import type { Diagnostic } from '../assembler/program';
import { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import type { Debuggee, DebuggerEvents } from '../debugger/debuggee';
import type { DebuggerOptions } from '../emulated/options';
import type { Scheduler } from '../debugger/debuggee';
import type { Target } from '../emulated/target';
import type { Lines } from '../serial/line';
import { SerialDebuggee } from '../serial/serial-debuggee';
import { messageOf } from '../text/errors';
import { HeldScheduler } from './held-scheduler';
import { prepareLaunch, type Launch } from './launch';
import { cyclesPerSecond, type LaunchConfig, type Speed } from './launch-config';
import { FileUses } from './outputs/file-uses';
import { wantsProfile } from './outputs/profile-files';
import type { ChooseFile } from './outputs/program-host';
import { readOnlyHost } from './outputs/read-only-host';
import { RunFiles } from './outputs/run-files';
import { checkForRealBoard, USUAL_BAUD } from './real-board';
import type { Workspace } from './workspace';

/** What the front end decides, and a launch configuration cannot. */
export interface RunOptions extends Pick<
  DebuggerOptions,
  'breakpoints' | 'filters' | 'keepsMonitor' | 'maxCycles' | 'director'
> {
  scheduler: Scheduler;
  lines?: Lines;
  /** Where neither the launch nor a setting gives one. */
  usualSpeed: Speed;
  /** A PNG file for the screen at the end. */
  screenshot?: string;
  /** Shows a file dialog for a program. */
  chooseFile?: ChooseFile;
}

/** `output` is told only of ports that have no file. */
export interface RunEvents extends DebuggerEvents {
  /** The program's errors and warnings. The launch is then refused if there is an error. */
  diagnosed(diagnostics: Diagnostic[]): void;
  /** Nothing can now refuse the launch, and nothing of it has begun. An earlier run should end here. */
  accepted(launch: Launch): void | Promise<void>;
  /** A file could not be written, or not where it was meant to be. */
  fileFailed(message: string): void;
}

/** A machine or a real board under the debugger, with the files that it writes. */
export class Run {
  private presentSpeed: Speed = 'real';
  private finishing: Promise<void> | undefined = undefined;

  constructor(
    readonly debuggee: Debuggee,
    readonly files: RunFiles,
    private readonly scheduler: HeldScheduler,
  ) {}

  get emulator(): EmulatedDebuggee | undefined {
    return this.debuggee instanceof EmulatedDebuggee ? this.debuggee : undefined;
  }

  get speed(): Speed {
    return this.presentSpeed;
  }

  set speed(speed: Speed) {
    if (!this.emulator) throw new Error('A real board goes at its own speed.');
    this.presentSpeed = speed;
    this.emulator.loop.speed = cyclesPerSecond(speed, this.debuggee.target.board);
  }

  /** Keeps the machine still until something else is done, such as a reader catching up. The program cannot tell. */
  holdUntil<T>(done: Promise<T>): Promise<T> {
    return this.scheduler.holdUntil(done);
  }

  /** Stops the machine at once, and writes its files. It never fails, and may be called again. */
  finish(): Promise<void> {
    this.finishing ??= Promise.all([this.debuggee.dispose(), this.emulator && this.files.finish(this.emulator)]).then(
      () => {},
    );
    return this.finishing;
  }
}

/** The one way to begin a run. The machine waits for `debuggee.start()`, so that breakpoints can be set first. */
export async function startRun(
  config: LaunchConfig,
  workspace: Workspace,
  options: RunOptions,
  events: RunEvents,
): Promise<Run> {
  const { launch, uses } = await readLaunch(config, workspace, events);
  const { director } = options;
  const target = director?.callsRoutine ? withEntry(launch.target) : launch.target;
  const { connection, baud = USUAL_BAUD } = config;
  const { lines } = options;
  if (connection !== undefined && !lines)
    throw new Error(
      'A real board cannot be reached from a browser. Use the desktop editor, or leave out "connection".',
    );
  if (connection !== undefined) checkForRealBoard(config, target);
  const scheduler = new HeldScheduler(options.scheduler);
  const files = await RunFiles.open(
    { ...config, screenshot: options.screenshot, chooseFile: options.chooseFile },
    target,
    {
      ...workspace,
      uses,
      scheduler: options.scheduler,
      onError: (error) => events.fileFailed(messageOf(error)),
      onBacklog: (cleared) => void scheduler.holdUntil(cleared),
    },
  );
  await events.accepted(launch);

  const { breakpoints, filters, keepsMonitor, maxCycles } = options;
  const { noDebug, stopOnEntry, monitorReports, historyMegabytes } = config;
  if (connection !== undefined && lines) {
    const serialOptions = { ...options, connection, baud, lines, noDebug, stopOnEntry };
    return new Run(new SerialDebuggee(target, serialOptions, events), files, scheduler);
  }
  const historyBytes = historyMegabytes && historyMegabytes * 2 ** 20;
  const fromConfig = { noDebug, stopOnEntry, monitorReports, historyBytes, isProfiled: wantsProfile(config) };
  const host = director ? readOnlyHost(files.host) : files.host;
  const debuggee = new EmulatedDebuggee(
    target,
    { ...fromConfig, breakpoints, filters, keepsMonitor, maxCycles, scheduler, trace: files.trace, host, director },
    { ...events, output: (port, text) => files.ports.write(port, text) || events.output(port, text) },
  );
  const run = new Run(debuggee, files, scheduler);
  run.speed = config.speed ?? workspace.settings?.speed ?? options.usualSpeed;
  return run;
}

async function readLaunch(
  config: LaunchConfig,
  workspace: Workspace,
  events: RunEvents,
): Promise<{ launch: Launch; uses: FileUses }> {
  let diagnostics: Diagnostic[] | undefined;
  try {
    return await workspace.files.fetching(() => {
      diagnostics = undefined;
      const uses = new FileUses(workspace.files, workspace.folder);
      const noteInput = (path: string, use: string): void => {
        uses.note(path, use);
        workspace.noteInput?.(path, use);
      };
      const launch = prepareLaunch(config, { ...workspace, noteInput }, (found) => (diagnostics = found));
      noteSources(launch.target, uses);
      return { launch, uses };
    });
  } finally {
    if (diagnostics) events.diagnosed(diagnostics);
  }
}

/** A program that would start from reset is called instead, which gives it a stack. */
function withEntry(target: Target): Target {
  if (target.programs.some((each) => each?.entry !== undefined)) return target;
  const [first, ...others] = target.programs;
  return { ...target, programs: [first && { ...first, entry: first.program.segments.at(0)?.address }, ...others] };
}

function noteSources({ programs }: Target, uses: FileUses): void {
  for (const each of programs) if (each) uses.noteSources(each.program);
}
