import { dollarHex } from '../../text/hex';
import { ByteReader } from '../byte-reader';
import type { Disassembly, DisassemblyOptions } from '../cpu';
import { type Opcode, opcodes } from './instructions';

const FLOWS: Readonly<Record<string, Disassembly['flow']>> = {
  JSR: 'call',
  BSR: 'call',
  JMP: 'jump',
  BRA: 'jump',
  RTS: 'return',
  RTI: 'return',
  SWI: 'trap',
};

function readOperands(reader: ByteReader, { mode, instruction }: Opcode): { text: string; target?: number } {
  switch (mode) {
    case 'inherent':
      return { text: '' };
    case 'immediate':
      return { text: `#${instruction.operandSize === 1 ? dollarHex(reader.byte(), 2) : dollarHex(reader.word(), 4)}` };
    case 'direct':
      return { text: `<${reader.label(reader.byte(), 2)}` };
    case 'indexed':
      return { text: `${dollarHex(reader.byte(), 2)},X` };
    case 'extended': {
      const target = reader.word();
      return { text: (target < 0x100 && instruction.modes.direct ? '>' : '') + reader.label(target), target };
    }
    case 'relative': {
      const target = reader.relative(1);
      return { text: reader.label(target), target };
    }
  }
}

export function disassemble(
  peek: (address: number) => number,
  address: number,
  options: DisassemblyOptions = {},
): Disassembly {
  const reader = new ByteReader(peek, address, options);
  const opcode = opcodes.get(reader.byte());
  if (!opcode) return reader.asData();
  const { mnemonic } = opcode.instruction;
  const { text, target } = readOperands(reader, opcode);
  const flow = FLOWS[mnemonic] ?? (opcode.mode === 'relative' ? 'branch' : 'next');
  const result = { size: reader.size, mnemonic, operands: text, valid: true, flow };
  return flow === 'next' || target === undefined ? result : { ...result, target };
}
