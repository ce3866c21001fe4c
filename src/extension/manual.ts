import * as vscode from 'vscode';

/** Opens the contents of the manual that ships with the extension, beside the source. */
export function registerManual({ extensionUri }: vscode.ExtensionContext): vscode.Disposable {
  const contents = vscode.Uri.joinPath(extensionUri, 'docs', 'manual.md');
  return vscode.commands.registerCommand('mon68.openManual', () =>
    vscode.commands.executeCommand('markdown.showPreviewToSide', contents),
  );
}
