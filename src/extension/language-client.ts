import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { builtInText } from '../language/model/documents';
import { TRUSTED, type InitializationOptions } from '../language/protocol';
import { registerExports } from './exports';
import { registerSelectionTotal } from './selection-total';
import { SOURCE_LANGUAGES } from './source-languages';
import { registerTyping } from './typing';

/** The server is `mon68 lsp` in a process of its own, so that assembling never holds up a running machine. */
export function createLanguageClient(context: vscode.ExtensionContext): LanguageClient {
  return new LanguageClient(
    'mon68',
    'Mon68',
    { module: context.asAbsolutePath('dist/cli.js'), args: ['lsp'], transport: TransportKind.stdio },
    {
      // Not other schemes: an old version of a file, as in a diff, is no part of any program.
      documentSelector: SOURCE_LANGUAGES.flatMap((language) =>
        ['file', 'untitled', 'mon68'].map((scheme) => ({ language, scheme })),
      ),
      initializationOptions: (): InitializationOptions => ({
        showsBuiltIns: true,
        isRestricted: !vscode.workspace.isTrusted,
      }),
    },
  );
}

export function registerLanguageClient(client: LanguageClient): vscode.Disposable[] {
  // The client reports a failure to start.
  client.start().catch(() => {});
  return [
    { dispose: () => void client.dispose().catch(() => {}) },
    vscode.workspace.registerTextDocumentContentProvider('mon68', {
      provideTextDocumentContent: (uri) => builtInText(uri.toString(true)),
    }),
    registerTyping(client),
    vscode.workspace.onDidGrantWorkspaceTrust(() => client.sendNotification(TRUSTED).catch(() => {})),
    ...registerExports(client),
    ...registerSelectionTotal(client),
  ];
}
