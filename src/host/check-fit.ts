import type { Segment } from '../assembler/program';
import type { Board, Monitor } from '../boards/board';
import { createBoard } from '../boards/create-board';
import { describeMisfit, findMisfits, formatAddress } from '../machine/loader';
import type { Processor } from '../machine/processor';
import { boardsFor } from './choose-board';
import type { ProgramFile } from './read-program';

/** Throws if a program falls on ROM or I/O. Returns a warning if it covers the monitor's RAM, which may be meant. */
export function checkFit(
  file: ProgramFile,
  board: Board,
  processor: Processor,
  monitor: Monitor | undefined,
): string | undefined {
  const { segments } = file.program;
  const [misfit] = findMisfits(processor, segments);
  if (misfit) {
    throw new Error(
      `${placeOf(file, misfit.start)}: on ${board.id}, ${describeMisfit(processor, misfit)}.${suggestBoards(file, board)}`,
    );
  }
  const address = monitor && findWorkAreaOverlap(segments, monitor);
  if (address === undefined) return undefined;
  const problem = `the program's bytes at ${formatAddress(processor, address)} are in ${monitor!.name}'s work area`;
  return `${placeOf(file, address)}: warning: ${problem}.${suggestBoards(file, board)}`;
}

function findWorkAreaOverlap(segments: readonly Segment[], { workAreas }: Monitor): number | undefined {
  for (const { start, end } of workAreas) {
    const segment = segments.find(({ address, bytes }) => address <= end && address + bytes.length > start);
    if (segment) return Math.max(segment.address, start);
  }
  return undefined;
}

function placeOf({ path, program }: ProgramFile, address: number): string {
  const line = program.placements.find(
    (each) => each.kind !== 'reserved' && address >= each.address && address < each.address + each.size,
  );
  return line ? `${line.file}:${line.line}:1` : path;
}

function suggestBoards({ program: { cpu, segments } }: ProgramFile, current: Board): string {
  const fitting = boardsFor(cpu).filter((board) => {
    const index = board.processors.findIndex((each) => each.cpu === cpu);
    const { monitor } = board.processors[index];
    if (board === current || (monitor && findWorkAreaOverlap(segments, monitor) !== undefined)) return false;
    return findMisfits(createBoard(board).processors[index], segments).length === 0;
  });
  if (fitting.length === 0) return '';
  const ids = fitting.map(({ id }) => id);
  return ` It would fit ${ids.join(' or ')}: choose with "board", or the comment "; mon68: board=${ids[0]}".`;
}
