import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { EXPORT, type Exported, type ExportFormat, type ExportParams } from '../language/protocol';
import { messageOf } from '../text/errors';
import { withoutExtension } from '../text/paths';
import { showError } from './notifications';
import { files } from './platform';
import { fileOf, firstFolder, uriOf } from './uris';

const EXTENSIONS: Readonly<Record<ExportFormat, string>> = { srec: '.s19', listing: '.lst' };

/** Both export the whole program that the open file is part of, with any unsaved changes. */
export function registerExports(client: BaseLanguageClient): vscode.Disposable[] {
  const register = (command: string, format: ExportFormat): vscode.Disposable =>
    vscode.commands.registerCommand(command, () =>
      exportAs(client, format).catch((error) => showError(messageOf(error))),
    );
  return [register('mon68.exportSRecords', 'srec'), register('mon68.exportListing', 'listing')];
}

async function exportAs(client: BaseLanguageClient, format: ExportFormat): Promise<void> {
  const uri = vscode.window.activeTextEditor?.document.uri.toString();
  const exported =
    uri &&
    (await client.sendRequest<Exported | null>(EXPORT, { textDocument: { uri }, format } satisfies ExportParams));
  if (!exported) throw new Error('Open an assembly file to export it.');
  if (exported.error !== undefined) throw new Error(`Nothing was exported. ${exported.error}`);
  const [main] = exported.sources;
  const folder = firstFolder();
  const stem = !files.paths.isAbsolute(main) ? folder && files.resolve(folder, 'program') : withoutExtension(main);
  const target = await vscode.window.showSaveDialog({
    defaultUri: stem ? uriOf(stem + EXTENSIONS[format]) : undefined,
  });
  if (!target) return;
  if (exported.sources.some((source) => files.isSame(source, fileOf(target)))) {
    throw new Error(`Nothing was exported. ${fileOf(target)} is one of the program's sources.`);
  }
  await files.write(fileOf(target), exported.text);
  await vscode.window.showTextDocument(target, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
}
