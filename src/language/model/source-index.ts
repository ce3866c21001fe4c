import { LIMITS } from '../../assembler/limits';
import { isSourceName } from '../../formats/listings/find-sources';
import type { Files } from '../../platform/files';
import { decodeText } from '../../text/decode';
import { attempt } from '../../text/errors';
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
export function possibleIncluders(file: string, sources: readonly IndexedSource[], files: Files): string[] {
  const found = [file];
  const seen = new Set([files.key(file)]);
  for (const included of found) {
    const stem = stemOf(included);
    for (const source of sources) {
      if (source.includes.has(stem) && seen.size < seen.add(files.key(source.file)).size) found.push(source.file);
    }
  }
  return found.slice(1).reverse();
}

/** The sources on disk. It reads a file again only when that has changed. */
export class SourceIndex {
  private known = new Map<string, IndexedSource & { stamp: string }>();

  /** Looks all through `folders`, and beside and just above each of `open`. */
  scan(files: Files, folders: readonly string[], open: readonly string[]): IndexedSource[] {
    const near = open.filter((file) => files.paths.isAbsolute(file)).map((file) => files.paths.parentOf(file));
    const names = [...new Set([...near, ...near.map((each) => files.paths.parentOf(each))])].flatMap(
      (each) => list(each, files).sources,
    );
    const queue = [...folders];
    for (let index = 0; index < Math.min(queue.length, MOST_FOLDERS); index++) {
      const { sources, subfolders } = list(queue[index], files);
      for (const source of sources) names.push(source);
      for (const subfolder of subfolders) queue.push(subfolder);
    }
    const last = this.known;
    this.known = new Map();
    for (const file of [...new Set(names)].slice(0, MOST_SOURCES)) {
      const stamp = stampOf(file, files);
      const old = last.get(file);
      if (stamp)
        this.known.set(file, old?.stamp === stamp ? old : { ...indexSource(file, () => read(file, files)), stamp });
    }
    return [...this.known.values()];
  }
}

function list(folder: string, files: Files): { sources: string[]; subfolders: string[] } {
  const entries = files.list(folder) ?? [];
  const pathsOf = (wanted: typeof entries): string[] => wanted.map(({ name }) => files.paths.resolve(folder, name));
  return {
    sources: pathsOf(entries.filter(({ name }) => isSourceName(name))),
    subfolders: pathsOf(entries.filter(({ name, isFolder }) => isFolder && !SKIPPED_FOLDERS.test(name))),
  };
}

function stampOf(file: string, files: Files): string | undefined {
  const info = files.stat(file);
  return info?.kind === 'file' && info.size <= LIMITS.fileBytes ? `${info.changedAt} ${info.size}` : undefined;
}

/** A file may vanish or be unreadable, and is then simply no source. */
function read(file: string, files: Files): string {
  return decodeText(attempt(() => files.read(file)) ?? '').text;
}
