import { FetchingReader } from '../../src/platform/fetching-reader';
import { fault } from '../../src/platform/file-error';
import type { FileInfo, FileSystem, FileWriter } from '../../src/platform/file-system';
import { Files } from '../../src/platform/files';
import { nodePlatform } from '../../src/platform/node/platform';
import { PathRules } from '../../src/platform/path-rules';
import type { Platform } from '../../src/platform/platform';

type Content = string | Uint8Array;

export interface MemoryOptions {
  system?: PathRules['system'];
  /** Whether reading answers only later, as in a browser. */
  isAsync?: boolean;
  /** From each symbolic link to where it leads. */
  links?: Record<string, string>;
}

/** A computer whose files are in memory. A folder exists if a file is in it. Text is one character for each byte. */
export class MemoryPlatform implements Platform {
  readonly scheduler = nodePlatform.scheduler;
  readonly homeFolder: string;
  readonly files: Files;
  readonly readOnly = new Set<string>();
  /** Each operation so far, as `verb path`. */
  readonly operations: string[] = [];
  /** Called before each operation. It fails with the code that this returns. */
  before: (verb: string, path: string) => string | undefined | void = () => {};
  private readonly paths: PathRules;
  private readonly links: Record<string, string>;
  private readonly stored = new Map<string, { path: string; bytes: Uint8Array; changedAt: number }>();
  private clock = 0;

  constructor(files: Record<string, Content>, { system = 'posix', isAsync = false, links = {} }: MemoryOptions = {}) {
    this.paths = new PathRules(system);
    this.links = links;
    this.homeFolder = system === 'windows' ? 'C:\\Users\\Ann' : '/home/ann';
    for (const [path, content] of Object.entries(files)) this.put(path, content);
    const reading = {
      stat: this.operation('stat', (path) => this.stat(path)),
      read: this.operation('read', (path) => this.fileAt(path).bytes.slice()),
      list: this.operation('list', (path) => this.list(path)),
      realPath: this.operation('realPath', (path) => this.realPath(path)),
    };
    const reader: FileSystem['reader'] = isAsync
      ? new FetchingReader({
          stat: async (path) => reading.stat(path),
          read: async (path) => reading.read(path),
          list: async (path) => reading.list(path),
          realPath: async (path) => reading.realPath(path),
        })
      : { ...reading, fetching: async (compute) => compute() };
    const currentFolder = () => this.homeFolder;
    this.files = new Files({ paths: this.paths, currentFolder, reader, writer: this.writer() }, this.scheduler);
  }

  /** Every file, by its path. */
  get contents(): Record<string, string> {
    const all = [...this.stored.values()];
    return Object.fromEntries(all.map(({ path, bytes }) => [path, Buffer.from(bytes).toString('latin1')]));
  }

  /** As another program would. */
  put(name: string, content: Content) {
    const path = this.realPath(name);
    const bytes = new Uint8Array(typeof content === 'string' ? Buffer.from(content, 'latin1') : content);
    this.stored.set(this.paths.fold(path), { path, bytes, changedAt: ++this.clock });
  }

  private operation<T>(verb: string, action: (path: string) => T) {
    return (path: string) => {
      this.operations.push(`${verb} ${path}`);
      const code = this.before(verb, path);
      if (code) throw fault(code);
      return action(path);
    };
  }

  private writer(): FileWriter {
    const run = async <T>(verb: string, path: string, action: () => T) => this.operation(verb, action)(path);
    const remove = (path: string) => void this.stored.delete(this.paths.fold(this.fileAt(path).path));
    return {
      isReadOnly: (path) => run('isReadOnly', path, () => this.readOnly.has(path)),
      // Half is written before the second step, which may fail.
      create: async (path, bytes) => {
        const folder = this.paths.parentOf(path);
        await run('create', path, () => {
          if (this.stat(folder)?.kind !== 'folder') throw fault('ENOENT');
          if (this.readOnly.has(folder)) throw fault('EACCES');
          this.put(path, bytes.subarray(0, bytes.length >> 1));
        });
        await run('write', path, () => this.put(path, bytes));
      },
      rename: (from, to) =>
        run('rename', to, () => {
          this.put(to, this.fileAt(from).bytes);
          remove(from);
        }),
      remove: (path) => run('remove', path, () => remove(path)),
    };
  }

  private realPath(name: string): string {
    const { paths } = this;
    const { root, parts } = paths.split(name);
    const step = (folder: string, part: string) => {
      const path = paths.resolve(folder, part);
      return this.links[path] === undefined ? path : this.realPath(paths.resolve(folder, this.links[path]));
    };
    const path = parts.reduce(step, root);
    return this.stored.get(paths.fold(path))?.path ?? path;
  }

  private fileAt(path: string) {
    const file = this.stored.get(this.paths.fold(this.realPath(path)));
    if (!file) throw fault('ENOENT');
    return file;
  }

  private stat(name: string): FileInfo | undefined {
    const path = this.realPath(name);
    const file = this.stored.get(this.paths.fold(path));
    if (file) return { kind: 'file', size: file.bytes.length, changedAt: file.changedAt };
    return this.under(path).length > 0 ? { kind: 'folder', size: 0, changedAt: 0 } : undefined;
  }

  private list(name: string) {
    const entries = new Map(this.under(this.realPath(name)).map(([first, ...rest]) => [first, rest.length > 0]));
    if (entries.size === 0) throw fault('ENOENT');
    return [...entries].map(([name, isFolder]) => ({ name, isFolder }));
  }

  /** For each file under a folder, the parts of its path from there. */
  private under(folder: string) {
    const { paths } = this;
    if (!paths.isAbsolute(folder)) return [];
    return [...this.stored.values()]
      .filter(({ path }) => paths.isInside(folder, path))
      .map(({ path }) => paths.split(path).parts.slice(paths.split(folder).parts.length))
      .filter((parts) => parts.length > 0);
  }
}
