import { assemble } from '../assembler/assemble';
import { detectCpu, dialectsNamedIn, inferDialect, readSourceSettings } from '../assembler/detect';
import { dialectsFor, findDialect } from '../assembler/dialects';
import type { AssembleOptions, Segment } from '../assembler/program';
import { tryToRead } from '../assembler/source-files';
import { decodeText } from '../text/decode';
import { baseName, directoryOf, joinPath, withoutExtension } from '../text/paths';
import { assemblerOf, listingNamesFor } from './listings/read-listing';
import { byteAt } from './records';
import { readObjectFile } from './object-file';

const BUILD_FILES = ['Makefile', 'makefile', 'build.sh', 'build.bat', 'make.bat', 'make.sh', '../Makefile'];
const OBJECT_EXTENSIONS = ['.s19', '.S19', '.S68', '.s28', '.srec', '.hex', '.bin'];

export interface DialectChoice {
  dialect: string;
  /** To follow "because", for the user. */
  reason: string;
}

/** Chooses a source's dialect with the help of the files beside it: an object file or a listing made from it, or a build file. */
export function chooseDialect(
  source: string | Uint8Array,
  options: AssembleOptions & { fileName: string },
): DialectChoice | undefined {
  const { fileName } = options;
  const own = readSourceSettings(source).dialect;
  if (own) return { dialect: own, reason: 'the file says so' };
  const cpu = options.cpu ?? detectCpu(source, fileName);
  const read = (path: string): string | Uint8Array | undefined => tryToRead(options, path);

  let choice: DialectChoice | undefined;
  for (const path of listingNamesFor(fileName)) {
    const dialect = findDialect(assemblerOf(read(path) ?? '') ?? '');
    if (dialect?.cpus.includes(cpu))
      choice ??= { dialect: dialect.name, reason: `that assembler wrote ${baseName(path)}` };
  }
  for (const name of BUILD_FILES) {
    const named = dialectsNamedIn(
      decodeText(read(joinPath(directoryOf(fileName), name)) ?? '').text.replace(/#.*/g, ''),
      cpu,
    );
    if (named.length === 1) choice ??= { dialect: named[0].name, reason: `${name} uses that assembler` };
  }
  const likeliest = choice?.dialect ?? inferDialect(source, cpu, fileName)?.name;
  const candidates = new Set([...(likeliest ? [likeliest] : []), ...dialectsFor(cpu).map(({ name }) => name)]);
  for (const path of OBJECT_EXTENSIONS.map((extension) => withoutExtension(fileName) + extension)) {
    const content = read(path);
    if (content === undefined) continue;
    const built = readObjectFile(
      typeof content === 'string' ? new TextEncoder().encode(content) : content,
      path,
    ).segments;
    if (built.length === 0) continue;
    for (const dialect of candidates) {
      const { segments } = assemble(source, { ...options, cpu, dialect, crossReference: false, suggestDialect: false });
      if (agree(segments, built)) return { dialect, reason: `it gives the bytes of ${baseName(path)}` };
    }
    break;
  }
  return choice;
}

/** The object file may hold more, since some assemblers write reserved space as zeros. */
function agree(assembled: readonly Segment[], built: readonly Segment[]): boolean {
  return (
    assembled.length > 0 &&
    assembled.every(({ address, bytes }) => bytes.every((byte, i) => byteAt(built, address + i) === byte))
  );
}
