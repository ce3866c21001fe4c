import { windowsByte } from '../../text/decode';
import { isDigit, isLetter, quote, Scanner } from '../scanner';
import { EIGHT_BIT_SYNTAX, type ExpressionSyntax } from './syntax';

const PREFIX_RADIX: Readonly<Record<string, number>> = { $: 16, '%': 2, '@': 8, '&': 10 };
const SUFFIX_RADIX: Readonly<Record<string, number>> = { H: 16, B: 2, Q: 8, O: 8 };
const ASXXXX_RADIX: Readonly<Record<string, number>> = {
  B: 2,
  '%': 2,
  O: 8,
  Q: 8,
  '&': 8,
  D: 10,
  '#': 10,
  H: 16,
  X: 16,
  $: 16,
};
const RADIX_NAME: Readonly<Record<number, string>> = { 2: 'binary', 8: 'octal', 10: 'decimal', 16: 'hexadecimal' };

/**
 * Takes a number (`31`, `$1F`, `%11111`, `@37`, `&31`, `0x1F`, `0b11111`, `1FH`, `11111B`, `37Q`) or a character
 * constant, as an unsigned value. Returns undefined if none starts here, and throws a `SourceError` for a bad one.
 */
export function scanLiteral(scanner: Scanner, syntax: ExpressionSyntax = EIGHT_BIT_SYNTAX): number | undefined {
  const start = scanner.position;
  const first = scanner.peek();
  if (first === "'" || first === '"') {
    return syntax.quotes === 'closed' ? scanClosedCharacters(scanner, syntax) : scanOpenCharacters(scanner, syntax);
  }
  const prefixed = syntax.radix === undefined ? undefined : scanWithAsxxxxRadix(scanner, syntax.radix);
  if (prefixed !== undefined) return prefixed;
  if (isDigit(scanner.code())) return scanUnprefixed(scanner, syntax);
  const radix = PREFIX_RADIX[first];
  if (radix === undefined || !(isDigit(scanner.code(1)) || (radix === 16 && isLetter(scanner.code(1))))) {
    return undefined;
  }
  scanner.position++;
  return convert(scanDigits(scanner), radix, scanner, start);
}

function scanWithAsxxxxRadix(scanner: Scanner, radix: number): number | undefined {
  const start = scanner.position;
  const prefix = scanner.match(/0([bdhoqx])(?=[\da-f])|\$([$%#&])(?=[\da-f])/iy);
  const found = prefix ? ASXXXX_RADIX[(prefix[1] ?? prefix[2]).toUpperCase()] : radix;
  if (prefix || (radix !== 10 && isDigit(scanner.code()))) return convert(scanDigits(scanner), found, scanner, start);
  return undefined;
}

function isAlphanumeric(code: number): boolean {
  return isDigit(code) || isLetter(code);
}

function scanDigits(scanner: Scanner): string {
  const start = scanner.position;
  while (isAlphanumeric(scanner.code(scanner.peek() === '_' ? 1 : 0))) scanner.position++;
  return scanner.text.slice(start, scanner.position).replaceAll('_', '');
}

function scanUnprefixed(scanner: Scanner, syntax: ExpressionSyntax): number {
  const start = scanner.position;
  const digits = scanDigits(scanner);
  if (digits.length === 1) return convert(digits, 10, scanner, start);
  if (/^0(x.|b[01]+$)/i.test(digits)) return convert(digits.slice(2), /^0x/i.test(digits) ? 16 : 2, scanner, start);
  const radix = SUFFIX_RADIX[digits[digits.length - 1].toUpperCase()];
  if (radix !== undefined) return convert(digits.slice(0, -1), radix, scanner, start);
  return convert(digits, syntax.octalLeadingZero && /^0[0-7]+$/.test(digits) ? 8 : 10, scanner, start);
}

function convert(digits: string, radix: number, scanner: Scanner, start: number): number {
  let value = 0;
  for (let i = 0; i < digits.length; i++) {
    const code = digits.charCodeAt(i);
    const digit = isDigit(code) ? code - 48 : (code | 32) - 87;
    value = digit < radix ? value * radix + digit : NaN;
  }
  if (value <= 0xffffffff) return value;
  const text = quote(scanner.text.slice(start, scanner.position));
  const fault = Number.isNaN(value) ? `is not a valid ${RADIX_NAME[radix]} number` : 'does not fit in 32 bits';
  return scanner.fail(`${text} ${fault}`, start);
}

/** `'A`, `'A'`, `'AB'`, `"A"`, `"AB` or `"AB"`. A quote that ends the line quotes a blank that an editor trimmed. */
function scanOpenCharacters(scanner: Scanner, syntax: ExpressionSyntax): number {
  const start = scanner.position;
  const mark = scanner.peek();
  if (/^'\\[\w']'/.test(scanner.text.slice(start, start + 4))) return pack(scanString(scanner, true)!, scanner, start);
  const escape = mark === "'" && syntax.characterEscapes && scanner.match(/'(\\(?:[0-7]{1,3}|[bfnrt\\]))'?/y);
  if (escape) return pack(scanString(new Scanner(`"${escape[1]}"`), true)!, scanner, start);
  if (syntax.quotes === 'open' && scanner.match(/'\\[nrt0](?!\w)/y)) {
    const text = scanner.text.slice(start, scanner.position);
    scanner.fail(`${text} is an escape only in ASxxxx source; here, write ${text}' with its closing quote`, start);
  }
  const isPair =
    mark === '"'
      ? scanner.peek(2) !== '"' && scanner.peek(2) !== ''
      : syntax.quotes === 'open' && scanner.peek(1) !== ' ' && isAlphanumeric(scanner.code(2));
  const characters = scanner.text.slice(start + 1, start + (isPair ? 3 : 2));
  scanner.position += 1 + characters.length;
  scanner.accept(mark);
  return pack(characters || ' ', scanner, start);
}

function scanClosedCharacters(scanner: Scanner, syntax: ExpressionSyntax): number {
  const start = scanner.position;
  const characters =
    scanString(scanner, syntax.characterEscapes) ??
    scanner.fail('The closing quote is missing', start, scanner.text.length);
  if (characters.length > 4) scanner.fail('A character constant holds at most four characters', start);
  return pack(syntax.padsThreeCharacters && characters.length === 3 ? `${characters}\0` : characters, scanner, start);
}

function pack(characters: string, scanner: Scanner, start: number): number {
  let value = 0;
  for (const character of characters) {
    const byte = /[\uf780-\uf7ff]/.test(character) ? character.charCodeAt(0) - RAW_BYTE : windowsByte(character);
    value = value * 256 + (byte ?? scanner.fail(`"${character}" does not fit in a byte`, start));
  }
  return value;
}

const ESCAPES: Readonly<Record<string, string>> = { a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t' };
const ESCAPE = /\\(?:([0-3][0-7]{2}|[0-7]{1,2})|x([\da-f]{1,2})|(.))/iy;

/** In ASxxxx any other backslash stands for itself. */
const FEW_ESCAPES = /\\(?:([0-3][0-7]{2}|[0-7]{1,2})|(?!)()|([bfnrt\\]))/y;

export type Escapes = boolean | 'few';

/** An escape gives one byte in any encoding, so those above $7F travel as this plus their value. */
export const RAW_BYTE = 0xf700;

/**
 * Takes text between two of the character at the cursor. A doubled quote stands for one.
 * Returns undefined, and takes nothing, if it is not closed.
 */
export function scanString(scanner: Scanner, escapes: Escapes = false): string | undefined {
  const start = scanner.position;
  const mark = scanner.peek();
  let text = '';
  for (scanner.position++; !scanner.atEnd;) {
    const escape = escapes && scanner.peek() === '\\' ? scanner.match(escapes === 'few' ? FEW_ESCAPES : ESCAPE) : null;
    if (escape?.[3] !== undefined) text += ESCAPES[escape[3]] ?? escape[3];
    else if (escape) {
      const byte = escape[1] ? parseInt(escape[1], 8) : parseInt(escape[2], 16);
      text += String.fromCharCode(byte < 0x80 ? byte : RAW_BYTE + byte);
    } else if (!scanner.accept(mark)) text += scanner.text[scanner.position++];
    else if ((mark === "'" || mark === '"') && scanner.accept(mark)) text += mark;
    else return text;
  }
  scanner.position = start;
  return undefined;
}
