import type { Scheduler } from '../debugger/debuggee';
import type { Lines } from '../serial/line';
import type { Files } from './files';

/** All that Mon68 needs of the computer that it runs on. */
export interface Platform {
  files: Files;
  scheduler: Scheduler;
  /** Absent where there is no way to reach a real board. */
  lines?: Lines;
  /** Where a file dialog starts when nothing suggests a better place. */
  homeFolder: string;
  /** Absent where there is nowhere to put such files. */
  openScratch?(): Scratch;
}

/** A folder for files that another program is to show, and that nobody wants to keep. */
export interface Scratch {
  /** Returns the file's path. `name` may have folders in it. */
  put(name: string, text: string): string;
  dispose(): void;
}
