import * as vscode from 'vscode';
import type { EditorFiles } from '../platform/editor-files';
import { fault } from '../platform/file-error';
import { codeOf } from '../text/errors';
import { uriOf } from './uris';

const CODES: Readonly<Record<string, string>> = {
  FileNotFound: 'ENOENT',
  FileExists: 'EEXIST',
  FileNotADirectory: 'ENOTDIR',
  FileIsADirectory: 'EISDIR',
  NoPermissions: 'EACCES',
};

async function on<T>(path: string, action: (fs: vscode.FileSystem, uri: vscode.Uri) => Thenable<T>): Promise<T> {
  try {
    return await action(vscode.workspace.fs, uriOf(path));
  } catch (error) {
    const code = CODES[codeOf(error) ?? ''];
    throw code ? fault(code) : error;
  }
}

const statOf = (path: string): Promise<vscode.FileStat | undefined> =>
  on(path, (fs, uri) => fs.stat(uri)).catch(() => undefined);
const write = (path: string, bytes: Uint8Array): Promise<void> => on(path, (fs, uri) => fs.writeFile(uri, bytes));

/** Files by way of the editor, wherever it keeps them. */
export const editorFiles: EditorFiles = {
  reader: {
    async stat(path) {
      const found = await statOf(path);
      return (
        found && {
          kind: found.type & vscode.FileType.Directory ? 'folder' : 'file',
          size: found.size,
          changedAt: found.mtime,
        }
      );
    },
    read: (path) => on(path, (fs, uri) => fs.readFile(uri)),
    async list(path) {
      const entries = await on(path, (fs, uri) => fs.readDirectory(uri));
      return entries.map(([name, type]) => ({ name, isFolder: type === vscode.FileType.Directory }));
    },
  },
  writer: {
    isReadOnly: async (path) =>
      vscode.workspace.fs.isWritableFileSystem(uriOf(path).scheme) === false ||
      (await statOf(path))?.permissions === vscode.FilePermission.Readonly,
    create: write,
    rename: (from, to) => on(from, (fs, uri) => fs.rename(uri, uriOf(to), { overwrite: true })),
    remove: (path) => on(path, (fs, uri) => fs.delete(uri)),
    // The editor cannot add to the end of a file, so it is written when it is complete.
    async openStream(path) {
      const parts: Uint8Array<ArrayBuffer>[] = [];
      return {
        write: async (bytes) => void parts.push(bytes.slice()),
        close: async () => write(path, new Uint8Array(await new Blob(parts).arrayBuffer())),
      };
    },
  },
};
