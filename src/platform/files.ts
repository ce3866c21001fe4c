import type { Scheduler } from '../debugger/debuggee';
import { attempt } from '../text/errors';
import { isVirtualPath } from '../text/paths';
import { failure, fault, LARGEST_FILE } from './file-error';
import type { FileInfo, FileReader, FileSystem, FolderEntry, OpenStream } from './file-system';
import type { PathRules } from './path-rules';
import { SafeWriter } from './safe-writer';

/** Told of each path before the system is. It may refuse one, by throwing. */
export type Observer = (path: string, use: 'stat' | 'read' | 'list' | 'follow') => void;

/** The one way in and out of files. Its errors name the file and the cause. */
export class Files {
  readonly paths: PathRules;
  private readonly reader: FileReader;
  private readonly writer: SafeWriter;

  constructor(
    private readonly system: FileSystem,
    private readonly scheduler: Scheduler,
  ) {
    ({ paths: this.paths, reader: this.reader } = system);
    this.writer = new SafeWriter(system, scheduler);
  }

  /** Makes a path absolute. One written with the other system's separators is found all the same. */
  resolve(folder: string, name: string): string {
    if (isVirtualPath(name)) return name;
    const start = this.absolute(folder);
    const asWritten = this.follow(start, name);
    return !name.includes('\\') || this.stat(asWritten) ? asWritten : this.follow(start, name.replaceAll('\\', '/'));
  }

  /** Equal for all paths of one file, through symbolic links too. It stays the same when the file is replaced. */
  readonly key = (file: string): string => {
    if (isVirtualPath(file)) return this.paths.fromUri(file);
    const path = this.absolute(file.replaceAll('\\', '/'));
    return this.paths.fold(this.realPath(path));
  };

  isSame(first: string, second: string): boolean {
    return this.matcherFor(first)(second);
  }

  /** Tells whether other paths lead to the same file. Unlike a key, it knows hard links too. */
  matcherFor(path: string): (other: string) => boolean {
    const [key, info] = [this.key(path), this.stat(path)];
    const identity = info?.hasOtherNames ? info.identity : undefined;
    return (other) => this.key(other) === key || (identity !== undefined && identity === this.stat(other)?.identity);
  }

  /** Undefined if nothing can be seen there. */
  stat(path: string): FileInfo | undefined {
    return attempt(() => this.reader.stat(this.absolute(path)));
  }

  read(file: string): Uint8Array {
    try {
      const path = this.absolute(file);
      const info = this.reader.stat(path);
      if (!info) throw fault('ENOENT');
      if (info.kind !== 'file') throw fault(info.kind === 'folder' ? 'EISDIR' : 'NOT_A_FILE');
      if (info.size > LARGEST_FILE) throw fault('TOO_LARGE');
      return this.reader.read(path);
    } catch (error) {
      throw failure('read', file, error);
    }
  }

  list(folder: string): FolderEntry[] | undefined {
    return attempt(() => this.reader.list(this.absolute(folder)));
  }

  /** Reading is sure to be up to date only within `compute`, which may be called again, and so must change nothing. */
  fetching<T>(compute: () => T): Promise<T> {
    return this.reader.fetching(compute);
  }

  /** Throws what `write` would be sure to, and changes nothing. */
  checkWritable(file: string): Promise<void> {
    return this.writing(file, (path) => this.writer.check(path));
  }

  /** Leaves the old file or the new one, whole, whenever it is interrupted. Text is written as UTF-8. */
  write(file: string, content: string | Uint8Array): Promise<void> {
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    return this.writing(file, (path) => this.writer.write(path, bytes));
  }

  /** Writes what `change` makes of the file as it now is, if that is anything. It is asked again if the file changes meanwhile. */
  update(file: string, change: (present: Uint8Array | undefined) => Uint8Array | undefined): Promise<void> {
    return this.writing(file, (path) => this.writer.update(path, change));
  }

  /** For a pipe, a device or the end of a file, which is written as the bytes come. */
  async openStream(file: string): Promise<OpenStream> {
    const stream = await this.writing(file, (path) => this.writer.openStream(path));
    return {
      write: (bytes) => this.writing(file, () => stream.write(bytes)),
      close: () => this.writing(file, () => stream.close()),
    };
  }

  isReadOnly(file: string): Promise<boolean> {
    return this.system.writer.isReadOnly(this.absolute(file));
  }

  remove(file: string): Promise<void> {
    return this.writing(file, async (path) => {
      if (await this.isReadOnly(path)) throw fault('READ_ONLY');
      await this.system.writer.remove(path);
    });
  }

  /** The same files, with an observer of all reading. */
  observedBy(observe: Observer): Files {
    const { reader } = this;
    const observed: FileReader = {
      stat: (path) => (observe(path, 'stat'), reader.stat(path)),
      read: (path) => (observe(path, 'read'), reader.read(path)),
      list: (path) => (observe(path, 'list'), reader.list(path)),
      realPath: (path) => (observe(path, 'follow'), reader.realPath(path)),
      fetching: (compute) => reader.fetching(compute),
    };
    return new Files({ ...this.system, reader: observed }, this.scheduler);
  }

  /** Those that lie in some folders. The system never hears of a path outside them, since that may be another computer's. */
  confinedTo(folders: readonly string[]): Files {
    const isIn = (some: readonly string[], path: string): boolean =>
      some.some((folder) => this.paths.isInside(folder, path));
    const realFolders = folders.map((folder) => this.realPath(folder));
    return this.observedBy((path) => {
      const isAllowed = isIn([...folders, ...realFolders], path) && isIn(realFolders, this.realPath(path));
      if (!isAllowed) throw fault('RESTRICTED');
    });
  }

  /** Whether the system may be asked about a path. */
  mayFollow(path: string): boolean {
    return attempt(() => this.reader.realPath(this.absolute(path))) !== undefined;
  }

  private absolute(path: string): string {
    if (isVirtualPath(path)) return path;
    return this.paths.resolve(
      this.paths.isAbsolute(path) && path[0] !== '\\' ? path : this.system.currentFolder(),
      path,
    );
  }

  private realPath(path: string): string {
    return attempt(() => this.reader.realPath(path)) ?? path;
  }

  /** Except on Windows, ".." leads out of the folder that a link leads to. The user's spelling is kept if it will do. */
  private follow(folder: string, name: string): string {
    const { paths } = this;
    const spelt = paths.resolve(folder, name);
    const { root, parts } = paths.split(name);
    if (paths.system === 'windows' || !parts.includes('..')) return spelt;
    const step = (from: string, part: string): string =>
      paths.resolve(part === '..' ? this.realPath(from) : from, part);
    const real = parts.reduce(step, root || folder);
    if (real === spelt || this.key(real) === this.key(spelt)) return spelt;
    return this.stat(real) || !this.stat(spelt) ? real : spelt;
  }

  private async writing<T>(file: string, action: (path: string) => Promise<T>): Promise<T> {
    try {
      return await action(this.absolute(file));
    } catch (error) {
      throw failure('write', file, error);
    }
  }
}
