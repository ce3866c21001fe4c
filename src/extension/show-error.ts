import * as vscode from 'vscode';

/** A notification makes links of Markdown, which a file's name must not become. */
export function showError(message: string): void {
  void vscode.window.showErrorMessage(message.replaceAll('](', '] ('));
}
