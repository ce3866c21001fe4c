import * as vscode from 'vscode';
import type { ConsoleView } from '../dap/host';

const CLEAR_SCREEN = '\x1b[0m\x1b[2J\x1b[3J\x1b[H';
const ENDED = '\r\n\x1b[2m[The run has ended]\x1b[0m\r\n';
/** Cursor and function keys, and the terminal's own reports, which a teletype monitor would take for commands. */
const ESCAPE_SEQUENCE = /^\x1b[[O]/;
const CALL_FOR_HELP = /(^|\r)(help|\?)$/i;
const LONGEST_CALL_FOR_HELP = 5;

interface ConsoleUser {
  type(text: string): void;
  /** Whether a program is reading, rather than the monitor. */
  wantsEscapeSequences(): boolean;
  terminalClosed(): void;
}

/** A board's console as an integrated terminal. It outlasts its run, and the next run takes it over. */
export class ConsoleTerminal implements ConsoleView {
  readonly terminal: vscode.Terminal;
  user: ConsoleUser | undefined;
  isClosed = false;
  private readonly output = new vscode.EventEmitter<string>();
  private readonly renamed = new vscode.EventEmitter<string>();
  private line = '';
  /** What is written before the terminal opens would be lost. */
  private early: string | undefined = '';

  constructor(
    name: string,
    private readonly onUserChange: () => void,
  ) {
    const pty: vscode.Pseudoterminal = {
      onDidWrite: this.output.event,
      onDidChangeName: this.renamed.event,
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
        this.noticeCallForHelp(text);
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

  rename(name: string): void {
    this.renamed.fire(name);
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

  /** The monitors of the time had no such command. */
  private noticeCallForHelp(text: string): void {
    this.line = (this.line + text).slice(-LONGEST_CALL_FOR_HELP);
    if (!CALL_FOR_HELP.test(this.line) || this.user?.wantsEscapeSequences() !== false) return;
    void vscode.window
      .showInformationMessage("The monitor's commands are listed on its board's page.", 'Show Board Page')
      .then((isWanted) => isWanted && vscode.commands.executeCommand('mon68.showBoardPage'));
  }
}
