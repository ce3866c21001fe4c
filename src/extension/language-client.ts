import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { builtInText } from '../language/model/documents';
import { FILE, TRUSTED, type FileAnswer, type FileParams, type InitializationOptions } from '../language/protocol';
import { toBase64 } from '../text/bytes';
import { codeOf } from '../text/errors';
import { editorFiles } from './editor-files';
import { registerExports } from './exports';
import { createClient } from './platform';
import { registerSelectionTotal } from './selection-total';
import { SOURCE_LANGUAGES } from './source-languages';

export function createLanguageClient(context: vscode.ExtensionContext): BaseLanguageClient {
  // Not other schemes: an old version of a file, as in a diff, is no part of any program.
  const ofFolders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme);
  const schemes = [...new Set(['file', 'untitled', 'mon68', context.globalStorageUri.scheme, ...ofFolders])];
  return createClient(context, {
    documentSelector: SOURCE_LANGUAGES.flatMap((language) => schemes.map((scheme) => ({ language, scheme }))),
    initializationOptions: (): InitializationOptions => ({
      showsBuiltIns: true,
      isRestricted: !vscode.workspace.isTrusted,
    }),
  });
}

async function answerAbout({ question, path }: FileParams): Promise<FileAnswer> {
  try {
    const value = await editorFiles.reader[question](path);
    return { value: value instanceof Uint8Array ? toBase64(value) : value };
  } catch (error) {
    return { code: codeOf(error) ?? 'EIO' };
  }
}

export function registerLanguageClient(client: BaseLanguageClient): vscode.Disposable[] {
  // The client reports a failure to start.
  client.start().catch(() => {});
  return [
    { dispose: () => void client.dispose().catch(() => {}) },
    vscode.workspace.registerTextDocumentContentProvider('mon68', {
      provideTextDocumentContent: (uri) => builtInText(uri.toString(true)),
    }),
    client.onRequest(FILE, answerAbout),
    vscode.workspace.onDidGrantWorkspaceTrust(() => client.sendNotification(TRUSTED).catch(() => {})),
    ...registerExports(client),
    ...registerSelectionTotal(client),
  ];
}
