import type { CpuName } from '../cpu/cpu';
import { dollarHex } from '../text/hex';
import type { Board, MonitorSymbol } from './board';
import { boards } from './boards';

/** The name by which a program includes a board's equates. */
export function includeNameOf(board: Board): string {
  return `${board.id}.inc`;
}

export function equateOf({ name, value, kind, summary }: MonitorSymbol): string {
  const text = kind === 'service' || kind === 'vector' ? String(value) : dollarHex(value, value > 0xff ? 4 : 2);
  return `${name.padEnd(11)} EQU     ${text.padEnd(11)} ; ${summary}`;
}

function equatesOf(board: Board, cpu: CpuName): string {
  const monitors = board.processors.filter((each) => each.cpu === cpu).map(({ monitor }) => monitor);
  const symbols = new Map(monitors.flatMap((monitor) => monitor?.symbols ?? []).map((s) => [s.name, s]));
  const lines = [...symbols.values()].map((symbol) => `${equateOf(symbol)}\n`);
  return `; Equates for the ${board.title}.\n\n${lines.join('')}`;
}

/** One include file for each board with a monitor, for `AssembleOptions.builtInIncludes`. */
export const builtInIncludes: Readonly<Record<string, string>> = Object.fromEntries(
  boards
    .filter(({ processors }) => processors.some(({ monitor }) => monitor))
    .flatMap((board) =>
      board.processors.map(({ cpu }) => [
        cpu === board.processors[0].cpu ? includeNameOf(board) : `${cpu}/${includeNameOf(board)}`,
        equatesOf(board, cpu),
      ]),
    ),
);
