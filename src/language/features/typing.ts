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
  if (hasEnded && line && isOutdentedMnemonic(view, line))
    return [TextEdit.insert({ line: number, character: 0 }, blanks(0, 'mnemonic'))];
  if (character !== '\t') return [];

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
  if (hasProblem(view, line, 'indented-label')) return true;
  const { label, text } = line;
  return character === ':' && label !== undefined && /^[ \t]+$/.test(text.slice(0, label.column - 1));
}

/** SUB alone in column 1 may well be a label, and RTS is not. */
function isOutdentedMnemonic(view: View, line: AssembledLine): boolean {
  const severity = takesOperand(view.analysis, /^\w*/.exec(line.text)![0]) ? 'error' : undefined;
  return hasProblem(view, line, 'mnemonic-in-column-1', severity);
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

/** Where most of the lines nearby have the field, if they keep to a column at all. */
function columnOf({ analysis, file }: View, field: FieldName, number: number, { tabSize }: FormattingOptions): number {
  const rangeIn = (line: AssembledLine): ColumnRange | undefined =>
    keywordOf(line) && line.mnemonic!.column > 1 && line.mnemonic !== line.label ? line[field] : undefined;
  const columns = analysis
    .writtenLines(file)
    .filter((each) => each.line !== number + 1 && Math.abs(each.line - number) <= NEARBY_LINES && rangeIn(each))
    .map((each) => widthOf(each.text.slice(0, rangeIn(each)!.column - 1), tabSize));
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
