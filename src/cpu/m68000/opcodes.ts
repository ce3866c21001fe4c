/** Reads an instruction's first word by the instruction table. */
import { addressModes, ALL, type Field, type Form, type Mode, type OperandForm } from './forms';
import { forms } from './instructions';

export interface OpcodeOperand {
  readonly field: Field;
  readonly mode: Mode;
  /** The register's number, or the value of a field that is all in the first word. */
  readonly value: number;
}

export interface Opcode {
  readonly form: Form;
  readonly operands: readonly OpcodeOperand[];
}

const FIELD_MASKS: Partial<Record<Field, number>> = {
  ea: 0x003f,
  moveEa: 0x0fc0,
  register0: 0x0007,
  register9: 0x0e00,
  quick: 0x0e00,
  byte: 0x00ff,
  vector: 0x000f,
  branch8: 0x00ff,
};

const patterns = forms.map((form) => ({
  form,
  mask: form.operands.reduce((mask, { field }) => mask & ~(FIELD_MASKS[field] ?? 0), 0xffff),
}));

/** No field reaches into the top four bits. */
const patternsByLine = Array.from({ length: 16 }, (_, line) =>
  patterns.filter(({ form }) => form.opcode >> 12 === line),
);

function decodeOperand({ field, modes }: OperandForm, word: number): OpcodeOperand | undefined {
  const bits = word & (FIELD_MASKS[field] ?? 0);
  switch (field) {
    case 'ea':
    case 'moveEa': {
      const sixBits = field === 'ea' ? bits : ((bits >> 3) & 0o70) | (bits >> 9);
      const mode = ALL.find((name) => addressModes[name].bits === (sixBits < 0o70 ? sixBits & 0o70 : sixBits));
      return mode && modes.includes(mode) ? { field, mode, value: sixBits & 7 } : undefined;
    }
    case 'register9':
      return { field, mode: modes[0], value: bits >> 9 };
    case 'quick':
      return { field, mode: modes[0], value: bits >> 9 || 8 };
    case 'byte':
    case 'branch8':
      return field === 'branch8' && bits === 0 ? undefined : { field, mode: modes[0], value: (bits << 24) >> 24 };
    default:
      return { field, mode: modes[0], value: bits };
  }
}

/** Undefined for a word that starts no instruction. */
export function decodeOpcode(word: number): Opcode | undefined {
  for (const { form, mask } of patternsByLine[word >> 12]) {
    if ((word & mask) !== form.opcode) continue;
    const operands = form.operands.map((operand) => decodeOperand(operand, word));
    if (operands.every((operand) => operand !== undefined)) return { form, operands };
  }
  return undefined;
}
