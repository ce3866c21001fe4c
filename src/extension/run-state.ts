import * as vscode from 'vscode';
import { IDLE_EVENT, type RunState } from '../dap/protocol';
import { activeSession, ask, DEBUG_TYPE, isProgram } from './workspace';

/** No event says that a wait is over, and a wait that is broken by each key should not flicker. */
const RECHECK_MS = 400;
const PAUSE_IN_TYPING_MS = 150;
const EVENTS = ['stopped', 'continued', 'invalidated', IDLE_EVENT];

/** Follows what the active session's program is doing. */
export class RunWatcher implements vscode.Disposable {
  current: RunState | undefined = undefined;
  private readonly changed = new vscode.EventEmitter<void>();
  /** Also fires when registers or memory may have changed. */
  readonly onDidChange = this.changed.event;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  private readonly subscriptions = [
    this.changed,
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: () => ({
        onDidSendMessage: ({ event, command }) => {
          if (EVENTS.includes(event) || /^set\w*Breakpoints$|^launch$/.test(command)) this.refreshIn(0);
        },
      }),
    }),
    vscode.debug.onDidChangeActiveDebugSession(() => this.refreshIn(0)),
    vscode.debug.onDidTerminateDebugSession(() => this.refreshIn(0)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (this.current && isProgram(document)) this.refreshIn(PAUSE_IN_TYPING_MS);
    }),
  ];

  async refresh(): Promise<RunState | undefined> {
    const session = activeSession();
    const state = await ask<RunState>(session, 'mon68/status');
    if (session !== activeSession()) return this.current;
    this.current = state;
    if (state && ['key', 'prompt', 'idle', 'silent'].includes(state.state)) this.refreshIn(RECHECK_MS);
    this.changed.fire();
    return state;
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const each of this.subscriptions) each.dispose();
  }

  private refreshIn(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), delay);
  }
}
