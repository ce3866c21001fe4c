import * as vscode from 'vscode';
import { isBoardFileName } from '../assembler/settings-comment';
import { boards } from '../boards/boards';
import { packagedUnder } from './packaged-files';

/** Opens the page of the present board, which lists its monitor's commands, its services and its memory map. */
export function registerBoardPage(
  { extensionUri }: vscode.ExtensionContext,
  currentBoard: () => Promise<string | undefined>,
): vscode.Disposable {
  const folder = vscode.Uri.joinPath(extensionUri, 'docs', 'boards');
  return vscode.commands.registerCommand('mon68.showBoardPage', async () => {
    const pages = await packagedUnder(extensionUri, 'docs/boards');
    // Boards that differ only in their processor share a page.
    const pageOf = (id = ''): string | undefined =>
      [isBoardFileName(id) ? 'board-files' : id, id.replace(/68\d+$/, '')]
        .map((name) => `${name}.md`)
        .find((name) => pages.includes(name));
    const choices = boards.map(({ id, title }) => ({ label: id, description: title }));
    const page =
      pageOf(await currentBoard()) ??
      pageOf((await vscode.window.showQuickPick(choices, { placeHolder: 'The board to read about' }))?.label);
    if (page) await vscode.commands.executeCommand('markdown.showPreviewToSide', vscode.Uri.joinPath(folder, page));
  });
}
