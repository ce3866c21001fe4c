import { OPERAND_SYNTAX } from '../../assembler/expressions/by-processor';
import { parseExpression, type Expression, type ExpressionParser } from '../../assembler/expressions/parse';
import { PRECEDENCE, type ExpressionSyntax } from '../../assembler/expressions/syntax';
import type { CpuModel } from '../../cpu/cpu';

/** `[address]`, `[offset,register]`, or either with `.b`, `.w` or `.l`. To the assembler's evaluator it is a symbol. */
export type MemoryRead = Expression & {
  kind: 'symbol';
  parts: Expression[];
  isIndexed: boolean;
  size: number | undefined;
};

export type Format = 'x' | 'd' | 'u' | 'b' | 'c' | 's';

export const SIZES: Readonly<Record<string, number>> = { b: 1, w: 2, l: 4 };

// Between && and |, so that `CC & 4 == 0` means what it seems to.
const COMPARISON = PRECEDENCE.c['&&'] + 0.5;
const precedence = {
  ...PRECEDENCE.c,
  '==': COMPARISON,
  '!=': COMPARISON,
  '<': COMPARISON,
  '<=': COMPARISON,
  '>': COMPARISON,
  '>=': COMPARISON,
};

export function isMemoryRead(tree: Expression): tree is MemoryRead {
  return 'parts' in tree;
}

/** The assembler's expressions for this processor, with memory reads. Throws an error that quotes the text. */
export function parseWatch(text: string, model: CpuModel): Expression {
  const { expressions, toBrackets } = OPERAND_SYNTAX[model.name];
  const syntax: ExpressionSyntax = { ...expressions, precedence, sizeSuffixes: false, truth: 1 };
  try {
    return parseExpression(toBrackets(text), syntax, { term: parseMemoryRead });
  } catch (error) {
    throw new Error(`${(error as { message: string }).message} in "${text.trim()}"`, { cause: error });
  }
}

/** Splits a trailing `,d` or the like from an expression. */
export function splitFormat(text: string): { expression: string; format?: Format } {
  const match = /^(.*[^']|.*'.'),\s*([xdubcs])\s*$/is.exec(text);
  return match ? { expression: match[1], format: match[2].toLowerCase() as Format } : { expression: text };
}

/** Splits `[address],N`. The brackets may be left out where N is a plain number. */
export function splitCount(text: string): { first: string; count: string } | undefined {
  const [, first, count] = /^(.*[^'\s]|.*'.')\s*,([^,]+)$/s.exec(text) ?? [];
  if (count === undefined) return undefined;
  if (/^\s*\[.*\](\.[bwl])?$/is.test(first) && !/^[^[(]*[\])]/.test(count)) return { first, count };
  return /^\s*(\d+|\$[\da-f]+)\s*$/i.test(count) ? { first: `[${first}]`, count } : undefined;
}

/** Splits `target = value`. Comparisons and a quoted `=` are left alone. */
export function splitAssignment(text: string): { target: string; value: string } | undefined {
  const match = /^([^=<>!'"]+)=(?!=)(.*)$/s.exec(text);
  return match ? { target: match[1], value: match[2] } : undefined;
}

function parseMemoryRead(parser: ExpressionParser): MemoryRead | undefined {
  const { scanner } = parser;
  const start = scanner.position;
  if (!scanner.accept('[')) return undefined;
  scanner.skipBlanks();
  const parts: Expression[] = [];
  const hasComma = (): boolean => /^[^[\]]*,/.test(scanner.text.slice(scanner.position).replace(/'.'?/g, ''));
  const isIndexed = hasComma();
  while (hasComma()) if (!scanner.accept(',')) parts.push(parser.enclosed(','));
  parts.push(parser.enclosed(']'));
  const size = SIZES[scanner.match(/\.([bwl])\b/iy)?.[1].toLowerCase() ?? ''];
  return { kind: 'symbol', name: '', parts, isIndexed, size, start, end: scanner.position };
}
