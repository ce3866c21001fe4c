import type { Program } from '../assembler/program';
import type { Board } from '../boards/board';
import { boards, findBoard } from '../boards/boards';
import { includeNameOf } from '../boards/equates';
import type { CpuName } from '../cpu/cpu';
import { matchByCalls, type CallMatch } from './choose-by-calls';

const MOST_NAMES = 4;

/** `reason` is worth telling the user, where the choice is not the obvious one. */
interface BoardChoice {
  board: Board;
  reason?: string;
}

export function boardsFor(cpu: CpuName): Board[] {
  const isMain = (board: Board): boolean => board.processors[0].cpu === cpu;
  const all = boards.filter(({ processors }) => processors.some((each) => each.cpu === cpu));
  return [...all.filter(isMain), ...all.filter((board) => !isMain(board))];
}

/** The board that is named, else the usual one if it has the right processor, else one that suits the program. */
export function chooseBoard(
  named: string | undefined,
  usual: string | undefined,
  cpu: CpuName | undefined,
  program?: Program,
): BoardChoice {
  const candidates = cpu ? boardsFor(cpu) : boards;
  if (named !== undefined) {
    const board = findBoard(named);
    if (candidates.includes(board)) return { board };
    throw new Error(
      `The board ${board.id} has no ${cpu}. Boards that have one: ${candidates.map(({ id }) => id).join(', ')}.`,
    );
  }
  const included = program?.includes?.map(({ path }) => path.replace(`mon68:${cpu}/`, 'mon68:')) ?? [];
  const board =
    candidates.find(({ id }) => id === usual) ??
    candidates.find((each) => included.includes(`mon68:${includeNameOf(each)}`));
  if (board) return { board };
  const match = program && matchByCalls(program, candidates);
  return match && match.board !== candidates[0]
    ? { board: match.board, reason: explain(match) }
    : { board: candidates[0] };
}

function explain({ board, calls }: CallMatch): string {
  const names = calls.slice(0, MOST_NAMES).map(({ name }) => name);
  const list = names.join(', ') + (calls.length > MOST_NAMES ? ' and more' : '');
  return `Running on ${board.id}, because the program calls its monitor (${list}). The comment "; mon68: board=ID" chooses another.`;
}
