import * as vscode from 'vscode';
import type { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import { encodePng } from '../launch/outputs/png';
import { messageOf } from '../text/errors';
import { ScreenPanel } from './screen-panel';
import { showError } from './notifications';
import { files } from './platform';
import { fileOf } from './uris';

const LOOK_MS = 50;
/** A screen takes the keyboard once, as a game needs, when its program has run for this long. A step is over sooner. */
const LOOKS_OF_A_RUN = 4;

/** The panels of the runs that have a screen. Closing one leaves its run going. */
export class Screens implements vscode.Disposable {
  private readonly panels = new Set<ScreenPanel>();

  /** The runs whose screens open once they are used. */
  private readonly unused = new Set<EmulatedDebuggee>();
  private readonly timers = new Map<EmulatedDebuggee, ReturnType<typeof setInterval>>();

  constructor(private readonly media: vscode.Uri) {}

  /** Shows a run's screen as soon as there is something to see or hear. */
  follow(run: EmulatedDebuggee): void {
    run.listen((sound) => {
      if (this.unused.has(run) && sound.kind === 'play') this.show(run);
      this.panelOf(run)?.play(sound);
    });
    if (run.screen!.isInUse === undefined) return this.show(run);
    this.unused.add(run);
    let looksWhileRunning = 0;
    const look = (): void => {
      this.showIfUsed(run);
      looksWhileRunning = run.stop || this.unused.has(run) ? 0 : looksWhileRunning + 1;
      if (looksWhileRunning < LOOKS_OF_A_RUN) return;
      this.stopLooking(run);
      this.focus(run);
    };
    this.timers.set(run, setInterval(look, LOOK_MS));
  }

  show(run: EmulatedDebuggee): void {
    this.unused.delete(run);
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
    if (!run) return;
    this.showIfUsed(run);
    this.stopLooking(run);
    this.panelOf(run)?.finish();
  }

  /** Saves the screen that has the focus, or else the run's. */
  async save(run: EmulatedDebuggee | undefined, folder: vscode.Uri): Promise<void> {
    const focused = [...this.panels].find(({ panel }) => panel.active);
    const picture = focused?.picture ?? run?.screen?.draw();
    if (!picture) return showError('There is no screen to save.');
    const defaultUri = vscode.Uri.joinPath(folder, 'screen.png');
    const file = await vscode.window.showSaveDialog({ defaultUri, filters: { 'PNG image': ['png'] } });
    try {
      if (file) await files.write(fileOf(file), await encodePng(picture));
    } catch (error) {
      showError(messageOf(error));
    }
  }

  dispose(): void {
    for (const timer of this.timers.values()) clearInterval(timer);
    for (const { panel } of [...this.panels]) panel.dispose();
  }

  private showIfUsed(run: EmulatedDebuggee): void {
    if (this.unused.has(run) && (run.screen!.isInUse || run.screen!.frontPanel?.())) this.show(run);
  }

  private stopLooking(run: EmulatedDebuggee): void {
    clearInterval(this.timers.get(run));
    this.timers.delete(run);
    this.unused.delete(run);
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
