import type { MonitorSymbol } from '../board';
import { entry, sbugSymbols } from '../shared/sbug-symbols';
import { address, STRING_INPUT } from '../shared/symbols';

const NOT_HEX = 'V=1 if a key was not a hex digit';

export const symbols: readonly MonitorSymbol[] = [
  entry(0xf800, 'MONITOR', 'Restarts the monitor, with all its defaults', { jump: true }),
  entry(0xf802, 'NEXTCMD', "Goes to the monitor's prompt; if it was called with JSR, G returns", { jump: true }),
  entry(0xf804, 'INCH', 'Waits for a key', { outputs: 'A is all eight bits of it' }),
  entry(0xf806, 'INCHE', 'Waits for a key and echoes it', { outputs: 'A is the character, with bit 7 clear' }),
  entry(0xf808, 'INCHEK', 'Looks for a key without taking it', { outputs: 'Z=0 if one is waiting' }),
  entry(0xf80a, 'OUTCH', 'Prints one character', { inputs: 'A is the character' }),
  entry(0xf80c, 'PDATA', 'Prints a string', { inputs: STRING_INPUT, outputs: 'X points at the EOT' }),
  entry(0xf80e, 'PCRLF', 'Starts a new line'),
  entry(0xf810, 'PSTRNG', 'Starts a new line, then prints a string', { inputs: STRING_INPUT }),
  entry(0xf812, 'LRA', 'Does nothing: it keeps the place of an SBUG-E routine'),
  entry(0xf814, 'OUT2HS', 'Prints a byte in hex, and a space', { inputs: 'X points at the byte', destroys: 'A' }),
  entry(0xf816, 'OUT4HS', 'Prints a word in hex, and a space', { inputs: 'X points at the word', destroys: 'A, X' }),
  entry(0xf818, 'IN2HEX', 'Reads two hex digits', { outputs: `A is the byte; ${NOT_HEX}` }),
  entry(0xf81a, 'IN4HEX', 'Reads four hex digits', { outputs: `X is the word; ${NOT_HEX}` }),
  entry(0xf81c, 'OUT4HEX', 'Prints X in hex', { inputs: 'X is the word' }),
  address(0xdfc0, 'NMIVEC', 'The address of the NMI handler'),
  ...sbugSymbols,
  address(0xe014, 'DRVSEL', 'Selects a floppy drive (bits 0 and 1) and side (bit 6)'),
  address(0xe018, 'FDCCMD', "The floppy controller's command (write) and status (read)"),
  address(0xe019, 'FDCTRK', "The floppy controller's track register"),
  address(0xe01a, 'FDCSEC', "The floppy controller's sector register"),
  address(0xe01b, 'FDCDAT', "The floppy controller's data register"),
];
