/** What the author's assembler left beside a source. */
import { assemble } from '../assembler/assemble';
import type { AssembleOptions, Segment } from '../assembler/program';
import { tryToRead } from '../assembler/source-files';
import { baseName, withoutExtension } from '../text/paths';
import { assemblerOf, listingNamesFor } from './listings/read-listing';
import { readObjectFile } from './object-file';
import { byteAt } from './records';

const OBJECT_EXTENSIONS = [
  '.s19',
  '.S68',
  '.s28',
  '.srec',
  '.mot',
  '.hex',
  '.ihx',
  '.obj',
  '.run',
  '.s',
  '.bin',
].flatMap((extension) => [...new Set([extension, extension.toUpperCase(), extension.toLowerCase()])]);

export type Source = string | Uint8Array;
export type SourceOptions = AssembleOptions & { fileName: string; sizeOf?(path: string): number | undefined };

export interface ObjectBeside {
  name: string;
  segments: Segment[];
}

export function objectBeside(options: SourceOptions): ObjectBeside | undefined {
  for (const path of OBJECT_EXTENSIONS.map((extension) => withoutExtension(options.fileName) + extension)) {
    const content = path.toLowerCase() === options.fileName.toLowerCase() ? undefined : tryToRead(options, path);
    if (content === undefined) continue;
    const { segments } = readObjectFile(
      typeof content === 'string' ? new TextEncoder().encode(content) : content,
      path,
    );
    if (segments.length > 0) return { name: baseName(path), segments };
  }
  return undefined;
}

/** The listings of the same name, and who wrote each. */
export function listingsBeside(options: SourceOptions): { name: string; assembler: string }[] {
  return listingNamesFor(options.fileName).flatMap((path) => {
    const content = tryToRead(options, path) ?? '';
    const assembler = assemblerOf(content);
    return assembler ? { name: baseName(path), assembler } : [];
  });
}

/** The object file may hold more, since some assemblers write reserved space as zeros. */
export function givesBytesOf({ segments: built }: ObjectBeside, source: Source, options: SourceOptions): boolean {
  const { segments } = assemble(source, { ...options, crossReference: false, suggestDialect: false });
  return (
    segments.length > 0 &&
    segments.every(({ address, bytes }) => bytes.every((byte, i) => byteAt(built, address + i) === byte))
  );
}
