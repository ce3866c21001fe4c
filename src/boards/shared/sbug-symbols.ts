import type { MonitorSymbol } from '../board';

type Details = Pick<MonitorSymbol, 'inputs' | 'outputs' | 'destroys'> & { jump?: boolean };

/** A word of the table at $F800, which holds the address of a routine. */
export function entry(value: number, name: string, summary: string, { jump, ...details }: Details = {}): MonitorSymbol {
  return { name, value, kind: 'entry', summary, usage: [`${jump ? 'JMP' : 'JSR'}   [${name}]`], ...details };
}

export function address(value: number, name: string, summary: string): MonitorSymbol {
  return { name, value, kind: 'address', summary };
}

export const STRING_INPUT = 'X points at text that ends with EOT ($04)';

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
