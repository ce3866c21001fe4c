/** Test comments, version 1. docs/testing.md describes the format. */
import type { Word } from '../assembler/settings-comment';
import { decodeText, splitLines } from '../text/decode';
import { messageOf } from '../text/errors';
import { closest } from '../text/suggest';
import { readString, splitGiven } from './operands';

export const TAGS = {
  test: 'Begins a test, and gives its name.',
  given: 'Sets a register, a flag or memory before the test runs, as in `A = 12` or `[list] = 3, 1, 2`.',
  type: 'Keys for the program to read, in quotes. `\\r` is Return.',
  call: 'The routine to call. Without it, the whole program runs.',
  expect: 'What must be true at the end, as in `D == 144` or `[list] == 1, 2, 3`.',
  prints: 'Text that the output must contain, in quotes.',
  cycles: 'The most cycles that the call may take, its return included.',
} as const;
export type Tag = keyof typeof TAGS;

/** One line of a test. `word` is the tag with its `@`. */
export interface Clause {
  tag: Tag;
  line: number;
  word: Word;
  operand: Word;
}

export interface TestProblem {
  line: number;
  column: number;
  endColumn: number;
  message: string;
}

export interface Test {
  name: string;
  file: string;
  line: number;
  lastLine: number;
  /** The `@test` line is the first. */
  clauses: Clause[];
  /** A test that has any fails without being run. */
  problems: TestProblem[];
}

export interface TestComments {
  tests: Test[];
  /** Lines that look like part of a test, and belong to none. */
  strays: TestProblem[];
}

/** A whole-line comment, after any line number, up to its text. */
export const COMMENT_START = /^[\s\d]*[;*#][;*\s]*/;
const TAGGED = /^(@([a-z]+))(?:\s*:\s*|\s+|$|(?=["([]))/i;
/** What other test tools say. Passed over as a comment, such a line would let a wrong answer pass. */
const SYNONYMS: Partial<Record<Tag, RegExp>> = {
  given: /^(set|setup|let|init)$/,
  call: /^(run|when|jsr|bsr)$/,
  expect: /^(assert\w*|check|verify|then|should|ensure)$/,
  prints: /^(print|stdout)$/,
};
const BEFORE_REMARK = /^(?:"(?:\\.|[^"\\])*"?|'.'?|[^;])*/;
/** Other tools' comments use `@type` and `@call` too, so only these are missed outside a test. */
const ONLY_IN_TESTS: readonly Tag[] = ['given', 'expect', 'prints'];

/** A test is its `@test` line and the comment lines that follow it. */
export function readTestComments(content: string | Uint8Array, file: string): TestComments {
  const { text } = decodeText(content);
  const found: TestComments = { tests: [], strays: [] };
  if (!text.includes('@')) return found;
  const names = new Map<string, number>();
  let open: Test | undefined;
  splitLines(text).forEach((written, index) => {
    const line = index + 1;
    const start = COMMENT_START.exec(written)?.[0].length;
    if (start === undefined) open = undefined;
    const match = start === undefined ? null : TAGGED.exec(written.slice(start));
    if (!match) return;
    const word = wordAt(match[1], start!);
    const name = match[2].toLowerCase();
    const tag = Object.hasOwn(TAGS, name) ? (name as Tag) : undefined;
    const rest = written.slice(start! + match[0].length);
    const operand = wordAt((tag === 'test' ? rest : BEFORE_REMARK.exec(rest)![0]).trimEnd(), start! + match[0].length);
    if (tag === 'test') found.tests.push((open = newTest(operand.text, file, line, word, names)));
    if (open && tag) return addClause(open, { tag, line, word, operand });
    const synonym = Object.entries(SYNONYMS).find(([, words]) => words.test(name))?.[0];
    const meant = tag ?? synonym ?? closest(name, Object.keys(TAGS));
    if (open && meant) {
      open.problems.push(problemAt(line, word, `A test has no ${word.text}. Did you mean @${meant}?`));
    } else if (tag && ONLY_IN_TESTS.includes(tag)) {
      const message = `${word.text} belongs to no test. Put it under a @test line, with only comments between them.`;
      found.strays.push(problemAt(line, word, message));
    }
  });
  return found;
}

export function clausesOf({ clauses }: Test, tag: Tag): Clause[] {
  return clauses.filter((clause) => clause.tag === tag);
}

export function problemAt(line: number, { column, endColumn }: Word, message: string): TestProblem {
  return { line, column, endColumn, message };
}

function wordAt(text: string, index: number): Word {
  return { text, column: index + 1, endColumn: index + text.length + 1 };
}

/** Names are made unique, since a report and a launch know a test by its name. */
function newTest(written: string, file: string, line: number, word: Word, names: Map<string, number>): Test {
  const earlier = names.get(written);
  const name = !written ? `line ${line}` : earlier === undefined ? written : `${written} (line ${line})`;
  names.set(name, line);
  const problems = written ? [] : [problemAt(line, word, 'Give the test a name, as in: @test twelve squared')];
  return { name, file, line, lastLine: line, clauses: [], problems };
}

function addClause(test: Test, clause: Clause): void {
  const { tag, line, word, operand } = clause;
  try {
    if ((tag === 'call' || tag === 'cycles') && clausesOf(test, tag).length > 0)
      throw new Error(`A test can have only one @${tag}.`);
    if (tag !== 'test' && !operand.text) throw new Error(`@${tag} needs something after it. ${TAGS[tag]}`);
    if (tag === 'type' || tag === 'prints') readString(operand.text);
    if (tag === 'given') splitGiven(operand.text);
  } catch (error) {
    test.problems.push(problemAt(line, operand.text ? operand : word, messageOf(error)));
  }
  test.clauses.push(clause);
  test.lastLine = line;
}
