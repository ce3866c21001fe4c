import { dollarHex } from '../text/hex';
import type { Board } from './board';
import { boards } from './boards';

/** The name by which a program includes a board's equates. */
export function includeNameOf(board: Board): string {
  return `${board.id}.inc`;
}

function equatesOf(board: Board): string {
  const symbols = new Map(board.processors.flatMap(({ monitor }) => monitor?.symbols ?? []).map((s) => [s.name, s]));
  const lines = [...symbols.values()].map(({ name, value, kind, summary }) => {
    const text = kind === 'service' || kind === 'vector' ? String(value) : dollarHex(value, value > 0xff ? 4 : 2);
    return `${name.padEnd(11)} EQU     ${text.padEnd(11)} ; ${summary}\n`;
  });
  return `; Equates for the ${board.title}.\n\n${lines.join('')}`;
}

/** One include file for each board with a monitor, for `AssembleOptions.builtInIncludes`. */
export const builtInIncludes: Readonly<Record<string, string>> = Object.fromEntries(
  boards
    .filter(({ processors }) => processors.some(({ monitor }) => monitor))
    .map((board) => [includeNameOf(board), equatesOf(board)]),
);
