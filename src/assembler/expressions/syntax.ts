export type BinaryOperator =
  ('+' | '-' | '*' | '/' | '%' | '<<' | '>>' | '&' | '|' | '^') | ('==' | '!=' | '<' | '<=' | '>' | '>=' | '&&' | '||');

/** A higher number binds tighter. */
type Precedence = Readonly<Record<BinaryOperator, number>>;

function ranked(...loosestFirst: string[]): Precedence {
  const entries = loosestFirst.flatMap((level, rank) => level.split(' ').map((operator) => [operator, rank + 1]));
  return Object.fromEntries(entries) as Precedence;
}

const COMPARISONS = '== != < <= > >=';

export const PRECEDENCE = {
  lwasm: ranked('&& ||', '& | ^', COMPARISONS, '<< >>', '+ -', '* / %'),
  leftToRight: ranked('&& ||', COMPARISONS, '+ - * / % << >> & | ^'),
  c: ranked('||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'),
  easy68k: ranked('&& ||', COMPARISONS, '+ -', '* / %', '& | ^', '<< >>'),
  vasm: ranked('||', '&&', '== !=', '< <= > >=', '+ -', '* / %', '|', '^', '&', '<< >>'),
} as const;

/** How a dialect writes expressions. */
export interface ExpressionSyntax {
  precedence: Precedence;
  /** The orders of the other dialects for the same processor, to warn where they disagree. */
  rivals: readonly Precedence[];
  /** Whether an expression goes on after a blank. In parentheses it always does. */
  blanks: boolean;
  octalLeadingZero: boolean;
  /**
   * `open`: `'A` or `'AB`, whose closing quote is optional. `single`: the same, but `'` quotes only one character.
   * `closed`: up to four characters between quotes.
   */
  quotes: 'open' | 'single' | 'closed';
  /** Whether three quoted characters fill a long word from the left. */
  padsThreeCharacters?: boolean;
  /** What a backslash between two values does. */
  backslash: '/' | '%';
  /** Whether `.W` or `.L` after a name is a size rather than part of the name. */
  sizeSuffixes: boolean;
  /** The value of a comparison that holds. */
  truth: 1 | -1;
  /** The operators that take their operands as unsigned, and in how many bits. */
  unsigned?: { operators: readonly BinaryOperator[]; bits: 16 | 32 };
  /** Whether a backslash in a character constant starts an escape. */
  characterEscapes?: boolean;
  /** Whether `<` and `>` before a value take its low and high byte. */
  byteSelectors?: boolean;
  /** ASxxxx's: the radix of a number with no prefix. With it come the prefixes `0o`, `0d`, `$$` and their kin. */
  radix?: number;
}

export const EIGHT_BIT_SYNTAX: ExpressionSyntax = {
  precedence: PRECEDENCE.lwasm,
  rivals: [PRECEDENCE.lwasm, PRECEDENCE.leftToRight, PRECEDENCE.c],
  blanks: false,
  octalLeadingZero: false,
  quotes: 'open',
  backslash: '/',
  sizeSuffixes: false,
  truth: 1,
};

export const M68000_SYNTAX: ExpressionSyntax = {
  precedence: PRECEDENCE.easy68k,
  rivals: [PRECEDENCE.easy68k, PRECEDENCE.vasm],
  blanks: false,
  octalLeadingZero: false,
  quotes: 'closed',
  backslash: '%',
  sizeSuffixes: true,
  truth: -1,
};
