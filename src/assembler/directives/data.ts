import { encodeText } from '../../text/decode';
import { type Escapes, RAW_BYTE, scanString } from '../expressions/literals';
import { LIMITS } from '../limits';
import type { Pass } from '../pass';
import { isLetter, isNamePart } from '../scanner';
import { type Directives, readCount } from './directive';

/** The bytes of a string that began at `start`, as they stand in the file. */
export function stringBytes(pass: Pass, text: string, start: number): Uint8Array {
  const { encoding } = pass.input.frame.file;
  if (encoding !== 'windows-1252' && /[^\0-\x7f\uf700-\uf7ff]/.test(text)) {
    const message = 'Characters outside ASCII are stored as UTF-8, in two or more bytes each';
    pass.warn(message, { start, end: pass.scanner.position }, 'non-ascii');
  }
  const escape = !pass.dialect.backslashEscapes && /\\[nrt0]/.exec(text);
  // EASy68K has no escapes and no double quotes, and its programs hold Windows paths.
  if (escape && (pass.job.cpu !== '68000' || pass.line.text[start] === '"')) {
    const message = `Here ${escape[0]} is two characters; for escapes, put "PRAGMA cescapes" before this line`;
    pass.warnOfDialects(message, { start, end: pass.scanner.position });
  }
  const parts = text.split(/([\uf780-\uf7ff])/);
  if (parts.length === 1) return encodeText(text, encoding);
  return Uint8Array.from(
    parts.flatMap((part, i) => (i % 2 ? part.charCodeAt(0) - RAW_BYTE : [...encodeText(part, encoding)])),
  );
}

/** Takes a string only if it is a whole item of the list. */
export function wholeString(pass: Pass, escapes: Escapes = pass.dialect.backslashEscapes): string | undefined {
  const { scanner } = pass;
  const start = scanner.position;
  const text = scanString(scanner, escapes);
  if (text !== undefined && scanner.endsItem()) return text;
  scanner.position = start;
  return undefined;
}

/** In a list of bytes, `'A,'B` is two characters and `'AB,C'` is a string. */
function listedString(pass: Pass): string | undefined {
  const { scanner } = pass;
  const mark = scanner.peek();
  if (mark === '"' || mark === '/') return wholeString(pass);
  if (mark !== "'") return undefined;
  const endsCharacter = scanner.endsItem(2) || "'+-*/&|!^".includes(scanner.peek(2));
  const isSentence = /^'. [a-z][^']*'(,[\w$]|\s*$)/i.test(scanner.text.slice(scanner.position));
  return !endsCharacter || isSentence ? wholeString(pass) : undefined;
}

/** The first item of FCC, where any character may be the delimiter. */
function delimitedString(pass: Pass): string | undefined {
  const { scanner } = pass;
  const start = scanner.position;
  if (scanner.atEnd) scanner.failExpecting('a string');
  if (pass.dialect.starIsDirect && scanner.match(/\^(?=[^\w\s])/y)) return delimitedString(pass);
  if (/^\d+,[a-z]/i.test(scanner.text.slice(start))) return countedString(pass);
  const mayBeValue = isNamePart(scanner.code()) || `%'(-~`.includes(scanner.peek());
  // A backslash that delimits is no escape.
  const text = wholeString(pass, scanner.peek() !== '\\' && pass.dialect.backslashEscapes);
  // In "$0D,$" and "13,1", what looks like a delimiter starts a number.
  const isList =
    isNamePart(scanner.text.charCodeAt(start)) && /^([$\w]*,.*|\d*)$/.test(text ?? '') && !text?.includes(' ');
  if (text !== undefined && !isList) return text;
  scanner.position = start;
  if (mayBeValue && !(scanner.peek() === "'" && !scanner.endsItem(2) && isLetter(scanner.code(2)))) return undefined;
  const closed = scanString(scanner, pass.dialect.backslashEscapes);
  return closed ?? scanner.fail(`The closing ${scanner.peek()} of the string is missing`, start, scanner.text.length);
}

/** Motorola's `FCC 5,HELLO`. */
function countedString({ scanner, symbols }: Pass): string | undefined {
  const start = scanner.position;
  const count = Number(scanner.match(/(\d{1,3}),(?=[a-z])/iy)?.[1]);
  const text = scanner.text.slice(scanner.position, scanner.position + count);
  const end = scanner.position + text.length;
  const isText = count > 0 && !symbols.find(scanner.name());
  scanner.position = isText ? end : start;
  return isText ? text.padEnd(count) : undefined;
}

interface ListStyle {
  size: number;
  firstString?: (pass: Pass) => string | undefined;
  ending?: 'zero' | 'highBit';
}

function list({ size, firstString = listedString, ending }: ListStyle): (pass: Pass) => void {
  return (pass) => {
    const { scanner } = pass;
    let isText = false;
    let isFirst = true;
    for (let more = true; more; isFirst = false) {
      const start = scanner.position;
      const text = size === 1 ? (isFirst ? firstString : listedString)(pass) : undefined;
      if (text !== undefined) {
        const bytes = stringBytes(pass, text, start);
        more = pass.acceptComma();
        if (more && pass.dialect.name === 'motorola') {
          pass.warnOfDialects('as9 and as0 stop at the end of a string; here the list goes on', {
            start,
            end: scanner.position,
          });
        }
        if (ending === 'highBit' && !more && bytes.length > 0) bytes[bytes.length - 1] |= 0x80;
        pass.output.putBytes(bytes);
        isText = true;
        continue;
      }
      if (scanner.peek() === ',' || (scanner.endsField() && !isFirst)) {
        pass.warn('An empty item counts as 0', { start: Math.max(start - 1, 0), end: start + 1 }, 'empty-item');
        pass.emit(0, size);
        more = pass.acceptComma();
        continue;
      }
      scanner.accept('#');
      const value = pass.value();
      more = pass.acceptComma();
      if (ending === 'highBit' && !more) value.value |= 0x80;
      pass.emitValue(value, size, 'warning');
    }
    if (ending === 'zero') pass.emit(0);
    pass.commit('data', size, isText);
  };
}

/** `count`, or `count,value` to fill the space rather than reserve it. */
export function space(pass: Pass, size: number, zeroed: boolean): void {
  const count = pass.value();
  // Some programs step back with a negative count.
  if (count.value < 0 && !zeroed)
    pass.warn(`The count is ${count.value}, which moves the address back`, count, 'range');
  else if (!pass.checkRange(count, 0, LIMITS.emittedBytes, 'The count')) count.value = 0;
  if (pass.acceptComma()) fill(pass, size, Math.max(count.value, 0));
  else if (zeroed) pass.output.fill(0, size, count.value);
  else pass.occupy('reserved', count.value * size, size);
  pass.commit('data', size);
}

function fill(pass: Pass, size: number, count: number): void {
  const value = pass.value();
  if (count === 0) return;
  pass.emitValue(value, size, 'warning');
  pass.output.fill(value.value, size, count - 1);
}

export function alignTo(pass: Pass, boundary: number, offset = 0): void {
  const gap = (((offset - pass.address) % boundary) + boundary) % boundary;
  if (pass.acceptComma()) fill(pass, 1, gap);
  else if (pass.dialect.alignFills) pass.output.fill(0, 1, gap);
  else pass.address += gap;
  pass.commit('data', 1);
}

export const DATA: Directives = {
  'FCB DB BYTE DEFB': list({ size: 1 }),
  'FDB DW WORD DEFW FCW': list({ size: 2 }),
  'FQB QUAD LONG DDB': list({ size: 4 }),
  'FCC ASC ASCII STR TEXT DEFM': list({ size: 1, firstString: delimitedString }),
  'FCN FCZ ASCIZ ASCIIZ STRZ': list({ size: 1, firstString: delimitedString, ending: 'zero' }),
  'FCS ASCIS STRS': list({ size: 1, firstString: delimitedString, ending: 'highBit' }),
  'RMB DS BLKB BLOCK RS RES DEFS': (pass) => space(pass, 1, false),
  'RMD RMW BLKW': (pass) => space(pass, 2, false),
  RMQ: (pass) => space(pass, 4, false),
  'ZMB BSZ RZB': (pass) => space(pass, 1, true),
  ZMD: (pass) => space(pass, 2, true),
  ZMQ: (pass) => space(pass, 4, true),
  FILL(pass) {
    if (pass.line.text[pass.mnemonicSpan.start] === '.')
      pass.warnOfDialects(
        'Here the value comes before the count; in TASM and GNU as it comes after',
        pass.mnemonicSpan,
      );
    const value = pass.value();
    pass.expectComma();
    pass.output.fill(value.value, 1, readCount(pass, LIMITS.emittedBytes));
    pass.commit('data', 1);
  },
  'ALIGN BNDRY'(pass) {
    const boundary = pass.value();
    alignTo(pass, boundary.known && pass.checkRange(boundary, 1, 0x10000, 'The alignment') ? boundary.value : 1);
  },
  EVEN: (pass) => alignTo(pass, 2),
  ODD: (pass) => alignTo(pass, 2, 1),
};
