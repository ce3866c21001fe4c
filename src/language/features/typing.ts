import { Range, TextEdit, type FormattingOptions, type Position } from 'vscode-languageserver';
import type { AssembledLine, ColumnRange } from '../../assembler/program';
import type { Analysis } from '../model/analysis';
import { groupBy } from '../model/group-by';
import type { View } from '../model/project';
import { keywordOf, LIKELY_OPERAND, lineText, widthOf } from '../model/text';

export const TYPING_TRIGGERS = ['\t', ' ', ':', '\n'] as const;

/** Those of Format Document, for a file that has none of its own yet. */
const USUAL_COLUMNS = { mnemonic: 8, operand: 16, comment: 32 };
const NEARBY_LINES = 40;
const LINES_TYPED_AHEAD = 4;
const OPENS_BLOCK = /^\.?(IF|ELS|WHILE|FOR|REP|DBLOOP|MACRO|STRUCT|SECT)/i;
const DEFINES_DATA = /^(FC[BCNS]|FDB|RMB|EQU|D(C|S|CB)\.[BWL])$/i;
const LIKELY_LABEL = /^(CODE|DATA|END|ERROR|FAIL|LIST|MSG|PAGE|PRINT|TEXT)$/i;
/** The fields of such a line are not the ones that were meant. */
const MISREAD = ['mnemonic-in-column-1', 'indented-label', 'unknown-mnemonic'];
const LABEL_AND_MNEMONIC = /^(\s*[^\s;*:]+::?|[^\s;*]*)(?:\s+([^\s;*]+)(?:\s+(\S.*))?)?$/;

type FieldName = keyof typeof USUAL_COLUMNS;

/** Keeps a line in columns as it is typed. `position` is just after the character. Only blanks change. */
export function onType(view: View, position: Position, character: string, options: FormattingOptions): TextEdit[] {
  const hasEnded = character === '\n';
  const number = position.line - Number(hasEnded);
  const line = view.analysis.lineAt({ file: view.file, line: number + 1 });
  const text = lineText(view.document, number);
  const blanks = (from: number, field: FieldName): string =>
    blanksTo(columnOf(view, field, number, options), widthOf(text.slice(0, from), options.tabSize), options);
  const indent = /^[ \t]*/.exec(text)![0].length;
  if (line && isIndentedLabel(view, line, character)) {
    const label = /^[^\s:]+:*/.exec(text.slice(indent))![0];
    const rest = text.slice(indent + label.length);
    const gap = /^[ \t]*/.exec(rest)![0].length;
    const edits = [TextEdit.del(Range.create(number, 0, number, indent))];
    if (gap === rest.length) return edits;
    const moved = label + blanksTo(columnOf(view, 'mnemonic', number, options), label.length, options);
    edits.push(replaceBlanks(number, indent + label.length, gap, moved.slice(label.length)));
    const [, mnemonic, after] = /^(\S+)([ \t]*)/.exec(rest.slice(gap))!;
    const end = indent + label.length + gap + mnemonic.length;
    if (character === '\t' && end + after.length === position.character) {
      const column = columnOf(view, takesOperand(view.analysis, mnemonic) ? 'operand' : 'comment', number, options);
      const wanted = blanksTo(column, widthOf(moved + mnemonic, options.tabSize), options);
      edits.push(replaceBlanks(number, end, after.length, wanted));
    }
    return edits;
  }
  if (hasEnded && line && isOutdentedMnemonic(view, line)) {
    // The editor would have carried the indent on, had it been there.
    const isNextEmpty = position.line < view.document.lineCount && lineText(view.document, position.line) === '';
    const lines = isNextEmpty && position.character === 0 ? [number, position.line] : [number];
    return lines.map((each) => TextEdit.insert({ line: each, character: 0 }, blanks(0, 'mnemonic')));
  }
  if (line && character !== ':' && isTabbedTooFar(view, line, options)) {
    const wanted = blanks(0, 'mnemonic');
    const [, mnemonic, gap] = /^(\S+)([ \t]*)/.exec(text.slice(indent))!;
    const end = indent + mnemonic.length;
    const edits = [replaceBlanks(number, 0, indent, wanted)];
    if (character !== '\t' || end + gap.length !== position.character) return edits;
    const column = columnOf(view, takesOperand(view.analysis, mnemonic) ? 'operand' : 'comment', number, options);
    const width = widthOf(wanted + mnemonic, options.tabSize);
    return [...edits, replaceBlanks(number, end, gap.length, blanksTo(column, width, options))];
  }
  if (character !== '\t' || !/[ \t]/.test(text.charAt(position.character - 1))) return [];

  const before = text.slice(0, position.character).trimEnd();
  const width = (end: number): number => widthOf(text.slice(0, end), options.tabSize);
  // A second Tab means to go further.
  const isFirstTab = width(position.character) - width(before.length) <= options.tabSize;
  const field = isFirstTab && !/^[ \t]/.test(text.slice(position.character)) && nextField(view.analysis, before);
  if (!field) return [];
  const wanted = blanks(before.length, field);
  return widthOf(before + wanted, options.tabSize) === width(position.character)
    ? []
    : [replaceBlanks(number, before.length, position.character - before.length, wanted)];
}

function hasProblem({ analysis }: View, { file, line }: AssembledLine, code: string, severity?: string): boolean {
  return analysis.program.diagnostics.some(
    (each) =>
      each.code === code && each.line === line && each.file === file && each.severity === (severity ?? each.severity),
  );
}

/** A word with no colon is known for a label only once a mnemonic follows it. Until then it may be a slip. */
function isIndentedLabel(view: View, line: AssembledLine, character: string): boolean {
  if (hasProblem(view, line, 'indented-label') || isLabelSpeltLikeKeyword(view, line)) return true;
  const { label, text } = line;
  return character === ':' && label !== undefined && /^[ \t]+$/.test(text.slice(0, label.column - 1));
}

/** Some assembler has a directive MSG, but `msg fcc "Hi"` is a label and its text. */
function isLabelSpeltLikeKeyword({ analysis }: View, { text, label }: AssembledLine): boolean {
  const [, first, second] = /^[ \t]+([a-z]\w*)[ \t]+([a-z]+(?:\.[bwl])?)(?:[ \t]|$)/i.exec(text) ?? [];
  if (label || !first || !takesOperand(analysis, first)) return false;
  if (analysis.program.symbols.some(({ name }) => name.toLowerCase() === second.toLowerCase())) return false;
  const isInstruction = analysis.model.describeInstruction(second.toUpperCase().replace(/\..$/, '')) !== undefined;
  return DEFINES_DATA.test(second) || (isInstruction && LIKELY_LABEL.test(first));
}

/** SUB alone in column 1 may well be a label, and RTS is not. */
function isOutdentedMnemonic(view: View, line: AssembledLine): boolean {
  const severity = takesOperand(view.analysis, /^\w*/.exec(line.text)![0]) ? 'error' : undefined;
  return hasProblem(view, line, 'mnemonic-in-column-1', severity);
}

/** Enter kept the indent, and Tab was pressed all the same. Only the body of a block is meant to be further in. */
function isTabbedTooFar(view: View, line: AssembledLine, options: FormattingOptions): boolean {
  const { tabSize } = options;
  const columnIn = ({ text, mnemonic }: AssembledLine): number => widthOf(text.slice(0, mnemonic!.column - 1), tabSize);
  const above = view.analysis.writtenLines(view.file).findLast((each) => each.line < line.line && keywordOf(each));
  if (line.label || !keywordOf(line) || !above || OPENS_BLOCK.test(keywordOf(above)!)) return false;
  if (hasProblem(view, line, 'unknown-mnemonic')) return false;
  const usual = columnOf(view, 'mnemonic', line.line - 1, options);
  return columnIn(above) === usual && columnIn(line) > usual && columnIn(line) % tabSize === 0;
}

function takesOperand({ model }: Analysis, mnemonic: string): boolean {
  return model.describeInstruction(mnemonic.toUpperCase())?.forms.some(({ syntax }) => syntax.includes(' ')) ?? true;
}

/** Undefined in a comment or a string. */
function nextField(analysis: Analysis, before: string): FieldName | undefined {
  const [whole, , mnemonic, operand] = LABEL_AND_MNEMONIC.exec(before) ?? [];
  if (whole === undefined) return undefined;
  if (!mnemonic) return 'mnemonic';
  if (!operand) return takesOperand(analysis, mnemonic) ? 'operand' : 'comment';
  if (analysis.model.name === '6800' && /^[ab]$/i.test(operand)) return 'operand';
  LIKELY_OPERAND.lastIndex = 0;
  const isOpenText = /^[^"]*"[^"]*$/.test(operand) || (/^FC[CNS]$/i.test(mnemonic) && operand[0] !== operand.at(-1));
  return LIKELY_OPERAND.exec(operand)![0] === operand && !isOpenText ? 'comment' : undefined;
}

/** Where most of the lines nearby have the field, if they keep to a column at all. One space makes no column. */
function columnOf({ analysis, file }: View, field: FieldName, number: number, { tabSize }: FormattingOptions): number {
  const misread = analysis.program.diagnostics.filter(
    (each) => each.file === file && MISREAD.includes(each.code ?? ''),
  );
  const rangeIn = (line: AssembledLine): ColumnRange | undefined =>
    keywordOf(line) && line.mnemonic!.column > 1 && line.mnemonic !== line.label ? line[field] : undefined;
  const nearby = analysis
    .writtenLines(file)
    .filter((each) => each.line !== number + 1 && Math.abs(each.line - number) <= NEARBY_LINES && rangeIn(each))
    .filter((each) => !misread.some(({ line }) => line === each.line))
    .filter((each) => field !== 'operand' || !/\S $/.test(each.text.slice(0, each.operand!.column - 1)));
  // The lines below may have been typed ahead, and be waiting for their own turn.
  const above = nearby.filter((each) => each.line <= number);
  const columns = (above.length > 0 || nearby.length <= LINES_TYPED_AHEAD ? above : nearby).map((each) =>
    widthOf(each.text.slice(0, rangeIn(each)!.column - 1), tabSize),
  );
  const [commonest] = [...groupBy(columns, (column) => column).values()].sort((a, b) => b.length - a.length);
  return commonest && commonest.length * 2 > columns.length ? commonest[0] : USUAL_COLUMNS[field];
}

/** At least one. */
function blanksTo(column: number, width: number, { insertSpaces, tabSize }: FormattingOptions): string {
  if (insertSpaces) return ' '.repeat(Math.max(1, column - width));
  return '\t'.repeat(Math.max(1, Math.ceil(column / tabSize) - Math.floor(width / tabSize)));
}

function replaceBlanks(line: number, start: number, length: number, blanks: string): TextEdit {
  return TextEdit.replace(Range.create(line, start, line, start + length), blanks);
}
