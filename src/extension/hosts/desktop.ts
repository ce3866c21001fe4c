import type * as vscode from 'vscode';
import {
  LanguageClient,
  TransportKind,
  type BaseLanguageClient,
  type LanguageClientOptions,
} from 'vscode-languageclient/node';
import { nodePlatformWith } from '../../platform/node/platform';
import { editorFiles } from '../editor-files';

export const platform = nodePlatformWith(editorFiles);

/** The server is this same bundle again, in a process of its own, so that assembling never holds up a running machine. */
export function createClient(context: vscode.ExtensionContext, options: LanguageClientOptions): BaseLanguageClient {
  const server = { module: context.asAbsolutePath('dist/extension.js'), transport: TransportKind.stdio };
  return new LanguageClient('mon68', 'Mon68', server, options);
}
