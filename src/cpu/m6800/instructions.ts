/** The MC6800's instruction set. The core, the assembler, the disassembler and the hovers are all made from it. */

/** `indexed` is an unsigned byte added to X. */
export type Mode = 'inherent' | 'immediate' | 'direct' | 'indexed' | 'extended' | 'relative';

export interface Encoding {
  readonly opcode: number;
  readonly cycles: number;
}

export interface Instruction {
  readonly mnemonic: string;
  readonly aliases: readonly string[];
  /** The bytes of an immediate value, a memory operand or a branch offset; 0 where there is none. */
  readonly operandSize: 0 | 1 | 2;
  readonly modes: Readonly<Partial<Record<Mode, Encoding>>>;
  /** The accumulator that ends the mnemonic, where Motorola also wrote it apart: LDAA is `LDA A`. */
  readonly accumulator?: 'A' | 'B';
}

const ALIASES: Readonly<Record<string, readonly string[]>> = {
  ASL: ['LSL'],
  ASLA: ['LSLA'],
  ASLB: ['LSLB'],
  BCC: ['BHS'],
  BCS: ['BLO'],
};

function define(mnemonic: string, operandSize: 0 | 1 | 2, modes: Instruction['modes']): Instruction {
  return { mnemonic, aliases: ALIASES[mnemonic] ?? [], operandSize, modes };
}

function inherent(mnemonic: string, opcode: number, cycles: number): Instruction {
  return define(mnemonic, 0, { inherent: { opcode, cycles } });
}

/** The direct, indexed and extended opcodes are $10 apart; `opcode` and `cycles` are those of the direct one. */
function storing(mnemonic: string, size: 1 | 2, opcode: number, cycles: number): Instruction {
  return define(mnemonic, size, {
    direct: { opcode, cycles },
    indexed: { opcode: opcode + 0x10, cycles: cycles + 2 },
    extended: { opcode: opcode + 0x20, cycles: cycles + 1 },
  });
}

/** `opcode` and `cycles` are those of the immediate mode. */
function reading(mnemonic: string, size: 1 | 2, opcode: number, cycles: number): Instruction {
  const { modes } = storing(mnemonic, size, opcode + 0x10, cycles + 1);
  return define(mnemonic, size, { immediate: { opcode, cycles }, ...modes });
}

/** These have no direct mode; `opcode` is that of the indexed one. */
function noDirect(mnemonic: string, size: 0 | 1, opcode: number, indexed: number, extended: number): Instruction {
  return define(mnemonic, size, {
    indexed: { opcode, cycles: indexed },
    extended: { opcode: opcode + 0x10, cycles: extended },
  });
}

function forAccumulators(make: (accumulator: 'A' | 'B', isB: number) => Instruction): Instruction[] {
  return (['A', 'B'] as const).map((accumulator, isB) => ({ ...make(accumulator, isB), accumulator }));
}

function combining(stem: string, opcodeForA: number): Instruction[] {
  return forAccumulators((name, isB) => reading(stem + name, 1, opcodeForA + 0x40 * isB, 2));
}

/** An operation on one byte: in memory, in A or in B. */
function inPlace(stem: string, column: number): Instruction[] {
  return [
    noDirect(stem, 1, 0x60 + column, 7, 6),
    ...forAccumulators((name, isB) => inherent(stem + name, 0x40 + 0x10 * isB + column, 2)),
  ];
}

/** In the order of their opcodes, from $20. The 6800 has no BRN. */
const BRANCHES = 'BRA - BHI BLS BCC BCS BNE BEQ BVC BVS BPL BMI BGE BLT BGT BLE'.split(' ');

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

  ...combining('SUB', 0x80),
  ...combining('CMP', 0x81),
  ...combining('SBC', 0x82),
  ...combining('AND', 0x84),
  ...combining('BIT', 0x85),
  ...combining('LDA', 0x86),
  ...combining('EOR', 0x88),
  ...combining('ADC', 0x89),
  ...combining('ORA', 0x8a),
  ...combining('ADD', 0x8b),
  ...forAccumulators((name, isB) => storing(`STA${name}`, 1, 0x97 + 0x40 * isB, 4)),
  ...forAccumulators((name, isB) => inherent(`PUL${name}`, 0x32 + isB, 4)),
  ...forAccumulators((name, isB) => inherent(`PSH${name}`, 0x36 + isB, 4)),

  reading('CPX', 2, 0x8c, 3),
  reading('LDS', 2, 0x8e, 3),
  reading('LDX', 2, 0xce, 3),
  storing('STS', 2, 0x9f, 5),
  storing('STX', 2, 0xdf, 5),

  ...BRANCHES.flatMap((name, code) =>
    name === '-' ? [] : [define(name, 1, { relative: { opcode: 0x20 + code, cycles: 4 } })],
  ),
  define('BSR', 1, { relative: { opcode: 0x8d, cycles: 8 } }),
  noDirect('JMP', 0, 0x6e, 4, 3),
  noDirect('JSR', 0, 0xad, 8, 9),

  inherent('NOP', 0x01, 2),
  inherent('TAP', 0x06, 2),
  inherent('TPA', 0x07, 2),
  inherent('INX', 0x08, 4),
  inherent('DEX', 0x09, 4),
  inherent('CLV', 0x0a, 2),
  inherent('SEV', 0x0b, 2),
  inherent('CLC', 0x0c, 2),
  inherent('SEC', 0x0d, 2),
  inherent('CLI', 0x0e, 2),
  inherent('SEI', 0x0f, 2),
  inherent('SBA', 0x10, 2),
  inherent('CBA', 0x11, 2),
  inherent('TAB', 0x16, 2),
  inherent('TBA', 0x17, 2),
  inherent('DAA', 0x19, 2),
  inherent('ABA', 0x1b, 2),
  inherent('TSX', 0x30, 4),
  inherent('INS', 0x31, 4),
  inherent('DES', 0x34, 4),
  inherent('TXS', 0x35, 4),
  inherent('RTS', 0x39, 5),
  inherent('RTI', 0x3b, 10),
  inherent('WAI', 0x3e, 9),
  inherent('SWI', 0x3f, 12),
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
