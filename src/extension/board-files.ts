import * as vscode from 'vscode';
import type { Board } from '../boards/board';
import type { BoardDescription } from '../boards/described/description';
import { writeDescription } from '../boards/described/write-description';
import { launchOf } from '../language/model/settings';
import { findNamedBoard } from '../launch/board-file';
import { chooseBoard } from '../launch/choose-board';
import { BoardText } from '../launch/parse-board';
import { readProgram } from '../launch/read-program';
import { attempt } from '../text/errors';
import { baseName } from '../text/paths';
import { packagedUnder } from './packaged-files';
import { files, platform } from './platform';
import type { Sessions } from './sessions';
import { isProgram, workspaceOf } from './workspace';
import { fileOf, uriOf } from './uris';

const SUFFIX = '.mon68.json';
const MOST_LISTED = 50;

interface Start extends vscode.QuickPickItem {
  board: BoardDescription;
  /** The board file that it is from, beside which its ROM files are. */
  file?: string;
}

/** The board files of the workspace, each under the name that the setting needs. */
export async function listBoardFiles(): Promise<vscode.QuickPickItem[]> {
  const found = await vscode.workspace.findFiles(`**/*${SUFFIX}`, '**/node_modules/**', MOST_LISTED);
  const isOnlyFolder = vscode.workspace.workspaceFolders?.length === 1;
  return found
    .map((uri) => ({
      label: isOnlyFolder ? vscode.workspace.asRelativePath(uri) : fileOf(uri),
      description: attempt(() => findNamedBoard(fileOf(uri), workspaceOf(fileOf(uri))).title),
    }))
    .sort((a, b) => a.label.localeCompare(b.label));
}

export function registerNewBoardFile({ extensionUri }: vscode.ExtensionContext, sessions: Sessions): vscode.Disposable {
  return vscode.commands.registerCommand('mon68.newBoardFile', async () => {
    const document = vscode.window.activeTextEditor?.document;
    const program = document && isProgram(document) ? fileOf(document.uri) : undefined;
    const workspace = workspaceOf(program, program ? undefined : vscode.workspace.workspaceFolders?.at(0));
    const present = sessions.active?.session.run?.target.board ?? (program ? boardOf(program) : undefined);
    const starts = [
      ...(present ? startFrom(present, 'The present board') : []),
      ...(await shippedBoards(vscode.Uri.joinPath(extensionUri, 'boards'))),
      ...workspace.boards.all.filter(({ id }) => id !== present?.id).flatMap((board) => startFrom(board)),
    ];
    const lack = present && !present.description ? `. A board file cannot describe ${present.id}` : '';
    const start = await vscode.window.showQuickPick(starts, {
      placeHolder: `The board to start from${lack}`,
      matchOnDescription: true,
    });
    if (!start) return;

    const folder = workspace.folder === '.' ? platform.homeFolder : workspace.folder;
    const defaultUri = uriOf(files.resolve(folder, `my-board${SUFFIX}`));
    const uri = await vscode.window.showSaveDialog({
      defaultUri,
      saveLabel: 'Create',
      filters: { 'Board file': ['json'] },
    });
    if (!uri) return;
    await files.write(fileOf(uri), writeDescription(movedTo(fileOf(uri), start)));
    await vscode.window.showTextDocument(uri);
    const name = baseName(fileOf(uri));
    void vscode.window.showInformationMessage(
      `To run on it, use Mon68: Select Board, or start a program beside it with the comment: ; mon68: board=${name.includes(' ') ? `"${name}"` : name}`,
    );
  });
}

/** The board that F5 would use, with the devices that it would fit. */
function boardOf(program: string): Board | undefined {
  const workspace = workspaceOf(program);
  const configurations = vscode.workspace
    .getConfiguration('launch', vscode.window.activeTextEditor?.document)
    .get('configurations');
  const config = launchOf(program, workspace, configurations);
  return attempt(() => chooseBoard(readProgram(program, config, workspace), config, workspace).board);
}

function startFrom({ id, title, description, file }: Board, detail?: string): Start[] {
  return description ? [{ label: id, description: title, detail, board: { title, ...description }, file }] : [];
}

async function shippedBoards(folder: vscode.Uri): Promise<Start[]> {
  const names = await packagedUnder(vscode.Uri.joinPath(folder, '..'), 'boards');
  return Promise.all(
    names.map(async (name) => {
      const content = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, name));
      return new BoardText(name, content).use((board) => ({
        label: name.replace(SUFFIX, ''),
        description: board.title,
        board,
      }));
    }),
  );
}

/** In another folder, a copy must still find its ROM files. */
function movedTo(path: string, { board, file: original }: Start): BoardDescription {
  const from = original && files.paths.parentOf(original);
  if (!from || files.isSame(from, files.paths.parentOf(path))) return board;
  const memory = board.memory.map((entry) =>
    entry.file ? { ...entry, file: files.resolve(from, entry.file) } : entry,
  );
  return { ...board, memory };
}
