import type { MonitorSymbol } from '../board';
import { address, entriesAt, STRING_INPUT } from '../shared/symbols';

const entry = entriesAt((name) => name);
const KEY = { outputs: 'A is the character, with bit 7 clear' };
const CHARACTER = { inputs: 'A is the character' };
const OTHER_KEYS = 'Any other key ends the program';
const printsFromX = (item: string): Pick<MonitorSymbol, 'inputs' | 'outputs' | 'destroys'> => ({
  inputs: `X points at the ${item}`,
  outputs: 'X is past it',
  destroys: 'A',
});

export const entries: readonly MonitorSymbol[] = [
  entry(0xe047, 'BADDR', `Reads four hex digits. ${OTHER_KEYS}`, {
    outputs: 'X and XHI are the word',
    destroys: 'A, B',
  }),
  entry(0xe055, 'BYTE', `Reads two hex digits. ${OTHER_KEYS}`, {
    outputs: 'A is the byte, which is added to CKSM',
    destroys: 'B',
  }),
  entry(0xe067, 'OUTHL', "Prints A's high hex digit", { destroys: 'A' }),
  entry(0xe06b, 'OUTHR', "Prints A's low hex digit", { destroys: 'A' }),
  entry(0xe075, 'OUTCH', 'Prints one character, as OUTEEE does', CHARACTER),
  entry(0xe078, 'INCH', 'Waits for a key and echoes it, as INEEE does', KEY),
  entry(0xe07e, 'PDATA1', 'Prints a string', { inputs: STRING_INPUT, outputs: 'X points at the EOT', destroys: 'A' }),
  entry(0xe0aa, 'INHEX', `Reads one upper-case hex digit. ${OTHER_KEYS}`, { outputs: 'A is its value' }),
  entry(0xe0bf, 'OUT2H', 'Prints a byte in hex', printsFromX('byte')),
  entry(0xe0c8, 'OUT4HS', 'Prints a word in hex, and a space', printsFromX('word')),
  entry(0xe0ca, 'OUT2HS', 'Prints a byte in hex, and a space', printsFromX('byte')),
  entry(0xe0cc, 'OUTS', 'Prints a space', { destroys: 'A' }),
  entry(0xe0d0, 'START', 'Restarts the monitor', { jump: true }),
  entry(0xe0e3, 'CONTRL', "Goes to the monitor's prompt", { jump: true }),
  entry(0xe1ac, 'INEEE', 'Waits for a key and echoes it', KEY),
  entry(0xe1d1, 'OUTEEE', 'Prints one character', CHARACTER),
];

export function symbolsAt({ acia, workPage }: { acia: number; workPage: number }): MonitorSymbol[] {
  return [
    ...entries,
    address(acia, 'ACIACS', "The console ACIA's control (write) and status (read)"),
    address(acia + 1, 'ACIADA', "The console ACIA's data"),
    address(workPage, 'IRQVEC', 'The address of the IRQ handler'),
    address(workPage + 0x02, 'BEGA', 'The first address that P punches'),
    address(workPage + 0x04, 'ENDA', 'The last address that P punches'),
    address(workPage + 0x06, 'NMIVEC', 'The address of the NMI handler'),
    address(workPage + 0x08, 'SAVESP', "The stack pointer under the program's saved registers"),
    address(workPage + 0x0a, 'CKSM', 'The sum of the bytes that BYTE has read'),
    address(workPage + 0x0c, 'XHI', 'The word that BADDR last read'),
    address(workPage + 0x48, 'GOADDR', 'Where G starts a program after a reset'),
    { name: 'EOT', value: 4, kind: 'constant', summary: 'Ends a string for PDATA1' },
  ];
}
