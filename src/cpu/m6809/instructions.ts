/** The MC6809's instruction set. The core, the assembler, the disassembler and the hovers are all made from it. */

export type Mode =
  'inherent' | 'immediate' | 'direct' | 'indexed' | 'extended' | 'relative' | 'registerPair' | 'registerList';

export interface Encoding {
  /** With its $10 or $11 prefix, if any, in the high byte. */
  readonly opcode: number;
  /** An indexed form adds its `extraCycles`, and a push or pull adds one for each byte. */
  readonly cycles: number;
  /** For a long conditional branch that is taken, and for RTI with the whole state stacked. */
  readonly longerCycles?: number;
}

export interface Instruction {
  readonly mnemonic: string;
  readonly aliases: readonly string[];
  /** The bytes of an immediate value, a memory operand or a branch offset; 0 where there is none. */
  readonly operandSize: 0 | 1 | 2;
  readonly modes: Readonly<Partial<Record<Mode, Encoding>>>;
}

const ALIASES: Readonly<Record<string, readonly string[]>> = {
  ASL: ['LSL'],
  ASLA: ['LSLA'],
  ASLB: ['LSLB'],
  BCC: ['BHS'],
  BCS: ['BLO'],
  LBCC: ['LBHS'],
  LBCS: ['LBLO'],
};

function define(mnemonic: string, operandSize: 0 | 1 | 2, modes: Instruction['modes']): Instruction {
  return { mnemonic, aliases: ALIASES[mnemonic] ?? [], operandSize, modes };
}

function inherent(mnemonic: string, opcode: number, cycles: number, longerCycles?: number): Instruction {
  return define(mnemonic, 0, { inherent: { opcode, cycles, longerCycles } });
}

/** The direct, indexed and extended opcodes are $10 apart; `opcode` and `cycles` are those of the direct one. */
function memoryModes(opcode: number, cycles: number): Instruction['modes'] {
  return {
    direct: { opcode, cycles },
    indexed: { opcode: opcode + 0x10, cycles },
    extended: { opcode: opcode + 0x20, cycles: cycles + 1 },
  };
}

/** `opcode` and `cycles` are those of the immediate mode. */
function reading(mnemonic: string, size: 1 | 2, opcode: number, cycles: number): Instruction {
  return define(mnemonic, size, { immediate: { opcode, cycles }, ...memoryModes(opcode + 0x10, cycles + 2) });
}

function onBothAccumulators(stem: string, opcodeForA: number): Instruction[] {
  return [reading(`${stem}A`, 1, opcodeForA, 2), reading(`${stem}B`, 1, opcodeForA + 0x40, 2)];
}

function inPlaceModes(column: number, cycles: number): Instruction['modes'] {
  return {
    direct: { opcode: column, cycles },
    indexed: { opcode: 0x60 + column, cycles },
    extended: { opcode: 0x70 + column, cycles: cycles + 1 },
  };
}

/** An operation on one byte: in memory, in A or in B. */
function inPlace(stem: string, column: number): Instruction[] {
  return [
    define(stem, 1, inPlaceModes(column, 6)),
    inherent(`${stem}A`, 0x40 + column, 2),
    inherent(`${stem}B`, 0x50 + column, 2),
  ];
}

/** In the order of their opcodes, from $20. */
export const BRANCH_CONDITIONS = 'RA RN HI LS CC CS NE EQ VC VS PL MI GE LT GT LE'.split(' ');

function branches(condition: string, index: number): Instruction[] {
  const long: Encoding =
    condition === 'RA'
      ? { opcode: 0x16, cycles: 5 }
      : { opcode: 0x1020 + index, cycles: 5, longerCycles: condition === 'RN' ? undefined : 6 };
  return [
    define(`B${condition}`, 1, { relative: { opcode: 0x20 + index, cycles: 3 } }),
    define(`LB${condition}`, 2, { relative: long }),
  ];
}

export const instructions: readonly Instruction[] = [
  ...inPlace('NEG', 0x0),
  ...inPlace('COM', 0x3),
  ...inPlace('LSR', 0x4),
  ...inPlace('ROR', 0x6),
  ...inPlace('ASR', 0x7),
  ...inPlace('ASL', 0x8),
  ...inPlace('ROL', 0x9),
  ...inPlace('DEC', 0xa),
  ...inPlace('INC', 0xc),
  ...inPlace('TST', 0xd),
  ...inPlace('CLR', 0xf),

  ...onBothAccumulators('SUB', 0x80),
  ...onBothAccumulators('CMP', 0x81),
  ...onBothAccumulators('SBC', 0x82),
  ...onBothAccumulators('AND', 0x84),
  ...onBothAccumulators('BIT', 0x85),
  ...onBothAccumulators('LD', 0x86),
  ...onBothAccumulators('EOR', 0x88),
  ...onBothAccumulators('ADC', 0x89),
  ...onBothAccumulators('OR', 0x8a),
  ...onBothAccumulators('ADD', 0x8b),

  reading('SUBD', 2, 0x83, 4),
  reading('ADDD', 2, 0xc3, 4),
  reading('CMPD', 2, 0x1083, 5),
  reading('CMPX', 2, 0x8c, 4),
  reading('CMPY', 2, 0x108c, 5),
  reading('CMPU', 2, 0x1183, 5),
  reading('CMPS', 2, 0x118c, 5),
  reading('LDD', 2, 0xcc, 3),
  reading('LDX', 2, 0x8e, 3),
  reading('LDY', 2, 0x108e, 4),
  reading('LDU', 2, 0xce, 3),
  reading('LDS', 2, 0x10ce, 4),

  define('STA', 1, memoryModes(0x97, 4)),
  define('STB', 1, memoryModes(0xd7, 4)),
  define('STD', 2, memoryModes(0xdd, 5)),
  define('STX', 2, memoryModes(0x9f, 5)),
  define('STY', 2, memoryModes(0x109f, 6)),
  define('STU', 2, memoryModes(0xdf, 5)),
  define('STS', 2, memoryModes(0x10df, 6)),

  define('LEAX', 0, { indexed: { opcode: 0x30, cycles: 4 } }),
  define('LEAY', 0, { indexed: { opcode: 0x31, cycles: 4 } }),
  define('LEAS', 0, { indexed: { opcode: 0x32, cycles: 4 } }),
  define('LEAU', 0, { indexed: { opcode: 0x33, cycles: 4 } }),
  define('PSHS', 0, { registerList: { opcode: 0x34, cycles: 5 } }),
  define('PULS', 0, { registerList: { opcode: 0x35, cycles: 5 } }),
  define('PSHU', 0, { registerList: { opcode: 0x36, cycles: 5 } }),
  define('PULU', 0, { registerList: { opcode: 0x37, cycles: 5 } }),
  define('EXG', 0, { registerPair: { opcode: 0x1e, cycles: 8 } }),
  define('TFR', 0, { registerPair: { opcode: 0x1f, cycles: 6 } }),
  define('ORCC', 1, { immediate: { opcode: 0x1a, cycles: 3 } }),
  define('ANDCC', 1, { immediate: { opcode: 0x1c, cycles: 3 } }),
  define('CWAI', 1, { immediate: { opcode: 0x3c, cycles: 20 } }),

  ...BRANCH_CONDITIONS.flatMap(branches),
  define('BSR', 1, { relative: { opcode: 0x8d, cycles: 7 } }),
  define('LBSR', 2, { relative: { opcode: 0x17, cycles: 9 } }),
  define('JMP', 0, inPlaceModes(0xe, 3)),
  define('JSR', 0, memoryModes(0x9d, 7)),

  inherent('NOP', 0x12, 2),
  inherent('SYNC', 0x13, 4),
  inherent('DAA', 0x19, 2),
  inherent('SEX', 0x1d, 2),
  inherent('RTS', 0x39, 5),
  inherent('ABX', 0x3a, 3),
  inherent('RTI', 0x3b, 6, 15),
  inherent('MUL', 0x3d, 11),
  inherent('SWI', 0x3f, 19),
  inherent('SWI2', 0x103f, 20),
  inherent('SWI3', 0x113f, 20),
];

/** By upper-case mnemonic or alias. */
export const instructionsByName: ReadonlyMap<string, Instruction> = new Map(
  instructions.flatMap((instruction) =>
    [instruction.mnemonic, ...instruction.aliases].map((name) => [name, instruction] as const),
  ),
);

export interface Opcode extends Encoding {
  readonly instruction: Instruction;
  readonly mode: Mode;
}

export const opcodes: ReadonlyMap<number, Opcode> = new Map(
  instructions.flatMap((instruction) =>
    Object.entries(instruction.modes).map(
      ([mode, encoding]) => [encoding.opcode, { ...encoding, instruction, mode: mode as Mode }] as const,
    ),
  ),
);

/** The nibbles of TFR's and EXG's postbyte, source first. Codes from 8 up are 8-bit registers. */
export const PAIR_CODES = { D: 0, X: 1, Y: 2, U: 3, S: 4, PC: 5, A: 8, B: 9, CC: 10, DP: 11 } as const;

/** The bits of a push's or pull's postbyte. S and U share one, which means the other stack's pointer. */
export const LIST_BITS = { CC: 1, A: 2, B: 4, D: 6, DP: 8, X: 0x10, Y: 0x20, U: 0x40, S: 0x40, PC: 0x80 } as const;

/** The bits that name the base register in an indexed postbyte. */
export const INDEX_REGISTER_BITS = { X: 0x00, Y: 0x20, U: 0x40, S: 0x60 } as const;

/** Set in the postbyte of any form but `offset5` for indirection, written `[...]`. */
export const INDIRECT_BIT = 0x10;

export interface IndexedForm {
  /** With no register bits and no indirection. `offset5` adds its signed offset in the low five bits. */
  readonly postbyte: number;
  /** R stands for the register and n for a number. */
  readonly syntax: string;
  readonly extraBytes: 0 | 1 | 2;
  /** Undefined where the form exists only with indirection. */
  readonly extraCycles?: number;
  /** Undefined where the form has no indirection. */
  readonly indirectCycles?: number;
}

const forms = {
  offset5: { postbyte: 0x00, syntax: 'n,R', extraBytes: 0, extraCycles: 1 },
  increment1: { postbyte: 0x80, syntax: ',R+', extraBytes: 0, extraCycles: 2 },
  increment2: { postbyte: 0x81, syntax: ',R++', extraBytes: 0, extraCycles: 3, indirectCycles: 6 },
  decrement1: { postbyte: 0x82, syntax: ',-R', extraBytes: 0, extraCycles: 2 },
  decrement2: { postbyte: 0x83, syntax: ',--R', extraBytes: 0, extraCycles: 3, indirectCycles: 6 },
  noOffset: { postbyte: 0x84, syntax: ',R', extraBytes: 0, extraCycles: 0, indirectCycles: 3 },
  offsetB: { postbyte: 0x85, syntax: 'B,R', extraBytes: 0, extraCycles: 1, indirectCycles: 4 },
  offsetA: { postbyte: 0x86, syntax: 'A,R', extraBytes: 0, extraCycles: 1, indirectCycles: 4 },
  offset8: { postbyte: 0x88, syntax: 'n,R', extraBytes: 1, extraCycles: 1, indirectCycles: 4 },
  offset16: { postbyte: 0x89, syntax: 'n,R', extraBytes: 2, extraCycles: 4, indirectCycles: 7 },
  offsetD: { postbyte: 0x8b, syntax: 'D,R', extraBytes: 0, extraCycles: 4, indirectCycles: 7 },
  pcOffset8: { postbyte: 0x8c, syntax: 'n,PCR', extraBytes: 1, extraCycles: 1, indirectCycles: 4 },
  pcOffset16: { postbyte: 0x8d, syntax: 'n,PCR', extraBytes: 2, extraCycles: 5, indirectCycles: 8 },
  address: { postbyte: 0x8f, syntax: 'n', extraBytes: 2, indirectCycles: 5 },
} satisfies Record<string, IndexedForm>;

export type IndexedFormName = keyof typeof forms;
export const indexedForms: Readonly<Record<IndexedFormName, IndexedForm>> = forms;

export interface Postbyte {
  readonly name: IndexedFormName;
  readonly indirect: boolean;
  readonly extraBytes: number;
  readonly extraCycles: number;
}

/** Undefined for a postbyte that the data sheet does not define. */
export function decodePostbyte(postbyte: number): Postbyte | undefined {
  const isShort = postbyte < 0x80;
  const names = Object.keys(indexedForms) as IndexedFormName[];
  const name = isShort ? 'offset5' : names.find((each) => indexedForms[each].postbyte === (postbyte & 0x8f));
  if (name === undefined || (name === 'address' && postbyte !== 0x9f)) return undefined;
  const form = indexedForms[name];
  const indirect = !isShort && (postbyte & INDIRECT_BIT) !== 0;
  const extraCycles = indirect ? form.indirectCycles : form.extraCycles;
  return extraCycles === undefined ? undefined : { name, indirect, extraBytes: form.extraBytes, extraCycles };
}
