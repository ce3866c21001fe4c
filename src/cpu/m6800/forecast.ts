import type { Forecast } from '../cpu';
import { eightBitUse, peekingBus } from '../forecast-support';
import { decode, Kind } from './decoder';
import { opcodes } from './instructions';

export function forecast(peek: (address: number) => number, address: number, get: (name: string) => number): Forecast {
  const opcode = opcodes.get(peek(address));
  const { kind, operand, condition } = decode(peekingBus(peek), address);
  if (kind === Kind.Branch) return { operands: [], isTaken: ((condition >> (get('cc') & 0x0f)) & 1) === 1 };
  if (!opcode || !['direct', 'extended', 'indexed'].includes(opcode.mode)) return { operands: [] };
  const target = (operand + (kind === Kind.Indexed ? get('x') : 0)) & 0xffff;
  const { mnemonic, operandSize } = opcode.instruction;
  return { operands: [{ address: target, size: operandSize, use: eightBitUse(mnemonic) }] };
}
