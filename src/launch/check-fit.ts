import type { Placement, Program, Segment } from '../assembler/program';
import type { Board, Monitor } from '../boards/board';
import type { BoardCatalog } from '../boards/catalog';
import { createBoard } from '../boards/create-board';
import { describeMisfit, findMisfits, formatAddress } from '../machine/loader';
import type { Processor } from '../machine/processor';
import type { ProgramFile } from './read-program';

/** A stretch of a program that lies where it should not. */
interface Overlap {
  /** Whether it can be loaded all the same. */
  isRam: boolean;
  /** A clause that names the addresses and what is there. */
  description: string;
  /** The line with its first byte. */
  placement?: Placement;
}

const MOST_OVERLAPS = 20;

/** Throws if a program falls on ROM or I/O. Returns a warning if it covers the monitor's RAM, which may be meant. */
export function checkFit(
  { path, program }: ProgramFile,
  board: Board,
  processor: Processor,
  monitor: Monitor | undefined,
  boards: BoardCatalog,
): string | undefined {
  const overlaps = findOverlaps(program, processor, monitor);
  if (overlaps.length === 0) return undefined;
  const [{ isRam, placement }] = overlaps;
  const place = placement ? `${placement.file}:${placement.line}:1` : path;
  const clauses = overlaps.slice(0, 3).map(({ description }) => description);
  const message = `on ${board.id}, ${clauses.join(', and ')}.${suggestBoards(fittingBoards(program, board, boards))}`;
  if (isRam) return `${place}: warning: ${message}`;
  throw new Error(`${place}: ${message}`);
}

/** Those that cannot be loaded come first. */
export function findOverlaps(
  { segments, placements }: Program,
  processor: Processor,
  monitor: Monitor | undefined,
): Overlap[] {
  const misfits = findMisfits(processor, segments)
    .slice(0, MOST_OVERLAPS)
    .map((misfit) => ({ start: misfit.start, isRam: false, description: describeMisfit(processor, misfit) }));
  const inWorkArea = workAreaOverlaps(segments, monitor)
    .slice(0, MOST_OVERLAPS)
    .map(({ start, end }) => {
      const range = [...new Set([start, end])].map((address) => formatAddress(processor, address)).join('-');
      return {
        start,
        isRam: true,
        description: `the program's bytes at ${range} fall in ${monitor!.name}'s work area`,
      };
    });
  return [...misfits, ...inWorkArea].map(({ start, ...overlap }) => ({
    ...overlap,
    placement: placements.find(
      ({ kind, address, size }) => kind !== 'reserved' && start >= address && start < address + size,
    ),
  }));
}

function workAreaOverlaps(
  segments: readonly Segment[],
  monitor: Monitor | undefined,
): { start: number; end: number }[] {
  return (monitor?.workAreas ?? [])
    .flatMap(({ start, end }) =>
      segments.map(({ address, bytes }) => ({
        start: Math.max(address, start),
        end: Math.min(address + bytes.length - 1, end),
      })),
    )
    .filter(({ start, end }) => start <= end);
}

const unfittedProcessors = new WeakMap<Board, readonly Processor[]>();

/** A board's processor of some kind, with no options, and its monitor. It is shared, and only its memory map is of use. */
export function standardProcessor(
  board: Board,
  { cpu }: Pick<Program, 'cpu'>,
): { processor: Processor; monitor?: Monitor } {
  if (!unfittedProcessors.has(board)) unfittedProcessors.set(board, createBoard(board).processors);
  const index = board.processors.findIndex((each) => each.cpu === cpu);
  return { processor: unfittedProcessors.get(board)![index], monitor: board.processors[index].monitor };
}

/** The ids of the other boards where a program overlaps nothing. */
export function fittingBoards(program: Program, current: Board, boards: BoardCatalog): string[] {
  const fits = (board: Board): boolean => {
    const { processor, monitor } = standardProcessor(board, program);
    return workAreaOverlaps(program.segments, monitor).length + findMisfits(processor, program.segments).length === 0;
  };
  return boards.having(program.cpu).flatMap((board) => (board.id !== current.id && fits(board) ? board.id : []));
}

function suggestBoards(ids: readonly string[]): string {
  if (ids.length === 0) return '';
  return ` It would fit ${ids.join(' or ')}: choose with "board", or the comment "; mon68: board=${ids[0]}".`;
}
