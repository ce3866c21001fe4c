import type { Mode } from '../../cpu/m68000/forms';
import type { Pass } from '../pass';
import type { Span } from '../scanner';
import type { Value } from '../values';

export interface Operand extends Span {
  mode: Mode;
  /** 0 to 7, for the modes that have one. */
  register: number;
  /** An immediate, an address, a displacement or a target. */
  value?: Value;
  /** The high byte of an index's extension word. */
  index?: number;
  /** For a list of registers, or a lone one: D0 in bit 0 to A7 in bit 15. */
  mask?: number;
  /** Whether `.W` or `.L` followed the value. */
  forced?: boolean;
}

const REGISTER = /(?:([da])([0-7])|sp)(?![\w$?@]|\.(?![wl]\b))/iy;
const SPECIAL_REGISTER = /(sr|ccr|usp)(?![\w$?@.])/iy;
const PROGRAM_COUNTER = /pc(?![\w$?@.])/iy;
const SPLIT_NAME = /(\(\w+)([ \t]+)(\w+)(?=\))/y;
const SIZE = /\.([wlsb])\b/iy;

/** Takes D0 to A7, as 0 to 15. */
function acceptRegister(pass: Pass): number | undefined {
  const { scanner, registerAliases } = pass;
  const found = scanner.match(REGISTER);
  if (found) return found[1] ? Number(found[2]) + (found[1].toUpperCase() === 'A' ? 8 : 0) : 15;
  if (registerAliases.size === 0) return undefined;
  const name = scanner.peekName().replace(/\.[WL]$/, '');
  const mask = registerAliases.get(name);
  if (mask === undefined || mask & (mask - 1)) return undefined;
  pass.noteWord('registers', { start: scanner.position, end: (scanner.position += name.length) });
  return Math.log2(mask);
}

/** Takes a register or a list of them, such as `D0-D3/A0`, `D0-3` or a name given by REG. */
export function acceptRegisterMask(pass: Pass): { mask: number; isList: boolean } | undefined {
  const { scanner, registerAliases } = pass;
  let [mask, isList] = [0, false];
  do {
    const start = scanner.position;
    const first = acceptRegister(pass);
    const named = first === undefined && registerAliases.size > 0 ? registerAliases.get(scanner.peekName()) : undefined;
    isList ||= mask !== 0 || named !== undefined;
    if (named !== undefined) {
      pass.noteWord('registers', { start, end: start + scanner.name().length });
      mask |= named;
    } else if (first === undefined) {
      return mask === 0 ? undefined : scanner.failExpecting('a register');
    } else if (scanner.accept('-')) {
      const digit = scanner.match(/[0-7]\b/y);
      const last = digit
        ? (first & 8) + Number(digit[0])
        : (acceptRegister(pass) ?? scanner.failExpecting('a register'));
      if (last < first) pass.warn('This range of registers runs backwards', { start, end: scanner.position });
      mask |= (2 << Math.max(first, last)) - (1 << Math.min(first, last));
      isList = true;
    } else mask |= 1 << first;
  } while (scanner.accept('/'));
  return { mask, isList };
}

/** EASy68K drops the blanks within an operand's brackets, even from the middle of a name. */
function closeUpBrackets(pass: Pass): void {
  const { scanner } = pass;
  const start = scanner.position;
  const [whole, first, blanks, second] = scanner.match(SPLIT_NAME) ?? [];
  scanner.position = start;
  if (!whole) return;
  const end = start + whole.length;
  pass.warn(`This is read as ${first}${second}), without the blank`, { start, end });
  scanner.text = scanner.text.slice(0, start) + first + second + blanks + scanner.text.slice(end);
}

export function readOperand(pass: Pass): Operand {
  if (pass.scanner.peek() === '(' && pass.dialect.name === 'easy68k') closeUpBrackets(pass);
  const operand: Operand = { mode: 'immediate', register: 0, start: pass.scanner.position, end: 0, value: undefined };
  fillOperand(pass, operand);
  operand.end = pass.scanner.position;
  return operand;
}

function fillOperand(pass: Pass, operand: Operand): void {
  const { scanner } = pass;
  if (scanner.accept('#')) {
    scanner.skipBlanks();
    operand.value = pass.value();
    operand.forced = scanner.match(SIZE) !== null;
    return;
  }
  const registers = acceptRegisterMask(pass);
  if (registers) {
    const number = Math.log2(registers.mask);
    operand.mask = registers.mask;
    operand.register = number & 7;
    operand.mode = registers.isList ? 'registerList' : number < 8 ? 'dataRegister' : 'addressRegister';
    return;
  }
  const special = scanner.match(SPECIAL_REGISTER);
  if (special) return void (operand.mode = special[0].toLowerCase() as Mode);

  if (scanner.peek() === '-' && opensBase(pass, 1)) {
    scanner.position += 2;
    readBase(pass, operand);
    if (operand.mode !== 'indirect') scanner.fail('Only (An) can be decremented', operand.start);
    operand.mode = 'predecrement';
  } else if (opensBase(pass, 0)) {
    scanner.position++;
    readBase(pass, operand);
    if (operand.mode === 'indirect' && scanner.accept('+')) operand.mode = 'postincrement';
  } else if (hasInnerDisplacement(pass)) {
    scanner.position++;
    scanner.skipBlanks();
    operand.value = pass.value();
    scanner.match(SIZE);
    pass.expectComma();
    readBase(pass, operand);
  } else readAddress(pass, operand);
}

/** Whether an opening parenthesis, `ahead` of the cursor, is followed by a register. */
function opensBase(pass: Pass, ahead: number): boolean {
  const { scanner } = pass;
  if (scanner.peek(ahead) !== '(') return false;
  const start = scanner.position;
  scanner.position += ahead + 1;
  scanner.skipBlanks();
  const found = acceptRegister(pass) !== undefined || scanner.match(PROGRAM_COUNTER) !== null;
  scanner.position = start;
  return found;
}

/** Whether this is `(d,An...)`: parentheses with a comma directly inside. */
function hasInnerDisplacement({ scanner }: Pass): boolean {
  if (scanner.peek() !== '(') return false;
  for (let ahead = 1, depth = 1, quoted = false; depth > 0 && scanner.peek(ahead) !== ''; ahead++) {
    const character = scanner.peek(ahead);
    if (character === "'") quoted = !quoted;
    else if (quoted) continue;
    else if (character === ',') return depth === 1;
    else depth += Number(character === '(') - Number(character === ')');
  }
  return false;
}

function readAddress(pass: Pass, operand: Operand): void {
  const { scanner } = pass;
  // "(address.W)" is another way to write "(address).W".
  const wrapped = /^\([^()]*\.[wl]\)/i.test(scanner.text.slice(scanner.position)) && scanner.accept('(');
  const value = (operand.value = pass.value());
  const size = scanner.match(SIZE)?.[1].toUpperCase();
  if (wrapped) scanner.expect(')');
  else if (scanner.accept('(')) return readBase(pass, operand);
  const fits = value.value >= -0x8000 && value.value <= 0x7fff;
  const isShort = size ? size !== 'L' : pass.dialect.quickForms && !value.forward && fits;
  operand.mode = isShort ? 'absoluteShort' : 'absoluteLong';
  operand.forced = size !== undefined;
}

/** Reads the base register, any index register, and the closing parenthesis. */
function readBase(pass: Pass, operand: Operand): void {
  const { scanner } = pass;
  scanner.skipBlanks();
  const start = scanner.position;
  const isPc = scanner.match(PROGRAM_COUNTER) !== null;
  const base = isPc ? 8 : acceptRegister(pass);
  if (base === undefined || base < 8) {
    scanner.position = start;
    scanner.failExpecting('an address register or PC');
  }
  operand.register = base! & 7;
  if (scanner.acceptComma(true)) {
    const index = acceptRegister(pass) ?? scanner.failExpecting('an index register');
    operand.index = (index << 4) | (scanner.match(/\.[wl]/iy)?.[0].toUpperCase() === '.L' ? 8 : 0);
    if (scanner.peek() === '*' && !scanner.accept('*1')) scanner.fail('The 68000 cannot scale an index');
    operand.mode = isPc ? 'pcIndexed' : 'indexed';
  } else operand.mode = isPc ? 'pcDisplacement' : operand.value ? 'displacement' : 'indirect';
  scanner.skipBlanks();
  scanner.expect(')');
}
