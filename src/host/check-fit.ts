import type { Placement, Program, Segment } from '../assembler/program';
import type { Board, Monitor } from '../boards/board';
import { boardsFor, findBoard } from '../boards/boards';
import { createBoard } from '../boards/create-board';
import { CHIPS } from '../boards/described/chips';
import type { Clues } from '../boards/evidence/clues';
import type { FoundDevice } from '../boards/evidence/find-devices';
import type { Access } from '../boards/evidence/trial';
import { describeMisfit, findMisfits, formatAddress } from '../machine/loader';
import { isInRanges, type AddressRange } from '../machine/memory-map';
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
/** More addresses than a chip has registers. */
const SMALLEST_ARRAY = 256;
/** An access this near to an address in the program's operands is meant, and no stray pointer's. */
const REACH_OF_A_NAME = 0x400;
const BUS_ERROR_VECTOR = 8;

/** Throws if a program falls on ROM or I/O. Returns a warning if it covers the monitor's RAM, which may be meant. */
export function checkFit(
  { path, program }: ProgramFile,
  board: Board,
  processor: Processor,
  monitor: Monitor | undefined,
): string | undefined {
  const overlaps = findOverlaps(program, processor, monitor);
  if (overlaps.length === 0) return undefined;
  const [{ isRam, placement }] = overlaps;
  const place = placement ? `${placement.file}:${placement.line}:1` : path;
  const clauses = overlaps.slice(0, 3).map(({ description }) => description);
  const message = `on ${board.id}, ${clauses.join(', and ')}.${suggestBoards(fittingBoards(program, board))}`;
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

const unfittedProcessors = new Map<string, readonly Processor[]>();

/** A board's processor of some kind, with no options, and its monitor. It is shared, and only its memory map is of use. */
export function standardProcessor(
  board: Board,
  { cpu }: Pick<Program, 'cpu'>,
): { processor: Processor; monitor?: Monitor } {
  const { id } = board;
  if (!unfittedProcessors.has(id)) unfittedProcessors.set(id, createBoard(findBoard(id)).processors);
  const index = board.processors.findIndex((each) => each.cpu === cpu);
  return { processor: unfittedProcessors.get(id)![index], monitor: board.processors[index].monitor };
}

/** The ids of the other boards where a program overlaps nothing. */
export function fittingBoards(program: Program, current: Board): string[] {
  const fits = (board: Board): boolean => {
    const { processor, monitor } = standardProcessor(board, program);
    return workAreaOverlaps(program.segments, monitor).length + findMisfits(processor, program.segments).length === 0;
  };
  return boardsFor(program.cpu).flatMap((board) => (board.id !== current.id && fits(board) ? board.id : []));
}

function suggestBoards(ids: readonly string[]): string {
  if (ids.length === 0) return '';
  return ` It would fit ${ids.join(' or ')}: choose with "board", or the comment "; mon68: board=${ids[0]}".`;
}

/**
 * Why a board has no room for a program's bytes, its data or its devices, as a clause.
 * @param isWanted whether the program needs this board, so that only what cannot be loaded counts
 */
export function lackOfRoom(
  board: Board,
  clues: Clues,
  devices: readonly FoundDevice[],
  isWanted: boolean,
): string | undefined {
  const { processor, monitor } = standardProcessor(board, clues.program);
  const [overlap] = findOverlaps(clues.program, processor, monitor);
  if (overlap && !(overlap.isRam && isWanted)) return overlap.description;
  if (isWanted) return undefined;
  const clash = devices.find((device) => !hasDevice(board, device) && !canTake(board, processor, device));
  if (clash) return `the address of the program's device, ${formatAddress(processor, clash.start)}, is taken`;
  const missing = findMissingRam(processor, clues, devices);
  return missing === undefined ? undefined : `the program finds no RAM at ${formatAddress(processor, missing)}`;
}

/** Whether the board's own serial chip is the one that the program drives. A store alone may be to any register. */
export function hasDevice(board: Board, { chip, start }: FoundDevice): boolean {
  const region = standardProcessor(board, board.processors[0]).processor.space.regionAt(start);
  return region?.kind === 'device' && (!CHIPS[chip].handshake || region.name.includes(CHIPS[chip].name));
}

/** With two processors, the other one is always reading the console. */
function canTake({ processors }: Board, { space }: Processor, { start, end }: FoundDevice): boolean {
  const isFree = (address: number): boolean =>
    !['rom', 'device'].includes(space.regionAt(address)?.kind ?? '') &&
    !isInRanges(processors[0].monitor?.workAreas ?? [], address);
  return processors.length === 1 && isFree(start) && isFree(end);
}

/** The first address that the program uses as RAM, and where there is none. */
function findMissingRam({ space }: Processor, clues: Clues, devices: readonly FoundDevice[]): number | undefined {
  const { accesses } = clues.trial;
  const failed = accesses.filter(({ address, isWrite }) => {
    const kind = space.regionAt(address)?.kind;
    return kind !== 'ram' && kind !== 'device' && (isWrite || !kind) && !isInRanges(devices, address);
  });
  if (failed.length === 0) return undefined;
  const [{ address: first }] = failed;
  if (space.map.busErrors) {
    const isExpected =
      clues.isLoaded(BUS_ERROR_VECTOR) ||
      accesses.some(({ address, isWrite }) => isWrite && address === BUS_ERROR_VECTOR);
    const store = failed.find(({ isWrite }) => isWrite);
    return store && !isExpected && isMeant(store, clues) ? store.address : undefined;
  }
  if (new Set(failed.map(({ address }) => address)).size >= SMALLEST_ARRAY) return first;
  const written = new Set<number>();
  for (const access of accesses) {
    if (access.isWrite && failed.includes(access)) written.add(access.address);
    else if (written.has(access.address)) return access.address;
  }
  return undefined;
}

/** A pointer that is still zero, or has run off the end of RAM, is a fault that the user should see. */
function isMeant({ instruction, address }: Access, clues: Clues): boolean {
  if (clues.placementAt(address) || clues.numbersIn(instruction).includes(address)) return true;
  const isNearZero = address < REACH_OF_A_NAME || address >= 2 ** clues.model.addressBits - REACH_OF_A_NAME;
  const hasRunOn = clues.trial.accesses.some(
    (each) => each.address === address - 1 && each.instruction === instruction,
  );
  return !isNearZero && !hasRunOn && clues.names(address, REACH_OF_A_NAME);
}

/** A ROM image may be filled out over the addresses of its devices. */
export function withoutRanges(program: Program, ranges: readonly AddressRange[]): Program {
  const cut = (segments: Segment[], { start, end }: AddressRange): Segment[] =>
    segments
      .flatMap(({ address, bytes }) => [
        { address, bytes: bytes.subarray(0, Math.max(0, start - address)) },
        { address: Math.max(address, end + 1), bytes: bytes.subarray(Math.max(0, end + 1 - address)) },
      ])
      .filter(({ bytes }) => bytes.length > 0);
  return { ...program, segments: ranges.reduce(cut, program.segments) };
}
