import * as vscode from 'vscode';

/** A notification makes links of Markdown, which a file's name must not become. */
export function plainText(message: string): string {
  return message.replaceAll('](', '] (');
}

export function showError(message: string): void {
  void vscode.window.showErrorMessage(plainText(message));
}
