import type { PathRules } from './path-rules';

export interface FileInfo {
  /** A stream is a pipe or a device. */
  kind: 'file' | 'folder' | 'stream';
  size: number;
  /** In milliseconds. */
  changedAt: number;
  /** Equal for all the hard links of one file, where the system has them. */
  identity?: string;
  hasOtherNames?: boolean;
}

export interface FolderEntry {
  name: string;
  /** False for a link to one. */
  isFolder: boolean;
}

export interface OpenStream {
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

/** Reading is synchronous, as the assembler is. `FetchingReader` gives it to a system that can only answer later. */
export interface FileReader {
  /** Follows links. Undefined if nothing is there. */
  stat(path: string): FileInfo | undefined;
  read(path: string): Uint8Array;
  list(folder: string): FolderEntry[];
  /** Where a path leads through any links, whether or not something is there. */
  realPath(path: string): string;
  /** Calls `compute`, and again if it read what was not yet at hand. So it must change nothing. */
  fetching<T>(compute: () => T): Promise<T>;
}

export interface FileWriter {
  isReadOnly(path: string): Promise<boolean>;
  /** Makes a new file, safely on the disk, with the permissions of the file `like`. */
  create(path: string, bytes: Uint8Array, like?: string): Promise<void>;
  /** Replaces any file at `to`, in one step. */
  rename(from: string, to: string): Promise<void>;
  remove(path: string): Promise<void>;
  /** Needed only where files may have other names. */
  overwrite?(path: string, bytes: Uint8Array): Promise<void>;
  /** Needed only for streams, and for a trace, which is added to the end of a file. */
  openStream?(path: string): Promise<OpenStream>;
}

/** What a platform supplies for `Files` to be built on. Its errors have the `code` that POSIX gives them. */
export interface FileSystem {
  paths: PathRules;
  /** Where a relative folder starts. */
  currentFolder(): string;
  reader: FileReader;
  writer: FileWriter;
}
