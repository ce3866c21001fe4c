import { Range, TextEdit, type FormattingOptions } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { AssembledLine } from '../../assembler/program';
import type { View } from '../model/project';
import { lineText, widthOf } from '../model/text';
import { whatChanges } from './what-changes';

const LEAST_LABEL_WIDTH = 8;
const MNEMONIC_WIDTH = 8;
const OPERAND_WIDTH = 16;
/** A few long labels should not push a whole file to the right. */
const SHARE_OF_LABELS_THAT_FIT = 0.9;

/** The result is assembled, and withheld if it would differ. */
export function format(view: View, options: FormattingOptions, range?: Range): TextEdit[] {
  const { document, file, project } = view;
  const last = range && range.end.line - Number(range.end.character === 0 && range.end.line > range.start.line);
  const isWanted = (line: number): boolean => !range || (line > range.start.line && line <= last! + 1);
  // Labels that an automatic indent has caught go to column 1 first.
  const moves = view.analysis.program.diagnostics
    .filter((each) => each.code === 'indented-label' && each.file === file && isWanted(each.line))
    .filter(({ line, column }) => /^[ \t]+$/.test(lineText(document, line - 1).slice(0, column - 1)))
    .map(({ line, column }) => TextEdit.del(Range.create(line - 1, 0, line - 1, column - 1)));
  const moved = TextDocument.create('', '', 0, TextDocument.applyEdits(document, moves));
  const analysis =
    moves.length > 0 ? project.tryOut(view.analysis.root, new Map([[file, moved.getText()]])) : view.analysis;
  const edits = [...alignLines(analysis.writtenLines(file), options)].flatMap(([{ line, text }, aligned]) => {
    const written = lineText(document, line - 1);
    const isChanged = isWanted(line) && aligned !== written && lineText(moved, line - 1) === text;
    return isChanged ? TextEdit.replace(Range.create(line - 1, 0, line - 1, written.length), aligned) : [];
  });
  if (edits.length === 0) return edits;
  const formatted = project.tryOut(analysis.root, new Map([[file, TextDocument.applyEdits(document, edits)]]));
  return whatChanges(analysis.program, formatted.program) ? [] : edits;
}

/** Puts labels, mnemonics, operands and comments in columns. It changes only the blanks between them. */
function alignLines(
  lines: readonly AssembledLine[],
  { insertSpaces, tabSize }: FormattingOptions,
): Map<AssembledLine, string> {
  const step = insertSpaces ? 1 : Math.max(tabSize, 1);
  const roundUp = (column: number, multiple = step): number => Math.ceil(column / multiple) * multiple;
  const widths = lines.flatMap(({ label, mnemonic, text }) =>
    label && mnemonic ? text.slice(label.column - 1, mnemonic.column - 1).trimEnd().length + 1 : [],
  );
  const usualWidth = widths.sort((a, b) => a - b)[Math.ceil(widths.length * SHARE_OF_LABELS_THAT_FIT) - 1] ?? 0;
  const mnemonicAt = roundUp(roundUp(Math.max(usualWidth, LEAST_LABEL_WIDTH), 4));
  const operandAt = roundUp(mnemonicAt + MNEMONIC_WIDTH);
  const columns = [0, mnemonicAt, operandAt, roundUp(operandAt + OPERAND_WIDTH)];

  const aligned = new Map<AssembledLine, string>();
  let commentAbove: number | undefined;
  for (const line of lines) {
    const commentAt = line.comment && widthOf(line.text.slice(0, line.comment.column - 1), tabSize);
    // A comment alone keeps its place, unless it carries on the one above.
    const fields =
      line.label || line.mnemonic || (commentAt && commentAt === commentAbove) ? splitFields(line) : undefined;
    commentAbove = fields && commentAt;
    let text = '';
    for (const [index, field] of fields?.entries() ?? []) {
      const width = widthOf(text, tabSize);
      // After only one blank, the start of a comment can pass for more of a quoted operand.
      const gap = index === 0 ? 0 : Math.max(columns[index] - width, index === 3 ? 2 : 1);
      if (field)
        text +=
          (insertSpaces
            ? ' '.repeat(gap)
            : '\t'.repeat(gap && roundUp(width + gap) / step - Math.floor(width / step))) + field;
    }
    aligned.set(line, fields ? text : line.text.trim() === '' ? line.text.replace(/[ \t]/g, '') : line.text);
  }
  return aligned;
}

/** Undefined for a line that starts with anything else, such as a line number. */
function splitFields({ text, label, mnemonic, operand, comment }: AssembledLine): string[] | undefined {
  const [labelAt, mnemonicAt, commentAt = text.length] = [label, mnemonic, comment].map(
    (range) => range && range.column - 1,
  );
  if (/[^ \t]/.test(text.slice(0, labelAt ?? mnemonicAt ?? commentAt))) return undefined;
  const labelText = label ? text.slice(labelAt, mnemonicAt ?? commentAt).trimEnd() : '';
  const commentText = text.slice(commentAt).trimEnd();
  if (!mnemonic || mnemonicAt === labelAt) return mnemonic ? undefined : [labelText, '', '', commentText];
  const word = text.slice(mnemonicAt, mnemonic.endColumn - 1);
  const rest = text.slice(mnemonic.endColumn - 1, commentAt).trimStart();
  if (operand) {
    const stray = text.slice(operand.endColumn - 1, commentAt).trimEnd();
    return [labelText, word, text.slice(operand.column - 1, operand.endColumn - 1) + stray, commentText];
  }
  if (comment || rest === '') return [labelText, word, '', commentText];
  // The assembler has not parsed this operand, so it stays whole unless its end is plain.
  if (!/^[ \t;]/.test(text.slice(mnemonic.endColumn - 1))) return [labelText, word + rest];
  const [, plain, remark] = /^((?:[\w#$%.,@?*()[\]+<>\\-]+(?=\s))?)\s*(;.*)$/.exec(rest) ?? [];
  return remark && !/^\.?(FC[CNSZ]|ASC|STR)/i.test(word)
    ? [labelText, word, plain, remark.trimEnd()]
    : [labelText, word, rest];
}
