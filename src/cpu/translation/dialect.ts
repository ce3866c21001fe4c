import type { CachedInstruction, CoreState } from '../code-cache';
import type { Script } from './script';

/**
 * One instruction as JavaScript. It may use `cpu`, which is the core's state, and these variables as it likes: `a` and
 * `b` for addresses, `o`, `p` and `q` for offsets, and `s`, `d` and `r` for values.
 */
export type Piece =
  /** It takes the table's cycles, goes on to the next instruction, and reaches memory only by `Script.locate`. */
  | { kind: 'plain'; text: string }
  /** The cycles are on top of the table's. */
  | { kind: 'branch'; condition: string; target: number; cyclesIfTaken: number; cyclesIfNotTaken: number }
  /**
   * It finds the state as the interpreter would have it, and may do anything: mostly, call the interpreter's own code.
   * `prepare` comes before that, and may give up as a plain piece can.
   */
  | { kind: 'general'; text: string; prepare?: string };

/** What the translator needs to know of one kind of processor. */
export interface Dialect<S extends CoreState, T extends CachedInstruction> {
  /** State that the pieces keep in variables of the same names. */
  readonly variables: readonly (keyof S & string)[];
  pieceOf(instruction: T, script: Script, cpu: S): Piece;
  /** Records that an instruction has begun. */
  begin(cpu: S, instruction: T): void;
}
