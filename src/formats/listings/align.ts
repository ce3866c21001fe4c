/** Matches a listing's rows to source lines by their text, since few listings say where a row came from. */
import type { SourceLocation } from '../../assembler/program';
import { firstAtLeast } from '../search';
import type { Outline, SourceLine, Statement } from './outline';
import type { Row } from './rows';

export type ListedStatement = Row & Statement;

export interface Origin {
  line: SourceLine;
  expandedFrom?: SourceLocation[];
}

interface Expansion {
  call: ListedStatement;
  body: readonly SourceLine[];
  next: number;
}

/** A row that a macro or a repeat made: the calls that led to it, and its line of the body if that is known. */
interface Expanded {
  calls: ListedStatement[];
  line?: SourceLine;
}

const DEEPEST = 64;

export function align(rows: readonly ListedStatement[], { lines, macros }: Outline): Map<ListedStatement, Origin> {
  const expanded = findExpansions(rows, macros);
  const origins = new Map<ListedStatement, Origin>();
  const written = rows.filter((row) => !expanded.has(row));
  matchInOrder(written, lines, (row, line) => origins.set(row, { line }));

  // A repeat shows the same lines again.
  let repeated: Map<string, Origin> | undefined;
  for (const row of rows) {
    const { calls = [], line } = expanded.get(row) ?? {};
    const callers = calls.flatMap((call) => origins.get(call)?.line ?? []);
    const expandedFrom = callers.map(({ file, line }) => ({ file, line }));
    if (callers.length > 0) origins.set(row, line ? { line, expandedFrom } : origins.get(calls[calls.length - 1])!);
    if (/^(REPT|DUP|RPT)$/.test(row.mnemonic)) repeated = new Map();
    const origin = origins.get(row) ?? repeated?.get(row.key);
    if (origin === undefined) continue;
    origins.set(row, origin);
    repeated?.set(row.key, origin);
  }
  return origins;
}

function findExpansions(rows: readonly ListedStatement[], macros: Outline['macros']): Map<ListedStatement, Expanded> {
  const expanded = new Map<ListedStatement, Expanded>();
  const open: Expansion[] = [];
  let inDefinition = false;
  for (const row of rows) {
    if (row.expanded === false) open.length = 0;
    for (let expansion; (expansion = open.at(-1)); open.pop()) {
      const line = nextInBody(expansion, row);
      if (!line && !(row.expanded && open.length === 1)) continue;
      expanded.set(row, { calls: open.map(({ call }) => call), line });
      break;
    }
    if (row.mnemonic === 'MACRO' || row.mnemonic === 'ENDM') inDefinition = row.mnemonic === 'MACRO';
    const body = inDefinition ? undefined : macros.get(row.mnemonic);
    if (body && open.length < DEEPEST) open.push({ call: row, body, next: 0 });
  }
  return expanded;
}

/** A listing may leave out lines of a body, but only those in a conditional or with no instruction. */
function nextInBody(expansion: Expansion, row: ListedStatement): SourceLine | undefined {
  const { body } = expansion;
  const maySkip = row.expanded || body.some(({ mnemonic }) => mnemonic.startsWith('IF'));
  for (let index = expansion.next; index < body.length; index++) {
    const numberAgrees =
      row.line === undefined || row.expanded || row.line <= body[index].line - body[0].line + MOST_LEADING_COMMENTS;
    if (numberAgrees && fitsTemplate(row.key, body[index].key)) {
      expansion.next = index + 1;
      return body[index];
    }
    if (!maySkip && body[index].mnemonic !== '') break;
  }
  return undefined;
}

/** lwasm numbers a macro's rows from its first line, which may be a comment and so not in the body. */
const MOST_LEADING_COMMENTS = 8;

/** Any text may stand for a parameter. */
function fitsTemplate(key: string, template: string): boolean {
  const [first, ...rest] = template
    .split(/[\\&]?\{\d+\}|\\[\w@*#]|&\d/)
    .map((part, index) => (index === 0 ? part : part.trimEnd()));
  if (rest.length === 0 || key === template) return key === template;
  let position = first.length;
  return `${key} `.startsWith(first) && rest.every((part) => (position = `${key} `.indexOf(part, position)) >= 0);
}

/** Lines that appear once on each side are matched first. They pin the rest, as in a patience diff. */
function matchInOrder(
  rows: readonly ListedStatement[],
  lines: readonly SourceLine[],
  match: (row: ListedStatement, line: SourceLine) => void,
): void {
  const linesByKey = positionsByKey(lines);
  const rowsByKey = positionsByKey(rows);
  const unique = rows.flatMap(({ key }, row) =>
    rowsByKey.get(key)!.length === 1 && linesByKey.get(key)?.length === 1
      ? [{ row, line: linesByKey.get(key)![0] }]
      : [],
  );
  let [row, line] = [0, 0];
  for (const anchor of [...longestRising(unique), { row: rows.length, line: lines.length }]) {
    for (; row < anchor.row; row++) {
      const positions = linesByKey.get(rows[row].key) ?? [];
      const first = firstAtLeast(positions, line, (position) => position);
      const near = positions.slice(first, first + 16).filter((position) => position < anchor.line);
      const found =
        (near[0] === line ? undefined : near.find((position) => lines[position].line === rows[row].line)) ?? near[0];
      if (found === undefined) continue;
      match(rows[row], lines[found]);
      line = found + 1;
    }
    if (row < rows.length) match(rows[row], lines[anchor.line]);
    [row, line] = [row + 1, anchor.line + 1];
  }
}

function positionsByKey(statements: readonly Statement[]): Map<string, number[]> {
  const positions = new Map<string, number[]>();
  statements.forEach(({ key }, index) => positions.get(key)?.push(index) ?? positions.set(key, [index]));
  return positions;
}

/** The most pairs that are in order on both sides. */
function longestRising<T extends { line: number }>(pairs: readonly T[]): T[] {
  type Link = { pair: T; previous?: Link };
  const ends: Link[] = [];
  for (const pair of pairs) {
    const length = firstAtLeast(ends, pair.line, (link) => link.pair.line);
    ends[length] = { pair, previous: ends[length - 1] };
  }
  const chain: T[] = [];
  for (let link = ends.at(-1); link; link = link.previous) chain.push(link.pair);
  return chain.reverse();
}
