import * as vscode from 'vscode';
import { WATCH_NAME, type MemoryPage, type MemoryQuery } from '../dap/protocol';
import { messageOf } from '../text/errors';
import { dollarHex } from '../text/hex';
import type { RunWatcher } from './run-state';
import { webviewPage } from './webview-page';
import { activeSession, ask } from './workspace';

const VIEW = 'mon68.memory';
const REFRESH_MS = 150;

type Access = 'read' | 'write' | 'access';

type PageMessage =
  | { kind: 'read'; query: MemoryQuery }
  | { kind: 'write'; memoryReference: string; address: number; value: number }
  | { kind: 'watch'; threadId: number; address: number; size: number; access: Access; isWatched: boolean };

/** What the Variables and Watch views give to a command of their menus. */
interface VariableContext {
  variable?: { memoryReference?: string };
}

const BODY = `<form>
<input id="go" list="registers" aria-label="Go to an address, or follow an expression" placeholder="$2000, label or X"
 autocomplete="off" spellcheck="false">
<datalist id="registers"></datalist>
<select id="thread" aria-label="Processor" hidden></select>
<select id="watch" aria-label="Data breakpoint on the selected bytes" title="Data breakpoint on the selected bytes (F9)">
<option value="">No break</option><option value="write">On write</option><option value="read">On read</option>
<option value="access">On access</option></select>
</form>
<div id="grid" role="grid" tabindex="0" aria-label="Memory"></div>
<div id="status"></div><div id="problem" role="alert"></div>`;

/** The Memory view. Its page decides what to show, and this passes its requests on to the active session. */
export class MemoryView implements vscode.WebviewViewProvider, vscode.Disposable {
  private view: vscode.WebviewView | undefined = undefined;
  /** For a page that has yet to load. */
  private destination: object | undefined = undefined;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly media: vscode.Uri,
    private readonly watcher: RunWatcher,
  ) {
    this.subscriptions = [
      vscode.window.registerWebviewViewProvider(VIEW, this, { webviewOptions: { retainContextWhenHidden: true } }),
      vscode.commands.registerCommand('mon68.showMemory', (context?: VariableContext) => this.show(context)),
      watcher.onDidChange(() => this.refresh()),
    ];
  }

  get isVisible(): boolean {
    return this.view?.visible ?? false;
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    this.view = view;
    view.webview.options = { enableScripts: true, localResourceRoots: [this.media] };
    view.webview.html = webviewPage(view.webview, this.media, 'memory', BODY);
    view.webview.onDidReceiveMessage((message: PageMessage) => this.receive(message));
    view.onDidChangeVisibility(() => this.refresh());
    view.onDidDispose(() => (this.view = undefined));
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const each of this.subscriptions) each.dispose();
  }

  private async show(context: VariableContext | undefined): Promise<void> {
    this.destination = { kind: 'go', reference: context?.variable?.memoryReference };
    await vscode.commands.executeCommand(`${VIEW}.focus`);
    this.refresh();
  }

  private refresh(): void {
    clearTimeout(this.timer);
    if (!this.view?.visible) return;
    this.post({ kind: 'refresh' });
    if (this.watcher.current?.state === 'running') this.timer = setTimeout(() => this.refresh(), REFRESH_MS);
  }

  private async receive(message: PageMessage): Promise<void> {
    const session = activeSession();
    try {
      if (message.kind === 'read') {
        const page = await ask<MemoryPage>(session, 'mon68/memory', message.query);
        this.post({ kind: session && !page ? 'busy' : 'page', page, session: session?.id });
        if (page && this.destination) this.post(this.destination);
        if (page) this.destination = undefined;
      } else if (message.kind === 'write') {
        const { memoryReference, address: offset, value } = message;
        await session?.customRequest('writeMemory', {
          memoryReference,
          offset,
          data: btoa(String.fromCharCode(value)),
        });
      } else {
        this.watch(message);
      }
    } catch (error) {
      this.post({ kind: 'problem', text: messageOf(error) });
    }
  }

  /** An extension cannot add a data breakpoint, so one with a name stands in. It is listed with the others. */
  private watch({ threadId, address, size, access, isWatched }: PageMessage & { kind: 'watch' }): void {
    const overlapping = vscode.debug.breakpoints.filter((each) => {
      const match = each instanceof vscode.FunctionBreakpoint ? WATCH_NAME.exec(each.functionName) : null;
      if (!match || Number(match[4] ?? 1) !== threadId) return false;
      const start = Number(match[2].replace('$', '0x'));
      return start < address + size && address < start + Number(match[3] ?? 1);
    });
    vscode.debug.removeBreakpoints(overlapping);
    const name = `${access} ${dollarHex(address, 4)}${size > 1 ? `,${size}` : ''}${threadId > 1 ? ` on ${threadId}` : ''}`;
    if (access) vscode.debug.addBreakpoints([new vscode.FunctionBreakpoint(name)]);
    else if (isWatched && overlapping.length === 0)
      throw new Error('That breakpoint was set elsewhere. Remove it in the Breakpoints view.');
  }

  private post(message: object): void {
    void this.view?.webview.postMessage(message);
  }
}
