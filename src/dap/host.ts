import type { Diagnostic } from '../assembler/program';
import type { Board } from '../boards/board';
import type { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import type { ChooseFile } from '../launch/outputs/program-host';
import type { Workspace } from '../launch/workspace';
import type { Platform } from '../platform/platform';

/** A terminal of the editor's, for the board's console. Keys come back through the request `mon68/input`. */
export interface ConsoleView {
  write(text: string): void;
  /** The run is over. What it printed stays in view. */
  finish(): void;
}

/** What the adapter's surroundings give it. */
export interface AdapterHost {
  platform: Platform;
  workspace(): Workspace;
  openConsole?(board: Board): ConsoleView;
  /** Brings the console into view, for the answer to a line that was typed elsewhere. */
  showConsole?(): void;
  /** Told of each run as it is launched, so that its screen can be shown if it has one. */
  showScreen?(run: EmulatedDebuggee | undefined): void;
  /** For an editor that abandons a session whose restart request fails. It is told this way instead. */
  refuseRestart?(reason: string): void;
  /** For an editor that says in its own way why a launch has failed. It shows the source's errors itself. */
  refuseLaunch?(reason: string): void;
  /** Shows a file dialog for a program. */
  chooseFile?: ChooseFile;
  showDiagnostics?(diagnostics: readonly Diagnostic[]): void;
  /** Told of a run that is profiled. Returns what to call when it is over. */
  watchProfile?(run: EmulatedDebuggee): () => void;
  /** Whether the editor can show a stop while the keyboard stays with the console. */
  canKeepFocus?(): boolean;
}
