import { asHex } from '../text/suggest';
import type { Dialect } from './dialects';
import { type Environment, evaluate } from './expressions/evaluate';
import { type Expression, ExpressionParser } from './expressions/parse';
import type { Input } from './input';
import type { AssembledLine } from './program';
import type { Meaning } from './report';
import { isDigit, isNameStart, quote, type Scanner, type Span } from './scanner';
import { BACKSLASH_LABEL, type SymbolTable } from './symbols';

export interface Value extends Span {
  /** Signed 32 bits. Meaningless unless `known`. */
  value: number;
  known: boolean;
  /** Whether it depends on something later in the source, or is not known. */
  forward: boolean;
  /** The number of the statement from which it can be told. */
  knownFrom: number;
  /** Whether it is a label or an offset from one, rather than a number or the distance between two labels. */
  isAddress?: boolean;
}

/** What a value may depend on in a pass, and where its faults go. */
interface ValueContext {
  readonly dialect: Dialect;
  readonly input: Input;
  readonly scanner: Scanner;
  readonly symbols: SymbolTable;
  readonly globals: ReadonlySet<string>;
  readonly line: AssembledLine;
  readonly statement: number;
  readonly address: number;
  readonly structureOffset: number;
  readonly notesNames: boolean;
  note(meaning: Meaning, span: Span): void;
  error(message: string, span: Span, code?: string): void;
  warnOfDialects(message: string, span: Span): void;
}

function needsLinker(name: string): string {
  return `${quote(name)} must come from a linker, which Mon68 does not have; debug the linked file and its listing`;
}

const TEMPORARY_REFERENCE = /(\d+)([BF$])(?![\w$])/iy;

/** Reads expressions from the current line of a pass, and works them out with its symbols. */
export class ValueReader implements Environment {
  here = 0;
  readonly truth: 1 | -1;
  readonly unsigned: Environment['unsigned'];
  private readonly parser: ExpressionParser;
  private known = true;
  private knownFrom = 0;
  private labels = 0;
  private undefinedIsZero = false;

  constructor(private readonly pass: ValueContext) {
    this.truth = pass.dialect.syntax.truth;
    this.unsigned = pass.dialect.syntax.unsigned;
    this.parser = new ExpressionParser(pass.scanner, pass.dialect.syntax, {
      term: () => this.specialTerm(),
      ambiguous: (message, start, end) => pass.warnOfDialects(message, { start, end }),
    });
  }

  read(here = this.pass.address): Value {
    const start = this.pass.scanner.position;
    const value = this.workOut(this.parser.parse(), start, here);
    if (this.pass.dialect.hasFewOperators) this.checkOperators(value);
    return value;
  }

  private checkOperators(span: Span): void {
    const text = this.pass.scanner.text.slice(span.start, span.end);
    const [unknown] = /[(~"]|<<|>>|\b0x|'(?=.)/i.exec(text.replace(/(?<![\w'])'./g, 'c')) ?? [];
    if (unknown) this.pass.warnOfDialects(`as9 and as0 stop reading at ${unknown}; here the whole value counts`, span);
  }

  /** Reads the expression of an IF. It may hold blanks around a comparison, in any dialect. */
  readCondition(): Value {
    const { parser, pass } = this;
    const { syntax } = parser;
    const spaced = /^[^\s;]+\s+(==?|!=|<>|[<>]=?|&&|\|\|)\s/.test(pass.scanner.text.slice(pass.scanner.position));
    parser.syntax = { ...syntax, blanks: syntax.blanks || spaced };
    this.undefinedIsZero = pass.dialect.undefinedIsFalse;
    try {
      return this.read();
    } finally {
      parser.syntax = syntax;
      this.undefinedIsZero = false;
    }
  }

  /** The value of the symbol `name`, for which the text from `start` to the cursor stands. */
  named(name: string, start: number): Value {
    return this.workOut({ kind: 'symbol', name, start, end: this.pass.scanner.position }, start, this.pass.address);
  }

  private workOut(tree: Expression, start: number, here: number): Value {
    this.here = here;
    this.known = true;
    this.knownFrom = this.labels = 0;
    const value = evaluate(tree, this);
    const { known, knownFrom, pass } = this;
    const forward = !known || knownFrom > pass.statement;
    const isAddress = this.labels % 2 === 1;
    return { value: known ? value : 0, known, forward, knownFrom, isAddress, start, end: pass.scanner.position };
  }

  valueOf(symbol: Span & { name: string }): number {
    const { pass } = this;
    const { name } = symbol;
    const entry = pass.symbols.find(name);
    if (pass.notesNames) {
      const id = entry?.id ?? pass.symbols.idOf(name);
      pass.note({ id, kind: 'symbol', isDefinition: false, value: entry?.value }, symbol);
    }
    if (entry?.value !== undefined) {
      const ahead = entry.pass === pass.symbols.pass ? 0 : pass.statement + 1;
      this.knownFrom = Math.max(this.knownFrom, entry.knownFrom, ahead);
      if (entry.kind === 'label' || entry.isAddress) this.labels++;
      return entry.value;
    }
    const builtIn = entry ? undefined : this.builtIn(name.toUpperCase());
    if (builtIn !== undefined) return builtIn;
    if (this.undefinedIsZero) return 0;
    this.known = false;
    if (entry) {
      const message = `${quote(name)} has no value: its definition is circular or uses an undefined symbol`;
      pass.error(message, symbol, 'circular-symbol');
    } else if (name.includes(' ')) {
      const side = name.endsWith('<') ? 'before' : 'after';
      pass.error(`There is no label "${name.slice(0, -2)}" ${side} this line`, symbol, 'undefined-symbol');
    } else if (pass.globals.has(name)) pass.error(needsLinker(name), symbol, 'needs-linker');
    else {
      const hint =
        pass.line.text[symbol.start - 1] === '#' && asHex(name) ? `; a hex number is written ${asHex(name)}` : '';
      pass.error(`${quote(name)} is not defined${hint}`, symbol, 'undefined-symbol');
    }
    return 0;
  }

  dividedByZero(divisor: Expression): void {
    if (this.known) this.pass.error('Division by zero', divisor, 'range');
  }

  private builtIn(name: string): number | undefined {
    if (name === 'NARG') return this.pass.input.innermostMacro?.call?.argumentCount;
    return name === '__RS' ? this.pass.structureOffset : undefined;
  }

  /** `1F`, `1B` and `1$`, which would otherwise be read as numbers, `sizeof{NAME}`, `\loop`, and a label that ends like a size. */
  private specialTerm(): Expression | undefined {
    const { scanner, symbols } = this.pass;
    const start = scanner.position;
    if (scanner.peek(6) === '{') {
      const size = scanner.match(/sizeof\{([\w.]+)\}/iy);
      if (size) return { kind: 'symbol', name: `sizeof{${size[1]}}`, start, end: scanner.position };
    }
    const local = this.parser.syntax.sizeSuffixes && scanner.peek() === '\\' && scanner.match(BACKSLASH_LABEL);
    if (local) return { kind: 'symbol', name: local[0], start, end: scanner.position };
    if (this.parser.syntax.sizeSuffixes && isNameStart(scanner.code())) {
      const name = scanner.name();
      if (name[name.length - 2] === '.' && symbols.exists(name))
        return { kind: 'symbol', name, start, end: scanner.position };
      scanner.position = start;
    }
    const found =
      isDigit(scanner.code()) && scanner.match(this.parser.syntax.radix === 16 ? /(\d+)(\$)/y : TEMPORARY_REFERENCE);
    if (!found) return undefined;
    const suffix = found[2].toUpperCase();
    const name = suffix === '$' ? found[0] : `${Number(found[1])} ${suffix === 'B' ? '<' : '>'}`;
    if (suffix !== 'B' || symbols.isDefined(name) || /[2-9]/.test(found[1])) {
      return { kind: 'symbol', name, start, end: scanner.position };
    }
    scanner.position = start;
    return undefined;
  }
}
