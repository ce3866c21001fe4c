/** What every command has of the process that it runs in. */
import { builtInBoards } from '../boards/boards';
import type { Workspace } from '../launch/workspace';
import { failure } from '../platform/file-error';
import { nodePlatform } from '../platform/node/platform';
import { codeOf } from '../text/errors';
import { visible } from '../text/visible';

export const workspace: Workspace = { files: nodePlatform.files, boards: builtInBoards, folder: '.' };

/** One of a run's files may be a pipe that nobody reads. */
const PATIENCE_MS = 10_000;

let finish = async (): Promise<void> => {};
/** The signal that is ending the process, which counts for more than the failed output that comes with it. */
let interruption: NodeJS.Signals | undefined;

export function printMessage(text: string): void {
  console.error(visible(text));
}

/** A run that is ended from outside still writes its files, and then dies of the same signal. A second one does not wait. */
export function beforeInterruption(action: () => Promise<void>): void {
  finish = action;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    const handle = (): void => {
      const die = (): void => {
        process.off(signal, handle);
        // Windows can tell of a hang-up, but cannot send one.
        process.kill(process.pid, signal === 'SIGHUP' && process.platform === 'win32' ? 'SIGTERM' : signal);
      };
      // A closing terminal and its shell may each send a hang-up.
      if (interruption && signal !== 'SIGHUP') return die();
      interruption = signal;
      void finish().then(die);
      setTimeout(die, PATIENCE_MS);
    };
    process.on(signal, handle);
  }
}

export function watchOutputs(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error) => {
    // A reader such as `head` that has seen enough is no error.
    if (codeOf(error) !== 'EPIPE' && !process.exitCode) {
      printMessage(failure('write', 'standard output', error).message);
      process.exitCode = 1;
    }
    void finish().then(() => interruption ?? process.exit());
  });
}
