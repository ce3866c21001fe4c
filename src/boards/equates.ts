import type { AssembleOptions } from '../assembler/program';
import type { CpuName } from '../cpu/cpu';
import { dollarHex } from '../text/hex';
import type { Board, MonitorSymbol } from './board';
import { boards } from './boards';
import { equatesAt } from './described/monitors';

/** The name by which a program includes a board's equates. */
export function includeNameOf(board: Board): string {
  return board.equates?.name ?? `${board.id}.inc`;
}

export function equateOf({ name, value, kind, summary }: MonitorSymbol): string {
  const text = kind === 'service' || kind === 'vector' ? String(value) : dollarHex(value, value > 0xff ? 4 : 2);
  return `${name.padEnd(11)} EQU     ${text.padEnd(11)} ; ${summary}`;
}

function equatesOf(board: Board, cpu: CpuName): string {
  const monitors = board.processors.filter((each) => each.cpu === cpu).map(({ monitor }) => monitor);
  const symbols = new Map(monitors.flatMap((monitor) => monitor?.symbols ?? []).map((s) => [s.name, s]));
  return includeOf(`the ${board.title}`, [...symbols.values()]);
}

function includeOf(subject: string, symbols: readonly MonitorSymbol[]): string {
  return `; Equates for ${subject}.\n\n${symbols.map((symbol) => `${equateOf(symbol)}\n`).join('')}`;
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

/** The text of one of those, or of a monitor's include for another map. */
export function builtInInclude(path: string): string | undefined {
  if (Object.hasOwn(builtInIncludes, path)) return builtInIncludes[path];
  const moved = equatesAt(path);
  return moved && includeOf(`${moved.title} on your own board`, moved.symbols);
}

/** What the assembler needs, so that a monitor's include has the addresses of this board. */
export function includesFor(board: Board | undefined): Pick<AssembleOptions, 'builtInIncludes' | 'builtInFolder'> {
  if (!board?.equates) return { builtInIncludes };
  const { folder, name } = board.equates;
  const path = `${folder}/${name}`;
  return { builtInIncludes: { ...builtInIncludes, [path]: builtInInclude(path)! }, builtInFolder: folder };
}
