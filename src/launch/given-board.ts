import { assemble } from '../assembler/assemble';
import type { Segment } from '../assembler/program';
import type { Board } from '../boards/board';
import { boardFrom } from '../boards/described/described-board';
import type { BoardDescription } from '../boards/described/description';
import { readRomFiles } from '../boards/described/rom-files';
import { includesFor } from '../boards/equates';
import { isRomSource, moveTo, readRomImage } from '../formats/rom-image';
import { baseName, directoryOf, isAbsolutePath, joinPath } from '../text/paths';
import { throwAtErrors } from './diagnostics';
import { BoardText, toDescription } from './parse-board';

type ReadFile = (path: string) => string | Uint8Array | undefined;

/** A description or a board file as the library is given it, with no workspace. `roms` is read when it is called. */
export function readGivenBoard(
  given: string | BoardDescription,
  readFile?: ReadFile,
): { board: Board; roms(): Segment[] } {
  const read = (path: string): string | Uint8Array => {
    const content = readFile?.(path);
    if (content !== undefined) return content;
    throw new Error(readFile ? `There is no file ${path}.` : `To read ${path}, give the option "readFile".`);
  };
  const isFile = typeof given === 'string';
  const text = isFile ? new BoardText(given, read(given)) : undefined;
  const use = <T>(work: (description: BoardDescription) => T): T =>
    text ? text.use(work) : work(toDescription(given));
  const board = use((description) =>
    boardFrom(isFile ? baseName(given) : (description.title ?? 'the board'), description),
  );

  const readRom = (name: string, address: number): { segments: Segment[] } => {
    const fileName = isFile && !isAbsolutePath(name) ? joinPath(directoryOf(given), name) : name;
    const content = read(fileName);
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    const isSource = isRomSource(fileName, bytes);
    const { segments, diagnostics } = isSource
      ? assemble(content, { fileName, readFile, cpu: board.processors[0].cpu, ...includesFor(board) })
      : readRomImage(bytes, fileName, address);
    throwAtErrors(diagnostics);
    return { segments: isSource ? moveTo(address, segments) : segments };
  };
  return { board, roms: () => use((description) => readRomFiles(description, readRom)).flatMap((rom) => rom.segments) };
}
