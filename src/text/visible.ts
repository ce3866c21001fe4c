import { hex } from './hex';

/** Control codes, and characters that take no room or turn the text round. Tabs and line feeds are layout. */
const HIDDEN = /[^\P{C}\t\n]|[\u2028\u2029]/gu;

/** A user's text in a message: all of it can be seen, and none of it can command a terminal. */
export function visible(text: string): string {
  return text.replace(HIDDEN, (character) => `<U+${hex(character.codePointAt(0)!, 4)}>`);
}
