import * as vscode from 'vscode';
import type { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import type { Picture } from '../devices/display/screen';
import { asKeyBytes } from '../launch/console-text';

const FRAME_MS = 33;

type PageMessage = { kind: 'ready' } | { kind: 'keys'; text: string } | { kind: 'touch'; x: number; y: number };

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
    this.panel.webview.html = pageFor(this.panel.webview, media);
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
    if (this.picture && Buffer.compare(picture.bits, this.picture.bits) === 0) return;
    this.picture = picture;
    this.post();
  }

  private post(): void {
    const hasLightPen = this.run?.machine.screen!.touch !== undefined;
    if (this.picture) void this.panel.webview.postMessage({ ...this.picture, hasLightPen });
  }

  private receive(message: PageMessage): void {
    if (message.kind === 'ready') this.post();
    else if (message.kind === 'keys') this.run?.type(asKeyBytes(message.text));
    else this.run?.touch(message.x, message.y);
  }
}

function pageFor(webview: vscode.Webview, media: vscode.Uri): string {
  const url = (name: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(media, name));
  const policy = `default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" href="${url('screen.css')}">
</head>
<body>
<canvas tabindex="0" aria-label="The board's screen"></canvas>
<script src="${url('screen.js')}"></script>
</body>
</html>`;
}
