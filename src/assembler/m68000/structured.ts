/** EASy68K's structured control: IF, WHILE, REPEAT, FOR and DBLOOP. Each line emits its comparisons and branches. */
import { ELSE, IF } from '../directives/conditionals';
import type { Directive, Directives } from '../directives/directive';
import type { Opening, Pass } from '../pass';
import { encodeInstruction, ONE } from './encoder';
import { type Operand, readOperand } from './operands';

interface Construct extends Opening {
  /** The labels of its first instruction and of the one after it. */
  top: string;
  exit: string;
  /** How many assembly-time conditionals were open, to tell whose an ELSE is. */
  conditions: number;
  /** Emits the end of a FOR. */
  step?(): void;
  counter?: Operand;
}

interface Test {
  condition: string;
  compare(): void;
}

const CLOSERS: Readonly<Record<string, string>> = {
  IF: 'ENDI',
  WHILE: 'ENDW',
  REPEAT: 'UNTIL',
  FOR: 'ENDF',
  DBLOOP: 'UNLESS',
};

function pairs(text: string): Map<string, string> {
  return new Map(text.split(' ').flatMap((pair) => [pair.split('/'), pair.split('/').reverse()] as [string, string][]));
}

const OPPOSITE = pairs('T/F HI/LS CC/CS HS/LO NE/EQ VC/VS PL/MI GE/LT GT/LE');
/** What holds when the operands change places. */
const MIRRORED = new Map([...pairs('HI/CS LS/CC GE/LE GT/LT'), ['LO', 'HI'], ['HS', 'LS']]);
const CONDITION = /<([a-z]{1,2})>/iy;

const openConstructs = new WeakMap<Pass, Construct[]>();

function constructsOf(pass: Pass): Construct[] {
  return openConstructs.get(pass) ?? openConstructs.set(pass, []).get(pass)!;
}

/** A name that no source can write, and that is left out of the symbols. */
function newLabel(pass: Pass, role: string): string {
  return `${role} #${pass.statement}`;
}

function place(pass: Pass, label: string): void {
  pass.define(label, 'constant', pass.nextAddress);
}

function target(pass: Pass, label: string): Operand {
  const entry = pass.symbols.find(label);
  const forward = entry?.pass !== pass.symbols.pass;
  const value = {
    value: entry?.value ?? 0,
    known: entry?.value !== undefined,
    forward,
    knownFrom: 0,
    ...pass.mnemonicSpan,
  };
  return { mode: 'absoluteLong', register: 0, value, ...pass.mnemonicSpan };
}

function branch(pass: Pass, condition: string, size: string, label: string): void {
  if (condition !== 'F')
    encodeInstruction(pass, condition === 'T' ? 'BRA' : `B${condition}`, size, [target(pass, label)]);
}

function open(pass: Pass, keyword: string): Construct {
  const [top, exit] = [newLabel(pass, 'TOP'), newLabel(pass, 'EXIT')];
  const construct = { keyword, line: pass.line, top, exit, conditions: pass.conditions.length };
  constructsOf(pass).push(construct);
  return construct;
}

function close(pass: Pass, keyword: string): Construct {
  const constructs = constructsOf(pass);
  if (constructs.at(-1)?.keyword !== keyword)
    pass.fail(`This ${CLOSERS[keyword]} has no ${keyword}`, undefined, 'unopened');
  return constructs.pop()!;
}

/** Takes one of some words after blanks, with the size that may follow it. */
function acceptWord({ scanner }: Pass, words: string): { word: string; size: string } | undefined {
  const found = scanner.match(new RegExp(`\\s*(${words})(?:\\.([bwls]))?(?![\\w.])\\s*`, 'iy'));
  return found ? { word: found[1].toUpperCase(), size: found[2]?.toUpperCase() ?? '' } : undefined;
}

function expectWord(pass: Pass, words: string): { word: string; size: string } {
  return acceptWord(pass, words) ?? pass.scanner.failExpecting(words.replace('|', ' or '));
}

/** THEN and DO end the operand, and their size is that of the branches. */
function readEnding(pass: Pass, word: string, isOptional = false): string {
  const ending = acceptWord(pass, word);
  if (!ending && !isOptional) pass.warn(`${word} is missing at the end of this line`);
  const size = ending?.size ?? '';
  pass.scanner.position = pass.line.text.slice(0, pass.scanner.position).trimEnd().length;
  return size;
}

function readCondition({ scanner }: Pass): string {
  scanner.skipBlanks();
  const start = scanner.position;
  const condition = scanner.match(CONDITION)?.[1].toUpperCase() ?? '';
  return OPPOSITE.has(condition) ? condition : scanner.fail('Expected a condition, such as <EQ>', start);
}

/** `<cc>`, or `one <cc> other`. */
function readTest(pass: Pass, size: string): Test {
  if (pass.scanner.peek() === '<') return { condition: readCondition(pass), compare: () => {} };
  const left = readOperand(pass);
  const condition = readCondition(pass);
  pass.scanner.skipBlanks();
  const right = readOperand(pass);
  if (left.mode === 'postincrement' && right.mode === 'postincrement') {
    pass.warn(
      'EASy68K tests two postincrements the other way round, and so does Mon68: the second is compared with the first',
    );
    return { condition, compare: () => encodeInstruction(pass, 'CMP', size, [left, right]) };
  }
  // CMP subtracts its first operand from its second, which must be a register unless the first is a number.
  const leftComesLast = left.mode !== 'immediate' && (right.mode === 'immediate' || left.mask !== undefined);
  return {
    condition: leftComesLast ? condition : (MIRRORED.get(condition) ?? condition),
    compare: () => encodeInstruction(pass, 'CMP', size, leftComesLast ? [right, left] : [left, right]),
  };
}

/** Reads one test, or two joined by AND or OR, and emits code that goes to `label` when they fail. */
function branchUnless(pass: Pass, label: string, ending: string, isOptional = false): void {
  const first = readTest(pass, pass.size);
  const joint = acceptWord(pass, 'AND|OR');
  const last = joint ? readTest(pass, joint.size) : first;
  const size = readEnding(pass, ending, isOptional);
  const body = newLabel(pass, 'BODY');
  if (joint) first.compare();
  if (joint?.word === 'OR') branch(pass, first.condition, 'S', body);
  else if (joint) branch(pass, OPPOSITE.get(first.condition)!, size, label);
  last.compare();
  branch(pass, OPPOSITE.get(last.condition)!, size, label);
  place(pass, body);
}

/** `counter = first` */
function startCounter(pass: Pass): Operand {
  const counter = readOperand(pass);
  if (!pass.scanner.match(/\s*=\s*/y)) pass.scanner.failExpecting('"="');
  const first = readOperand(pass);
  const [name, initial] = [counter, first].map(({ start, end }) => pass.line.text.slice(start, end).toUpperCase());
  if (name !== initial) encodeInstruction(pass, 'MOVE', pass.size, [first, counter]);
  return counter;
}

function openFor(pass: Pass): void {
  const construct = open(pass, 'FOR');
  const { size } = pass;
  const counter = startCounter(pass);
  const isUp = expectWord(pass, 'TO|DOWNTO').word === 'TO';
  const last = readOperand(pass);
  const step = acceptWord(pass, 'BY') ? readOperand(pass) : ONE;
  const branchSize = readEnding(pass, 'DO');
  branch(pass, 'T', branchSize, construct.exit);
  place(pass, construct.top);
  construct.step = () => {
    encodeInstruction(pass, isUp ? 'ADD' : 'SUB', size, [step, counter]);
    place(pass, construct.exit);
    encodeInstruction(pass, 'CMP', size, [last, counter]);
    branch(pass, isUp ? 'LE' : 'GE', branchSize, construct.top);
  };
}

function emitting(run: (pass: Pass) => void): Directive {
  return {
    ownsLabel: true,
    run(pass) {
      pass.address += pass.address & 1;
      pass.defineLabel();
      run(pass);
      pass.commit('code');
    },
  };
}

const structuredIf = emitting((pass) => branchUnless(pass, open(pass, 'IF').exit, 'THEN'));

const structuredElse = emitting((pass) => {
  const { exit } = close(pass, 'IF');
  branch(pass, 'T', pass.size, open(pass, 'IF').exit);
  place(pass, exit);
});

const endIf = emitting((pass) => place(pass, close(pass, 'IF').exit));

export const STRUCTURED: Directives = {
  IF: {
    ...IF,
    run: (pass) =>
      (/^[^;]*<[a-z]{1,2}>/i.test(pass.line.text.slice(pass.scanner.position)) ? structuredIf : IF).run(pass),
  },
  ELSE: {
    ...ELSE,
    run(pass) {
      const construct = constructsOf(pass).at(-1);
      return (
        construct?.keyword === 'IF' && construct.conditions === pass.conditions.length ? structuredElse : ELSE
      ).run(pass);
    },
  },
  // Among lines that are skipped, a structured IF nests like any other.
  ENDI: { ...endIf, conditional: 'end', run: (pass) => (pass.skipping ? void pass.conditions.pop() : endIf.run(pass)) },
  WHILE: emitting((pass) => {
    const { top, exit } = open(pass, 'WHILE');
    place(pass, top);
    branchUnless(pass, exit, 'DO');
  }),
  ENDW: emitting((pass) => {
    const { top, exit } = close(pass, 'WHILE');
    branch(pass, 'T', '', top);
    place(pass, exit);
  }),
  REPEAT: emitting((pass) => place(pass, open(pass, 'REPEAT').top)),
  UNTIL: emitting((pass) => branchUnless(pass, close(pass, 'REPEAT').top, 'DO', true)),
  FOR: emitting(openFor),
  ENDF: emitting((pass) => close(pass, 'FOR').step?.()),
  DBLOOP: emitting((pass) => {
    const construct = open(pass, 'DBLOOP');
    construct.counter = startCounter(pass);
    place(pass, construct.top);
  }),
  UNLESS: emitting((pass) => {
    const { counter, top } = close(pass, 'DBLOOP');
    const test = pass.scanner.atComment ? undefined : readTest(pass, pass.size);
    test?.compare();
    const condition = !test || test.condition === 'F' ? 'F' : OPPOSITE.get(test.condition)!;
    if (condition !== 'F')
      pass.warn(`As in EASy68K, though not in its help, this is DB${condition}: the loop ends when the test fails`);
    if (counter) encodeInstruction(pass, `DB${condition}`, '', [counter, target(pass, top)]);
  }),
};

export function reportUnclosedConstructs(pass: Pass): void {
  for (const { keyword, line } of constructsOf(pass)) {
    pass.report.add('error', `This ${keyword} has no ${CLOSERS[keyword]}`, line, line.mnemonic!, 'unclosed');
  }
}
