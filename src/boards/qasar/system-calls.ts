import type { MonitorSymbol } from '../board';
import { STRING_INPUT, swiService } from '../shared/symbols';

/** QDOS's system calls, from code 0 on. */
export const SYSTEM_CALL_NAMES: readonly string[] = `
  RESRV RELES OPEN CLOSE GETRC PUTRC REWND GETLS PUTLS KEYIN DSPLY DSPLX DSPLZ CKBRK DREAD DWRIT
  MOVE CMPAR STCHB STCHR ALPHA NUMD ADDAM SUBAM MMA DMA MDENT LOAD DIRSM PFNAM ALUSM CHANG
  MDERR ALLOC DEALC EWORD TXBA TBAX XBAX ADBX ADAX ADBAX ADXBA SUBX SUAX SUBAX SUXBA CPBAX
  ASRX ASLX PSHX PULX PRINT PRINX GETFD PUTFD PUTEF EREAD EWRIT MREAD MWRIT MERED MEWRT BOOT`
  .trim()
  .split(/\s+/);

const LINE = ['X points at text that ends with CR', 'X points at the CR'];
const TEXT = [STRING_INPUT, 'X points at the EOT'];
const POINTERS = 'X points at two addresses, source first; B is the length';
const BA = 'B is the high byte of BA';

/** Those that the firmware has: a summary, then inputs and outputs. */
const INCLUDED: Readonly<Record<string, readonly string[]>> = {
  KEYIN: ['Reads a line, and ends it with CR', 'X is the buffer; B is the most keys to keep', 'B is their number'],
  DSPLY: ['Shows a line', ...LINE],
  DSPLX: ['Shows text, then starts a new line', ...TEXT],
  DSPLZ: ['Shows text', ...TEXT],
  CKBRK: ['Checks for a break key, such as Ctrl-C', '', 'C=1 if the last key was one'],
  MOVE: ['Copies a string', POINTERS, 'Both addresses are advanced; B is 0'],
  CMPAR: ['Compares two strings', POINTERS, 'Z=1 if they are equal; both addresses are advanced'],
  STCHB: ['Fills B bytes at X with spaces', '', 'B is 0'],
  STCHR: ['Fills B bytes at X with A', '', 'B is 0'],
  ALPHA: ['Tests A for an upper-case letter', '', 'C=0 if it is one'],
  NUMD: ['Tests A for a digit', '', 'C=0 and A is its value, or C=1'],
  ADDAM: ['Adds A to the word at X'],
  SUBAM: ['Subtracts A from the word at X'],
  MMA: ['Shifts the word at X left by A places'],
  DMA: ['Shifts the word at X right by A places'],
  MDENT: ['Ends the program'],
  TXBA: ['Copies X to BA', BA],
  TBAX: ['Copies BA to X', BA],
  XBAX: ['Exchanges BA and X', BA],
  ADBX: ['Adds B to X'],
  ADAX: ['Adds A to X'],
  ADBAX: ['Adds BA to X', BA],
  ADXBA: ['Adds X to BA', BA],
  SUBX: ['Subtracts B from X'],
  SUAX: ['Subtracts A from X'],
  SUBAX: ['Subtracts BA from X', BA],
  SUXBA: ['Subtracts X from BA', BA],
  CPBAX: ['Sets the flags for BA minus X', BA],
  ASRX: ['Shifts X right, keeping its sign', '', 'C is the bit that was lost'],
  ASLX: ['Shifts X left', '', 'C is the bit that was lost'],
  PSHX: ['Pushes X'],
  PULX: ['Pulls X'],
  PRINT: ['Sends a line to the printer', ...LINE],
  PRINX: ['Sends text to the printer, then starts a new line', ...TEXT],
};

export const systemCalls: readonly MonitorSymbol[] = Object.entries(INCLUDED).map(
  ([name, [summary, inputs, outputs]]) =>
    swiService(SYSTEM_CALL_NAMES.indexOf(name), name, summary, { inputs: inputs || undefined, outputs }),
);
