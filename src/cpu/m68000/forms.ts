/** The terms in which the MC68000's instruction table is written. */

export type Size = 'b' | 'w' | 'l';

export const SIZE_BYTES = { b: 1, w: 2, l: 4 } as const;

/**
 * The modes of an effective address field. `bits` are the six that select it, to which the first seven add their
 * register. `cycles` is the time to reach a byte or word operand; a long one outside the registers takes 4 more.
 */
export const addressModes = {
  dataRegister: { bits: 0o00, syntax: 'Dn', cycles: 0 },
  addressRegister: { bits: 0o10, syntax: 'An', cycles: 0 },
  indirect: { bits: 0o20, syntax: '(An)', cycles: 4 },
  postincrement: { bits: 0o30, syntax: '(An)+', cycles: 4 },
  predecrement: { bits: 0o40, syntax: '-(An)', cycles: 6 },
  displacement: { bits: 0o50, syntax: 'd(An)', cycles: 8 },
  indexed: { bits: 0o60, syntax: 'd(An,Xn)', cycles: 10 },
  absoluteShort: { bits: 0o70, syntax: 'address.W', cycles: 8 },
  absoluteLong: { bits: 0o71, syntax: 'address.L', cycles: 12 },
  pcDisplacement: { bits: 0o72, syntax: 'd(PC)', cycles: 8 },
  pcIndexed: { bits: 0o73, syntax: 'd(PC,Xn)', cycles: 10 },
  immediate: { bits: 0o74, syntax: '#n', cycles: 4 },
} as const;

export type AddressMode = keyof typeof addressModes;

/** How an operand is written. A `target` is a branch's address. */
export type Mode = AddressMode | 'sr' | 'ccr' | 'usp' | 'registerList' | 'target';

/** Where an operand goes. Extension words follow in the order of the operands, but a register list's comes first. */
export type Field =
  /** Mode and register in bits 5-0, then the mode's extension words. An immediate has the form's size. */
  | 'ea'
  /** MOVE's destination: the same, with the register in bits 11-9 and the mode in bits 8-6. */
  | 'moveEa'
  /** Only the register's number, in bits 2-0, then the mode's extension word if it has one (MOVEP). */
  | 'register0'
  /** Only the register's number, in bits 11-9. */
  | 'register9'
  /** An immediate of the form's size in extension words. A byte is the low half of a word. */
  | 'immediate'
  /** An immediate in one extension word, whatever the form's size: a bit's number, LINK's offset, STOP's SR. */
  | 'word'
  /** 1 to 8 in bits 11-9, where 8 is 0. */
  | 'quick'
  /** -128 to 127 in bits 7-0. */
  | 'byte'
  /** 0 to 15 in bits 3-0. */
  | 'vector'
  /** The distance from the end of the opcode word, in bits 7-0. It cannot be 0. */
  | 'branch8'
  /** The same in an extension word. */
  | 'branch16'
  /** An extension word with D0 in bit 0 and A7 in bit 15, or the reverse where the other operand is -(An). */
  | 'list'
  /** SR, CCR and USP, which the opcode implies. */
  | 'implied';

export interface OperandForm {
  readonly field: Field;
  readonly modes: readonly Mode[];
}

/** One encoding of one mnemonic at one size. */
export interface Form {
  readonly mnemonic: string;
  /** Undefined for an unsized instruction. A short branch is 'b', which is also written `.S`. */
  readonly size: Size | undefined;
  /** The first word, with every operand field zero. */
  readonly opcode: number;
  /** Source first. */
  readonly operands: readonly OperandForm[];
  readonly privileged: boolean;
  /** The fewest cycles that it takes with operands in these modes. */
  cycles(modes: readonly Mode[]): number;
}

export const ALL = Object.keys(addressModes) as AddressMode[];
export const DATA = without(ALL, 'addressRegister');
export const ALTERABLE = without(ALL, 'pcDisplacement', 'pcIndexed', 'immediate');
export const DATA_ALTERABLE = without(ALTERABLE, 'addressRegister');
export const MEMORY_ALTERABLE = without(DATA_ALTERABLE, 'dataRegister');
export const CONTROL = without(DATA, 'dataRegister', 'postincrement', 'predecrement', 'immediate');

export function without(modes: readonly AddressMode[], ...excluded: AddressMode[]): readonly AddressMode[] {
  return modes.filter((mode) => !excluded.includes(mode));
}

export function isRegister(mode: Mode): boolean {
  return mode === 'dataRegister' || mode === 'addressRegister';
}

/** The time to work out an effective address and fetch its operand. */
export function accessCycles(mode: Mode, size: Size | undefined): number {
  return addressModes[mode as AddressMode].cycles + (size === 'l' && !isRegister(mode) ? 4 : 0);
}
