import fs from 'node:fs';
import path from 'node:path';
import { LIMITS } from '../../assembler/limits';
import { isSourceName } from '../../formats/listings/find-sources';
import { fileKey, isVirtualPath } from '../../platform/files';
import { decodeText } from '../../text/decode';
import { baseName, withoutExtension } from '../../text/paths';

/** A source on disk or in the editor. */
export interface IndexedSource {
  file: string;
  text(): string;
  /** The `stemOf` each file that it seems to include. */
  includes: ReadonlySet<string>;
}

/** A workspace may be a whole home folder. The nearest sources come first. */
const MOST_FOLDERS = 2000;
const MOST_SOURCES = 5000;
const SKIPPED_FOLDERS = /^(\.|node_modules$)/;
const INCLUDE = /[ \t:.](?:include|incl|use|lib)[ \t]+([^\r\n;]{1,300})/gi;

/** An include may be written in another case, and with no extension. */
function stemOf(name: string): string {
  return withoutExtension(baseName(name)).normalize().toLowerCase();
}

export function indexSource(file: string, text: () => string): IndexedSource {
  const names = [...text().matchAll(INCLUDE)].flatMap(([, rest]) => [
    /^["'<]?([^"'>]*)/.exec(rest)![1],
    rest.split(/\s/)[0].replace(/\/$/, ''),
    /^.*?\.\w+(?=\s|$)/.exec(rest)?.[0] ?? '',
  ]);
  return { file, text, includes: new Set(names.map(stemOf)) };
}

/** The files that may be programs which include `file`, directly or not, outermost first. Only assembling one can tell. */
export function possibleIncluders(file: string, sources: readonly IndexedSource[]): string[] {
  const found = [file];
  const seen = new Set([fileKey(file)]);
  for (const included of found) {
    const stem = stemOf(included);
    for (const source of sources) {
      if (source.includes.has(stem) && seen.size < seen.add(fileKey(source.file)).size) found.push(source.file);
    }
  }
  return found.slice(1).reverse();
}

/** The sources on disk. It reads a file again only when that has changed. */
export class SourceIndex {
  private known = new Map<string, IndexedSource & { stamp: string }>();

  /** Looks all through `folders`, and beside and just above each of `files`. */
  scan(folders: readonly string[], files: readonly string[]): IndexedSource[] {
    const near = files.filter((file) => !isVirtualPath(file)).map((file) => path.dirname(file));
    const names = [...new Set([...near, ...near.map((each) => path.dirname(each))])].flatMap(
      (each) => list(each).sources,
    );
    const queue = [...folders];
    for (let index = 0; index < Math.min(queue.length, MOST_FOLDERS); index++) {
      const { sources, subfolders } = list(queue[index]);
      for (const source of sources) names.push(source);
      for (const subfolder of subfolders) queue.push(subfolder);
    }
    const last = this.known;
    this.known = new Map();
    for (const file of [...new Set(names)].slice(0, MOST_SOURCES)) {
      const stamp = stampOf(file);
      const old = last.get(file);
      if (stamp) this.known.set(file, old?.stamp === stamp ? old : { ...indexSource(file, () => read(file)), stamp });
    }
    return [...this.known.values()];
  }
}

function list(folder: string): { sources: string[]; subfolders: string[] } {
  const entries = attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  const pathsOf = (wanted: (entry: fs.Dirent) => boolean): string[] =>
    entries.filter(wanted).map(({ name }) => path.join(folder, name));
  return {
    sources: pathsOf(({ name }) => isSourceName(name)),
    subfolders: pathsOf((entry) => entry.isDirectory() && !SKIPPED_FOLDERS.test(entry.name)),
  };
}

function stampOf(file: string): string | undefined {
  const stats = attempt(() => fs.statSync(file));
  return stats?.isFile() && stats.size <= LIMITS.fileBytes ? `${stats.mtimeMs} ${stats.size}` : undefined;
}

function read(file: string): string {
  return decodeText(attempt(() => fs.readFileSync(file)) ?? '').text;
}

/** A file may vanish or be unreadable, and is then simply no source. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
