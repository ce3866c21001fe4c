import type { Board, Monitor, MonitorSymbol } from '../board';
import { findMonitorUses } from './monitor-uses';
import type { Clues } from './clues';

/**
 * Weakest first. `tools`: it was written with that board's tools, which counts only if it would fail on the usual board.
 * `habit`: it is written as that board's programs are, such as by how it ends. `vectors`: it takes the machine over from
 * reset. `calls`: it needs the board's services.
 */
const STRENGTHS = ['tools', 'habit', 'vectors', 'calls'] as const;
const MOST_NAMES = 4;

/** A board's claim that a program was written for it. */
export interface Evidence {
  strength: (typeof STRENGTHS)[number];
  /** Decides between claims of one strength. */
  weight?: number;
  /** A clause that follows "because", such as "the program has its own reset vector". */
  reason: string;
  /** The first instruction that shows it. */
  address?: number;
}

/** The strongest of the board's own claim, and the one that the calls to its monitor make. */
export function evidenceFor(board: Board, clues: Clues): Evidence | undefined {
  if (board.isRuledOut?.(clues)) return undefined;
  const monitor = board.processors.find(({ cpu }) => cpu === clues.program.cpu)?.monitor;
  return [monitor && callsTo(monitor, clues), board.evidence?.(clues)]
    .filter((each) => each !== undefined)
    .sort(strongestFirst)
    .at(0);
}

export function strongestFirst(a: Evidence, b: Evidence): number {
  return STRENGTHS.indexOf(b.strength) - STRENGTHS.indexOf(a.strength) || (b.weight ?? 0) - (a.weight ?? 0);
}

/** Each service or entry point counts once. Those that the program knows by the monitor's names break a tie. */
function callsTo(monitor: Monitor, clues: Clues): Evidence | undefined {
  const { uses, ownServices } = findMonitorUses(monitor, clues);
  if (uses.length === 0) return undefined;
  const symbols = [...new Set(uses.map(({ symbol }) => symbol))];
  const isShared = ({ name, value }: MonitorSymbol): boolean =>
    clues.program.symbols.some((own) => own.value === value && own.name.toUpperCase() === name);
  // Without a source, a code byte may be only the data after a final SWI.
  const doubtful = clues.program.placements.length > 0 ? 0 : symbols.filter(({ kind }) => kind === 'service').length;
  const names = symbols.slice(0, MOST_NAMES).map(({ name }) => name);
  return {
    strength: 'calls',
    weight: symbols.length - doubtful / 2 + ownServices + symbols.filter(isShared).length / (symbols.length + 1),
    reason: `the program calls its monitor (${names.join(', ')}${symbols.length > MOST_NAMES ? ' and more' : ''})`,
    address: uses[0].address,
  };
}
