import type { MonitorSymbol } from '../board';
import { address, entriesAt, entryAt } from './symbols';

export const JSR_INDEXED = 0xad;
const JMP_INDEXED = 0x6e;
const EXTENDED_INDIRECT = 0x9f;

/** A word of the table at $F800, which holds the address of a routine. */
export const entry = entriesAt((name) => `[${name}]`);

/** The entry point that an instruction calls or jumps to through the table. */
export function entryCalledBy(
  symbols: readonly MonitorSymbol[],
  byteAt: (index: number) => number,
): MonitorSymbol | undefined {
  if ((byteAt(0) !== JSR_INDEXED && byteAt(0) !== JMP_INDEXED) || byteAt(1) !== EXTENDED_INDIRECT) return undefined;
  return entryAt(symbols, byteAt(2), byteAt(3));
}

/** What SBUG-E made standard, apart from the entry points, whose register promises vary. */
export const sbugSymbols: readonly MonitorSymbol[] = [
  address(0xdfc2, 'SW3VEC', 'The address of the SWI3 handler'),
  address(0xdfc4, 'SW2VEC', 'The address of the SWI2 handler'),
  address(0xdfc6, 'FIRVEC', 'The address of the FIRQ handler'),
  address(0xdfc8, 'IRQVEC', 'The address of the IRQ handler'),
  address(0xdfca, 'SWIVEC', 'The address of the SWI handler'),
  address(0xe004, 'ACIACS', "The console ACIA's control (write) and status (read)"),
  address(0xe005, 'ACIADA', "The console ACIA's data"),
  { name: 'EOT', value: 4, kind: 'constant', summary: 'Ends a string for PDATA and PSTRNG' },
];
