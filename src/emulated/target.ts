import type { Program } from '../assembler/program';
import type { Board } from '../boards/board';
import type { Machine } from '../machine/machine';

interface TargetProgram {
  program: Program;
  /** Where it is called. Without one it is only loaded, and the board runs from reset. */
  entry?: number;
  /** Whether it only accompanies the program of another processor. */
  isSecond?: boolean;
}

/** What is to be debugged: a machine just powered on, and the programs for it. */
export interface Target {
  board: Board;
  machine: Machine;
  /** One for each processor, or none. */
  programs: readonly (TargetProgram | undefined)[];
  /** Whether the board starts in a ROM of the user's, of which nothing is known. */
  hasOwnRom: boolean;
  /** Gives equal keys to paths of the same file. */
  fileKey(path: string): string;
}
