import type { Program, Segment } from '../assembler/program';
import type { Board, MonitorSymbol } from '../boards/board';

/** A board whose monitor has entry points that a program calls. */
export interface CallMatch {
  board: Board;
  /** Each once, in the program's order. */
  calls: MonitorSymbol[];
}

/** The board that has most of the entry points that a program calls. Its own names for them break a tie. */
export function matchByCalls(program: Program, candidates: readonly Board[]): CallMatch | undefined {
  const starts = instructionOffsets(program);
  const namesShared = ({ calls }: CallMatch): number =>
    calls.filter(({ name, value }) =>
      program.symbols.some((own) => own.value === value && own.name.toUpperCase() === name),
    ).length;
  return candidates
    .map((board) => ({ board, calls: findCalls(program, starts, board) }))
    .filter(({ calls }) => calls.length > 0)
    .sort((a, b) => b.calls.length - a.calls.length || namesShared(b) - namesShared(a))
    .at(0);
}

/** For each segment, where its instructions start. Without a source, any byte may start one. */
function instructionOffsets({ segments, placements }: Program): number[][] {
  if (placements.length === 0) return segments.map(({ bytes }) => [...bytes.keys()]);
  const offsets = segments.map((): number[] => []);
  let index = -1;
  for (const { kind, address } of placements) {
    if (kind !== 'code') continue;
    if (index < 0 || !holds(segments[index], address)) index = segments.findIndex((each) => holds(each, address));
    if (index >= 0) offsets[index].push(address - segments[index].address);
  }
  return offsets;
}

function holds({ address: start, bytes }: Segment, address: number): boolean {
  return address >= start && address < start + bytes.length;
}

function findCalls({ cpu, segments }: Program, starts: readonly number[][], board: Board): MonitorSymbol[] {
  const monitor = board.processors.find((each) => each.cpu === cpu)?.monitor;
  if (!monitor?.entryCalledBy) return [];
  const calls = new Set<MonitorSymbol>();
  for (const [segment, { bytes }] of segments.entries()) {
    for (const offset of starts[segment]) {
      const entry = monitor.entryCalledBy((index) => bytes[offset + index]);
      if (entry) calls.add(entry);
    }
  }
  const isOwn = ({ kind, value }: MonitorSymbol): boolean =>
    kind === 'entry' && segments.some((each) => holds(each, value));
  return [...calls].filter((entry) => !isOwn(entry));
}
