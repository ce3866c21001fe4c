import * as vscode from 'vscode';
import type { ColourPicture, Control, Picture, Screen } from '../devices/display/screen';
import type { Sound } from '../emulated/host-link';
import { asKeyBytes } from '../launch/console-text';
import { FRAME_MS, Frames, type Frame } from './screen-frames';
import { webviewPage } from './webview-page';

/** A page that has not painted so many frames is sent no more, so a slow one never falls behind. */
const MOST_UNPAINTED = 3;
const BODY = `<canvas tabindex="0" aria-label="The board's screen"></canvas>
<section hidden aria-label="Hardware"></section><button id="enlarge" hidden>Enlarge</button>`;

/** All that a panel knows of a run. */
export interface ScreenRun {
  readonly screen: Screen | undefined;
  /** A search of the past passes through pictures that mean nothing. */
  readonly isSearching: boolean;
  type(text: string): void;
  touch(x: number, y: number): void;
  operate(control: Control): void;
}

type PageMessage =
  | { kind: 'ready' | 'painted' | 'enlarge' }
  | { kind: 'keys'; text: string }
  | { kind: 'touch'; x: number; y: number }
  | { kind: 'control'; control: Control };

/** A board's screen in a webview. Its last picture outlasts the run, and the next run of that board takes it over. */
export class ScreenPanel {
  readonly panel: vscode.WebviewPanel;
  run: ScreenRun | undefined;
  private frames = new Frames();
  private timer: ReturnType<typeof setInterval> | undefined;
  private unpainted = 0;
  /** Sounds that came before the page was there. */
  private early: Sound[] | undefined = [];
  /** The names of the sounds whose bytes the page has. */
  private readonly sentSounds = new Set<string>();

  constructor(title: string, media: vscode.Uri) {
    this.panel = vscode.window.createWebviewPanel(
      'mon68.screen',
      title,
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, localResourceRoots: [media], retainContextWhenHidden: true },
    );
    this.panel.webview.html = webviewPage(this.panel.webview, media, 'screen', BODY);
    this.panel.webview.onDidReceiveMessage((message: PageMessage) => this.receive(message));
    this.panel.onDidDispose(() => clearInterval(this.timer));
  }

  get picture(): Picture | ColourPicture | undefined {
    return this.frames.picture;
  }

  begin(run: ScreenRun): void {
    clearInterval(this.timer);
    if (run !== this.run) {
      this.frames = new Frames();
      this.sentSounds.clear();
    }
    this.run = run;
    this.timer = setInterval(() => this.panel.visible && this.unpainted < MOST_UNPAINTED && this.refresh(), FRAME_MS);
    if (!this.panel.visible) this.panel.reveal(this.panel.viewColumn, true);
  }

  finish(): void {
    this.refresh();
    this.play({ kind: 'silence', channel: '' });
    clearInterval(this.timer);
    this.run = undefined;
  }

  play(sound: Sound): void {
    if (this.early) return void this.early.push(sound);
    const isSent = sound.kind === 'play' && this.sentSounds.has(sound.name);
    if (sound.kind === 'play') this.sentSounds.add(sound.name);
    void this.panel.webview.postMessage({
      sound: { ...sound, bytes: isSent ? undefined : sound.bytes && new Uint8Array(sound.bytes) },
    });
  }

  private refresh(): void {
    if (this.run && !this.run.isSearching) this.post(this.frames.next(this.run.screen!));
  }

  private post(frame: Frame | undefined): void {
    if (!frame || this.early) return;
    this.unpainted++;
    void this.panel.webview.postMessage({ frame });
  }

  private startPage(): void {
    const sounds = this.early ?? [];
    this.early = undefined;
    this.unpainted = 0;
    this.sentSounds.clear();
    this.post(this.frames.whole);
    for (const sound of sounds) this.play(sound);
  }

  private async enlarge(): Promise<void> {
    this.panel.reveal();
    await vscode.commands.executeCommand('workbench.action.maximizeEditorHideSidebar');
  }

  private receive(message: PageMessage): void {
    switch (message.kind) {
      case 'ready':
        return this.startPage();
      case 'painted':
        return void (this.unpainted = Math.max(0, this.unpainted - 1));
      case 'enlarge':
        return void this.enlarge();
      case 'keys':
        return this.run?.type(asKeyBytes(message.text));
      case 'touch':
        return this.run?.touch(message.x, message.y);
      case 'control':
        return this.run?.operate(message.control);
    }
  }
}
