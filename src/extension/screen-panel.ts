import * as vscode from 'vscode';
import type { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import type { Picture } from '../devices/display/screen';
import { asKeyBytes } from '../launch/console-text';
import { sameBytes } from '../text/bytes';
import { webviewPage } from './webview-page';

const FRAME_MS = 33;
const BODY = `<canvas tabindex="0" aria-label="The board's screen"></canvas><button hidden>Enlarge</button>`;

type PageMessage =
  { kind: 'ready' } | { kind: 'enlarge' } | { kind: 'keys'; text: string } | { kind: 'touch'; x: number; y: number };

/** A board's screen in a webview. Its last picture outlasts the run, and the next run of that board takes it over. */
export class ScreenPanel {
  readonly panel: vscode.WebviewPanel;
  run: EmulatedDebuggee | undefined;
  picture: Picture | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(title: string, media: vscode.Uri) {
    this.panel = vscode.window.createWebviewPanel(
      'mon68.screen',
      title,
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, localResourceRoots: [media] },
    );
    this.panel.webview.html = webviewPage(this.panel.webview, media, 'screen', BODY);
    this.panel.webview.onDidReceiveMessage((message: PageMessage) => this.receive(message));
    this.panel.onDidDispose(() => clearInterval(this.timer));
  }

  begin(run: EmulatedDebuggee): void {
    clearInterval(this.timer);
    this.run = run;
    this.timer = setInterval(() => this.panel.visible && this.refresh(), FRAME_MS);
    if (!this.panel.visible) this.panel.reveal(this.panel.viewColumn, true);
  }

  finish(): void {
    this.refresh();
    clearInterval(this.timer);
    this.run = undefined;
  }

  private refresh(): void {
    // A search of the past passes through pictures that mean nothing.
    if (!this.run || this.run.isSearching) return;
    const picture = this.run.machine.screen!.draw();
    if (this.picture && sameBytes(picture.bits, this.picture.bits)) return;
    this.picture = picture;
    this.post();
  }

  private post(): void {
    const hasLightPen = this.run?.machine.screen!.touch !== undefined;
    if (this.picture) void this.panel.webview.postMessage({ ...this.picture, hasLightPen });
  }

  private async enlarge(): Promise<void> {
    this.panel.reveal();
    await vscode.commands.executeCommand('workbench.action.maximizeEditorHideSidebar');
  }

  private receive(message: PageMessage): void {
    if (message.kind === 'ready') this.post();
    else if (message.kind === 'enlarge') void this.enlarge();
    else if (message.kind === 'keys') this.run?.type(asKeyBytes(message.text));
    else this.run?.touch(message.x, message.y);
  }
}
