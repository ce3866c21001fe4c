import type { Condition, Pass } from '../pass';
import type { Directive, Directives } from './directive';
import { readArguments } from './macros';

type Test = (pass: Pass) => boolean;

const HOLDS: Readonly<Record<string, (difference: number) => boolean>> = {
  EQ: (difference) => difference === 0,
  NE: (difference) => difference !== 0,
  GT: (difference) => difference > 0,
  GE: (difference) => difference >= 0,
  LT: (difference) => difference < 0,
  LE: (difference) => difference <= 0,
};

function opening(test: Test): Directive {
  return {
    conditional: 'if',
    run(pass) {
      // Opened first, so that its ENDIF still matches when the test is at fault.
      const condition: Condition = { keyword: 'IF', line: pass.line, state: 'active' };
      pass.conditions.push(condition);
      const holds = test(pass);
      if (!holds) condition.state = 'waiting';
      if (!pass.scanner.acceptComma()) return;
      // FLEX's "IF condition,count", like its IFN, IFC and IFNC, skips that many lines, and has no ENDIF.
      pass.conditions.pop();
      const count = pass.value();
      const { frame } = pass.input;
      const fewest = frame.kind === 'macro' ? -255 : 0;
      if (!holds || !pass.checkRange(count, fewest, 255, 'The number of lines to skip')) return;
      // A skip backwards counts from this line, and not from the next.
      frame.index = Math.max(0, frame.index + count.value - (count.value < 0 ? 1 : 0));
    },
  };
}

/** `IFEQ value` compares with zero, and `IFEQ one,other` with the other. */
function comparison(holds: (difference: number) => boolean): Directive {
  return opening((pass) => {
    const { value } = pass.values.readCondition();
    return holds(value - (pass.scanner.acceptComma() ? pass.value().value : 0));
  });
}

/** ASxxxx names the test first, as in `.if eq,value`. */
const isTrue: Test = (pass) => {
  const named = pass.dialect.freeColumns && pass.scanner.match(/(eq|ne|gt|ge|lt|le|n?def)\s*,\s*/iy)?.[1].toUpperCase();
  if (named && named.endsWith('DEF')) return isDefined(pass) === (named === 'DEF');
  const { value } = pass.values.readCondition();
  return HOLDS[named || 'NE'](value);
};

const isDefined: Test = (pass) => {
  const { scanner } = pass;
  let found = false;
  do {
    const start = scanner.position;
    const name = scanner.name() || scanner.failExpecting('the name of a symbol');
    if (pass.symbols.isDefined(name)) found = pass.values.named(name, start) !== undefined;
  } while (scanner.accept('|'));
  return found;
};

const areSame: Test = (pass) => {
  const [first = '', second = ''] = readArguments(pass, { most: 2 }).map((text) =>
    text.replace(/^(['"])(.*)\1$/, '$2'),
  );
  return pass.dialect.ignoresCase ? first.toUpperCase() === second.toUpperCase() : first === second;
};

const isEmpty: Test = ({ scanner }) => scanner.word() === '';

const hasArgument: Test = (pass) => {
  const { value } = pass.value();
  return value >= 1 && value <= (pass.input.innermostMacro?.call?.argumentCount ?? 0);
};

function not(test: Test): Test {
  return (pass) => !test(pass);
}

function innermost(pass: Pass, keyword: string): Condition {
  return pass.conditions.at(-1) ?? pass.fail(`This ${keyword} has no IF`, undefined, 'unopened');
}

function otherwise(test?: Test): Directive {
  return {
    conditional: 'else',
    run(pass) {
      const condition = innermost(pass, 'ELSE');
      if (condition.sawElse) pass.error('This IF already has an ELSE');
      condition.sawElse = !test;
      if (condition.state !== 'waiting') {
        condition.state = 'done';
        if (test) pass.scanner.rest();
      } else if (!test || test(pass)) condition.state = 'active';
    },
  };
}

/** Follows the nesting of conditionals through a line that is not being assembled. */
export function skipConditional(pass: Pass, directive: Directive | undefined): void {
  const role = directive?.conditional;
  pass.label = undefined;
  if (role === 'else' || role === 'end') directive!.run(pass);
  else if (role === 'if') pass.conditions.push({ keyword: 'IF', line: pass.line, state: 'done' });
  if (pass.skipping) pass.line.inactive = 'condition';
}

export const IF = opening(isTrue);
export const ELSE = otherwise();

export const CONDITIONALS: Directives = {
  'IF COND': IF,
  IFN: opening(not(isTrue)),
  IFEQ: comparison(HOLDS.EQ),
  IFNE: comparison(HOLDS.NE),
  IFGT: comparison(HOLDS.GT),
  'IFGE IFPL': comparison(HOLDS.GE),
  'IFLT IFMI': comparison(HOLDS.LT),
  IFLE: comparison(HOLDS.LE),
  'IFDEF IFD': opening(isDefined),
  'IFNDEF IFND': opening(not(isDefined)),
  IFC: opening(areSame),
  IFNC: opening(not(areSame)),
  IFB: opening(isEmpty),
  IFNB: opening(not(isEmpty)),
  IFARG: opening(hasArgument),
  // Every pass reads everything, so what was meant for one pass only is simply read.
  'IFP1 IFP2': opening(() => true),
  ELSE,
  'ELSIF ELIF ELSEIF': otherwise((pass) => pass.scanner.atComment || isTrue(pass)),
  'ENDIF ENDC': {
    conditional: 'end',
    run(pass) {
      innermost(pass, 'ENDIF');
      pass.conditions.pop();
    },
  },
};
