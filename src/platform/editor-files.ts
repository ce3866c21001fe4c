import { FetchingReader, type AsyncReader } from './fetching-reader';
import type { FileReader, FileSystem, FileWriter } from './file-system';
import { isUri, PathRules } from './path-rules';

/** Files that only the editor can reach, such as those of a repository that is open in a browser. */
export interface EditorFiles {
  reader: AsyncReader;
  writer: FileWriter;
}

/** For a browser, which has no others. */
export function onlyEditorFiles({ reader, writer }: EditorFiles): FileSystem {
  return { paths: new PathRules('posix'), currentFolder: () => '/', reader: new FetchingReader(reader), writer };
}

/** A system that answers at once, with the editor's files too. A path that is a URI is the editor's. */
export function withEditorFiles(system: FileSystem, editor: EditorFiles): FileSystem {
  const fetcher = new FetchingReader(editor.reader);
  const readerOf = (path: string): FileReader => (isUri(path) ? fetcher : system.reader);
  const writerOf = (path: string): FileWriter => (isUri(path) ? editor.writer : system.writer);
  return {
    ...system,
    reader: {
      stat: (path) => readerOf(path).stat(path),
      read: (path) => readerOf(path).read(path),
      list: (path) => readerOf(path).list(path),
      realPath: (path) => readerOf(path).realPath(path),
      fetching: (compute) => fetcher.fetching(compute),
    },
    writer: {
      isReadOnly: (path) => writerOf(path).isReadOnly(path),
      create: (path, bytes, like) => writerOf(path).create(path, bytes, like),
      rename: (from, to) => writerOf(to).rename(from, to),
      remove: (path) => writerOf(path).remove(path),
      overwrite: (path, bytes) => writerOf(path).overwrite!(path, bytes),
      openStream: (path) => writerOf(path).openStream!(path),
    },
  };
}
