import { powerOn } from './terminal';

/** Each way to be at a QASAR monitor's prompt. */
export const SEATS = [
  { title: 'MONTR on qasar6800', board: 'qasar6800', cpu: '6800', prompt: ':' },
  { title: 'MONTR on qasar', board: 'qasar', cpu: '6800', prompt: ':' },
  { title: 'MON9', board: 'qasar', cpu: '6809', prompt: '*' },
];
export const [DUAL, MIXED, MON9] = SEATS;

const hex = (value) => value.toString(16).toUpperCase();

export function sitAt({ board, cpu, prompt }, source = '', options = {}) {
  const terminal = powerOn(board, source, { cpu, ...options });
  if (prompt === '*') terminal.type('M\r');
  const get = (name) => parseInt(terminal.type(`$${name}\r`).split(/\s/)[1], 16);
  return {
    ...terminal,
    get,
    /** Runs the program at $1000 with these registers until it is back at the prompt, and gives what it printed. */
    call(registers = {}, keys = '') {
      for (const [name, value] of Object.entries(registers)) terminal.type(`$${name}${hex(value)}\r`);
      return terminal.raw(`1000;G${keys}`).slice('1000;G'.length, -`\r\n\0${prompt}`.length);
    },
    registers: () => ({ A: get('A'), B: get('B'), X: get('X') }),
  };
}

export const qasarDisk = (sides = 1) =>
  Uint8Array.from({ length: 256_256 * sides }, (_, at) => (at >> 7) + (at & 0x7f));

/** Section 2.2's. */
export const MANUAL_PROGRAM = `       NAM TEST
       OPT NOP SUPPRESS PAGE HEADINGS
       ORG $2000 STARTING LOAD ADDRESS
START  LDS #STACK LOAD STACK POINTER
       LDX #STRING POINT TO STRING TO PRINT
       SWI
       FCB $0A SCALL TO DISPLAY STRING
       SWI
       FCB $1A SCALL TO RETURN TO QDOS
       SPC 1
STRING FCC / YOU'RE WELCOME /
       FCB $0D STRING TERMINATOR
       RMB 64 RESERVE A STACK OF 64 BYTES
STACK  EQU *
       END START START EXECUTION ADDRESS`;
