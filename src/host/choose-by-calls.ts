import type { Program } from '../assembler/program';
import type { Board, MonitorSymbol } from '../boards/board';

/** A board whose monitor has entry points that a program calls. */
export interface CallMatch {
  board: Board;
  /** Each once, in the program's order. */
  calls: MonitorSymbol[];
}

/** The board that has most of the entry points that a program calls. Its own names for them break a tie. */
export function matchByCalls(program: Program, candidates: readonly Board[]): CallMatch | undefined {
  const names = new Set(program.symbols.map(({ name, value }) => `${name.toUpperCase()}=${value}`));
  const namesShared = ({ calls }: CallMatch): number =>
    calls.filter(({ name, value }) => names.has(`${name}=${value}`)).length;
  return candidates
    .map((board) => ({ board, calls: findCalls(program, board) }))
    .filter(({ calls }) => calls.length > 0)
    .sort((a, b) => b.calls.length - a.calls.length || namesShared(b) - namesShared(a))
    .at(0);
}

function findCalls({ cpu, segments, placements }: Program, board: Board): MonitorSymbol[] {
  const monitor = board.processors.find((each) => each.cpu === cpu)?.monitor;
  if (!monitor?.entryCalledBy) return [];
  // Without a source, any byte may start an instruction.
  const instructions = new Set(placements.filter(({ kind }) => kind === 'code').map(({ address }) => address));
  const calls = new Set<MonitorSymbol>();
  for (const { address, bytes } of segments) {
    for (let offset = 0; offset < bytes.length; offset++) {
      if (placements.length > 0 && !instructions.has(address + offset)) continue;
      const entry = monitor.entryCalledBy((index) => bytes[offset + index]);
      if (entry) calls.add(entry);
    }
  }
  const isOwn = ({ kind, value }: MonitorSymbol): boolean =>
    kind === 'entry' && segments.some(({ address, bytes }) => value >= address && value < address + bytes.length);
  return [...calls].filter((entry) => !isOwn(entry));
}
