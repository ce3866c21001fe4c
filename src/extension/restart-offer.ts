import path from 'node:path';
import * as vscode from 'vscode';
import type { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import type { Sessions } from './sessions';
import { plainText } from './notifications';
import { fileOf } from './workspace';

/** Restart saves the files first, and needs no offer. */
const RESTART_MS = 500;

/** Says once in a run that a saved edit is not in the running program. */
export function registerRestartOffer(sessions: Sessions): vscode.Disposable {
  const told = new WeakSet<EmulatedDebuggee>();
  const offer = async (file: string): Promise<void> => {
    const session = sessions.active?.session;
    if (!session?.run || told.has(session.run) || !session.sources.edits?.isEdited(file)) return;
    told.add(session.run);
    const message = `The program is still running as it was before ${path.basename(file)} was changed.`;
    const isWanted = await vscode.window.showInformationMessage(plainText(message), 'Restart');
    if (isWanted) await vscode.commands.executeCommand('workbench.action.debug.restart');
  };
  return vscode.workspace.onDidSaveTextDocument(({ uri }) => void setTimeout(() => offer(fileOf(uri)), RESTART_MS));
}
