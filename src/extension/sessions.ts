import * as vscode from 'vscode';
import type { Diagnostic } from '../assembler/program';
import type { Board } from '../boards/board';
import type { DebugAdapter } from '../dap/adapter';
import type { Session } from '../dap/session';
import type { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import { asKeyBytes } from '../launch/console-text';
import type { Workspace } from '../launch/workspace';
import type { ConsoleTerminal } from './console-terminal';
import { Consoles } from './consoles';
import { showFailedLaunch } from './failed-launch';
import { chooseFile } from './file-dialog';
import { files, platform } from './platform';
import type { MemoryView } from './memory-view';
import { Problems } from './problems';
import { Profiling } from './profiling';
import type { Reports } from './reports';
import type { RunWatcher } from './run-state';
import type { Screens } from './screens';
import { showError } from './notifications';
import { WorkbenchTracker } from './workbench-tracker';
import { DEBUG_TYPE, workspaceOf } from './workspace';

interface RunningSession {
  editor: vscode.DebugSession;
  session: Session;
  console?: ConsoleTerminal;
  /** Whether this run has taken the keyboard. It does so once, as the user may have gone back to the source. */
  hasTakenKeys?: boolean;
  /** The run whose screen was last shown. */
  onScreen?: EmulatedDebuggee;
}

/** Makes an inline adapter for each debug session, and joins it to a terminal and the Problems view. */
export class Sessions implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly running = new Map<string, RunningSession>();
  private readonly allSessions = new Set<string>();
  private readonly consoles = new Consoles();
  private readonly problems = new Problems();
  private readonly profiling: Profiling;
  private readonly subscriptions = [
    vscode.commands.registerCommand('mon68.focusConsole', () => this.focusConsole()),
    this.consoles,
    this.problems,
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      createDebugAdapterDescriptor: (editor) => this.create(editor),
    }),
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: () => new WorkbenchTracker(),
    }),
    vscode.debug.onDidChangeActiveDebugSession(() => this.changed.fire()),
    vscode.debug.onDidStartDebugSession(({ id }) => {
      this.allSessions.add(id);
      this.changed.fire();
    }),
    vscode.debug.onDidTerminateDebugSession(({ id }) => {
      void this.running.get(id)?.session.close();
      this.screens.release(this.running.get(id)?.onScreen);
      this.running.delete(id);
      this.allSessions.delete(id);
      this.changed.fire();
    }),
  ];

  constructor(
    private readonly screens: Screens,
    reports: Reports,
    watcher: RunWatcher,
    private readonly memory: Pick<MemoryView, 'isVisible'>,
  ) {
    this.profiling = new Profiling(reports);
    const takeKeys = (): void => {
      const { active } = this;
      if (!active || active.hasTakenKeys || !['key', 'prompt', 'silent'].includes(watcher.current?.state ?? '')) return;
      active.hasTakenKeys = true;
      this.focusConsole();
    };
    this.subscriptions.push(this.profiling, watcher.onDidChange(takeKeys));
  }

  /** The one that the debug toolbar controls. */
  get active(): RunningSession | undefined {
    const found = this.running.get(vscode.debug.activeDebugSession?.id ?? '');
    return found?.session.run ? found : undefined;
  }

  /** Sends a request of our own to the active session, and shows why if it is refused. */
  async request(command: string, args: object): Promise<void> {
    try {
      await this.active?.editor.customRequest(command, args);
    } catch (error) {
      showError((error as Error).message);
    }
    this.changed.fire();
  }

  /** Ends every run, and waits for their files. */
  async close(): Promise<void> {
    await Promise.all([...this.running.values()].map(({ session }) => session.close()));
  }

  dispose(): void {
    void this.close();
    for (const each of this.subscriptions) each.dispose();
  }

  private async create(editor: vscode.DebugSession): Promise<vscode.DebugAdapterDescriptor> {
    const dap = await import('../dap/adapter');
    const workspace = (): Workspace => workspaceOf(editor.configuration.program, editor.workspaceFolder);
    let diagnostics: readonly Diagnostic[] = [];
    const refuse = (reason: string): void =>
      void showFailedLaunch(reason.replace(workspace().folder + files.paths.separator, ''), diagnostics);
    const adapter: DebugAdapter = new dap.DebugAdapter({
      platform,
      workspace,
      openConsole: (board) => this.openConsole(running, board),
      showConsole: () => running.console?.terminal.show(true),
      showScreen: (run) => this.begin(running, run),
      chooseFile,
      refuseLaunch: refuse,
      refuseRestart: (reason) => refuse(`Not restarted: ${reason}`),
      showDiagnostics: (found) => this.problems.show((diagnostics = found)),
      watchProfile: (run) => this.profiling.watch(run),
      // The way of showing a stop without the focus cannot say which session is meant.
      canKeepFocus: () =>
        [...this.allSessions].every((id) => id === editor.id || !this.running.get(id)?.session.run?.stop),
    });
    const running: RunningSession = { editor, session: adapter.session };
    this.running.set(editor.id, running);
    return new vscode.DebugAdapterInlineImplementation(adapter);
  }

  private focusConsole(): void {
    const { onScreen, console } = this.active ?? {};
    if (!this.screens.focus(onScreen)) console?.terminal.show();
  }

  private begin(running: RunningSession, run: EmulatedDebuggee | undefined): void {
    running.hasTakenKeys = false;
    if (!running.console?.user) this.consoles.closeSpare();
    this.screens.release(running.onScreen);
    running.onScreen = run?.machine.screen && run;
    if (running.onScreen) this.screens.follow(running.onScreen);
    this.changed.fire();
  }

  private openConsole(running: RunningSession, board: Board): ConsoleTerminal {
    const { editor, session } = running;
    const isRestart = running.console !== undefined;
    // On a restart, this is the run's own terminal.
    if (running.console) running.console.user = undefined;
    const monitors = new Set(board.processors.map(({ monitor }) => monitor?.name ?? board.id));
    running.console = this.consoles.acquire([...monitors].join('/'));
    running.console.begin({
      type: (text) => session.run?.type(asKeyBytes(text)),
      wantsEscapeSequences: () => session.run?.isProgramRunning === true,
      terminalClosed: () => void vscode.debug.stopDebugging(editor),
    });
    // They share the panel, and whoever is watching memory wants to go on doing so after a restart.
    if (!isRestart || !this.memory.isVisible) running.console.terminal.show(true);
    this.changed.fire();
    return running.console;
  }
}
