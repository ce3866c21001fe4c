/** Between the assembler's places, which count from 1, and the protocol's, which count from 0. */
import { Range, type Position } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { AssembledLine, ColumnRange } from '../../assembler/program';
import type { CpuName } from '../../cpu/cpu';

export function rangeOf({
  line,
  column,
  endColumn = column + 1,
}: {
  line: number;
  column: number;
  endColumn?: number;
}): Range {
  return Range.create(line - 1, column - 1, line - 1, endColumn - 1);
}

/** The cursor may also be just after the text. */
export function touches(range: ColumnRange | undefined, { character }: Position): range is ColumnRange {
  return range !== undefined && character >= range.column - 1 && character < range.endColumn;
}

export function fieldOf({ text }: AssembledLine, range: ColumnRange | undefined): string {
  return range ? text.slice(range.column - 1, range.endColumn - 1) : '';
}

/** In upper case, with no leading dot and no size. */
export function keywordOf(line: AssembledLine): string {
  return fieldOf(line, line.mnemonic)
    .toUpperCase()
    .replace(/^\.|\.[BWLS]$/g, '');
}

/** `line` counts from 0. */
export function lineText(document: TextDocument, line: number): string {
  return document.getText(Range.create(line, 0, line + 1, 0)).replace(/\r?\n$|\r$/, '');
}

/** The operand of a line that the assembler has not parsed, as far as text alone can tell. */
export const LIKELY_OPERAND = /(?:"[^"]*"|'[^']{2,}'(?=[\s,;]|$)|'.'?|,\s*|\([^()]*\)|[^\s;])*/y;

/** The 6800's "LDA A" has a blank before the rest of its operand. */
export function withoutAccumulator(operand: string, cpu: CpuName): string {
  return cpu === '68000' ? operand : operand.replace(/^[ab]\s+/i, '');
}

/** The column in which text ends, from 0. */
export function widthOf(text: string, tabSize: number): number {
  return [...text].reduce((width, character) => width + (character === '\t' ? tabSize - (width % tabSize) : 1), 0);
}
