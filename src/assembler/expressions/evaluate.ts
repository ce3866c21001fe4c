import type { Expression, UnaryOperator } from './parse';
import type { BinaryOperator, ExpressionSyntax } from './syntax';

export interface Environment {
  here: number;
  truth: 1 | -1;
  unsigned?: ExpressionSyntax['unsigned'];
  valueOf(symbol: Expression & { kind: 'symbol' }): number;
  /** The quotient is then 0. */
  dividedByZero(divisor: Expression): void;
}

/** Works in signed 32 bits, as the established assemblers do. */
export function evaluate(tree: Expression, environment: Environment): number {
  switch (tree.kind) {
    case 'number':
      return tree.value | 0;
    case 'here':
      return environment.here;
    case 'symbol':
      return environment.valueOf(tree) | 0;
    case 'unary':
      return applyUnary(tree.operator, evaluate(tree.operand, environment));
    case 'binary': {
      const left = evaluate(tree.left, environment);
      const right = evaluate(tree.right, environment);
      if (right === 0 && (tree.operator === '/' || tree.operator === '%')) environment.dividedByZero(tree.right);
      const { unsigned, truth } = environment;
      if (!unsigned?.operators.includes(tree.operator)) return applyBinary(tree.operator, left, right, truth);
      const [first, second] = [left, right].map((value) => (value >>> 0) % 2 ** unsigned.bits);
      if (tree.operator === '>>') return second > 31 ? 0 : (first >>> second) | 0;
      return applyBinary(tree.operator, first, second, truth);
    }
  }
}

export function applyUnary(operator: UnaryOperator, value: number): number {
  if (operator === '<' || operator === '>') return (operator === '>' ? value >> 8 : value) & 0xff;
  if (operator === '!') return value === 0 ? 1 : 0;
  return operator === '-' ? -value | 0 : ~value;
}

export const OPERATIONS: Readonly<Record<BinaryOperator, (left: number, right: number) => number | boolean>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': Math.imul,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
  '<<': (left, right) => (right > 31 ? 0 : left << right),
  '>>': (left, right) => left >> Math.min(right, 31),
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '&&': (left, right) => left !== 0 && right !== 0,
  '||': (left, right) => left !== 0 || right !== 0,
};

function applyBinary(operator: BinaryOperator, left: number, right: number, truth = 1): number {
  const result = OPERATIONS[operator](left, right);
  if (typeof result === 'number') return result | 0;
  return result ? truth : 0;
}
