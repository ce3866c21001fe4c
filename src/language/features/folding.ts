import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import { LANGUAGES } from '../../assembler/languages';
import type { AssembledLine } from '../../assembler/program';
import { isLocal } from '../model/names';
import type { View } from '../model/project';
import { roleOf } from '../model/roles';
import { fieldOf, keywordOf } from '../model/text';

const OPENS = /^(MACRO?|IF\w*|COND|REPT|DUP|IRP|STRUCT|WHILE|REPEAT|FOR|DBLOOP)$/;
const DIVIDES = /^(ELSE|ELSE?IF|ELIF)$/;
const CLOSES = /^(END([MCRDSIWF]|IF|MACRO|STRUCT)|UNTIL|UNLESS)$/;
const ENDS_A_ROUTINE = /^(ORG|END|SECTION|AREA|INCLUDE|MACRO?|STRUCT|EQU)$/;

/** Macros, conditionals and the like, the lines from one label to the next, and runs of comments. */
export function findBlocks(view: View): FoldingRange[] {
  const { analysis, file } = view;
  const labels = analysis.names
    .in(file)
    .filter((each) => each.isDefinition && !isLocal(each) && /code|data/.test(roleOf(analysis, each)));
  const labelled = new Set(labels.map(({ line }) => line));
  const { directives } = LANGUAGES[analysis.program.cpu];
  const blocks: FoldingRange[] = [];
  const add = (start: number | undefined, end: number, kind?: string): void => {
    if (start !== undefined && end > start)
      blocks.push({ startLine: start - 1, endLine: end - 1, ...(kind && { kind }) });
  };
  // A routine stays within the construct that it starts in.
  const open: { start?: number; routine?: number }[] = [{}];
  let lastStatement = 0;
  let comments: number | undefined;
  let previous = 0;
  for (const written of analysis.writtenLines(file)) {
    const { line } = written;
    if (!isComment(written)) add(comments, previous, FoldingRangeKind.Comment);
    comments = isComment(written) ? (comments ?? line) : undefined;
    previous = line;
    if (!written.label && !written.mnemonic) continue;
    const keyword = directives.has(keywordOf(written)) ? keywordOf(written) : '';
    const level = open[open.length - 1];
    const leaves = (DIVIDES.test(keyword) || CLOSES.test(keyword)) && open.length > 1;
    if (leaves || labelled.has(line) || ENDS_A_ROUTINE.test(keyword)) {
      add(level.routine, lastStatement);
      level.routine = labelled.has(line) ? line : undefined;
    }
    if (leaves) add(open.pop()!.start, line - 1);
    if ((OPENS.test(keyword) && !skipsLines(written)) || (leaves && DIVIDES.test(keyword))) open.push({ start: line });
    lastStatement = line;
  }
  add(comments, previous, FoldingRangeKind.Comment);
  add(open[0].routine, lastStatement);
  return blocks.sort((a, b) => a.startLine - b.startLine || a.endLine - b.endLine);
}

function isComment({ label, mnemonic, comment }: AssembledLine): boolean {
  return !label && !mnemonic && comment !== undefined;
}

/** FLEX's `IF condition,count` has no ENDIF. */
function skipsLines(line: AssembledLine): boolean {
  return keywordOf(line) === 'IF' && /^[^(<]*,\d+$/.test(fieldOf(line, line.operand));
}
