import type { BoardCatalog } from '../boards/catalog';
import type { FileAccess } from '../formats/listings/find-sources';
import type { Files } from '../platform/files';
import type { LaunchConfig, Settings } from './launch-config';

/** Where a launch takes place. */
export interface Workspace {
  files: Files;
  boards: BoardCatalog;
  /** Relative paths start here. */
  folder: string;
  settings?: Settings;
  /** What a document holds that the editor has open. */
  readUnsaved?(path: string): string | Uint8Array | undefined;
  /** Told of each file that a program is made from, but not of those that are only asked for hints. */
  noteInput?(path: string, use: string): void;
}

export interface WorkspaceAccess extends FileAccess {
  readFile(path: string): string | Uint8Array;
  resolvePath(folder: string, name: string): string;
  sizeOf(path: string): number | undefined;
}

/** The workspace's files, as the assembler and the readers of listings take them. */
export function fileAccessOf(
  config: LaunchConfig,
  { files, folder, settings, readUnsaved }: Workspace,
): WorkspaceAccess {
  const includePaths = [...(config.includePaths ?? []), ...(settings?.includePaths ?? [])];
  return {
    readFile: (path) => readUnsaved?.(path) ?? files.read(path),
    listDirectory: (path) => files.list(path)?.map(({ name }) => name),
    resolvePath: (from, name) => files.resolve(from, name),
    sizeOf: (path) => files.stat(path)?.size,
    includePaths: includePaths.map((each) =>
      files.resolve(
        folder,
        each.replaceAll('${workspaceFolder}', () => folder),
      ),
    ),
  };
}

/** The same access, telling of each file that it reads. */
export function noting(access: WorkspaceAccess, note: (path: string) => void): WorkspaceAccess {
  return {
    ...access,
    readFile(path) {
      const content = access.readFile(path);
      note(path);
      return content;
    },
  };
}
