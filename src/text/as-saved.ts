import { charactersOf } from './bytes';
import { decodeText, decodeWindows, encodeText, windowsByte } from './decode';

/**
 * What an editor's text comes to in its file. A string's bytes depend on the file's encoding, which the editor does not
 * tell, and may have guessed wrongly. So text that differs from the file only as a decoding would is taken as the file.
 */
export function asSaved(text: string, file: Uint8Array | undefined): string | Uint8Array {
  if (!file) return text;
  const saved = decodeText(file);
  const lines = withLineFeeds(decodeText(text).text);
  if (lines === withLineFeeds(saved.text)) return file;
  if (saved.encoding === 'utf-16') return text;
  if (saved.encoding === 'utf-8') return lines === withLineFeeds(decodeWindows(file)) ? file : text;
  const bytes = withLineFeeds(charactersOf(file).replace(/^\xef\xbb\xbf/, ''));
  // In the Far East's encodings, the second byte of a character may look like a letter.
  const readings = [bytes, ...DOUBLE_BYTES.map((pair) => bytes.replace(pair, '\xff'))];
  if (readings.map(outline).includes(outline(lines))) return file;
  const fits = [...lines].every((character) => windowsByte(character) !== undefined);
  return fits ? encodeText(text, 'windows-1252') : text;
}

/** Shift JIS, and then GBK and Big5. */
const DOUBLE_BYTES = [/[\x81-\x9f\xe0-\xfc][\x40-\xfc]/g, /[\x81-\xfe][\x40-\xfe]/g];

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** What every decoding agrees on. */
function outline(text: string): string {
  return text.replace(/[^\0-\x7f]+/g, '\x80');
}
