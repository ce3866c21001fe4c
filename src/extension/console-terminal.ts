import * as vscode from 'vscode';
import type { ConsoleView } from '../dap/host';

const CLEAR_SCREEN = '\x1b[0m\x1b[2J\x1b[3J\x1b[H';
const ENDED = '\r\n\x1b[2m[The run has ended]\x1b[0m\r\n';
/** Cursor and function keys, and the terminal's own reports, which a teletype monitor would take for commands. */
const ESCAPE_SEQUENCE = /^\x1b[[O]/;

interface ConsoleUser {
  type(text: string): void;
  /** Whether a program is reading, rather than the monitor. */
  wantsEscapeSequences(): boolean;
  terminalClosed(): void;
}

/** A board's console as an integrated terminal. It outlasts its run, and the next run of that board takes it over. */
export class ConsoleTerminal implements ConsoleView {
  readonly terminal: vscode.Terminal;
  user: ConsoleUser | undefined;
  isClosed = false;
  private readonly output = new vscode.EventEmitter<string>();
  /** What is written before the terminal opens would be lost. */
  private early: string | undefined = '';

  constructor(
    readonly name: string,
    private readonly onUserChange: () => void,
  ) {
    const pty: vscode.Pseudoterminal = {
      onDidWrite: this.output.event,
      open: () => {
        const early = this.early;
        this.early = undefined;
        if (early) this.output.fire(early);
      },
      close: () => {
        this.isClosed = true;
        this.user?.terminalClosed();
      },
      handleInput: (text) => {
        if (!ESCAPE_SEQUENCE.test(text) || this.user?.wantsEscapeSequences()) this.user?.type(text);
      },
    };
    this.terminal = vscode.window.createTerminal({
      name,
      pty,
      iconPath: new vscode.ThemeIcon('chip'),
      isTransient: true,
    });
  }

  begin(user: ConsoleUser): void {
    this.user = user;
    this.onUserChange();
    this.write(CLEAR_SCREEN);
    this.terminal.show(true);
  }

  write(text: string): void {
    if (this.early === undefined) this.output.fire(text);
    else this.early += text;
  }

  finish(): void {
    if (this.user) this.write(ENDED);
    this.user = undefined;
    this.onUserChange();
  }
}
