import * as vscode from 'vscode';
import type { RunState } from '../dap/protocol';
import { PROGRAM_ENDED } from '../debugger/stop';
import type { RunWatcher } from './run-state';
import { fileOf } from './uris';

interface Notice {
  text: string;
  tooltip: string;
  command: string;
}

const EDITED = 'F5 runs the new text';

/** Says in the status bar, and on the program's last line, that it has ended, is waiting, or has been edited. */
export function registerRunNotices(watcher: RunWatcher): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem('mon68.run', vscode.StatusBarAlignment.Left, 0);
  item.name = 'Mon68 Run';
  item.backgroundColor = new vscode.ThemeColor('statusBarItem.warningBackground');
  const badge = vscode.window.createTextEditorDecorationType({
    after: {
      color: new vscode.ThemeColor('button.foreground'),
      backgroundColor: new vscode.ThemeColor('button.background'),
      border: '1px solid',
      borderColor: new vscode.ThemeColor('button.border'),
      fontWeight: 'bold',
      margin: '0 0 0 2ch',
    },
  });
  const paint = (): void => {
    const run = watcher.current;
    const notice = run && noticeOf(run);
    if (notice) Object.assign(item, notice).show();
    else item.hide();
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      const place = run?.state === 'ended' && run.place?.path === fileOf(document.uri) ? run.place : undefined;
      const text = `${run?.description ?? PROGRAM_ENDED}${run?.edits === 'none' ? '' : `. ${EDITED}`}`;
      const end = place && document.lineAt(Math.min(place.line, document.lineCount) - 1).range.end;
      const renderOptions = { after: { contentText: `\u00a0${text}\u00a0` } };
      editor.setDecorations(badge, end ? [{ range: new vscode.Range(end, end), renderOptions }] : []);
    }
  };

  // Short programs end with no breakpoint, and their registers are their result.
  let wasEnded = false;
  const showRegisters = (): void => {
    const isEnded = watcher.current?.state === 'ended';
    if (isEnded && !wasEnded && vscode.workspace.getConfiguration('debug').get('openDebug') !== 'neverOpen')
      void vscode.commands.executeCommand('workbench.debug.variablesView.focus', { preserveFocus: true });
    wasEnded = isEnded;
  };
  return [
    item,
    badge,
    watcher.onDidChange(paint),
    watcher.onDidChange(showRegisters),
    vscode.window.onDidChangeVisibleTextEditors(paint),
  ];
}

function noticeOf({ state, edits, description }: RunState): Notice | undefined {
  const notice = (text: string, tooltip: string, command: string): Notice => ({ text, tooltip, command });
  if (edits === 'code')
    return notice(`$(edit) Edited: ${EDITED}`, 'The program is as it was before the edit', 'mon68.continueOrRerun');
  switch (state) {
    case 'ended':
      return notice(`$(check) ${description ?? PROGRAM_ENDED}`, 'Run it again', 'workbench.action.debug.restart');
    case 'key':
      return notice('$(record-keys) Waiting for a key', 'Type at the console', 'mon68.focusConsole');
    case 'silent':
      return notice('$(record-keys) Running, or waiting for a key', 'Type at the console', 'mon68.focusConsole');
    case 'prompt':
      return notice("$(terminal) At the monitor's prompt", "List the monitor's commands", 'mon68.showBoardPage');
    case 'idle':
      return notice('$(watch) Waiting in a loop', 'Pause, to see where', 'workbench.action.debug.pause');
    default:
      return undefined;
  }
}
