import { dollarHex, signedDollarHex } from '../../text/hex';
import type { Disassembly, DisassemblyOptions } from '../cpu';
import { addressModes, type Form, SIZE_BYTES } from './forms';
import { formsByName } from './instructions';
import { formatRegisterList, type Instruction, type Operand, readInstruction } from './operands';

/** The text of an operand that is only a register, which every style of disassembly writes alike. */
export function formatRegisterOperand({ mode, register }: Operand): string {
  if (mode === 'sr' || mode === 'ccr' || mode === 'usp') return mode.toUpperCase();
  return addressModes[mode as keyof typeof addressModes].syntax.replace('n', String(register));
}

function formatImmediate({ field, value }: Operand, { mnemonic, size = 'w' }: Form): string {
  if (field === 'ea' || field === 'immediate' || mnemonic === 'STOP') {
    const digits = 2 * SIZE_BYTES[size];
    return dollarHex(digits === 8 ? value : value & ((1 << (4 * digits)) - 1), digits);
  }
  return String(value);
}

function formatOperand(operand: Operand, form: Form, { nameOf }: DisassemblyOptions): string {
  const { mode, register, value, index } = operand;
  const label = (digits: number): string =>
    nameOf?.(value >>> 0) ?? (digits === 6 ? signedDollarHex(value, 6) : dollarHex(value, digits));
  switch (mode) {
    case 'displacement':
      return `${signedDollarHex(value, 2)}(A${register})`;
    case 'indexed':
      return `${signedDollarHex(value, 2)}(A${register},${index})`;
    case 'absoluteShort':
      return `${label(4)}.W`;
    case 'absoluteLong':
      return value === (value << 16) >> 16 ? `${label(8)}.L` : label(8);
    case 'pcDisplacement':
      return `${label(6)}(PC)`;
    case 'pcIndexed':
      return `${label(6)}(PC,${index})`;
    case 'target':
      return label(6);
    case 'immediate':
      return `#${formatImmediate(operand, form)}`;
    case 'registerList':
      return formatRegisterList(value);
    default:
      return formatRegisterOperand(operand);
  }
}

/** A size is shown where the mnemonic has a choice of them. */
function suffixOf({ mnemonic, size, operands }: Form): string {
  if (operands[0]?.field === 'branch8') return '.S';
  const hasChoice = formsByName.get(mnemonic)!.some((form) => form.size !== size);
  return size && hasChoice && !/^B(TST|CHG|CLR|SET)$/.test(mnemonic) ? `.${size.toUpperCase()}` : '';
}

function flowOf({ form: { mnemonic }, operands }: Instruction): Disassembly['flow'] {
  if (mnemonic === 'JSR' || mnemonic === 'BSR') return 'call';
  if (mnemonic === 'JMP' || mnemonic === 'BRA') return 'jump';
  if (/^RT[SRE]$/.test(mnemonic)) return 'return';
  if (mnemonic === 'TRAP') return 'trap';
  return operands.some(({ mode }) => mode === 'target') ? 'branch' : 'next';
}

function asData(words: readonly number[], flow: Disassembly['flow']): Disassembly {
  const operands = words.map((word) => dollarHex(word, 4)).join(',');
  return { size: 2 * words.length, mnemonic: 'DC.W', operands, valid: false, flow };
}

export function disassemble(
  peek: (address: number) => number,
  address: number,
  options: DisassemblyOptions = {},
): Disassembly {
  if (address & 1)
    return { size: 1, mnemonic: 'DC.B', operands: dollarHex(peek(address), 2), valid: false, flow: 'next' };
  const instruction = readInstruction(peek, address);
  if (!instruction) return asData([(peek(address) << 8) | peek(address + 1)], 'next');
  const { form, operands, words } = instruction;
  const flow = flowOf(instruction);
  const target = operands.find(({ mode }) => /^(target|absolute.*|pcDisplacement)$/.test(mode));
  const cannotBeWritten = ({ mode, value }: Operand): boolean =>
    (mode === 'registerList' && value === 0) || (mode === 'target' && value % 2 !== 0);
  if (instruction.hasStrayBits || operands.some(cannotBeWritten)) return asData(words, flow);
  return {
    size: 2 * words.length,
    mnemonic: form.mnemonic + suffixOf(form),
    operands: operands.map((operand) => formatOperand(operand, form, options)).join(','),
    valid: true,
    flow,
    ...(target && flow !== 'next' ? { target: target.value & 0xffffff } : {}),
  };
}
