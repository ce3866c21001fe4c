import { dollarHex, hex } from '../../text/hex';
import type { Thread } from '../thread';
import type { Format } from './parse';

interface Quantity {
  value: number;
  bits: number;
}

const LONGEST_STRING = 80;
const STRING_ENDS = [0, 4];
const ESCAPES: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r', 34: '\\"', 92: '\\\\' };

function unsigned({ value, bits }: Quantity): number {
  return ((value % 2 ** bits) + 2 ** bits) % 2 ** bits;
}

export function signed(quantity: Quantity): number {
  const value = unsigned(quantity);
  return value >= 2 ** (quantity.bits - 1) ? value - 2 ** quantity.bits : value;
}

function isPrintable(byte: number): boolean {
  return byte >= 0x20 && byte < 0x7f;
}

export function quoteBytes(bytes: readonly number[]): string {
  const characters = bytes.map(
    (byte) => ESCAPES[byte] ?? (isPrintable(byte) ? String.fromCharCode(byte) : `\\x${hex(byte, 2)}`),
  );
  return `"${characters.join('')}"`;
}

export function peekBytes(thread: Thread, address: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => thread.space.peek(address + index));
}

export function formatHex(quantity: Quantity): string {
  return dollarHex(unsigned(quantity), Math.ceil(quantity.bits / 4));
}

/** Hex first, then what else the number may mean: `$41 (65, 'A')`, `$FE (254, -2)`. */
export function describeNumber(quantity: Quantity): string {
  const value = unsigned(quantity);
  const parts = [String(value)];
  if (quantity.bits >= 8 && signed(quantity) < 0) parts.push(String(signed(quantity)));
  if (quantity.bits === 8 && isPrintable(value)) parts.push(`'${String.fromCharCode(value)}'`);
  return `${formatHex(quantity)} (${parts.join(', ')})`;
}

export function formatValue(thread: Thread, quantity: Quantity, format: Format): string {
  const value = unsigned(quantity);
  switch (format) {
    case 'x':
      return formatHex(quantity);
    case 'u':
      return String(value);
    case 'd':
      return String(quantity.bits < 8 ? value : signed(quantity));
    case 'b':
      return `%${value.toString(2).padStart(quantity.bits, '0')}`;
    case 'c':
      return `'${quoteBytes([value & 0xff]).slice(1, -1)}'`;
    case 's': {
      const bytes = peekBytes(thread, value, LONGEST_STRING);
      const end = bytes.findIndex((byte) => STRING_ENDS.includes(byte));
      return end < 0 ? `${quoteBytes(bytes)}…` : quoteBytes(bytes.slice(0, end));
    }
  }
}
