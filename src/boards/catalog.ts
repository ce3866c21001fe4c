import type { CpuName } from '../cpu/cpu';
import { didYouMean } from '../text/suggest';
import type { Board } from './board';

/** The boards that there are to choose from. The first with a given main processor is the default for its code. */
export class BoardCatalog {
  constructor(readonly all: readonly Board[]) {}

  get ids(): string[] {
    return this.all.map(({ id }) => id);
  }

  /** With one more, such as `boardFrom` makes. It takes the place of any that has its id. */
  with(board: Board): BoardCatalog {
    return new BoardCatalog([...this.all.filter(({ id }) => id !== board.id), board]);
  }

  find(id: string): Board {
    const board = this.all.find((each) => each.id === id) ?? this.all.find((each) => each.id === id.toLowerCase());
    if (board) return board;
    throw new Error(`There is no board "${id}".${didYouMean(id, this.ids)} The boards are ${this.ids.join(', ')}.`);
  }

  /** Those that have a processor. The first is the usual one. */
  having(cpu: CpuName): Board[] {
    const isMain = (board: Board): boolean => board.processors[0].cpu === cpu;
    const some = this.all.filter(({ processors }) => processors.some((each) => each.cpu === cpu));
    return [...some.filter(isMain), ...some.filter((board) => !isMain(board))];
  }
}
