import type { MonitorSymbol } from '../board';
import { entry, sbugSymbols } from '../shared/sbug-symbols';
import { address, STRING_INPUT } from '../shared/symbols';

const KEY = { outputs: 'A is the character' };
const CHARACTER = { inputs: 'A is the character' };
const STRING = { inputs: STRING_INPUT, outputs: 'X points after the EOT' };

export const symbols: readonly MonitorSymbol[] = [
  entry(0xf800, 'MONITR', 'Restarts the monitor, with all its defaults', { jump: true }),
  entry(0xf802, 'NXTCMD', "Ends the program and goes to the monitor's prompt", { jump: true }),
  entry(0xf804, 'INCH', 'Waits for a key', KEY),
  entry(0xf806, 'INCHE', 'Waits for a key and echoes it, unless it is ESC', KEY),
  entry(0xf808, 'INCHEK', 'Looks for a key without taking it', { outputs: 'Z=0 if one is waiting' }),
  entry(0xf80a, 'OUTCH', 'Prints one character', CHARACTER),
  entry(0xf80c, 'PDATA', 'Prints a string', STRING),
  entry(0xf80e, 'PCRLF', 'Starts a new line'),
  entry(0xf810, 'PSTRNG', 'Starts a new line, then prints a string', STRING),
  entry(0xf812, 'LRA', 'Finds the 64K bank of an address', { inputs: 'X is the address', outputs: 'A is 0 or $0F' }),
  entry(0xf816, 'PSPACE', 'Prints a space'),
  entry(0xf818, 'PREGS', 'Prints the registers, and keeps even the flags'),
  entry(0xf81a, 'PBYTE', 'Prints a byte in hex', { inputs: 'A is the byte' }),
  entry(0xf81c, 'INKEY', 'Takes a key if one is waiting', { outputs: 'Z=0 and A is the character, or Z=1' }),
  entry(0xf81e, 'INCAPS', 'Waits for a key and echoes it in upper case', KEY),
  entry(0xf820, 'HEXIN', 'Prints a space and reads a hex number', { outputs: 'D is the number; V=1 after ESC' }),
  entry(0xf822, 'BINHEX', 'Turns a byte into hex digits', {
    inputs: 'A is the byte',
    outputs: 'A and B are its digits',
  }),
  entry(0xf824, 'HEXBIN', 'Turns hex digits into a number', { inputs: 'X points at them', outputs: 'D is the number' }),
  entry(0xf826, 'LINEIN', 'Reads a line of up to 79 characters', {
    inputs: 'LINBUF points at the buffer',
    outputs: 'A is the CR or ESC that ended it, and ENDLIN points at that',
  }),
  entry(0xf828, 'TBSRCH', 'Searches a table whose entries are a byte and a word, up to a zero byte', {
    inputs: 'A is the byte; X points at the table',
    outputs: 'Z=1 and X points at the word, or Z=0',
  }),
  entry(0xf82a, 'MOVBLK', 'Copies a block of memory', { inputs: 'BEGIN1 to END1 is copied to BEGIN2' }),
  entry(0xf82c, 'PRINT', 'Sends one character to the printer', CHARACTER),
  address(0xe400, 'INVEC', 'The address of the routine behind INCH'),
  address(0xe402, 'KEYVEC', 'The address of the routine behind INKEY'),
  address(0xe404, 'TSTVEC', 'The address of the routine behind INCHEK'),
  address(0xe406, 'OUTVEC', 'The address of the routine behind OUTCH'),
  address(0xe408, 'PRTVEC', 'The address of the routine behind PRINT'),
  address(0xe40a, 'NMIVEC', 'The address of the NMI handler'),
  address(0xe40c, 'LINBUF', "The address of LINEIN's buffer"),
  address(0xe40e, 'ENDLIN', 'The address of the character that ended the last line'),
  address(0xe410, 'BRKTBL', 'The breakpoint table'),
  address(0xe421, 'UPCASE', 'Keys are turned to upper case while this is not zero'),
  address(0xe422, 'BEGIN1', 'The first address for MOVBLK to copy'),
  address(0xe424, 'END1', 'The last address for MOVBLK to copy'),
  address(0xe426, 'BEGIN2', 'Where MOVBLK copies to'),
  address(0xe434, 'NULLS', 'The NULs sent to the printer after CR'),
  address(0xe435, 'PRTFLG', 'Zero for the serial printer, else the parallel one'),
  address(0xe436, 'DEST', 'Console output is printed too while this is not zero'),
  ...sbugSymbols,
];
