import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { EXPORT, type Exported, type ExportFormat, type ExportParams } from '../language/protocol';
import { messageOf } from '../text/errors';
import { isVirtualPath, withoutExtension } from '../text/paths';
import { showError } from './notifications';
import { files } from './platform';

const EXTENSIONS: Readonly<Record<ExportFormat, string>> = { srec: '.s19', listing: '.lst' };

/** Both export the whole program that the open file is part of, with any unsaved changes. */
export function registerExports(client: LanguageClient): vscode.Disposable[] {
  const register = (command: string, format: ExportFormat): vscode.Disposable =>
    vscode.commands.registerCommand(command, () =>
      exportAs(client, format).catch((error) => showError(messageOf(error))),
    );
  return [register('mon68.exportSRecords', 'srec'), register('mon68.exportListing', 'listing')];
}

async function exportAs(client: LanguageClient, format: ExportFormat): Promise<void> {
  const uri = vscode.window.activeTextEditor?.document.uri.toString();
  const exported =
    uri &&
    (await client.sendRequest<Exported | null>(EXPORT, { textDocument: { uri }, format } satisfies ExportParams));
  if (!exported) throw new Error('Open an assembly file to export it.');
  if (exported.error !== undefined) throw new Error(`Nothing was exported. ${exported.error}`);
  const [main] = exported.sources;
  const folder = vscode.workspace.workspaceFolders?.at(0)?.uri.fsPath;
  const stem = isVirtualPath(main) ? folder && files.resolve(folder, 'program') : withoutExtension(main);
  const target = await vscode.window.showSaveDialog({
    defaultUri: stem ? vscode.Uri.file(stem + EXTENSIONS[format]) : undefined,
  });
  if (!target) return;
  if (target.scheme !== 'file') return vscode.workspace.fs.writeFile(target, new TextEncoder().encode(exported.text));
  if (exported.sources.some((source) => files.isSame(source, target.fsPath))) {
    throw new Error(`Nothing was exported. ${target.fsPath} is one of the program's sources.`);
  }
  await files.write(target.fsPath, exported.text);
  await vscode.window.showTextDocument(target, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
}
