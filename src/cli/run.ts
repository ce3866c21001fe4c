import { BreakpointList } from '../debugger/breakpoints/breakpoint-list';
import { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import { asKeyBytes, asTyped, withoutPadding } from '../launch/console-text';
import { prepareLaunch } from '../launch/launch';
import { cyclesPerSecond, LAUNCH_ATTRIBUTES } from '../launch/launch-config';
import { wantsProfile } from '../launch/profile-files';
import { RunFiles } from '../launch/run-files';
import { nodeScheduler } from '../platform/scheduler';
import { CONSOLE } from '../machine/machine';
import { messageOf } from '../text/errors';
import { attributeFlags, printDiagnostics, UsageError, type Command, type Values } from './command';

const EDITOR_ATTRIBUTES = [
  'program',
  'stopOnEntry',
  'monitorReports',
  'stepIntoMonitor',
  'historyMegabytes',
  'console',
];
/** Ctrl-C is the way out, so Ctrl-] passes the next key to the board as it is, or presses a button. */
const QUIT = '\x03';
const ESCAPE = '\x1d';
const BUTTON_KEYS: Readonly<Record<string, string>> = { r: 'reset', a: 'abort', b: 'break' };

export const runCommand: Command = {
  summary: "Run a program, or just the monitor, with this terminal as the board's console.",
  operand: '[FILE]',
  flags: {
    ...attributeFlags(...Object.keys(LAUNCH_ATTRIBUTES).filter((name) => !EDITOR_ATTRIBUTES.includes(name))),
    screenshot: { type: 'string', description: 'At the end, save the screen to this PNG file.' },
    maxCycles: { type: 'number', exclusiveMinimum: 0, description: 'Give up, with an error, after so many cycles.' },
  },

  run({ maxCycles = Infinity, ...config }: Values<{ maxCycles?: number; screenshot?: string }>) {
    const { target, notices } = prepareLaunch(config, { folder: '.' }, printDiagnostics);
    if (config.screenshot !== undefined && !target.machine.screen)
      throw new UsageError('There is no screen for --screenshot. Give --display.');
    for (const notice of notices) console.error(notice);
    const files = new RunFiles(config, target, '.', (error) => {
      console.error(messageOf(error));
      process.exitCode = 1;
    });
    const { stdin, stdout } = process;
    let hasInputEnded = false;

    return new Promise<void>((resolve, reject) => {
      const finish = (problem?: string): void => {
        run.dispose();
        files.finish(run);
        if (stdin.isTTY) stdin.setRawMode(false);
        if (stdout.isTTY) stdout.write('\r\n');
        stdin.destroy();
        if (problem) reject(new Error(problem));
        else resolve();
      };
      const options = {
        scheduler: nodeScheduler,
        breakpoints: new BreakpointList(),
        filters: new Set<never>(),
        maxCycles,
        isProfiled: wantsProfile(config),
      };
      const run: EmulatedDebuggee = new EmulatedDebuggee(
        target,
        { ...options, noDebug: true, keepsMonitor: true },
        {
          idle: () => hasInputEnded && finish(),
          ended: finish,
          log: (text, at) => console.error(`${at ? `${at.file}:${at.line}: ` : ''}${text}`),
          faulted: () => (process.exitCode = 1),
          output: (port, text) =>
            files.ports.write(port, text) ||
            (port === CONSOLE ? stdout : process.stderr).write(withoutPadding(text), stdout.isTTY ? 'utf8' : 'latin1'),
        },
      );
      run.loop.speed = cyclesPerSecond(config.speed ?? (stdin.isTTY ? 'real' : 'max'), target.board);
      if (stdin.isTTY) {
        const buttons = `R resets, A aborts, ${target.machine.buttons.has('break') ? 'B is BREAK, ' : ''}`;
        console.error(`${target.board.title}. Ctrl-C quits. Ctrl-] then ${buttons}and any other key is sent as it is.`);
        readKeys(run, finish);
      } else {
        readPipe(run, () => {
          hasInputEnded = true;
          run.loop.wake();
        });
      }
      onInterruption(finish);
      run.start();
    });
  },
};

/** A run that is ended from outside still writes its files, and then dies of the same signal. */
function onInterruption(finish: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => {
      finish();
      process.kill(process.pid, signal);
    });
  }
}

function readKeys(run: EmulatedDebuggee, quit: () => void): void {
  let isEscaped = false;
  process.stdin
    .setRawMode(true)
    .setEncoding('utf8')
    .on('end', quit)
    .on('data', (keys: string) => {
      const button = isEscaped ? BUTTON_KEYS[keys.toLowerCase()] : undefined;
      if (button && (button === 'reset' || run.machine.buttons.has(button))) run.press(button);
      else if (keys === QUIT && !isEscaped) quit();
      else if (keys !== ESCAPE || isEscaped) run.type(asKeyBytes(keys));
      isEscaped = keys === ESCAPE && !isEscaped;
    });
}

function readPipe(run: EmulatedDebuggee, onEnd: () => void): void {
  let endedInReturn = false;
  process.stdin
    .setEncoding('latin1')
    .on('end', onEnd)
    .on('data', (chunk: string) => {
      // A CR LF may be split between two chunks.
      const text = asTyped(endedInReturn ? chunk.replace(/^\n/, '') : chunk);
      endedInReturn = chunk.endsWith('\r');
      if (text) run.type(text, true);
    });
}
