import * as vscode from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
  type BaseLanguageClient,
  type LanguageClientOptions,
} from 'vscode-languageclient/browser';
import { browserPlatform } from '../../platform/browser';
import { editorFiles } from '../editor-files';

declare const Worker: new (url: string) => never;

export const platform = browserPlatform(editorFiles);

/** The server is this same bundle again, in a worker. The editor cannot start one from every kind of address. */
export function createClient(
  { extensionUri }: vscode.ExtensionContext,
  options: LanguageClientOptions,
): BaseLanguageClient {
  const start = async (): Promise<MessageTransports> => {
    const code = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'dist', 'browser.js'));
    const worker = new Worker(URL.createObjectURL(new Blob([code.slice()], { type: 'text/javascript' })));
    return { reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) };
  };
  return new LanguageClient('mon68', 'Mon68', start, options);
}
