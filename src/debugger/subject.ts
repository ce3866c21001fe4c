import type { Program } from '../assembler/program';
import type { Board } from '../boards/board';

interface SubjectProgram {
  program: Program;
  /** Where it is called. Without one it is only loaded, and the board runs from reset. */
  entry?: number;
  /** Whether it only accompanies the program of another processor. */
  isSecond?: boolean;
}

/** What is to be debugged: a kind of board, and the programs for it. */
export interface Subject {
  board: Board;
  /** One for each processor, or none. */
  programs: readonly (SubjectProgram | undefined)[];
  /** Whether the board starts in a ROM of the user's, of which nothing is known. */
  hasOwnRom: boolean;
  /** Gives equal keys to paths of the same file. */
  fileKey(path: string): string;
}
