import type { MonitorSymbol } from '../board';
import { address, entriesAt, STRING_INPUT } from '../shared/symbols';
import { systemCalls } from './system-calls';

const entry = entriesAt((name) => name);

const CHARACTER = { inputs: 'A is the character' };
const STRING = { inputs: STRING_INPUT, outputs: 'X points at the EOT', destroys: 'A' };
const SECTORS = { inputs: 'CURDRV, STRSCT and NUMSCT', outputs: 'FDSTAT; C=1 for an error', destroys: 'A, B, X' };
const TRANSFER = { ...SECTORS, inputs: 'CURDRV, STRSCT, NUMSCT and CURADR' };

function consoleEntries(base: number): MonitorSymbol[] {
  return [
    entry(base, 'STARV', 'Restarts the monitor', { jump: true }),
    entry(base + 0x03, 'STENV', 'Asks for two addresses', { outputs: 'BEGADR and ENDADR', destroys: 'A, B, X' }),
    entry(base + 0x06, 'CONHV', 'Turns the hex digit in A into its value', { outputs: 'N=1 if it is not one' }),
    entry(base + 0x09, 'CHXLV', "Turns A's high four bits into a hex digit"),
    entry(base + 0x0c, 'CHXRV', "Turns A's low four bits into a hex digit"),
    entry(base + 0x0f, 'INADV', 'Reads hex digits into the word at X', { destroys: 'A, B' }),
    entry(base + 0x15, 'IPCNV', 'Waits for a key, and echoes it unless AECHO is set', { outputs: 'A is the key' }),
    entry(base + 0x18, 'OPCHV', 'Prints one character, and any nulls that are due', CHARACTER),
    entry(base + 0x1b, 'OP2HV', 'Prints the byte at X in hex, and a space', { outputs: 'X+1', destroys: 'A' }),
    entry(base + 0x1e, 'OP4HV', 'Prints the word at X in hex, and a space', { outputs: 'X+2', destroys: 'A' }),
    entry(base + 0x21, 'PCLFV', 'Starts a new line', { destroys: 'A' }),
    entry(base + 0x24, 'PCLSV', 'Starts a new line, then prints a string', STRING),
    entry(base + 0x27, 'PRNSV', 'Prints a string', STRING),
    entry(base + 0x2a, 'PSPCV', 'Prints a space', { destroys: 'A' }),
    entry(base + 0x2c, 'PRNUL', 'Prints a null', { destroys: 'A' }),
    entry(base + 0x2d, 'OPBYT', 'Prints one character, with no nulls', CHARACTER),
  ];
}

const printerEntries = [
  entry(0xf7d6, 'VBOOT', 'Resets the ports, and prints the boot message', { destroys: 'A, B, X' }),
  entry(0xf7dc, 'LIST', 'Sends one character to the printer', CHARACTER),
  entry(0xf7df, 'LINS', 'Sends a string to the printer', STRING),
  entry(0xf7e2, 'LINSC', 'Sends a new line and a string to the printer', STRING),
  entry(0xf7e5, 'VIORST', 'Resets the ports', { destroys: 'B' }),
  entry(0xf7f4, 'VRESET', 'Clears the screen'),
];

const clockEntries = [
  entry(0xf800, 'EXREST', 'On processor 1: sets TIME and DATE, unless they are valid', { destroys: 'A, X' }),
  entry(0xf803, 'EXROUT', 'On processor 1: keeps TIME and the user timer going', { destroys: 'A, B, X' }),
];

const diskSymbols = [
  entry(0xf800, 'OSLOAD', 'Boots from drive 0', { jump: true }),
  entry(0xf803, 'FDINIT', 'Starts the disk controller', { destroys: 'A, B, X' }),
  entry(0xf806, 'READSC', 'Reads sectors', TRANSFER),
  entry(0xf80a, 'READPS', 'Reads sectors, but only LSCTLN bytes of the last', TRANSFER),
  entry(0xf80d, 'RDCRC', 'Checks that sectors can be read', SECTORS),
  entry(0xf810, 'RWTEST', 'Fills sectors with the word at CURADR, and checks them', TRANSFER),
  entry(0xf813, 'RESTOR', 'Moves the head to track 0', { ...SECTORS, inputs: 'CURDRV' }),
  entry(0xf816, 'SEEK', 'Moves the head to a sector', { ...SECTORS, inputs: 'CURDRV and STRSCT' }),
  entry(0xf819, 'WRTEST', 'Fills sectors with the word at CURADR', TRANSFER),
  entry(0xf81c, 'WRDDAM', 'Marks sectors as deleted', SECTORS),
  entry(0xf81f, 'WRVERF', 'Writes sectors, and checks them', TRANSFER),
  entry(0xf822, 'WRITSC', 'Writes sectors', TRANSFER),
  entry(0xf825, 'CHKERR', 'If C=1, prints the disk error and goes to the monitor'),
  entry(0xf82c, 'PRNTER', 'Prints the disk error', { destroys: 'A' }),
  address(0x0000, 'CURDRV', 'The drive, 0 to 3'),
  address(0x0001, 'STRSCT', 'The first sector, counted from 0'),
  address(0x0003, 'NUMSCT', 'The number of sectors'),
  address(0x0005, 'LSCTLN', 'The bytes that READPS takes from the last sector'),
  address(0x0006, 'CURADR', 'The memory to read into or write from'),
  address(0x0008, 'FDSTAT', '$30 for success, or a disk error'),
  address(0x000b, 'SCTCNT', 'After an error, the sectors that were still to come'),
];

const commonSymbols: readonly MonitorSymbol[] = [
  ...systemCalls,
  address(0xfce8, 'P1MAP', "The RAM block in each 16K of processor 1's memory: four bytes"),
  address(0xfcec, 'P2MAP', "The RAM block in each 16K of processor 2's memory: four bytes"),
  address(0xfcf0, 'TICKS', 'Bit 7 is set every 15 ms, until it is written back'),
  address(0xfcf1, 'TICKIE', 'Bit 0 makes each tick an interrupt of level 0'),
  address(0xfcf4, 'ACIACS', "The console ACIA's control (write) and status (read)"),
  address(0xfcf5, 'ACIADA', "The console ACIA's data"),
  address(0xfcd0, 'P1PIC2', 'Allows interrupts of level 8 and on to processor 1: 7 for them all'),
  address(0xfcd1, 'P2PIC2', 'Allows interrupts of level 8 and on to processor 2: 7 for them all'),
  address(0xfcd2, 'P1REQ2', 'Bit n requests an interrupt of level 8+n from processor 1'),
  address(0xfcd3, 'P2REQ2', 'Bit n requests an interrupt of level 8+n from processor 2'),
  address(0xfcfc, 'P1PICU', 'Allows interrupts to processor 1: 7 for every level'),
  address(0xfcfd, 'P2PICU', 'Allows interrupts to processor 2: 7 for every level'),
  address(0xfcfe, 'P1REQ', 'Each bit requests an interrupt of that level from processor 1'),
  address(0xfcff, 'P2REQ', 'Each bit requests an interrupt of that level from processor 2'),
  address(0xfe00, 'P1TRIG', 'Not zero: processor 1 runs the program at P1STRT, and clears this at its end'),
  address(0xfe01, 'P1STRT', 'The address of the program for processor 1'),
  address(0xfe03, 'P1RETN', 'The address at which that program ends'),
  address(0xfe1a, 'STFLAG', 'Not zero if the last key was a break'),
  address(0xfe2a, 'KFERPT', 'The next key, or zero'),
  address(0xfe34, 'UTIMER', 'Counts down to zero, once every 15 ms'),
  address(0xfe60, 'TIME', 'The time of day, as "HH:MM AM"'),
  address(0xfe68, 'DATE', 'Eight characters for the date'),
  address(0xffc9, 'AECHO', 'Not zero: the next key is not echoed'),
  address(0xffd9, 'BEGADR', "STENV's first address"),
  address(0xffdb, 'ENDADR', "STENV's second address"),
  address(0xffe0, 'IRQVEC', 'The address of the handler for each interrupt level, from 0 to 7'),
  { name: 'EOT', value: 4, kind: 'constant', summary: 'Ends a string' },
];

export const montrSymbols = [...consoleEntries(0xf000), ...printerEntries, ...diskSymbols, ...commonSymbols];
export const montrP1Symbols = [...consoleEntries(0xf000), ...printerEntries, ...clockEntries, ...commonSymbols];
export const mon9Symbols = [...consoleEntries(0xf400), ...diskSymbols, ...commonSymbols];
