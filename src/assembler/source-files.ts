import { decodeText, splitLines, type TextEncoding } from '../text/decode';
import { attempt, codeOf, messageOf } from '../text/errors';
import { directoryOf, extensionOf, baseName, isAbsolutePath, joinPath } from '../text/paths';
import { LIMITS } from './limits';
import type { AssembleOptions } from './program';
import { LimitError } from './source-error';

export interface SourceFile {
  path: string;
  lines: readonly string[];
  encoding: TextEncoding;
  /** Whether each line starts with a line number, as old editors saved them. */
  numbered: boolean;
}

export interface FoundFile {
  path: string;
  content: string | Uint8Array;
}

interface Refusal {
  reason: string;
  /** Whether the place was not even looked at, so that nothing suggests a file there. */
  isUnseen: boolean;
}

export function toSourceFile({ path, content }: FoundFile): SourceFile {
  if (content.length > LIMITS.fileBytes) {
    throw new LimitError(`${path} is larger than the limit of ${LIMITS.fileBytes >> 20} MB`);
  }
  const { text, encoding } = decodeText(content);
  // Form feeds come before column 1 too, and keep the columns those that an editor shows.
  const lines = splitLines(text, LIMITS.lines, '\f');
  if (lines.length > LIMITS.lines) throw new LimitError(`${path} has more than the limit of ${LIMITS.lines} lines`);
  return { path, lines, encoding, numbered: isNumbered(lines) };
}

/** Numeric labels also start lines, but not nearly all of them. */
function isNumbered(lines: readonly string[]): boolean {
  const sample = lines.slice(0, 200).filter((line) => line.trim() !== '');
  const numbered = sample.filter((line) => /^\f* *\d+(\.\d+)?(\s|=|$)/.test(line));
  return numbered.length > 1 && numbered.length >= sample.length * 0.9;
}

const MOST_FOLDERS_TO_TRY = 20;
/** The codes of errors that mean only that there is no such file. */
const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'EINVAL', 'EISDIR'];

/** Finds includes, and reads each only once however many passes there are. */
export class SourceFiles {
  private readonly found = new Map<string, FoundFile | undefined>();
  private readonly byPath = new Map<string, FoundFile>();
  private readonly refusals = new Map<string, Refusal>();
  private bytes = 0;
  private nearby?: [folder: string, names: readonly string[]][];
  private readonly decoded = new Map<string, SourceFile>();

  constructor(
    private readonly options: AssembleOptions,
    private readonly mainPath: string,
  ) {}

  /** Looks beside the including file, then beside the main one, along the include paths, and among the built-ins. */
  find(name: string, from: string, extraPaths: readonly string[] = []): FoundFile | undefined {
    const key = [name, from, ...extraPaths].join('\0');
    if (this.found.has(key)) return this.found.get(key);
    if (this.found.size >= LIMITS.includes)
      throw new LimitError(`There may be at most ${LIMITS.includes} different includes`);
    return this.found.set(key, this.search(name, from, extraPaths)).get(key);
  }

  /** Why a file of this name, which may be there, could not be read. */
  refusalOf(name: string): Refusal | undefined {
    return this.refusals.get(name);
  }

  /** For an include that was not found: a folder in or beside the main file's that has one of that name. */
  folderNearby(name: string): string | undefined {
    if (directoryOf(name)) return undefined;
    const home = directoryOf(this.mainPath);
    const inside = (folder: string): string[] =>
      (namesIn(this.options, joinPath(home, folder)) ?? [])
        .filter((entry) => !entry.includes('.'))
        .slice(0, MOST_FOLDERS_TO_TRY)
        .map((entry) => folder + entry);
    this.nearby ??= [...inside(''), '..', ...inside('../')].map((folder) => [
      folder,
      namesIn(this.options, joinPath(home, folder)) ?? [],
    ]);
    return this.nearby.find(([, names]) => names.includes(name))?.[0];
  }

  text(file: FoundFile): SourceFile {
    if (!this.decoded.has(file.path)) this.decoded.set(file.path, toSourceFile(file));
    return this.decoded.get(file.path)!;
  }

  private search(name: string, from: string, extraPaths: readonly string[]): FoundFile | undefined {
    const home = directoryOf(this.mainPath);
    const others = [...extraPaths.map((path) => this.join(home, path)), ...(this.options.includePaths ?? [])];
    const directories = new Set([...(from.startsWith('mon68:') ? [] : [directoryOf(from)]), home, ...others]);
    // FLEX's LIB leaves out the extension, and a full path is often from another computer.
    const names = extensionOf(name) ? [name] : [name, `${name}.txt`, name + extensionOf(from)];
    if (isAbsolutePath(name)) names.push(baseName(name));
    for (const anyCase of [false, true]) {
      for (const directory of directories) {
        for (const candidate of names) {
          const paths = anyCase ? this.otherCases(directory, candidate) : [this.join(directory, candidate)];
          for (const path of paths) {
            const file = this.byPath.get(path) ?? this.read(path, name);
            if (file) return file;
          }
        }
      }
    }
    // A build is often run in the folder above, so that "src/table.asm" is beside its includer.
    const fromAbove = directoryOf(name) && !isAbsolutePath(name) && this.read(this.join(home, `../${name}`), name);
    if (fromAbove) return fromAbove;
    const { builtInIncludes = {}, cpu, builtInFolder = cpu } = this.options;
    const builtIn = [`${builtInFolder}/${name.toLowerCase()}`, name.toLowerCase()].find((key) =>
      Object.hasOwn(builtInIncludes, key),
    );
    if (builtIn === undefined) return undefined;
    return { path: `mon68:${builtIn}`, content: builtInIncludes[builtIn] };
  }

  private join(folder: string, name: string): string {
    return this.options.resolvePath?.(folder, name) ?? joinPath(folder, name);
  }

  private read(path: string, name: string): FoundFile | undefined {
    let content: string | Uint8Array | undefined;
    try {
      content = this.options.readFile?.(path) ?? undefined;
    } catch (error) {
      const isAbsent = ABSENT.includes(codeOf(error) ?? 'ENOENT');
      if (!isAbsent && !this.refusals.has(name))
        this.refusals.set(name, {
          reason: messageOf(error).replace(/\.$/, ''),
          isUnseen: codeOf(error) === 'RESTRICTED',
        });
    }
    if (content === undefined) return undefined;
    if ((this.bytes += content.length) > LIMITS.includedBytes) {
      throw new LimitError(`With ${path}, the included files pass the limit of ${LIMITS.includedBytes >> 20} MB`);
    }
    return this.byPath.set(path, { path, content }).get(path);
  }

  private otherCases(directory: string, name: string): string[] {
    if (!this.options.listDirectory || isAbsolutePath(name)) {
      const folder = directoryOf(name);
      const spellings = [name, baseName(name)].flatMap((part, index) =>
        [part.toLowerCase(), part.toUpperCase()].map((spelling) => (index ? folder : '') + spelling),
      );
      return [...new Set(spellings)].filter((other) => other !== name).map((other) => joinPath(directory, other));
    }
    let path = directory;
    for (const part of name.split(/[\\/]/)) {
      const entries = namesIn(this.options, path) ?? [];
      const fold = (text: string): string => text.normalize().toLowerCase();
      path = this.join(
        path,
        entries.includes(part) ? part : (entries.find((entry) => fold(entry) === fold(part)) ?? part),
      );
    }
    return [path];
  }
}

export function tryToRead(options: Pick<AssembleOptions, 'readFile'>, path: string): string | Uint8Array | undefined {
  return attempt(() => options.readFile?.(path)) ?? undefined;
}

export function namesIn(
  options: Pick<AssembleOptions, 'listDirectory'>,
  folder: string,
): readonly string[] | undefined {
  return attempt(() => options.listDirectory?.(folder || '.'));
}
