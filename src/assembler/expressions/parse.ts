import { LIMITS } from '../limits';
import { isDigit, isNamePart, isNameStart, quote, Scanner } from '../scanner';
import { scanLiteral } from './literals';
import { type BinaryOperator, EIGHT_BIT_SYNTAX, type ExpressionSyntax } from './syntax';

export type UnaryOperator = '-' | '~' | '!' | '<' | '>';

/** `start` and `end` index the text. */
export type Expression = { start: number; end: number } & (
  | { kind: 'number'; value: number }
  | { kind: 'symbol'; name: string }
  /** `*`, the current address. */
  | { kind: 'here' }
  | { kind: 'unary'; operator: UnaryOperator; operand: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
);

interface ParserHooks {
  /** Tried first wherever a value may start, to add terms of the caller's own. */
  term?(parser: ExpressionParser): Expression | undefined;
  /** Hears of text that another dialect reads differently. */
  ambiguous?(message: string, start: number, end: number): void;
}

/** By spelling. Those with `!` are Motorola's. */
const OPERATORS = new Map<string, BinaryOperator>([
  ...'+ - * / % << >> & | ^ == != < <= > >= && ||'.split(' ').map((text) => [text, text] as [string, BinaryOperator]),
  ...Object.entries({ '=': '==', '<>': '!=', '//': '%', '!': '|' } as const),
  ...Object.entries({ '!+': '|', '!.': '&', '!<': '<<', '!>': '>>' } as const),
]);
const UNARY = new Map<string, UnaryOperator>(Object.entries({ '-': '-', '~': '~', '^': '~', '!': '!' } as const));
const OPERATOR_STARTS = '+-*/%<>&|^=!\\';
const TERM_STARTS = `$%&'"(*+-~^!`;

/** Parses the whole of `text`, blanks allowed. Throws a `SourceError`. */
export function parseExpression(text: string, syntax = EIGHT_BIT_SYNTAX, hooks: ParserHooks = {}): Expression {
  const scanner = new Scanner(text);
  scanner.skipBlanks();
  const tree = new ExpressionParser(scanner, { ...syntax, blanks: true }, hooks).parse();
  scanner.skipBlanks();
  if (!scanner.atEnd) scanner.failExpecting('an operator');
  return tree;
}

export class ExpressionParser {
  private depth = 0;
  private brackets = 0;
  private operators = 0;
  /** The last operator at this level of parentheses. */
  private previous: BinaryOperator | undefined;

  constructor(
    readonly scanner: Scanner,
    public syntax: ExpressionSyntax,
    private readonly hooks: ParserHooks = {},
  ) {}

  /** Takes the longest expression at the cursor. */
  parse(): Expression {
    this.depth = this.brackets = this.operators = 0;
    this.previous = undefined;
    return this.binary(0);
  }

  /** Takes the expression after an opening bracket, and its `closing` one. */
  enclosed(closing: string): Expression {
    const { scanner, previous } = this;
    this.previous = undefined;
    this.brackets++;
    scanner.skipBlanks();
    const tree = this.binary(0);
    scanner.skipBlanks();
    scanner.expect(closing);
    this.brackets--;
    this.previous = previous;
    return tree;
  }

  private get blanks(): boolean {
    return this.syntax.blanks || this.brackets > 0;
  }

  private binary(loosest: number): Expression {
    const { scanner } = this;
    const start = scanner.position;
    let left = this.term();
    for (;;) {
      const before = scanner.position;
      const operator = this.operator();
      if (operator === undefined || this.syntax.precedence[operator] <= loosest) {
        scanner.position = before;
        return left;
      }
      if (++this.operators > LIMITS.expressionOperators) {
        scanner.fail(`An expression may have at most ${LIMITS.expressionOperators} operators`, start);
      }
      if (scanner.text[before] === '!' && operator !== '!=' && this.syntax.quotes === 'single') {
        this.hooks.ambiguous?.(
          'as9, as0 and asm6809 stop reading at "!"; here it is an operator',
          before,
          scanner.position,
        );
      }
      this.checkOrder(operator, before);
      const right = this.binary(this.syntax.precedence[operator]);
      left = { kind: 'binary', operator, left, right, start, end: scanner.position };
    }
  }

  private operator(): BinaryOperator | undefined {
    const { scanner } = this;
    const start = scanner.position;
    if (this.blanks) scanner.skipBlanks();
    const afterBlank = scanner.position > start;
    const first = scanner.peek();
    if (first === '' || !OPERATOR_STARTS.includes(first)) return undefined;
    if (afterBlank && first === '*' && scanner.peek(1) === '*') return undefined;
    const pair = first + scanner.peek(1);
    const isPair = pair.length === 2 && OPERATORS.has(pair) && !(pair === '!.' && this.syntax.sizeSuffixes);
    scanner.position += isPair ? 2 : 1;
    if (this.blanks) scanner.skipBlanks();
    // After a blank, a sign that leads to no value starts the comment.
    if (afterBlank && this.brackets === 0 && !this.atTerm()) return undefined;
    return first === '\\' ? this.syntax.backslash : OPERATORS.get(isPair ? pair : first);
  }

  private atTerm(): boolean {
    const { scanner } = this;
    return (
      isNamePart(scanner.code()) ||
      (!scanner.atEnd && `${TERM_STARTS}[${this.syntax.byteSelectors ? '<>' : ''}`.includes(scanner.peek()))
    );
  }

  private checkOrder(operator: BinaryOperator, start: number): void {
    const { previous } = this;
    this.previous = operator;
    if (previous === undefined || previous === operator || !this.hooks.ambiguous) return;
    const { precedence, rivals } = this.syntax;
    const tighter = precedence[operator] > precedence[previous];
    if (rivals.every((rival) => rival[operator] > rival[previous] === tighter)) return;
    const [first, second] = tighter ? [operator, previous] : [previous, operator];
    const message = `Here "${first}" is worked out before "${second}", but not in every dialect; add parentheses`;
    this.hooks.ambiguous(message, start, this.scanner.position);
  }

  private term(): Expression {
    if (++this.depth > LIMITS.expressionDepth) {
      this.scanner.fail(`An expression may be nested at most ${LIMITS.expressionDepth} deep`);
    }
    const tree = this.hooks.term?.(this) ?? this.plainTerm();
    this.depth--;
    return tree;
  }

  private plainTerm(): Expression {
    const { scanner } = this;
    const start = scanner.position;
    const value = scanLiteral(scanner, this.syntax);
    if (value !== undefined) return this.number(value, start);
    if (isNameStart(scanner.code())) return this.symbol();
    if (scanner.accept('(')) return this.enclosed(')');
    if (scanner.accept('*') || scanner.accept('$')) return { kind: 'here', start, end: start + 1 };
    const sign = scanner.peek();
    const operator = this.syntax.byteSelectors && (sign === '<' || sign === '>') ? sign : UNARY.get(sign);
    if (operator === undefined && sign !== '+') scanner.failExpecting('a value');
    scanner.position++;
    if (this.blanks) scanner.skipBlanks();
    const operand = this.term();
    return operator ? { kind: 'unary', operator, operand, start, end: scanner.position } : operand;
  }

  private number(value: number, start: number): Expression {
    const { text, position: end } = this.scanner;
    if (value > 7 && text[start] === '0' && isDigit(text.charCodeAt(start + 1)) && !this.syntax.sizeSuffixes) {
      const digits = text.slice(start, end);
      const [here, there] = this.syntax.octalLeadingZero ? ['octal', 'other dialects'] : ['decimal', 'asm6809'];
      if (/^[0-7]+$/.test(digits))
        this.hooks.ambiguous?.(`${quote(digits)} is ${here} here, but not in ${there}`, start, end);
    }
    if (this.syntax.quotes === 'single' && /^(&|\d+[qo]$|\d\w*h$|[01]+b$)/i.test(text.slice(start, end))) {
      this.hooks.ambiguous?.(
        `This is read as ${value}, but as9, as0 and asm6809 do not know this form of number`,
        start,
        end,
      );
    }
    return { kind: 'number', value, start, end };
  }

  private symbol(): Expression {
    const { scanner } = this;
    const start = scanner.position;
    let name = scanner.name();
    if (name === '.') return { kind: 'here', start, end: start + 1 };
    if (this.syntax.sizeSuffixes && name[name.length - 2] === '.' && /.\.[wlbs]$/i.test(name)) {
      name = name.slice(0, -2);
      scanner.position -= 2;
    }
    return { kind: 'symbol', name, start, end: scanner.position };
  }
}
