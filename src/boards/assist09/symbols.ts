import type { MonitorCode, MonitorSymbol, Statements } from '../board';
import { codeAfterSwi } from '../shared/inline-code';
import { address, STRING_INPUT, swiService as service } from '../shared/symbols';

const VCTRSW = 9;
const [LDA_IMMEDIATE, LDX_IMMEDIATE, LEAX] = [0x86, 0x8e, 0x30];
const CANCELLED = 'C=1 if Ctrl-X was typed';
const STRING = { inputs: STRING_INPUT, outputs: CANCELLED, setUp: ['LEAX  text,PCR'] };

export const services: readonly MonitorSymbol[] = [
  service(0, 'INCHP', 'Waits for a key and echoes it', { outputs: 'A is the character, with bit 7 clear' }),
  service(1, 'OUTCH', 'Prints one character', {
    inputs: 'A is the character',
    outputs: `After a line feed only, ${CANCELLED}`,
    setUp: ["LDA   #'*"],
  }),
  service(2, 'PDATA1', 'Prints a string', STRING),
  service(3, 'PDATA', 'Starts a new line, then prints a string', STRING),
  service(4, 'OUT2HS', 'Prints a byte in hex, and a space', {
    inputs: 'X points at the byte',
    outputs: 'X is one higher',
    setUp: ['LEAX  value,PCR'],
  }),
  service(5, 'OUT4HS', 'Prints a word in hex, and a space', {
    inputs: 'X points at the word',
    outputs: 'X is two higher',
    setUp: ['LEAX  value,PCR'],
  }),
  service(6, 'PCRLF', 'Starts a new line', { outputs: CANCELLED }),
  service(7, 'SPACE', 'Prints a space'),
  service(8, 'MONITR', "Ends the program and goes to the monitor's prompt", {
    inputs: 'A is 0 to restart the console and show the banner first',
    setUp: ['LDA   #1'],
    endsProgram: true,
  }),
  service(VCTRSW, 'VCTRSW', 'Reads or replaces an entry of the vector table', {
    inputs: "A is the entry's code; X is its new value, or 0 to leave it",
    outputs: 'X is its old value',
    setUp: ['LDA   #.IRQ', 'LEAX  handler,PCR'],
  }),
  service(10, 'BRKPT', 'Stops the program and shows its registers', { endsProgram: true }),
  service(11, 'PAUSE', 'Lets a key freeze or cancel a program that prints nothing', { outputs: CANCELLED }),
];

/** In the order of the table, whose offsets are the codes. */
export const vectorCodes: readonly MonitorSymbol[] = [
  ['.AVTBL', 'The address of the vector table'],
  ['.CMDL1', 'The first list of commands'],
  ['.RSVD', "The handler for the 6809's reserved vector"],
  ['.SWI3', 'The SWI3 handler'],
  ['.SWI2', 'The SWI2 handler'],
  ['.FIRQ', 'The FIRQ handler'],
  ['.IRQ', 'The IRQ handler'],
  ['.SWI', 'The SWI handler, which provides the services'],
  ['.NMI', 'The NMI handler, which tracing needs'],
  ['.RESET', "The monitor's reset routine"],
  ['.CION', 'Starts console input'],
  ['.CIDTA', 'Looks for a key: C=1 with it in A, else C=0'],
  ['.CIOFF', 'Stops console input'],
  ['.COON', 'Starts console output'],
  ['.CODTA', 'Sends A to the console'],
  ['.COOFF', 'Stops console output'],
  ['.HSDTA', 'Shows memory for the D command'],
  ['.BSON', 'Starts the tape for L, V and P'],
  ['.BSDTA', 'Loads, verifies or punches: Z=1 for success'],
  ['.BSOFF', 'Stops the tape'],
  ['.PAUSE', 'Called whenever the monitor waits'],
  ['.EXPAN', 'Reads an expression'],
  ['.CMDL2', 'The second list of commands'],
  ['.ACIA', "The console ACIA's address"],
  ['.PAD', 'NULs sent after each character (high byte) and after CR (low byte)'],
  ['.ECHO', 'Keys are echoed while its high byte is zero'],
  ['.PTM', "The timer's address"],
].map(([name, summary], index) => ({
  name,
  value: 2 * index,
  kind: 'vector',
  summary,
  usage: [`LDA   #${name}`, 'LDX   #0      ; or a new value', 'SWI', 'FCB   VCTRSW'],
  addsServices: name === '.SWI',
}));

function timerSymbols(timer: number): MonitorSymbol[] {
  return [
    address(timer, 'PTMC13', "The timer's control register 1, or 3 while bit 0 of register 2 is clear"),
    address(timer + 1, 'PTMC2', "The timer's control register 2 (write)"),
    address(timer + 1, 'PTMSTA', "The timer's status (read)"),
    address(timer + 2, 'PTMTM1', "Timer 1's latch and counter, which the monitor uses for tracing"),
    address(timer + 4, 'PTMTM2', "Timer 2's latch and counter"),
    address(timer + 6, 'PTMTM3', "Timer 3's latch and counter"),
  ];
}

export function symbolsAt({ acia, timer }: { acia: number; timer?: number }): MonitorSymbol[] {
  return [
    ...services,
    ...vectorCodes,
    ...(timer === undefined ? [] : timerSymbols(timer)),
    address(acia, 'ACIACS', "The console ACIA's control (write) and status (read)"),
    address(acia + 1, 'ACIADA', "The console ACIA's data"),
    { name: 'EOT', value: 4, kind: 'constant', summary: 'Ends a string for PDATA and PDATA1' },
  ];
}

export function codesOf(statements: Statements): MonitorCode[] {
  const codes = codeAfterSwi(statements);
  if (codes[0]?.value !== VCTRSW) return codes;
  const offset = [LDX_IMMEDIATE, LEAX].includes(statements(-1)?.[0] ?? 0) ? -2 : -1;
  const [opcode, value] = statements(offset) ?? [];
  return opcode === LDA_IMMEDIATE ? [...codes, { kind: 'vector', value, offset }] : codes;
}
