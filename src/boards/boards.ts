import type { CpuName } from '../cpu/cpu';
import { didYouMean } from '../text/suggest';
import { assist09 } from './assist09/board';
import { bare6800, bare68000, bare6809 } from './bare/bare-boards';
import type { Board } from './board';
import { gmxbug09 } from './gmxbug09/board';
import { mikbug } from './mikbug/board';
import { ptmon69 } from './ptmon69/board';
import { qasar, qasar6800 } from './qasar/board';
import { tutor } from './tutor/board';

/** The first board with a given main processor is the default for its code. */
export const boards: readonly Board[] = [
  assist09,
  gmxbug09,
  ptmon69,
  qasar,
  qasar6800,
  mikbug,
  tutor,
  bare6809,
  bare6800,
  bare68000,
];

export function findBoard(id: string): Board {
  const board = boards.find((candidate) => candidate.id === id.toLowerCase());
  if (board) return board;
  const ids = boards.map((candidate) => candidate.id);
  throw new Error(`There is no board "${id}".${didYouMean(id, ids)} The boards are ${ids.join(', ')}.`);
}

/** Those that have a processor. The first is the usual one. */
export function boardsFor(cpu: CpuName): Board[] {
  const isMain = (board: Board): boolean => board.processors[0].cpu === cpu;
  const all = boards.filter(({ processors }) => processors.some((each) => each.cpu === cpu));
  return [...all.filter(isMain), ...all.filter((board) => !isMain(board))];
}
