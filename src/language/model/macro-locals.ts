import type { Occurrence, Program } from '../../assembler/program';
import { keywordOf } from './text';

/** What a macro replaces with the number of its call. */
export const CALL_NUMBER = '\\@';
const NUMBERED_NAME = /(?<![\w.\\])[\w.]*\\@\w*/g;

/** Labels such as `loop\@`. The assembler sees only the name that each call makes of them. */
export function findMacroLocals({ lines = [] }: Program): Occurrence[] {
  const found: Occurrence[] = [];
  let macro = '';
  for (const written of lines) {
    const { file, line, text, inactive, expandedFrom } = written;
    if (!inactive && !expandedFrom && /^MACRO?$/.test(keywordOf(written))) macro = `${line} ${file}`;
    if (inactive !== 'definition' || expandedFrom) continue;
    for (const { 0: name, index } of text.split(';')[0].matchAll(NUMBERED_NAME)) {
      const isDefinition = index === 0 || (text.slice(0, index).trim() === '' && text[index + name.length] === ':');
      const range = { column: index + 1, endColumn: index + 1 + name.length };
      found.push({ id: `${name.toUpperCase()} ${macro}`, name, kind: 'symbol', isDefinition, file, line, ...range });
    }
  }
  return found;
}
