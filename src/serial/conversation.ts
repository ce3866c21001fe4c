import type { Scheduler } from '../debugger/debuggee';
import type { Line, LineEvents } from './line';

/** The board did not answer as it should have. It is worth getting back to its prompt, and trying again. */
export class LineFault extends Error {}

export interface LineSettings {
  connection: string;
  baud: number;
  /** The board's clock, which limits how fast its loader can read. */
  clockHz: number;
  scheduler: Scheduler;
}

/** How long an answer may take, beyond the time of its characters. USB adapters and networks add some. */
const PATIENCE_MS = 1000;
const BITS_IN_A_CHARACTER = 11;
/** More than any answer of a monitor's. A program that prints without end is not answering. */
const LONGEST_ANSWER = 6000;

/** Types at a monitor and reads its answers. Its serial chip holds one character, so each key waits for its echo. */
export class Conversation implements LineEvents {
  /** Added to the time of each character that has no echo. */
  gapMs = 0;
  line: Line | undefined = undefined;
  private unread = '';
  private waker: (() => void) | undefined = undefined;
  private failure: Error | undefined = undefined;

  constructor(private readonly settings: LineSettings) {}

  get characterMs(): number {
    return (1000 * BITS_IN_A_CHARACTER) / this.settings.baud;
  }

  /** After so long with nothing, the board has finished speaking. */
  get quietMs(): number {
    return 40 + 8 * this.characterMs;
  }

  received(text: string): void {
    this.unread += text.replaceAll('\0', '');
    if (this.unread) this.interrupt();
  }

  lost(): void {
    this.abandon(
      new Error(
        `The connection to ${this.settings.connection} was lost. Is the cable plugged in, and the board switched on?`,
      ),
    );
  }

  /** Makes all that is waiting, and all that is tried later, fail. */
  abandon(failure: Error): void {
    this.failure ??= failure;
    this.interrupt();
  }

  /** Cuts a wait in `listen` short. */
  interrupt(): void {
    this.waker?.();
  }

  /** Takes what has come, or else what comes next. Returns nothing after `milliseconds`, or an `interrupt`. */
  async listen(milliseconds: number): Promise<string> {
    if (!this.unread && !this.failure) {
      await new Promise<void>((resolve) => {
        // A busy computer may have the answer waiting when the time runs out, so that gets one more turn.
        const { scheduler } = this.settings;
        let cancel =
          milliseconds === Infinity
            ? undefined
            : scheduler.schedule(() => (cancel = scheduler.schedule(resolve, 0)), milliseconds);
        this.waker = () => resolve(cancel?.());
      });
      this.waker = undefined;
    }
    if (this.failure && !this.unread) throw this.failure;
    const text = this.unread;
    this.unread = '';
    return text;
  }

  /** Puts back text that turned out to be someone else's. */
  putBack(text: string): void {
    this.unread = text + this.unread;
  }

  /** Takes all that comes until the board is quiet. `first` is how long it may take to begin. */
  async drain(first: number = this.quietMs): Promise<string> {
    let all = '';
    for (
      let text = await this.listen(first);
      text && all.length < LONGEST_ANSWER;
      text = await this.listen(this.quietMs)
    )
      all += text;
    return all;
  }

  /** Takes text up to the end of a match. */
  async expect(pattern: RegExp, extraMs: number = 0): Promise<string> {
    const { scheduler } = this.settings;
    let [all, deadline] = ['', scheduler.now() + PATIENCE_MS + extraMs];
    for (;;) {
      const match = pattern.exec(all);
      if (match) {
        this.putBack(all.slice(match.index + match[0].length));
        return all.slice(0, match.index + match[0].length);
      }
      if (scheduler.now() > deadline || all.length > LONGEST_ANSWER) {
        this.putBack(all);
        throw new LineFault(all ? 'its answer was not complete' : 'it did not answer');
      }
      const text = await this.listen(deadline - scheduler.now() + 1);
      if (text) [all, deadline] = [all + text, Math.max(deadline, scheduler.now() + PATIENCE_MS)];
    }
  }

  async send(text: string): Promise<void> {
    if (this.failure) throw this.failure;
    await this.line!.write(text).catch(() => this.lost());
  }

  /** Sends each key once the one before has been echoed. Control keys have no echo to wait for. */
  async type(keys: string): Promise<void> {
    for (const key of keys) {
      await this.send(key);
      if (key < ' ') continue;
      const isWord = /\w/.test(key);
      const echo = await this.expect(isWord ? /[^\s\x11-\x14-]/ : /[^\r\n]/);
      if (isWord && !echo.endsWith(key)) {
        this.putBack(echo);
        throw new LineFault('it echoed something other than what was typed');
      }
    }
  }

  /** Sends text that has no echo, no faster than a reader that takes so many cycles for a character. */
  async pour(text: string, cycles: number): Promise<void> {
    const readingMs = (1000 * cycles) / this.settings.clockHz + this.gapMs;
    const pieces = readingMs > this.characterMs * 0.9 ? [...text] : [text];
    for (const piece of pieces) {
      await this.send(piece);
      await this.rest(Math.max(piece.length * this.characterMs, readingMs));
    }
  }

  rest(milliseconds: number): Promise<void> {
    return new Promise(
      (resolve) => void this.settings.scheduler.schedule(resolve, Math.max(1, Math.ceil(milliseconds))),
    );
  }

  /** Whether anything has come that has not been taken, apart from a tape reader's control codes. */
  get hasSpoken(): boolean {
    return /[^\x11\x12\r\n ]/.test(this.unread);
  }
}
