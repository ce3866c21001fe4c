import { dollarHex, signedDollarHex } from '../../text/hex';
import { ByteReader } from '../byte-reader';
import type { Disassembly, DisassemblyOptions } from '../cpu';
import {
  decodePostbyte,
  indexedForms,
  LIST_BITS,
  type Opcode,
  opcodes,
  PAIR_CODES,
  type Postbyte,
} from './instructions';

interface Operands {
  text: string;
  target?: number;
  /** Whether a postbyte names PC as a register to load. */
  loadsPc?: boolean;
  /** The instruction runs, but no source text gives these bytes. */
  onlyAsData?: boolean;
}

const PAIR_NAMES = new Map<number, string>(Object.entries(PAIR_CODES).map(([name, code]) => [code, name]));

function fits(value: number, bits: number): boolean {
  return value >= -(1 << (bits - 1)) && value < 1 << (bits - 1);
}

/** What stands for `n` in the form's syntax, forced to its size where the assembler would choose a shorter one. */
function indexedNumber(reader: ByteReader, { name, indirect }: Postbyte, postbyte: number): string {
  switch (name) {
    case 'offset5':
      return String((postbyte << 27) >> 27);
    case 'offset8': {
      const offset = reader.signedByte();
      return (fits(offset, 5) && !indirect ? '<' : '') + (offset === 0 ? '0' : signedDollarHex(offset, 2));
    }
    case 'offset16': {
      const offset = reader.word();
      const signed = (offset << 16) >> 16;
      return fits(signed, 8) ? `>${signedDollarHex(signed, 4)}` : reader.label(offset);
    }
    case 'pcOffset8':
    case 'pcOffset16': {
      const size = indexedForms[name].extraBytes;
      const target = reader.relative(size);
      const distance = target - reader.end;
      // The short form ends a byte sooner, so from there the target is a byte further on.
      const couldBeShort = fits(((distance + 1) << 16) >> 16, 8) || fits((distance << 16) >> 16, 8);
      const force = size === 1 ? (fits(distance, 8) ? '' : '<') : couldBeShort ? '>' : '';
      return force + reader.label(target);
    }
    case 'address':
      return reader.label(reader.word());
    default:
      return '';
  }
}

function indexed(reader: ByteReader): Operands | undefined {
  const postbyte = reader.byte();
  const form = decodePostbyte(postbyte);
  if (!form) return undefined;
  const isPcRelative = form.name === 'pcOffset8' || form.name === 'pcOffset16';
  const number = indexedNumber(reader, form, postbyte);
  const register = isPcRelative ? 'R' : 'XYUS'[(postbyte >> 5) & 3];
  const text = indexedForms[form.name].syntax.replace('R', register).replace('n', () => number);
  return { text: form.indirect ? `[${text}]` : text, onlyAsData: isPcRelative && (postbyte & 0x60) !== 0 };
}

function registerPair(postbyte: number, mnemonic: string): Operands | undefined {
  const [first, second] = [PAIR_NAMES.get(postbyte >> 4), PAIR_NAMES.get(postbyte & 0x0f)];
  if (!first || !second) return undefined;
  return { text: `${first},${second}`, loadsPc: second === 'PC' || (mnemonic === 'EXG' && first === 'PC') };
}

function registerList(postbyte: number, mnemonic: string): Operands {
  const ownStack = mnemonic.slice(-1);
  const names = Object.entries(LIST_BITS)
    .filter(([name, bit]) => name !== 'D' && name !== ownStack && postbyte & bit)
    .map(([name]) => name);
  return { text: names.join(',') || '#$00', loadsPc: mnemonic.startsWith('PUL') && names.includes('PC') };
}

function readOperands(reader: ByteReader, { mode, instruction }: Opcode): Operands | undefined {
  const { operandSize, mnemonic } = instruction;
  switch (mode) {
    case 'inherent':
      return { text: '' };
    case 'immediate':
      return { text: `#${operandSize === 1 ? dollarHex(reader.byte(), 2) : dollarHex(reader.word(), 4)}` };
    case 'direct':
      return { text: `<${dollarHex(reader.byte(), 2)}` };
    case 'extended': {
      const target = reader.word();
      return { text: (target < 0x100 ? '>' : '') + reader.label(target), target };
    }
    case 'relative': {
      const target = reader.relative(operandSize);
      return { text: reader.label(target), target };
    }
    case 'indexed':
      return indexed(reader);
    case 'registerPair':
      return registerPair(reader.byte(), mnemonic);
    case 'registerList':
      return registerList(reader.byte(), mnemonic);
  }
}

function flowOf({ mode, instruction: { mnemonic } }: Opcode, operands: Operands): Disassembly['flow'] {
  if (/^(JSR|L?BSR)$/.test(mnemonic)) return 'call';
  if (/^(JMP|L?BRA)$/.test(mnemonic)) return 'jump';
  if (/^RT[SI]$/.test(mnemonic)) return 'return';
  if (mnemonic.startsWith('SWI')) return 'trap';
  if (operands.loadsPc) return mode === 'registerList' ? 'return' : 'jump';
  return mode === 'relative' ? 'branch' : 'next';
}

export function disassemble(
  peek: (address: number) => number,
  address: number,
  options: DisassemblyOptions = {},
): Disassembly {
  const reader = new ByteReader(peek, address, options);
  const first = reader.byte();
  const opcode = opcodes.get(first === 0x10 || first === 0x11 ? (first << 8) | reader.byte() : first);
  const operands = opcode && readOperands(reader, opcode);
  if (!opcode || !operands) return reader.asData(1);
  const flow = flowOf(opcode, operands);
  if (operands.onlyAsData) return { ...reader.asData(), flow };
  const result = {
    size: reader.size,
    mnemonic: opcode.instruction.mnemonic,
    operands: operands.text,
    valid: true,
    flow,
  };
  return flow === 'next' || operands.target === undefined ? result : { ...result, target: operands.target };
}
