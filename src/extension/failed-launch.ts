import * as vscode from 'vscode';
import type { Diagnostic } from '../assembler/program';
import { showError } from './notifications';
import { uriOf } from './uris';

/** Says why a program did not start: an error in the source by going to it, and anything else in a notification. */
export async function showFailedLaunch(reason: string, diagnostics: readonly Diagnostic[]): Promise<void> {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (!error) return showError(reason);
  const place = new vscode.Position(error.line - 1, error.column - 1);
  try {
    await vscode.commands.executeCommand('workbench.panel.markers.view.focus');
    await vscode.window.showTextDocument(uriOf(error.file), { selection: new vscode.Range(place, place) });
  } catch {
    showError(reason);
  }
}
