import type { AssembleOptions } from '../../assembler/program';
import { LimitError } from '../../assembler/source-error';
import { SourceFiles, tryToRead } from '../../assembler/source-files';
import { baseName, directoryOf, extensionOf, joinPath, withoutExtension } from '../../text/paths';
import { align, type ListedStatement, type Origin } from './align';
import { type Outline, outline } from './outline';

export type FileAccess = Pick<AssembleOptions, 'readFile' | 'listDirectory' | 'includePaths'>;

export interface Sources {
  origins: Map<ListedStatement, Origin>;
  outlines: Outline[];
}

const SOURCE_EXTENSIONS = [
  '.asm',
  '.s',
  '.x68',
  '.a09',
  '.s09',
  '.as9',
  '.a00',
  '.m68k',
  '.a',
  '.68k',
  '.src',
  '.inc',
  '.txt',
];
const MOST_NEIGHBOURS = 100;

export function isSourceName(name: string): boolean {
  return SOURCE_EXTENSIONS.includes(extensionOf(name));
}

/**
 * Finds the files that a listing was made from. Those that it names, or that share its name, come first. If rows are
 * left over, as when as9 was given several files, any source in the same folder may supply them.
 */
export function findSources(
  rows: readonly ListedStatement[],
  listingPath: string,
  named: readonly string[],
  access: FileAccess,
): Sources {
  const sources: Sources = { origins: new Map(), outlines: [] };
  const directory = directoryOf(listingPath);
  const used = new Set<string>();
  const missing = (): ListedStatement[] => rows.filter((row) => !sources.origins.has(row));
  const isComplete = (): boolean => missing().every(({ bytes }) => bytes.length === 0);

  const attempt = (path: string): { found: Outline; origins: Sources['origins']; share: number } | undefined => {
    const content = used.has(path) ? undefined : tryToRead(access, path);
    if (content === undefined) return undefined;
    try {
      const found = outline({ path, content }, new SourceFiles(access, path));
      const origins = align(missing(), found);
      return {
        found,
        origins,
        share: new Set([...origins.values()].map(({ line }) => line)).size / found.lines.length,
      };
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  };
  const accept = ({ found, origins }: NonNullable<ReturnType<typeof attempt>>): void => {
    sources.outlines.push(found);
    for (const [row, origin] of origins) sources.origins.set(row, origin);
    for (const { file } of found.lines) used.add(file);
  };

  // A name such as "game.old.lst" may have two extensions.
  const stems = new Set([withoutExtension(listingPath), withoutExtension(withoutExtension(listingPath))]);
  const neighbours = listNeighbours(directory, access);
  const sameName = [...stems].flatMap((stem) => [
    // On a disk that ignores case, only the folder's own list has the true spelling.
    ...neighbours.filter((path) => baseName(withoutExtension(path)) === baseName(stem)),
    stem,
    ...SOURCE_EXTENSIONS.flatMap((extension) =>
      (extension === '.x68' ? ['.X68', extension] : [extension, extension.toUpperCase()]).map((each) => stem + each),
    ),
  ]);
  const mains = named
    .slice(0, 1)
    .flatMap((name) => [name, baseName(name), `../${name}`].map((each) => joinPath(directory, each)));
  for (const path of new Set([...mains, ...sameName].filter((each) => each !== listingPath))) {
    const result = attempt(path);
    if (!result || !(result.share >= 0.3 || result.origins.size > rows.length / 2)) continue;
    accept(result);
    break;
  }

  if (isComplete()) return sources;
  // The largest match first, so that a main file brings its includes with it.
  const ranked = neighbours
    .map((path) => ({ path, size: attempt(path)?.origins.size ?? 0 }))
    .sort((a, b) => b.size - a.size);
  for (const { path, size } of ranked) {
    const result = size > 0 && !isComplete() ? attempt(path) : undefined;
    if (result && result.share >= 0.8) accept(result);
  }
  return sources;
}

function listNeighbours(directory: string, access: FileAccess): string[] {
  try {
    const names = access.listDirectory?.(joinPath(directory, '') || '.') ?? [];
    return names
      .filter(isSourceName)
      .slice(0, MOST_NEIGHBOURS)
      .map((name) => joinPath(directory, name));
  } catch {
    return [];
  }
}
