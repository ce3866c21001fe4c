import * as vscode from 'vscode';
import type { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import { encodePng } from '../launch/outputs/png';
import { messageOf } from '../text/errors';
import { ScreenPanel } from './screen-panel';
import { showError } from './notifications';
import { files } from './platform';

/** The panels of the runs that have a screen. Closing one leaves its run going. */
export class Screens implements vscode.Disposable {
  private readonly panels = new Set<ScreenPanel>();

  constructor(private readonly media: vscode.Uri) {}

  show(run: EmulatedDebuggee): void {
    const title = `Screen: ${run.target.board.id}`;
    const spare = [...this.panels].find((each) => !each.run && each.panel.title === title);
    (this.panelOf(run) ?? spare ?? this.create(title)).begin(run);
  }

  /** Gives the keyboard to a run's screen. Returns whether it has one open. */
  focus(run: EmulatedDebuggee | undefined): boolean {
    const panel = this.panelOf(run)?.panel;
    panel?.reveal(panel.viewColumn);
    return panel !== undefined;
  }

  release(run: EmulatedDebuggee | undefined): void {
    this.panelOf(run)?.finish();
  }

  /** Saves the screen that has the focus, or else the run's. */
  async save(run: EmulatedDebuggee | undefined, folder: vscode.Uri): Promise<void> {
    const focused = [...this.panels].find(({ panel }) => panel.active);
    const picture = focused?.picture ?? run?.machine.screen?.draw();
    if (!picture) return showError('There is no screen to save.');
    const defaultUri = vscode.Uri.joinPath(folder, 'screen.png');
    const file = await vscode.window.showSaveDialog({ defaultUri, filters: { 'PNG image': ['png'] } });
    try {
      if (file) await files.write(file.fsPath, await encodePng(picture));
    } catch (error) {
      showError(messageOf(error));
    }
  }

  dispose(): void {
    for (const { panel } of [...this.panels]) panel.dispose();
  }

  private panelOf(run: EmulatedDebuggee | undefined): ScreenPanel | undefined {
    return run && [...this.panels].find((each) => each.run === run);
  }

  private create(title: string): ScreenPanel {
    const screen = new ScreenPanel(title, this.media);
    this.panels.add(screen);
    screen.panel.onDidDispose(() => this.panels.delete(screen));
    return screen;
  }
}
