import { charactersOf } from './bytes';

export type TextEncoding = 'utf-8' | 'utf-16' | 'windows-1252';

interface DecodedText {
  text: string;
  encoding: TextEncoding;
}

/** What Windows-1252 puts at $80 to $9F. The rest of it is Latin-1. */
const WINDOWS_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Reads text in whichever encoding it was saved, without its byte-order mark. */
export function decodeText(content: string | Uint8Array): DecodedText {
  if (typeof content === 'string') return { text: content.replace(/^\ufeff/, ''), encoding: 'utf-8' };
  const wide = utf16Order(content);
  if (wide) return { text: new TextDecoder(wide).decode(content), encoding: 'utf-16' };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(content), encoding: 'utf-8' };
  } catch {
    return { text: decodeWindows(content).replace(/^ï»¿/, ''), encoding: 'windows-1252' };
  }
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, ASCII text shows as a zero in every other byte.
  const pairs = Math.min(bytes.length >> 1, 256);
  let [little, big] = [0, 0];
  for (let i = 0; i < pairs * 2; i += 2) {
    if (bytes[i] !== 0 && bytes[i + 1] === 0) little++;
    if (bytes[i] === 0 && bytes[i + 1] !== 0) big++;
  }
  if (little > pairs * 0.8) return 'utf-16le';
  return big > pairs * 0.8 ? 'utf-16be' : undefined;
}

export function decodeWindows(bytes: Uint8Array): string {
  return charactersOf(bytes).replace(/[\x80-\x9f]/g, (character) => WINDOWS_HIGH[character.charCodeAt(0) - 0x80]);
}

/** The Windows-1252 byte for one character, if it has one. */
export function windowsByte(character: string): number | undefined {
  const code = character.charCodeAt(0);
  if (code <= 0xff) return code;
  const index = WINDOWS_HIGH.indexOf(character);
  return index < 0 ? undefined : 0x80 + index;
}

/** The bytes that a byte-wise tool would find for `text` in a file of that encoding. UTF-16 gives UTF-8. */
export function encodeText(text: string, encoding: TextEncoding): Uint8Array {
  if (encoding !== 'windows-1252') return new TextEncoder().encode(text);
  return Uint8Array.from(text, (character) => windowsByte(character) ?? 0x3f);
}

/**
 * Splits at LF, CRLF or CR, as an editor does, and stops just after `most` lines. Ctrl-Z ends the text. NULs are dropped,
 * but each that pads the start of a line gives way to `padding`.
 */
export function splitLines(text: string, most = 2 ** 30, padding = ''): string[] {
  // After a tab, FLEX stores a count of blanks, which may be 26.
  const end = text.includes('\x1a') ? text.search(/(?<!\t)\x1a/) : -1;
  const lines = (end < 0 ? text : text.slice(0, end)).split(/\r\n|\r|\n/, most + 2);
  const withoutNuls = (line: string): string => {
    const start = line.search(/[^\0]/);
    return start < 0 ? '' : padding.repeat(start) + line.replaceAll('\0', '');
  };
  const clean = text.includes('\0') ? lines.map(withoutNuls) : lines;
  if (clean.at(-1) === '') clean.pop();
  return clean;
}
