import { isBoardFileName } from '../assembler/settings-comment';
import type { Board } from '../boards/board';
import { boardFrom } from '../boards/described/described-board';
import { messageOf } from '../text/errors';
import { baseName } from '../text/paths';
import { BoardText } from './parse-board';
import type { Workspace } from './workspace';

/** One of the catalog's boards, or the one in a board file. Throws if there is none, or the file is at fault. */
export function findNamedBoard(name: string, workspace: Workspace): Board {
  if (!isBoardFileName(name)) return workspace.boards.find(name);
  const file = pathOfBoard(name, workspace.folder, workspace);
  return { ...openBoardFile(file, workspace).use((description) => boardFrom(baseName(file), description)), file };
}

/** The name that means the same board from any folder. */
export function pathOfBoard(name: string, from: string, { files, folder }: Workspace): string {
  if (!isBoardFileName(name)) return name;
  return files.resolve(
    from,
    name.replaceAll('${workspaceFolder}', () => files.resolve(folder, '.')),
  );
}

export function openBoardFile(path: string, { files, readUnsaved, noteInput }: Workspace): BoardText {
  let content: string | Uint8Array;
  try {
    content = readUnsaved?.(path) ?? files.read(path);
  } catch (error) {
    throw new Error(`The board file cannot be used. ${messageOf(error)}`, { cause: error });
  }
  noteInput?.(path, 'the board file');
  return new BoardText(path, content);
}
