import * as vscode from 'vscode';
import type { RecentInstructions } from '../dap/protocol';
import { baseName } from '../text/paths';
import { showError } from './notifications';
import type { Reports } from './reports';
import { activeSession, ask } from './workspace';

const HEADING = 'Oldest first: the line, the address, the instruction, the registers that it changed, and its cycles';

export function registerRecentInstructions(reports: Reports): vscode.Disposable {
  return vscode.commands.registerCommand('mon68.showRecentInstructions', async () => {
    const threadId = vscode.debug.activeStackItem?.threadId;
    const body = await ask<RecentInstructions>(activeSession(), 'mon68/recentInstructions', { threadId });
    if (!body) return showError('Pause the program to see its recent instructions.');
    const places = body.instructions.map(({ path, line }) => (path ? `${baseName(path)}:${line}` : ''));
    const width = Math.max(...places.map(({ length }) => length));
    const lines = body.instructions.map(({ text, path, line }, index) => ({
      text: `${places[index].padEnd(width)}  ${text}`,
      link: path && line ? { file: path, line, length: places[index].length } : undefined,
    }));
    const heading = lines.length > 0 ? HEADING : 'The program has not run an instruction yet.';
    await reports.show('Recent Instructions', [{ text: heading }, ...lines], lines.length);
  });
}
