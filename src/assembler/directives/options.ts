import type { Dialect } from '../dialects';
import type { Pass } from '../pass';
import { quote } from '../scanner';
import type { Directives } from './directive';

/** lwasm's pragmas that change the bytes: what each sets, and what it sets with `no` in front. */
const PRAGMAS = new Map<string, [on: Partial<Dialect>, off: Partial<Dialect>]>([
  ['forwardrefmax', [{ forwardReferences: 'longest' }, { forwardReferences: 'shortest' }]],
  ['cescapes', [{ backslashEscapes: true }, { backslashEscapes: false }]],
  ['pcaspcr', [{ pcIsRelative: true }, { pcIsRelative: false }]],
  ['index0tonone', [{ keepsZeroOffset: 'literal' }, { keepsZeroOffset: 'always' }]],
  ['condundefzero', [{ undefinedIsFalse: true }, { undefinedIsFalse: false }]],
  ['autobranchlength', [{ sizesBranches: true }, { sizesBranches: false }]],
]);

/** Those that only widen the syntax, which is always wide here, or that shape the listing. */
const HARMLESS =
  /^(no)?(6809|6309|6800compat|6809conv|6309conv|m80ext|list|listcode|expandcond|shadow|dollar(not)?local|undefextern|importundefexport|export|symbol(no)?case|operandsizewarning|qrts|emuext|c[cdt]?)$/;

export function applyPragmas(pass: Pass, names: string, complain: boolean): void {
  for (const name of names.toLowerCase().split(',')) {
    const isOff = name.startsWith('no');
    const changes = PRAGMAS.get(isOff ? name.slice(2) : name);
    if (changes) Object.assign(pass.dialect, changes[isOff ? 1 : 0]);
    if (name.endsWith('cescapes')) pass.dialect.syntax.characterEscapes = !isOff && pass.job.cpu === '68000';
    else if (/^(no)?(new|old)source$/.test(name)) pass.dialect.syntax.blanks = name.includes('new') !== isOff;
    else if (complain && !changes && !HARMLESS.test(name))
      pass.warn(`The pragma ${quote(name)} is not known, and is ignored`);
  }
}

/** Looks at a whole-line comment that some assembler would act on. */
export function applyPragmaComment(pass: Pass): void {
  const { scanner } = pass;
  const start = scanner.position;
  const pragma = pass.dialect.name === 'lwasm' && scanner.match(/\*pragma\s+(\S+)/iy);
  if (pragma) applyPragmas(pass, pragma[1], false);
  else if (scanner.match(/\*\s*(=|equ\s)\s*(\$[\da-f]+|\d\w*)\s*(;|$)/iy)) {
    pass.warnOfDialects('This line is a comment; to set the address, write ORG', { start, end: scanner.position });
  }
}

function message(pass: Pass): string {
  return pass.scanner.rest().replace(/^(['"])(.*)\1$/, '$2') || 'The source asks for this message';
}

function ignore({ scanner }: Pass): void {
  if (!scanner.atComment) scanner.rest();
}

export const OPTIONS: Directives = {
  PRAGMA: (pass) => applyPragmas(pass, pass.scanner.word(), true),
  'ERROR ERR FAIL': (pass) => pass.error(message(pass), undefined, 'user'),
  'WARNING WARN MSG': (pass) => pass.warn(message(pass), undefined, 'user'),
  ASSERT(pass) {
    const condition = pass.values.readCondition();
    const reason = pass.acceptComma() ? message(pass) : 'The assertion is false';
    if (condition.known && condition.value === 0) pass.error(reason, condition, 'user');
  },
  'CPU PROCESSOR MACHINE'(pass) {
    const start = pass.scanner.position;
    const name = pass.scanner.word();
    if (
      /\d+/
        .exec(name)?.[0]
        .replace(/^680[28]$/, '6800')
        .replace(/^68008$/, '68000') === pass.job.cpu
    )
      return;
    const lack = /^\D*(6809|680[028]|6800[08])\D*$/.test(name) ? '' : ', which Mon68 does not have';
    pass.warn(`This source is being assembled for the ${pass.job.cpu}, not ${quote(name)}${lack}`, {
      start,
      end: pass.scanner.position,
    });
  },
  // Only the kinds of #define that are no macro: a value, a name for IFDEF, and TASM's "#define EQU .EQU".
  DEFINE(pass) {
    const { scanner } = pass;
    const start = scanner.position;
    const name = scanner.name() || scanner.failExpecting('a name');
    const label = { name, start, end: scanner.position };
    if (scanner.peek() === '(')
      pass.fail('A #define with arguments is for TASM or the C preprocessor; write a MACRO', label, 'other-syntax');
    scanner.skipBlanks();
    if (scanner.peekName() === `.${name.toUpperCase()}`) return void scanner.name();
    const { value, known, knownFrom } = scanner.atComment ? { value: 1, known: true, knownFrom: 0 } : pass.value();
    pass.label = label;
    pass.assignLabel('variable', known ? value : undefined, knownFrom);
  },
  RADIX(pass) {
    const letter = pass.scanner.match(/[bdhoqx@]\b/iy)?.[0] ?? pass.scanner.failExpecting('B, O, D or X');
    pass.dialect.syntax.radix = { B: 2, D: 10, H: 16, X: 16 }[letter.toUpperCase()] ?? 8;
  },
  // These shape another assembler's listing or speak to its linker.
  'NAM NAME TTL TITLE SBTTL STTL SUBTTL IDNT MODULE OPT OPTION OUTPUT ECHO PRINTT': ignore,
  'MON SPC PAG PAGE NOPAGE LIST NOLIST NLIST ILIST MLIST CLIST LLEN PLEN SETLI SETPG SYMLEN EJECT MSFIRST CODES NOCODES':
    ignore,
};
