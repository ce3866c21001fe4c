import type { SourceLocation } from '../assembler/program';
import type { Input } from './input';
import type { StepRequest, Stop } from './stop';
import type { Subject } from './subject';
import type { Thread } from './thread';

/** Thrown by a look at memory that a real board has yet to be asked for. The caller fetches it, and tries again. */
export class NotFetched extends Error {
  constructor(readonly address: number) {
    super('The board has not been asked for this memory yet.');
  }
}

/** For a `catch` that turns errors into text: a miss is no error, and must go on to whoever can fetch. */
export function passOnMiss(error: unknown): void {
  if (error instanceof NotFetched) throw error;
}

/** Works something out, fetching whatever memory it needs. It may be tried many times, so it must change nothing. */
export async function fetching<T>(source: Pick<Debuggee, 'fetch'> | undefined, work: () => T): Promise<T> {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof NotFetched) || !source?.fetch) throw error;
      await source.fetch(error);
    }
  }
}

/** Time, which the host provides. */
export interface Scheduler {
  /** In milliseconds. */
  now(): number;
  /** Calls back after other work has had its turn, and at least `delay` has passed. Returns a way to cancel. */
  schedule(callback: () => void, delay: number): () => void;
}

export interface DebuggerEvents {
  /** @param isAtConsole whether the user has been typing since the editor last resumed the program */
  stopped?(stop: Stop, isAtConsole: boolean): void;
  /** The program has been resumed other than by the editor's own commands. */
  continued?(): void;
  /** Commands at the console may have changed registers or memory. */
  changed?(): void;
  idle?(): void;
  /** A real board's program has said nothing for a while, which is all that shows of a wait for a key. */
  silent?(): void;
  ended(problem?: string): void;
  output(port: string, text: string): void;
  /** A note for the user, about a line of the program if it has a location. */
  log?(text: string, location?: SourceLocation): void;
  /** Without debugging: the launched program has gone wrong, and the log says how. */
  faulted?(): void;
  /** How much of an upload is done, from 0 to 1. */
  progress?(fraction: number): void;
}

/** One run of a program, on the emulator or on a real board. What sets it going is answered by events. */
export interface Debuggee {
  readonly target: Subject;
  readonly threads: readonly Thread[];
  /** Undefined while the editor shows the program as running. */
  readonly stop: Stop | undefined;
  /** With no stop: whether it is busy, or is waiting at a monitor's prompt, for a key, or for anything else. */
  readonly activity: 'running' | 'prompt' | 'key' | 'idle' | 'silent';
  /** Whether what is typed goes to a program, rather than to a monitor. */
  readonly isProgramRunning: boolean;

  start(): void;
  /** Takes notice of a change to the breakpoints or the exception filters. */
  reconfigure(): void;
  continue(): void;
  step(thread: Thread, request: StepRequest): void;
  pause(thread: Thread): void;
  edit(input: Input): void | Promise<void>;
  jump(thread: Thread, address: number): void | Promise<void>;
  /** @param isPaced whether even a single key is to wait until the guest asks for one */
  type(text: string, isPaced?: boolean): void;
  press(button: string): void;
  /** Absent where all memory is always at hand. */
  fetch?(miss: NotFetched): Promise<void>;
  dispose(): void | Promise<void>;
}
