import { assist09 } from './assist09/board';
import { bare6800, bare68000, bare6809 } from './bare/bare-boards';
import type { Board } from './board';
import { BoardCatalog } from './catalog';
import { easy68k } from './easy68k/board';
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
  easy68k,
];

export const builtInBoards = new BoardCatalog(boards);

export function findBoard(id: string): Board {
  return builtInBoards.find(id);
}
