// One bundle is both the extension and its language server, since they share most of their code.
import type * as vscode from 'vscode';

let extension: typeof import('../activate') | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  extension = await import('../activate');
  extension.activate(context);
}

export function deactivate(): Promise<void> | undefined {
  return extension?.deactivate();
}

// The bundle's first line sets this.
declare const IS_SERVER: boolean;
if (IS_SERVER) void import('#server');
