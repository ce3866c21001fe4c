import { asKeyBytes, asTyped, forDisplay, withoutPadding } from '../launch/console-text';
import type { Run } from '../launch/start-run';
import { CONSOLE } from '../machine/machine';
import { printMessage } from './surroundings';

/** Ctrl-C is the way out, so Ctrl-] passes the next key to the board as it is, or presses a button. */
const QUIT = '\x03';
const ESCAPE = '\x1d';
const BUTTON_KEYS: Readonly<Record<string, string>> = { r: 'reset', a: 'abort', b: 'break' };
/** A pipe is not read while the board has so many characters waiting. */
const MOST_TYPED_AHEAD = 1 << 16;
const LOOK_AGAIN_MS = 5;

/** Joins a board's console to this process's terminal or pipes. Each end waits for the other when that is behind. */
export class RunConsole {
  private hasInputEnded = false;
  private isClosed = false;
  private timer: NodeJS.Timeout | undefined = undefined;

  /** @param isRaw whether pipes are to carry the bytes just as they are */
  constructor(
    private readonly run: Run,
    private readonly isRaw: boolean,
    quit: () => void,
  ) {
    // A terminal that has gone cannot be read or put back.
    process.stdin.on('error', quit);
    if (process.stdin.isTTY) this.readKeys(quit);
    else this.readPipe(quit);
  }

  /** For a board that is idle: whether it will get nothing more, or has stopped taking what it gets. */
  get isInputSpent(): boolean {
    return this.hasInputEnded || this.isAhead;
  }

  write(port: string, text: string): void {
    const stream = port === CONSOLE ? process.stdout : process.stderr;
    const { board, hasOwnRom } = this.run.debuggee.target;
    const isPadded = !this.isRaw && (hasOwnRom || board.processors.some(({ monitor }) => monitor));
    const wasBehind = stream.writableNeedDrain;
    if (stream.isTTY) stream.write(forDisplay(text));
    else stream.write(isPadded ? withoutPadding(text) : text, 'latin1');
    if (stream.writableNeedDrain && !wasBehind) void this.run.holdUntil(drained(stream));
  }

  showUpload(fraction: number): void {
    if (process.stderr.isTTY)
      process.stderr.write(`\rUploading: ${Math.round(100 * fraction)}%${fraction < 1 ? '' : '\r\n'}`);
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    clearTimeout(this.timer);
    if (process.stdin.isTTY) process.stdin.setRawMode(false);
    if (process.stdout.isTTY) process.stdout.write('\r\n');
    process.stdin.destroy();
  }

  private get isAhead(): boolean {
    return !process.stdin.isTTY && (this.run.emulator?.machine.console.waitingText.length ?? 0) > MOST_TYPED_AHEAD;
  }

  private readKeys(quit: () => void): void {
    const { debuggee, emulator } = this.run;
    const buttons = emulator?.machine.buttons;
    const keys = buttons ? `R resets, A aborts, ${buttons.has('break') ? 'B is BREAK, ' : ''}and any other` : 'any';
    printMessage(`${debuggee.target.board.title}. Ctrl-C quits. Ctrl-] then ${keys} key is sent as it is.`);
    let isEscaped = false;
    process.stdin
      .setRawMode(true)
      .setEncoding('utf8')
      .on('end', quit)
      .on('data', (keys: string) => {
        const button = isEscaped ? BUTTON_KEYS[keys.toLowerCase()] : undefined;
        if (button && buttons && (button === 'reset' || buttons.has(button))) debuggee.press(button);
        else if (keys === QUIT && !isEscaped) quit();
        else if (keys !== ESCAPE || isEscaped) debuggee.type(asKeyBytes(keys));
        isEscaped = keys === ESCAPE && !isEscaped;
      });
  }

  private readPipe(quit: () => void): void {
    const { debuggee, emulator } = this.run;
    const { stdin } = process;
    const keepPace = (): void => {
      if (!this.isAhead) return void stdin.resume();
      stdin.pause();
      this.timer = setTimeout(keepPace, LOOK_AGAIN_MS);
    };
    let endedInReturn = false;
    stdin
      .setEncoding('latin1')
      .on('end', () => {
        this.hasInputEnded = true;
        if (!this.isClosed) emulator?.loop.wake();
        if (!emulator && debuggee.activity === 'prompt') quit();
      })
      .on('data', (chunk: string) => {
        // A CR LF may be split between two chunks.
        const text = this.isRaw ? chunk : asTyped(endedInReturn ? chunk.replace(/^\n/, '') : chunk);
        endedInReturn = chunk.endsWith('\r');
        // Typing would make a rubout into a backspace.
        if (this.isRaw) void debuggee.edit({ kind: 'keys', text, isPaced: true });
        else if (text) debuggee.type(text, true);
        keepPace();
      });
  }
}

/** A stream that has failed is behind no longer. */
function drained(stream: NodeJS.WriteStream): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      stream.off('drain', done).off('error', done);
      resolve();
    };
    stream.on('drain', done).on('error', done);
  });
}
