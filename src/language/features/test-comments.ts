import {
  CompletionItemKind as Kind,
  MarkupKind,
  Range,
  type CompletionItem,
  type Hover,
  type Position,
} from 'vscode-languageserver';
import type { Diagnostic } from '../../assembler/program';
import { createBoard } from '../../boards/create-board';
import { evaluateNumber, namesIn } from '../../debugger/expressions/evaluate';
import type { Thread } from '../../debugger/thread';
import { EmulatedThread } from '../../emulated/emulated-thread';
import { isError } from '../../launch/diagnostics';
import { fileAccessOf } from '../../launch/workspace';
import { inputOf, mismatchOf } from '../../testing/clauses';
import { COMMENT_START, problemAt, readTestComments, TAGS, type Clause, type Tag } from '../../testing/comments';
import { addressCalled } from '../../testing/labels';
import { attempt, messageOf } from '../../text/errors';
import type { Analysis } from '../model/analysis';
import { isBuiltIn } from '../model/documents';
import type { View } from '../model/project';
import { lineText, rangeOf, touches } from '../model/text';

const EVALUATORS: Partial<Record<Tag, (text: string, thread: Thread) => unknown>> = {
  given: inputOf,
  expect: mismatchOf,
  call: addressCalled,
  cycles: evaluateNumber,
};
/** These depend on what the registers hold when the test runs. */
const RUN_TIME_ERROR = /cannot be written|Division by zero/;
/** A string, a number or a name. */
const PIECE = /("(?:\\.|[^"\\])*"?|'.'?)|([$%@\d]\w*)|[\w.]+/g;
const KINDS = { register: Kind.Keyword, label: Kind.Function, constant: Kind.Constant };
const threads = new WeakMap<Analysis, Thread | undefined>();

/** What is wrong with the tests of a program's files. Names are checked once the program assembles. */
export function testProblems(analysis: Analysis): Diagnostic[] {
  const { root, program, config, workspace } = analysis;
  const { readFile } = fileAccessOf(config, workspace);
  const files = new Set([root, ...(program.includes ?? []).map(({ path }) => path).filter((path) => !isBuiltIn(path))]);
  return [...files].flatMap((file) => {
    const { tests, strays } = readTestComments(attempt(() => readFile(file)) ?? '', file);
    const thread = tests.length > 0 && !program.diagnostics.some(isError) ? threadOf(analysis) : undefined;
    const errors = tests.flatMap(({ problems, clauses }) => [
      ...problems,
      ...clauses
        .filter(({ line }) => !problems.some((problem) => problem.line === line))
        .flatMap((clause) => {
          const message = thread && faultOf(clause, thread);
          return message ? problemAt(clause.line, clause.operand, message) : [];
        }),
    ]);
    // The file still assembles and runs, so none of them is an error.
    return [...errors, ...strays].map((each): Diagnostic => ({ ...each, file, severity: 'warning', code: 'test' }));
  });
}

/** `text` ends at the cursor. Undefined on a line that is no part of a test. */
export function testCompletions(view: View, text: string, { line, character }: Position): CompletionItem[] | undefined {
  const opening = COMMENT_START.exec(text);
  const [, tag, operand] = (opening && /^@(\w*)(\s.*)?$/.exec(text.slice(opening[0].length))) ?? [];
  if (tag === undefined) return undefined;
  const replacing = (typed: string, newText: string): CompletionItem['textEdit'] => ({
    range: Range.create(line, character - typed.length, line, character),
    newText,
  });
  if (operand === undefined) {
    return Object.entries(TAGS).map(([name, help], index) => ({
      label: `@${name}`,
      kind: Kind.Keyword,
      sortText: String(index),
      documentation: { kind: MarkupKind.Markdown, value: help },
      textEdit: replacing(`@${tag}`, `@${name} `),
    }));
  }
  const takesNames = Object.hasOwn(EVALUATORS, tag.toLowerCase()) && !/[";]/.test(operand);
  const thread = takesNames ? threadOf(view.analysis) : undefined;
  const typed = /[\w.]*$/.exec(operand.slice(-100))![0];
  return (thread ? namesIn(thread) : [])
    .filter(({ kind }) => tag.toLowerCase() !== 'call' || kind === 'label')
    .map(({ name, kind }) => ({ label: name, kind: KINDS[kind], textEdit: replacing(typed, name) }));
}

export function testHover(view: View, position: Position): Hover | undefined {
  if (!lineText(view.document, position.line).includes('@')) return undefined;
  const clause = clausesIn(view).find(({ line, word }) => line === position.line + 1 && touches(word, position));
  if (!clause) return undefined;
  return {
    contents: { kind: MarkupKind.Markdown, value: TAGS[clause.tag] },
    range: rangeOf({ ...clause.word, line: clause.line }),
  };
}

/** Each tag, and the names, numbers and strings after it, so that a test stands out from other comments. */
export function testTokens(view: View): { line: number; column: number; endColumn: number; type: string }[] {
  return clausesIn(view).flatMap(({ tag, line, word, operand }) => {
    const pieces = operand.text.matchAll(tag === 'test' ? /(.+)/g : PIECE);
    return [
      { line, column: word.column, endColumn: word.endColumn, type: 'keyword' },
      ...[...pieces].map(({ 0: text, 1: string, 2: number, index }) => ({
        line,
        column: operand.column + index,
        endColumn: operand.column + index + text.length,
        type: string ? 'string' : number ? 'number' : tag === 'call' ? 'function' : 'variable',
      })),
    ];
  });
}

/** Where the tests in a text name a symbol. One that is named like a register is surely meant only after `@call`. */
export function mentionsOf(name: string, text: string, { model }: Analysis): Range[] {
  const wanted = name.toLowerCase();
  const isRegister = model.registers.some((register) => register.name === wanted);
  return readTestComments(text, '')
    .tests.flatMap(({ clauses }) =>
      clauses.filter(({ tag }) => (isRegister ? tag === 'call' : Object.hasOwn(EVALUATORS, tag))),
    )
    .flatMap(({ line, operand }) =>
      [...operand.text.matchAll(PIECE)]
        .filter(([piece]) => piece.toLowerCase() === wanted)
        .map(({ index }) => operand.column + index)
        .map((column) => rangeOf({ line, column, endColumn: column + name.length })),
    );
}

function clausesIn({ document, file }: View): Clause[] {
  const { tests } = readTestComments(document.getText(), file);
  return tests.flatMap(({ clauses }) => clauses);
}

function faultOf({ tag, operand }: Clause, thread: Thread): string | undefined {
  try {
    return void EVALUATORS[tag]?.(operand.text, thread);
  } catch (error) {
    return RUN_TIME_ERROR.test(messageOf(error)) ? undefined : messageOf(error);
  }
}

/** The program on a board that never runs, so that names mean just what they will in the test. */
function threadOf(analysis: Analysis): Thread | undefined {
  if (!threads.has(analysis))
    threads.set(
      analysis,
      attempt(() => idleThread(analysis)),
    );
  return threads.get(analysis);
}

function idleThread({ board, program, workspace }: Analysis): Thread {
  const machine = createBoard(board);
  const index = board.processors.findIndex(({ cpu }) => cpu === program.cpu);
  return new EmulatedThread(index + 1, machine, machine.processors[index], {
    monitor: board.processors[index].monitor,
    program,
    fileKey: workspace.files.key,
    watchesBreakpoints: false,
    viewpoint: { isFollowingCommand: () => false, callerRegisters: () => undefined, cyclesAtLastStop: () => 0 },
  });
}
