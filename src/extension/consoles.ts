import * as vscode from 'vscode';
import { ConsoleTerminal } from './console-terminal';

/** The boards' terminals, and the keys that the workbench would otherwise keep from them. */
export class Consoles implements vscode.Disposable {
  private terminals: ConsoleTerminal[] = [];
  private readonly subscriptions = [
    vscode.window.onDidChangeActiveTerminal(() => this.updateContext()),
    vscode.commands.registerCommand('mon68.consoleKey', (code: number) =>
      this.active?.user?.type(String.fromCharCode(code)),
    ),
  ];

  get active(): ConsoleTerminal | undefined {
    return this.terminals.find(({ terminal }) => terminal === vscode.window.activeTerminal);
  }

  /** A terminal that no run is using, given this name. */
  acquire(name: string): ConsoleTerminal {
    this.terminals = this.terminals.filter(({ isClosed }) => !isClosed);
    const spare = this.terminals.find((each) => !each.user);
    spare?.rename(name);
    if (spare) return spare;
    this.terminals.push(new ConsoleTerminal(name, () => this.updateContext()));
    return this.terminals.at(-1)!;
  }

  /** For a run that has no console, beside which the last run's would mislead. */
  closeSpare(): void {
    for (const { terminal, user } of this.terminals) if (!user) terminal.dispose();
    this.terminals = this.terminals.filter(({ user }) => user);
  }

  dispose(): void {
    for (const each of [...this.subscriptions, ...this.terminals.map(({ terminal }) => terminal)]) each.dispose();
  }

  private updateContext(): void {
    void vscode.commands.executeCommand('setContext', 'mon68.consoleActive', this.active?.user !== undefined);
  }
}
