/** An instruction as TUTOR writes it. */
import { formatRegisterOperand } from '../../cpu/m68000/disassembler';
import { variants } from '../../cpu/m68000/instructions';
import { formatRegisterList, type Instruction, type Operand, readInstruction } from '../../cpu/m68000/operands';
import { dollarHex, hex } from '../../text/hex';

/** The widths of a line's fields. The firmware prints the address. */
export const ADDRESS_WIDTH = 10;
export const BYTES_WIDTH = 21;
export const MNEMONIC_WIDTH = 8;

const NO_SUFFIX = /^(B(TST|CHG|CLR|SET)|S(T|F|..)|NBCD|EXG|LINK)$/;

/** ADD for ADDA and ADDI, and so on. CMPM keeps its name. */
function plainName(mnemonic: string): string {
  if (mnemonic === 'CMPM') return mnemonic;
  return Object.keys(variants).find((name) => variants[name].includes(mnemonic)) ?? mnemonic;
}

function suffixOf({ form: { mnemonic, size }, operands }: Instruction): string {
  const last = operands.at(-1);
  const isJump = mnemonic === 'JMP' || mnemonic === 'JSR';
  if (last?.field === 'branch8' || (isJump && last?.mode === 'absoluteShort')) return '.S';
  if (last?.field === 'branch16' || (isJump && last?.mode === 'absoluteLong')) return '.L';
  return !size || (NO_SUFFIX.test(mnemonic) && mnemonic !== 'SUB') ? '' : `.${size.toUpperCase()}`;
}

function formatOperand(operand: Operand, { form }: Instruction): string {
  const { mode, register, value, index } = operand;
  const number = form.mnemonic === 'STOP' || form.mnemonic === 'MOVEP' ? dollarHex(value & 0xffff, 4) : String(value);
  switch (mode) {
    case 'displacement':
      return `${number}(A${register})`;
    case 'indexed':
      return `${number}(A${register},${index})`;
    case 'absoluteShort':
    case 'absoluteLong':
      return dollarHex(value, 8);
    case 'pcDisplacement':
      return `${dollarHex(value, 8)}(PC)`;
    case 'pcIndexed':
      return `${dollarHex(value, 8)}(PC,${index})`;
    case 'target':
      return dollarHex(value & 0xffffff, 6);
    case 'immediate':
      return `#${number}`;
    case 'registerList':
      return formatRegisterList(value);
    case 'ccr':
      return form.mnemonic === 'MOVE' ? 'CCR' : 'SR';
    default:
      return formatRegisterOperand(operand);
  }
}

export function formatFields(digits: string, mnemonic: string, operands: string): string {
  return digits.padEnd(BYTES_WIDTH) + mnemonic.padEnd(MNEMONIC_WIDTH) + operands;
}

/** The line after its address. */
export function disassembleLine(peek: (address: number) => number, address: number): { size: number; text: string } {
  const instruction = address & 1 ? undefined : readInstruction(peek, address);
  if (!instruction || instruction.form.mnemonic === 'ILLEGAL') {
    const digits = hex((peek(address) << 8) | peek(address + 1), 4);
    return { size: 2, text: formatFields(digits, 'DC.W', `$${digits} `) };
  }
  const { form, operands, words } = instruction;
  const text = formatFields(
    words.map((word) => hex(word, 4)).join(''),
    plainName(form.mnemonic) + suffixOf(instruction),
    `${operands.map((operand) => formatOperand(operand, instruction)).join(',')} `,
  );
  return { size: 2 * words.length, text };
}
