import { BreakpointList } from '../debugger/breakpoints/breakpoint-list';
import { LAUNCH_ATTRIBUTES } from '../launch/launch-config';
import { NoScreenError } from '../launch/outputs/run-files';
import { startRun, type RunEvents, type RunOptions } from '../launch/start-run';
import { nodePlatform } from '../platform/node/platform';
import { attributeFlags, printDiagnostics, UsageError, type Command, type Values } from './command';
import { RunConsole } from './run-console';
import { beforeInterruption, printMessage, workspace } from './surroundings';

const EDITOR_ATTRIBUTES = [
  'program',
  'test',
  'stopOnEntry',
  'monitorReports',
  'stepIntoMonitor',
  'historyMegabytes',
  'console',
];

interface OwnFlags {
  maxCycles?: number;
  screenshot?: string;
  raw?: boolean;
}

export const runCommand: Command = {
  summary: "Run a program, or just the monitor, with this terminal as the board's console.",
  operand: '[FILE]',
  flags: {
    ...attributeFlags(...Object.keys(LAUNCH_ATTRIBUTES).filter((name) => !EDITOR_ATTRIBUTES.includes(name))),
    screenshot: { type: 'string', description: 'At the end, save the screen to this PNG file.' },
    maxCycles: { type: 'number', exclusiveMinimum: 0, description: 'Give up, with an error, after so many cycles.' },
    raw: {
      type: 'boolean',
      description: "Through a pipe, keep line feeds in the input and a monitor's padding in the output.",
    },
  },

  async run({ maxCycles, screenshot, raw = false, ...config }: Values<OwnFlags>) {
    if (config.connection !== undefined && (maxCycles !== undefined || screenshot !== undefined))
      throw new UsageError('--max-cycles and --screenshot are for the emulator, and not for --connection.');
    const options: RunOptions = {
      scheduler: nodePlatform.scheduler,
      lines: nodePlatform.lines,
      breakpoints: new BreakpointList(),
      filters: new Set(),
      keepsMonitor: true,
      usualSpeed: process.stdin.isTTY ? 'real' : 'max',
      maxCycles,
      screenshot,
    };
    let end: (problem?: string) => void;
    const ended = new Promise<string | undefined>((resolve) => (end = resolve));
    const events: RunEvents = {
      diagnosed: printDiagnostics,
      accepted: ({ notices }) => notices.forEach((notice) => printMessage(notice)),
      fileFailed(message) {
        printMessage(message);
        process.exitCode = 1;
      },
      idle: () => terminal.isInputSpent && end(),
      ended: (problem) => end(problem),
      log: (text, at) => printMessage(`${at ? `${at.file}:${at.line}: ` : ''}${text}`),
      faulted: () => (process.exitCode = 1),
      progress: (fraction) => terminal.showUpload(fraction),
      output: (port, text) => terminal.write(port, text),
    };
    const run = await startRun({ ...config, noDebug: true }, workspace, options, events).catch((error) => {
      throw error instanceof NoScreenError
        ? new UsageError('There is no screen for --screenshot. Give --display.')
        : error;
    });
    const terminal: RunConsole = new RunConsole(run, raw, () => end());
    const finish = (): Promise<void> => {
      const written = run.finish();
      terminal.close();
      return written;
    };
    beforeInterruption(finish);
    run.debuggee.start();
    const problem = await ended;
    await finish();
    if (problem) throw new Error(problem);
  },
};
