import { CachedInstruction } from '../code-cache';
import { Register, type State } from './state';

/** How the first operand becomes an operation's `source`. */
export const enum Source {
  /** `sourceValue` itself: an immediate value, a target, or a register's number for an operation that wants that. */
  Constant,
  Register,
  Memory,
  /** The effective address, with no access. */
  Address,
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

/** The commonest instructions that use no memory and cannot fail. The loop runs them itself, with no call. */
export const enum Shortcut {
  None,
  Branch,
  /** DBRA. */
  Loop,
  Move,
  Add,
  Compare,
}

/** Operands hold rubbish above their size, and the result may. */
export type Operation = (cpu: State, source: number, destination: number, decoded: Decoded) => number | void;
export type Operations = Readonly<Record<string, Operation>>;
/** Given `sourceValue` and `destinationValue`, it fetches the operands, does the operation and stores the result. */
export type Routine = Operation;

/** An operand in memory, in any addressing mode: a register, plus an offset, plus an index. */
export class Place {
  register: number = Register.Zero;
  offset = 0;
  /** What the register gains. */
  step = 0;
  index: number = Register.Zero;
  /** 16 where only the index's low word counts. */
  indexShift = 0;
}

const DO_NOTHING = (): void => {};
const NOWHERE = new Place();

/** All that the core needs of the instruction at one address. */
export class Decoded extends CachedInstruction {
  opcode = 0;
  run: Routine = DO_NOTHING;
  operation: Operation = DO_NOTHING;
  shortcut = Shortcut.None;
  bytes = 0;
  /** Shifting left by this puts an operand's sign in bit 31, so one formula gives the flags at every size. */
  shift = 0;
  source = Source.Constant;
  sourceValue = 0;
  sourcePlace = NOWHERE;
  destination = Destination.None;
  /** A register's place in the state, or the operand's own value. */
  destinationValue = 0;
  destinationPlace = NOWHERE;
  resultMask = 0;
  /** The truth table of its condition. */
  condition = 0;
  cyclesIfNotTaken = 0;
  isPrivileged = false;
}
