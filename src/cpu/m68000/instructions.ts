/** The MC68000's instruction set. The core, the assembler, the disassembler and the hovers are all made from it. */
import {
  accessCycles,
  ALL,
  ALTERABLE,
  CONTROL,
  DATA,
  DATA_ALTERABLE,
  type Field,
  type Form,
  isRegister,
  MEMORY_ALTERABLE,
  type Mode,
  type OperandForm,
  type Size,
  without,
} from './forms';

type Timing = number | ((modes: readonly Mode[], size: Size | undefined) => number);

const operand = (field: Field, ...modes: Mode[]): OperandForm => ({ field, modes });
const ea = (modes: readonly Mode[]): OperandForm => ({ field: 'ea', modes });
const D0 = operand('register0', 'dataRegister');
const D9 = operand('register9', 'dataRegister');
const A0 = operand('register0', 'addressRegister');
const A9 = operand('register9', 'addressRegister');
const IMMEDIATE = operand('immediate', 'immediate');
const WORD = operand('word', 'immediate');
const QUICK = operand('quick', 'immediate');
const LIST = operand('list', 'registerList');
const SR = operand('implied', 'sr');
const CCR = operand('implied', 'ccr');
const USP = operand('implied', 'usp');
const NEAR = operand('branch8', 'target');
const FAR = operand('branch16', 'target');
const bothIn = (mode: Mode): OperandForm[] => [operand('register0', mode), operand('register9', mode)];

function form(mnemonic: string, size: Size | undefined, opcode: number, operands: OperandForm[], timing: Timing): Form {
  // No instruction works on one byte of an address register.
  const allowed = (mode: Mode): boolean => size !== 'b' || mode !== 'addressRegister';
  return {
    mnemonic,
    size,
    opcode,
    operands: operands.map(({ field, modes }) => ({ field, modes: modes.filter(allowed) })),
    privileged: false,
    cycles: (modes) => (typeof timing === 'number' ? timing : timing(modes, size)),
  };
}

const privileged = (plain: Form): Form => ({ ...plain, privileged: true });

/** At all three sizes, which go in bits 7-6. */
function sized(mnemonic: string, opcode: number, operands: OperandForm[], timing: Timing): Form[] {
  return (['b', 'w', 'l'] as const).map((size, bits) => form(mnemonic, size, opcode | (bits << 6), operands, timing));
}

// Timings. A pair is the cycles at byte or word size, and at long size.

type Pair = readonly [number, number];
const pick = (pair: Pair, size: Size | undefined): number => pair[size === 'l' ? 1 : 0];
const bySize =
  (pair: Pair): Timing =>
  (_, size) =>
    pick(pair, size);

/** By the first operand. */
function reading(base: Pair): Timing {
  return ([source], size) => pick(base, size) + accessCycles(source, size);
}

/** A long operation is 2 cycles slower when no memory read hides part of it. */
function combining(wordBase: number): Timing {
  return ([source], size) => {
    const longBase = isRegister(source) || source === 'immediate' ? 8 : 6;
    return pick([wordBase, longBase], size) + accessCycles(source, size);
  };
}

/** By the last operand. */
function modifying(inRegister: Pair, inMemory: Pair): Timing {
  return (modes, size) => {
    const mode = modes[modes.length - 1];
    if (mode === 'addressRegister') return 8;
    return mode === 'dataRegister' ? pick(inRegister, size) : pick(inMemory, size) + accessCycles(mode, size);
  };
}

/** For (An), d(An), d(An,Xn), a short address and a long one. The PC's modes take as long as An's. */
function controlling(cycles: readonly number[], operandIndex = 0): Timing {
  const columns: Partial<Record<Mode, number>> = {
    displacement: 1,
    pcDisplacement: 1,
    indexed: 2,
    pcIndexed: 2,
    absoluteShort: 3,
    absoluteLong: 4,
  };
  return (modes) => cycles[columns[modes[operandIndex]] ?? 0];
}

const moving: Timing = ([source, destination], size) =>
  4 + accessCycles(source, size) + accessCycles(destination === 'predecrement' ? 'indirect' : destination, size);

// Families.

function moves(size: Size, opcode: number): Form[] {
  const move = form('MOVE', size, opcode, [ea(ALL), operand('moveEa', ...DATA_ALTERABLE)], moving);
  return size === 'b' ? [move] : [move, form('MOVEA', size, opcode | 0x40, [ea(ALL), A9], moving)];
}

function multipleMoves(size: Size, sizeBit: number): Form[] {
  const stored = [...without(CONTROL, 'pcDisplacement', 'pcIndexed'), 'predecrement' as const];
  const peripheral = operand('register0', 'displacement');
  return [
    form('MOVEM', size, 0x4880 | sizeBit, [LIST, ea(stored)], controlling([8, 12, 14, 12, 16], 1)),
    form('MOVEM', size, 0x4c80 | sizeBit, [ea([...CONTROL, 'postincrement']), LIST], controlling([12, 16, 18, 16, 20])),
    form('MOVEP', size, 0x0108 | sizeBit, [peripheral, D9], bySize([16, 24])),
    form('MOVEP', size, 0x0188 | sizeBit, [D9, peripheral], bySize([16, 24])),
  ];
}

function withImmediate(mnemonic: string, opcode: number): Form[] {
  return sized(mnemonic, opcode, [IMMEDIATE, ea(DATA_ALTERABLE)], modifying([8, 16], [12, 20]));
}

function bothWays(mnemonic: string, opcode: number, sources: readonly Mode[]): Form[] {
  return [
    ...sized(mnemonic, opcode, [ea(sources), D9], combining(4)),
    ...sized(mnemonic, opcode | 0x100, [D9, ea(MEMORY_ALTERABLE)], modifying([4, 8], [8, 12])),
  ];
}

function toAddressRegister(mnemonic: string, opcode: number, timing: Timing): Form[] {
  return [
    form(mnemonic, 'w', opcode | 0x0c0, [ea(ALL), A9], timing),
    form(mnemonic, 'l', opcode | 0x1c0, [ea(ALL), A9], timing),
  ];
}

function arithmetic(stem: string, opcode: number, immediateOpcode: number, quickOpcode: number): Form[] {
  return [
    ...bothWays(stem, opcode, ALL),
    ...toAddressRegister(`${stem}A`, opcode, combining(8)),
    ...withImmediate(`${stem}I`, immediateOpcode),
    ...sized(`${stem}Q`, quickOpcode, [QUICK, ea(ALTERABLE)], modifying([4, 8], [8, 12])),
    ...sized(`${stem}X`, opcode | 0x100, [D0, D9], bySize([4, 8])),
    ...sized(`${stem}X`, opcode | 0x108, bothIn('predecrement'), bySize([18, 30])),
  ];
}

function immediateLogic(mnemonic: string, opcode: number): Form[] {
  return [
    ...withImmediate(mnemonic, opcode),
    form(mnemonic, 'b', opcode | 0x3c, [IMMEDIATE, CCR], 20),
    privileged(form(mnemonic, 'w', opcode | 0x7c, [IMMEDIATE, SR], 20)),
  ];
}

function decimal(mnemonic: string, opcode: number): Form[] {
  return [form(mnemonic, 'b', opcode, [D0, D9], 6), form(mnemonic, 'b', opcode | 8, bothIn('predecrement'), 18)];
}

function shifts(stem: string, type: number): Form[] {
  return ['R', 'L'].flatMap((direction, isLeft) => {
    const [mnemonic, opcode] = [stem + direction, 0xe000 | (isLeft << 8)];
    return [
      ...sized(mnemonic, opcode | (type << 3), [QUICK, D0], bySize([6, 8])),
      ...sized(mnemonic, opcode | (type << 3) | 0x20, [D9, D0], bySize([6, 8])),
      form(mnemonic, 'w', opcode | (type << 9) | 0xc0, [ea(MEMORY_ALTERABLE)], reading([8, 8])),
    ];
  });
}

function bitOperation(mnemonic: string, type: number, inRegister: number, inMemory: number): Form[] {
  const memory = type === 0 ? without(DATA, 'dataRegister') : MEMORY_ALTERABLE;
  const timing =
    (base: number): Timing =>
    ([, mode]) =>
      mode === 'immediate' ? 10 : base + accessCycles(mode, 'b');
  return [
    form(mnemonic, 'l', 0x0100 | (type << 6), [D9, D0], inRegister),
    form(mnemonic, 'b', 0x0100 | (type << 6), [D9, ea(memory)], timing(inMemory)),
    form(mnemonic, 'l', 0x0800 | (type << 6), [WORD, D0], inRegister + 4),
    form(mnemonic, 'b', 0x0800 | (type << 6), [WORD, ea(without(memory, 'immediate'))], timing(inMemory + 4)),
  ];
}

/** In the order of their codes, which go in bits 11-8. */
export const CONDITIONS = 'T F HI LS CC CS NE EQ VC VS PL MI GE LT GT LE'.split(' ');

function conditionals(condition: string, code: number): Form[] {
  const branch = ['BRA', 'BSR'][code] ?? `B${condition}`;
  return [
    form(branch, 'b', 0x6000 | (code << 8), [NEAR], [10, 18][code] ?? 8),
    form(branch, 'w', 0x6000 | (code << 8), [FAR], [10, 18][code] ?? 10),
    form(`DB${condition}`, 'w', 0x50c8 | (code << 8), [D0, FAR], 10),
    form(`S${condition}`, 'b', 0x50c0 | (code << 8), [ea(DATA_ALTERABLE)], modifying([4, 4], [8, 8])),
  ];
}

const oneOperand = (mnemonic: string, opcode: number): Form[] =>
  sized(mnemonic, opcode, [ea(DATA_ALTERABLE)], modifying([4, 6], [8, 12]));

export const forms: readonly Form[] = [
  ...moves('b', 0x1000),
  ...moves('w', 0x3000),
  ...moves('l', 0x2000),
  form('MOVE', 'w', 0x40c0, [SR, ea(DATA_ALTERABLE)], modifying([6, 6], [8, 8])),
  form('MOVE', 'w', 0x44c0, [ea(DATA), CCR], reading([12, 12])),
  privileged(form('MOVE', 'w', 0x46c0, [ea(DATA), SR], reading([12, 12]))),
  privileged(form('MOVE', 'l', 0x4e60, [A0, USP], 4)),
  privileged(form('MOVE', 'l', 0x4e68, [USP, A0], 4)),
  form('MOVEQ', 'l', 0x7000, [operand('byte', 'immediate'), D9], 4),
  ...multipleMoves('w', 0x00),
  ...multipleMoves('l', 0x40),
  form('EXG', 'l', 0xc140, [D9, D0], 6),
  form('EXG', 'l', 0xc148, [A9, A0], 6),
  form('EXG', 'l', 0xc188, [D9, A0], 6),
  form('SWAP', 'w', 0x4840, [D0], 4),
  form('LEA', 'l', 0x41c0, [ea(CONTROL), A9], controlling([4, 8, 12, 8, 12])),
  form('PEA', 'l', 0x4840, [ea(CONTROL)], controlling([12, 16, 20, 16, 20])),
  form('LINK', 'w', 0x4e50, [A0, WORD], 16),
  form('UNLK', undefined, 0x4e58, [A0], 12),

  ...arithmetic('ADD', 0xd000, 0x0600, 0x5000),
  ...arithmetic('SUB', 0x9000, 0x0400, 0x5100),
  ...sized('CMP', 0xb000, [ea(ALL), D9], reading([4, 6])),
  ...toAddressRegister('CMPA', 0xb000, reading([6, 6])),
  ...sized('CMPI', 0x0c00, [IMMEDIATE, ea(DATA_ALTERABLE)], modifying([8, 14], [8, 12])),
  ...sized('CMPM', 0xb108, bothIn('postincrement'), bySize([12, 20])),
  ...oneOperand('NEGX', 0x4000),
  ...oneOperand('CLR', 0x4200),
  ...oneOperand('NEG', 0x4400),
  ...oneOperand('NOT', 0x4600),
  ...sized('TST', 0x4a00, [ea(DATA_ALTERABLE)], reading([4, 4])),
  form('EXT', 'w', 0x4880, [D0], 4),
  form('EXT', 'l', 0x48c0, [D0], 4),
  form('MULU', 'w', 0xc0c0, [ea(DATA), D9], reading([38, 38])),
  form('MULS', 'w', 0xc1c0, [ea(DATA), D9], reading([38, 38])),
  form('DIVU', 'w', 0x80c0, [ea(DATA), D9], reading([10, 10])),
  form('DIVS', 'w', 0x81c0, [ea(DATA), D9], reading([16, 16])),
  ...decimal('ABCD', 0xc100),
  ...decimal('SBCD', 0x8100),
  form('NBCD', 'b', 0x4800, [ea(DATA_ALTERABLE)], modifying([6, 6], [8, 8])),

  ...bothWays('AND', 0xc000, DATA),
  ...bothWays('OR', 0x8000, DATA),
  ...sized('EOR', 0xb100, [D9, ea(DATA_ALTERABLE)], modifying([4, 8], [8, 12])),
  ...immediateLogic('ORI', 0x0000),
  ...immediateLogic('ANDI', 0x0200),
  ...immediateLogic('EORI', 0x0a00),
  ...['AS', 'LS', 'ROX', 'RO'].flatMap(shifts),
  ...bitOperation('BTST', 0, 6, 4),
  ...bitOperation('BCHG', 1, 6, 8),
  ...bitOperation('BCLR', 2, 8, 8),
  ...bitOperation('BSET', 3, 6, 8),
  form('TAS', 'b', 0x4ac0, [ea(DATA_ALTERABLE)], modifying([4, 4], [10, 10])),

  ...CONDITIONS.flatMap(conditionals),
  form('JMP', undefined, 0x4ec0, [ea(CONTROL)], controlling([8, 10, 14, 10, 12])),
  form('JSR', undefined, 0x4e80, [ea(CONTROL)], controlling([16, 18, 22, 18, 20])),
  form('RTS', undefined, 0x4e75, [], 16),
  form('RTR', undefined, 0x4e77, [], 20),
  form('NOP', undefined, 0x4e71, [], 4),
  form('TRAP', undefined, 0x4e40, [operand('vector', 'immediate')], 34),
  form('TRAPV', undefined, 0x4e76, [], 4),
  form('CHK', 'w', 0x4180, [ea(DATA), D9], reading([10, 10])),
  form('ILLEGAL', undefined, 0x4afc, [], 34),
  privileged(form('RTE', undefined, 0x4e73, [], 20)),
  privileged(form('STOP', undefined, 0x4e72, [WORD], 4)),
  privileged(form('RESET', undefined, 0x4e70, [], 132)),
];

/** Other names for the same instructions. */
export const aliases: Readonly<Record<string, string>> = {
  DBRA: 'DBF',
  BHS: 'BCC',
  BLO: 'BCS',
  DBHS: 'DBCC',
  DBLO: 'DBCS',
  SHS: 'SCC',
  SLO: 'SCS',
};

/** The mnemonics that a general one also stands for, where its own forms do not take the operands. */
export const variants: Readonly<Record<string, readonly string[]>> = {
  MOVE: ['MOVEA'],
  ADD: ['ADDA', 'ADDI'],
  SUB: ['SUBA', 'SUBI'],
  CMP: ['CMPA', 'CMPI', 'CMPM'],
  AND: ['ANDI'],
  OR: ['ORI'],
  EOR: ['EORI'],
};

/** By upper-case mnemonic or alias. */
export const formsByName: ReadonlyMap<string, readonly Form[]> = new Map(
  [...new Set(forms.map(({ mnemonic }) => mnemonic)), ...Object.keys(aliases)].map((name) => [
    name,
    forms.filter(({ mnemonic }) => mnemonic === (aliases[name] ?? name)),
  ]),
);
