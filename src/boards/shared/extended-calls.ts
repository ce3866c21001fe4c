import type { MonitorSymbol } from '../board';
import { entryAt } from './symbols';

export const JSR_EXTENDED = 0xbd;
const JMP_EXTENDED = 0x7e;

/** The entry point that an instruction calls or jumps to. */
export function entryCalledBy(
  symbols: readonly MonitorSymbol[],
  byteAt: (index: number) => number,
): MonitorSymbol | undefined {
  if (byteAt(0) !== JSR_EXTENDED && byteAt(0) !== JMP_EXTENDED) return undefined;
  return entryAt(symbols, byteAt(1), byteAt(2));
}
