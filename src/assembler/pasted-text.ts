/** Tells the user when errors come from the way that a source was copied: out of a web page, a PDF or a listing. */
import { hex } from '../text/hex';
import type { AssembledLine, Diagnostic } from './program';

const CHARACTERS: readonly [RegExp, string][] = [
  [/[“”„‟″«»]/, 'a typographic quote: use a plain "'],
  [/[‘’‚‛′´]/, "a typographic quote: use a plain '"],
  [/[\u2010-\u2015\u2212]/, 'a typographic dash: use a plain -'],
  [/[\u2217\u00d7]/, 'a typographic sign: use a plain *'],
  [/[\ufb00-\ufb04]/, 'letters joined into one: type them again'],
  [/[\uff01-\uff5e]/, 'a full-width character: type it again as plain ASCII'],
  [/\x1b(?=\[)/, "the start of a terminal's colour code: delete the whole code"],
  [/\ufffd/, 'left where a character could not be decoded: type it again'],
  [/[\p{Cf}\u2028\u2029]/u, 'an invisible character: delete it'],
  [/[^\P{Zs} ]/u, 'a special kind of space: use a plain one'],
];

/** An address and then bytes, perhaps after a line number. A mnemonic such as ADDA has no digit in it. */
const LISTING_ROW = /^\s*(\d+[.:]?\s+)?(\d\d:)?[\da-f]{4,8}:?\s+(?=[\da-f ]{0,4}\d)([\da-f]{2})+\s+\S/i;

/** Adds to an error the first character in its statement that only looks like what was meant. */
export function nameCharacter(error: Diagnostic, { text, mnemonic, operand }: AssembledLine): boolean {
  // Reading may have stopped in the middle of the operand, or before it. What follows that may be a remark.
  const read = Math.max(error.endColumn ?? 1, (operand ?? mnemonic)?.endColumn ?? 1) - 1;
  const statement = text.slice(0, read) + (operand ? /^[^ \t]*/ : /^[ \t]*[^ \t]*/).exec(text.slice(read))![0];
  // A string may hold anything.
  const code = statement.replace(/"[^"]*"|'[^']{2,}'/g, (string) => ' '.repeat(string.length)).split(';')[0];
  for (const [pattern, advice] of CHARACTERS) {
    const found = pattern.exec(code);
    if (!found) continue;
    error.message += `. Column ${found.index + 1} has U+${hex(found[0].codePointAt(0)!, 4)}, which is ${advice}`;
    return true;
  }
  return false;
}

/** Adds to the first error that the lines at fault are a listing's, if several are. */
export function nameListing(first: Diagnostic, faulty: readonly AssembledLine[]): boolean {
  const rows = faulty.filter(({ text }) => LISTING_ROW.test(text.slice(0, 100)));
  if (rows.length < 2) return false;
  first.message += `. This looks like a listing, with addresses and bytes before the source, as on line ${rows[0].line}: delete those columns`;
  first.code = 'other-syntax';
  return true;
}
