import type { Forecast } from '../cpu';
import { eightBitUse, peekingBus } from '../forecast-support';
import { Accumulator, Base, decode, Kind } from './decoder';
import { opcodes } from './instructions';

const BASES = { [Base.X]: 'x', [Base.Y]: 'y', [Base.U]: 'u', [Base.S]: 's' } as const;

export function forecast(peek: (address: number) => number, address: number, get: (name: string) => number): Forecast {
  const first = peek(address);
  const opcode = opcodes.get((first & 0xfe) === 0x10 ? (first << 8) | peek(address + 1) : first);
  const { kind, operand, condition, base, accumulator, isIndirect } = decode(peekingBus(peek), address);
  if (kind === Kind.Branch) return { operands: [], isTaken: ((condition >> (get('cc') & 0x0f)) & 1) === 1 };
  if (!opcode || (kind === Kind.Plain && opcode.mode !== 'extended')) return { operands: [] };

  let target = kind === Kind.Direct ? (get('dp') << 8) | operand : operand;
  if (base !== Base.None) target += get(BASES[base]);
  if (accumulator === Accumulator.D) target += get('d');
  else if (accumulator !== Accumulator.None) target += (get(accumulator === Accumulator.A ? 'a' : 'b') << 24) >> 24;
  target &= 0xffff;
  if (isIndirect) target = (peek(target) << 8) | peek((target + 1) & 0xffff);
  const { mnemonic, operandSize } = opcode.instruction;
  return { operands: [{ address: target, size: operandSize, use: eightBitUse(mnemonic) }] };
}
