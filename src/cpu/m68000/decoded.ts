import type { MemoryMode } from './memory';
import type { State } from './state';

/** How the first operand becomes an operation's `source`. */
export const enum Source {
  /** `sourceValue` itself: a quick value, or a register's number for an operation that wants that. */
  Constant,
  Register,
  Memory,
  /** The effective address, with no access. */
  Address,
  Word,
  Long,
  /** The loop runs these itself: they are a quarter of most programs. */
  Branch,
  LongBranch,
  DecrementAndBranch,
}

/** What becomes of the operation's `destination` and result. */
export const enum Destination {
  None,
  /** The bits of the result in `resultMask` replace the register's. */
  Register,
  Read,
  Write,
  Modify,
}

/** Operands hold rubbish above their size, and the result may. */
export type Operation = (cpu: State, source: number, destination: number, decoded: Decoded) => number | void;
export type Operations = Readonly<Record<string, Operation>>;

/** All that the core needs of one opcode, worked out when it is first met. */
export interface Decoded {
  readonly operation: Operation;
  readonly cycles: number;
  readonly bytes: number;
  /** Shifting left by this puts an operand's sign in bit 31, so one formula gives the flags at every size. */
  readonly shift: number;
  readonly source: Source;
  readonly sourceMode: MemoryMode;
  readonly sourceValue: number;
  readonly destination: Destination;
  readonly destinationMode: MemoryMode;
  readonly destinationRegister: number;
  readonly resultMask: number;
  /** The truth table of its condition. */
  readonly condition: number;
}
