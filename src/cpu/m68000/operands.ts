/** Reads a whole instruction, with its extension words, for the disassemblers. */
import { type Field, type Form, type Mode, SIZE_BYTES } from './forms';
import { decodeOpcode, type OpcodeOperand } from './opcodes';

export interface Operand {
  readonly field: Field;
  readonly mode: Mode;
  readonly register: number;
  /**
   * A signed displacement or immediate; the address for absolute, PC-relative and branch operands; or a register list
   * with D0 in bit 0. An immediate byte comes with the rest of its word.
   */
  readonly value: number;
  /** Such as `D1.W`. */
  readonly index?: string;
}

export interface Instruction {
  readonly form: Form;
  readonly operands: readonly Operand[];
  readonly words: readonly number[];
  /** Whether an extension word has bits that the processor ignores and that no assembler sets. */
  readonly hasStrayBits: boolean;
}

class OperandReader {
  readonly words: number[] = [];
  hasStrayBits = false;

  constructor(
    private readonly peek: (address: number) => number,
    private readonly start: number,
  ) {}

  private get next(): number {
    return this.start + 2 * this.words.length;
  }

  word(): number {
    const word = (this.peek(this.next & 0xffffff) << 8) | this.peek((this.next + 1) & 0xffffff);
    this.words.push(word);
    return word;
  }

  operand(operand: OpcodeOperand, form: Form): Operand {
    const { field, mode, value: register } = operand;
    if (mode !== 'indexed' && mode !== 'pcIndexed') return { field, mode, register, value: this.value(operand, form) };
    const base = mode === 'pcIndexed' ? this.next : 0;
    const word = this.word();
    this.hasStrayBits ||= (word & 0x0700) !== 0;
    const index = `${word & 0x8000 ? 'A' : 'D'}${(word >> 12) & 7}.${word & 0x0800 ? 'L' : 'W'}`;
    return { field, mode, register, value: base + ((word << 24) >> 24), index };
  }

  private value({ field, mode, value }: OpcodeOperand, form: Form): number {
    switch (mode) {
      case 'displacement':
      case 'absoluteShort':
        return this.signedWord();
      case 'absoluteLong':
        return this.long();
      case 'pcDisplacement':
      case 'target':
        return this.next + (field === 'branch8' ? value : this.signedWord());
      case 'immediate':
        return field === 'ea' || field === 'immediate' || field === 'word' ? this.immediate(field, form) : value;
      default:
        return 0;
    }
  }

  private immediate(field: Field, { size = 'w', mnemonic }: Form): number {
    const isBitNumber = field === 'word' && mnemonic.startsWith('B');
    const bytes = isBitNumber ? 1 : SIZE_BYTES[size];
    const value = bytes === 4 ? this.long() : this.signedWord();
    this.hasStrayBits ||= bytes === 1 && value >> 8 !== 0;
    return value;
  }

  private signedWord(): number {
    return (this.word() << 16) >> 16;
  }

  private long(): number {
    return (this.word() << 16) | this.word();
  }
}

function reversed(word: number): number {
  let result = 0;
  for (let bit = 0; bit < 16; bit++) result |= ((word >> bit) & 1) << (15 - bit);
  return result;
}

/** Undefined where the first word starts no instruction. */
export function readInstruction(peek: (address: number) => number, address: number): Instruction | undefined {
  const reader = new OperandReader(peek, address);
  const opcode = decodeOpcode(reader.word());
  if (!opcode) return undefined;
  const { form } = opcode;
  const has = (mode: Mode): boolean => opcode.operands.some((operand) => operand.mode === mode);
  const list = has('registerList') ? reader.word() : 0;
  const operands = opcode.operands.map((operand) =>
    operand.field === 'list'
      ? { ...operand, register: 0, value: has('predecrement') ? reversed(list) : list }
      : reader.operand(operand, form),
  );
  return { form, operands, words: reader.words, hasStrayBits: reader.hasStrayBits };
}

/** Such as `D0-D3/A0/A6`. */
export function formatRegisterList(list: number): string {
  const ranges: string[] = [];
  for (let first = 0; first < 16; first++) {
    if (!(list & (1 << first))) continue;
    let last = first;
    while (last % 8 < 7 && list & (2 << last)) last++;
    const kind = first < 8 ? 'D' : 'A';
    ranges.push(first === last ? `${kind}${first % 8}` : `${kind}${first % 8}-${kind}${last % 8}`);
    first = last;
  }
  return ranges.join('/');
}
