import type { CpuName } from '../cpu/cpu';
import type { Escapes } from './expressions/literals';
import { EIGHT_BIT_SYNTAX, type ExpressionSyntax, M68000_SYNTAX, PRECEDENCE } from './expressions/syntax';

/** The switches of the one parser. They cover only text that means different things to different assemblers. */
export interface Dialect {
  name: string;
  cpus: readonly CpuName[];
  syntax: ExpressionSyntax;
  ignoresCase: boolean;
  /** The form taken by an operand whose value comes later in the source. */
  forwardReferences: 'longest' | 'shortest';
  /** Whether `@`, `?` or `$` in a name makes it local to the lines between two blank ones. */
  blockLocals: boolean;
  backslashEscapes: Escapes;
  /** Whether `&1` in a macro is its first argument, rather than the number 1. */
  ampersandArguments: boolean;
  /** Whether macros are FLEX's: an argument loses its quotes, and `&0` is the label of the call. */
  flexMacros?: boolean;
  /** Whether an immediate value that is too big is cut down with a warning, rather than refused. */
  truncatesImmediates: boolean;
  /** Whether ALIGN emits zeros or leaves a gap. */
  alignFills: boolean;
  /** Whether a symbol that is not defined counts as 0 in a condition. */
  undefinedIsFalse: boolean;
  /** Whether a label on ORG takes the address before it. */
  labelBeforeOrg?: boolean;
  readsPastEnd?: boolean;
  /** Whether its own assemblers stop, with no message, at parentheses, shifts and the like. */
  hasFewOperators?: boolean;
  /** Whether text that touches the end of an operand is dropped with a warning, rather than refused. */
  ignoresStrayText?: boolean;
  /** Whether a section is named by a value, and then starts at address 0. */
  numberedSections?: boolean;
  /** Whether `* = address` in column 1 is ORG rather than a comment. */
  starAssigns?: boolean;
  /** Whether the word itself, and not its column, tells a label from a mnemonic. */
  freeColumns?: boolean;
  /** Whether a symbol may be given a new value by EQU or `=`. */
  reassigns?: boolean;
  /** Whether labels are left for a linker, so that an operand which is one always takes its long form. */
  relocatesLabels?: boolean;
  /** Whether `*` before an operand asks for direct addressing. `<` and `>` then force nothing. */
  starIsDirect?: boolean;
  /** Whether its sources show what they are, so that it is never the cure for another's error. */
  isSelfEvident?: boolean;

  /** 6809: the page for direct addressing before any SETDP. */
  directPage?: number;
  /** 6809: whether SETDP takes an address as well as a page. */
  setdpTakesAddress?: boolean;
  /** 6809: when `0,X` keeps an offset instead of becoming `,X`. */
  keepsZeroOffset?: 'literal' | 'always';
  /** 6809: whether `label,PC` means `label,PCR`. */
  pcIsRelative?: boolean;
  /** 6809: whether `[,X+]` and `[,-X]` are emitted with a warning, rather than refused. */
  allowsUndefinedPostbytes?: boolean;
  /** 6809: whether each branch is made short or long as its distance needs. */
  sizesBranches?: boolean;

  /** 68000: whether known values choose MOVEQ, ADDQ, SUBQ, short branches and short addresses. */
  quickForms?: boolean;
  /** 68000: whether `ADD #n,Dn` and `SUB #n,Dn` become ADDI and SUBI. */
  prefersAddi?: boolean;
  /** 68000: whether word and long data move to an even address. */
  alignsData?: boolean;
  /** 68000: whether a string in DC.W or DC.L is padded on the right, rather than read as a number. */
  padsStrings?: boolean;
  /** 68000: whether a list of DC goes on after a blank before a comma. */
  blanksBeforeCommas?: boolean;
  /** 68000: whether a macro has the arguments `\A` to `\Z`, and takes unquoted ones in capitals. */
  easyMacros?: boolean;
}

const lwasm: Dialect = {
  name: 'lwasm',
  cpus: ['6809', '6800'],
  syntax: EIGHT_BIT_SYNTAX,
  ignoresCase: false,
  forwardReferences: 'longest',
  blockLocals: true,
  backslashEscapes: false,
  ampersandArguments: false,
  truncatesImmediates: false,
  alignFills: true,
  undefinedIsFalse: false,
  directPage: 0,
  keepsZeroOffset: 'literal',
};

const traditional: Dialect = { ...lwasm, blockLocals: false, ampersandArguments: true, truncatesImmediates: true };

const motorola: Dialect = {
  ...traditional,
  name: 'motorola',
  syntax: { ...EIGHT_BIT_SYNTAX, precedence: PRECEDENCE.leftToRight, quotes: 'single' },
  ignoresStrayText: true,
  keepsZeroOffset: undefined,
  labelBeforeOrg: true,
  readsPastEnd: true,
  hasFewOperators: true,
};

const asm6809: Dialect = {
  ...traditional,
  name: 'asm6809',
  cpus: ['6809'],
  syntax: { ...EIGHT_BIT_SYNTAX, precedence: PRECEDENCE.c, blanks: true, octalLeadingZero: true, quotes: 'single' },
  ignoresStrayText: true,
  allowsUndefinedPostbytes: true,
  forwardReferences: 'shortest',
  backslashEscapes: true,
  alignFills: false,
  undefinedIsFalse: true,
  directPage: undefined,
  keepsZeroOffset: undefined,
};

const flex: Dialect = {
  ...traditional,
  name: 'flex',
  syntax: { ...EIGHT_BIT_SYNTAX, precedence: PRECEDENCE.c, blanks: true },
  ignoresCase: true,
  flexMacros: true,
  setdpTakesAddress: true,
  allowsUndefinedPostbytes: true,
  keepsZeroOffset: 'always',
  pcIsRelative: true,
};

const crasm: Dialect = {
  ...traditional,
  name: 'crasm',
  cpus: ['6800'],
  syntax: { ...EIGHT_BIT_SYNTAX, precedence: PRECEDENCE.easy68k, blanks: true },
  ignoresCase: true,
  backslashEscapes: true,
  ampersandArguments: false,
  starAssigns: true,
  freeColumns: true,
  isSelfEvident: true,
};

const asxxxx: Dialect = {
  ...traditional,
  name: 'asxxxx',
  syntax: {
    ...EIGHT_BIT_SYNTAX,
    precedence: PRECEDENCE.c,
    blanks: true,
    quotes: 'single',
    unsigned: { operators: ['/', '%', '>>'], bits: 16 },
    characterEscapes: true,
    byteSelectors: true,
    radix: 10,
  },
  forwardReferences: 'shortest',
  backslashEscapes: 'few',
  ampersandArguments: false,
  alignFills: false,
  directPage: undefined,
  keepsZeroOffset: 'always',
  freeColumns: true,
  reassigns: true,
  relocatesLabels: true,
  starIsDirect: true,
  isSelfEvident: true,
};

const vasm: Dialect = {
  name: 'vasm',
  cpus: ['68000'],
  syntax: { ...M68000_SYNTAX, precedence: PRECEDENCE.vasm },
  ignoresCase: false,
  forwardReferences: 'longest',
  blockLocals: false,
  backslashEscapes: false,
  ampersandArguments: false,
  truncatesImmediates: false,
  alignFills: false,
  undefinedIsFalse: false,
};

const easy68k: Dialect = {
  ...vasm,
  name: 'easy68k',
  syntax: { ...M68000_SYNTAX, padsThreeCharacters: true, unsigned: { operators: ['>>'], bits: 32 } },
  ignoresCase: true,
  quickForms: true,
  prefersAddi: true,
  alignsData: true,
  padsStrings: true,
  numberedSections: true,
  blanksBeforeCommas: true,
  easyMacros: true,
};

/** The first one for a processor is its default. */
export const DIALECTS: readonly Dialect[] = [lwasm, motorola, asm6809, flex, crasm, asxxxx, easy68k, vasm];

export function dialectsFor(cpu: CpuName): Dialect[] {
  return DIALECTS.filter(({ cpus }) => cpus.includes(cpu));
}

const OTHER_NAMES = new Map(
  Object.entries({ as9: 'motorola', as0: 'motorola', a09: 'flex', as6809: 'asxxxx', as6800: 'asxxxx' }),
);

export function findDialect(name: string): Dialect | undefined {
  const wanted = OTHER_NAMES.get(name.toLowerCase()) ?? name.toLowerCase();
  return DIALECTS.find((dialect) => dialect.name === wanted);
}
