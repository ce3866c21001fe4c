import { WHITE } from '../../../devices/display/canvas/canvas';
import type { Font } from '../../../devices/display/canvas/lettering';
import type { Simulator } from '../simulator';
import { USUAL_FONT } from '../text-window';
import { NOT_YET, signedByte, signedWord, STRING, task, type Progress, type Task } from './task';

const NEW_LINE = '\r\n';
const LONGEST_COUNT = 255;
const LONGEST_LINE = 79;
const CLEAR = 0xff00;
const ASK_POSITION = 0x00ff;
const COUNTED = 'A1 points at the text; D1.W is its length, up to 255';
const NUMBER_READ = 'D1.L is the number';
const STYLES = ['plain', 'bold', 'italic', 'underline', 'strike'] as const;
/** Up, down, left and right. */
const DIRECTIONS = [
  [0, -1],
  [0, 1],
  [-1, 0],
  [1, 0],
];

function counted(sim: Simulator): string {
  const count = signedWord(sim.d[1]);
  return sim.stringAt(sim.a[1], count < 0 ? undefined : Math.min(count, LONGEST_COUNT));
}

/** The line, once it has been ended. */
function readLine({ state, machine, text }: Simulator): string | undefined {
  const echo = (keys: string): void => void (state.options.echoes && text.print(keys));
  state.line ??= '';
  for (let key; (key = machine.console.takeKey()) !== undefined;) {
    if (key === '\r' || state.line.length >= LONGEST_LINE) {
      const { line } = state;
      state.line = undefined;
      text.print(NEW_LINE);
      return line;
    }
    if (key !== '\b') echo(key);
    else if (state.line) echo('\b \b');
    state.line = key === '\b' ? state.line.slice(0, -1) : state.line + key;
  }
  return undefined;
}

function readNumber(sim: Simulator): Progress {
  const line = readLine(sim);
  if (line === undefined) return NOT_YET;
  const [, sign, digits] = /^\s*([-+]?)(\d*)/.exec(line)!;
  sim.d[1] = Number(BigInt.asIntN(32, BigInt(`${sign}0${digits}`)));
}

function readKey(sim: Simulator): Progress {
  const { echoes, feedsLine } = sim.state.options;
  const key = sim.machine.console.takeKey();
  if (key === undefined) return NOT_YET;
  if (echoes) sim.text.print(key === '\r' && feedsLine ? NEW_LINE : key);
  sim.setByte(1, key.charCodeAt(0));
}

function placeCursor(sim: Simulator): void {
  const { text } = sim;
  const word = sim.d[1] & 0xffff;
  if (word === CLEAR) text.clear();
  else if (word === ASK_POSITION) sim.setWord(1, (text.state.column << 8) | text.state.row);
  else text.moveTo(Math.max(0, signedByte(word)), Math.max(0, signedByte(word >> 8)));
}

/** Fonts 0 and 1 are Fixedsys, which grows only by whole multiples. The others have Courier's proportions. */
function cellOf(face: number, points: number): Pick<Font, 'width' | 'height'> {
  if (face > 1 && points > 0) return { width: Math.ceil(points * 0.8), height: Math.ceil(points * 1.5) };
  const times = Math.min(8, Math.max(1, Math.floor((points + 1) / 9)));
  return { width: USUAL_FONT.width * Math.min(times, 5), height: USUAL_FONT.height * times };
}

function setFont({ d, text }: Simulator): void {
  const style = STYLES[32 - Math.clz32(d[2] & 0xf)];
  text.setFont({ ...cellOf(d[2] >>> 24, (d[2] >> 16) & 0xff), style, colour: d[1] & WHITE });
}

function scrollText({ d, text }: Simulator): void {
  const [top, left, direction] = [d[1] >>> 16, d[1] & 0xffff, DIRECTIONS[d[3] & 0xffff]];
  const box = { top, left, bottom: top + (d[2] >>> 16) - 1, right: left + (d[2] & 0xffff) - 1 };
  if (direction) text.shift(box, direction[0], direction[1]);
}

export const TEXT_TASKS: readonly Task[] = [
  task(0, 'PRINT_COUNT_LINE', 'Prints so many characters, then CR and LF', [COUNTED], (sim) =>
    sim.text.print(counted(sim) + NEW_LINE),
  ),
  task(1, 'PRINT_COUNT', 'Prints so many characters', [COUNTED], (sim) => sim.text.print(counted(sim))),
  task(
    2,
    'READ_LINE',
    'Reads a line, and ends it with a zero',
    ['A1 points at 80 free bytes', 'D1.L is its length'],
    (sim): Progress => {
      const line = readLine(sim);
      if (line === undefined) return NOT_YET;
      sim.store(sim.a[1], `${line}\0`);
      sim.d[1] = line.length;
    },
  ),
  task(3, 'PRINT_NUMBER', 'Prints a signed decimal number', ['D1.L is the number'], ({ text, d }) =>
    text.print(String(d[1])),
  ),
  task(4, 'READ_NUMBER', 'Reads a line as a signed decimal number', ['', NUMBER_READ], readNumber),
  task(5, 'READ_KEY', 'Waits for a key', ['', 'D1.B is its character'], readKey),
  task(6, 'PRINT_CHAR', 'Prints one character', ['D1.B is the character'], ({ text, d }) =>
    text.print(String.fromCharCode(d[1] & 0xff)),
  ),
  task(7, 'KEY_WAITING', 'Says whether a key has been typed, and leaves it to be read', ['', 'D1.B is 1 or 0'], (sim) =>
    sim.setByte(1, Number(sim.machine.console.hasKey())),
  ),
  task(10, 'TO_PRINTER', 'Sends text to the printer', [STRING], (sim) => {
    for (const letter of sim.stringAt(sim.a[1])) sim.printer.send(letter.charCodeAt(0));
  }),
  task(
    11,
    'SET_CURSOR',
    'Moves the cursor, finds it, or clears the window',
    ['D1.W is column:row, $FF00 to clear, or $00FF to ask', 'After $00FF, D1.W is column:row'],
    placeCursor,
  ),
  task(12, 'SET_ECHO', 'Turns the echo of keys off or on', ['D1.B is 0 for off'], ({ state, d }) => {
    state.options.echoes = (d[1] & 0xff) !== 0;
  }),
  task(13, 'PRINT_LINE', 'Prints text, then CR and LF', [STRING], (sim) =>
    sim.text.print(sim.stringAt(sim.a[1]) + NEW_LINE),
  ),
  task(14, 'PRINT_STRING', 'Prints text', [STRING], (sim) => sim.text.print(sim.stringAt(sim.a[1]))),
  task(
    15,
    'PRINT_IN_BASE',
    'Prints an unsigned number in any base',
    ['D1.L is the number; D2.B is the base, 2 to 36'],
    ({ text, d }) => {
      const base = d[2] & 0xff;
      if (base >= 2 && base <= 36) text.print((d[1] >>> 0).toString(base).toUpperCase());
    },
  ),
  task(
    16,
    'INPUT_OPTIONS',
    'Sets how input looks',
    ['D1.B is 0 or 1 for the cursor off or on, 2 or 3 for LF after Enter'],
    ({ state, d }) => {
      const choice = d[1] & 0xff;
      if (choice < 4) state.options[choice < 2 ? 'showsCursor' : 'feedsLine'] = (choice & 1) === 1;
    },
  ),
  task(17, 'PRINT_AND_NUMBER', 'Prints text, then a signed decimal number', [`${STRING}; D1.L is the number`], (sim) =>
    sim.text.print(sim.stringAt(sim.a[1]) + sim.d[1]),
  ),
  task(18, 'ASK_NUMBER', 'Prints text, then reads a signed decimal number', [STRING, NUMBER_READ], (sim) => {
    if (!sim.state.waiting) sim.text.print(sim.stringAt(sim.a[1]));
    return readNumber(sim);
  }),
  task(
    20,
    'PRINT_PADDED',
    'Prints a signed decimal number in a field',
    ['D1.L is the number; D2.B is the width, negative to align left'],
    ({ text, d }) => {
      const width = signedByte(d[2]);
      text.print(String(d[1]).padStart(width).padEnd(-width));
    },
  ),
  task(
    21,
    'SET_FONT',
    "Sets the text's colour, style and size",
    ['D1.L is $00BBGGRR; D2.L is font:size:0:style, where style is 1 bold, 2 italic, 4 underlined or 8 struck out'],
    setFont,
  ),
  task(22, 'CHAR_AT', 'Reads a character from the window', ['D1.L is row:column', 'D1.B is the character'], (sim) =>
    sim.setByte(1, sim.text.characterAt(sim.d[1] >>> 16, sim.d[1] & 0xffff)),
  ),
  task(
    25,
    'SCROLL_TEXT',
    'Moves a rectangle of text by one cell',
    ['D1.L is row:column; D2.L is height:width; D3.W is 0 up, 1 down, 2 left or 3 right'],
    scrollText,
  ),
];
