import { LANGUAGES } from '../../assembler/languages';
import type { CpuName } from '../../cpu/cpu';

/** By the first of a directive's names: its operand, and what it does. */
const DIRECTIVES: Readonly<Record<string, readonly [operand: string, summary: string]>> = {
  EQU: ['value', 'Gives the label a value, once and for all.'],
  SET: ['value', 'Gives the label a value that a later SET may change.'],
  REG: ['registers', 'Makes the label a name for a register or a list of them.'],
  ORG: ['address', 'Sets the address of the lines that follow.'],
  REORG: ['', 'Goes back to the address before the last ORG.'],
  OFFSET: ['value', 'Makes the labels that follow count from a value, and places nothing in memory.'],
  DUMMY: ['address', 'Counts addresses for labels without placing anything, until CODE.'],
  PUT: ['address', 'Loads the lines that follow at another address than they are assembled for.'],
  PHASE: ['address', 'Assembles the lines that follow for another address than they are loaded at.'],
  DEPHASE: ['', 'Ends a PHASE.'],
  SECTION: ['name', 'Starts a section, or goes on where it stopped.'],
  AREA: ['name (ABS)', "ASxxxx's section. With (ABS) it is placed by .org; without, it follows the one before."],
  ENDSECTION: ['', 'Ends a section.'],
  CODE: ['', 'Starts the section of this name, or goes on where it stopped.'],
  TEXT: ['', 'Marks the start of code. It changes nothing here.'],
  SETDP: ['page', 'Says what DP will hold, so that addresses in that page are direct. It does not load DP.'],
  END: ['start', 'Ends the source. The operand is where the program starts.'],
  XREF: ['names', 'Names symbols of other modules. There is no linker, so they must be defined here.'],
  XDEF: [
    'names',
    'Offers symbols to a linker, or asks it for them. There is no linker, so those that are used must be defined here.',
  ],

  FCB: ['values', 'Bytes.'],
  FDB: ['values', '16-bit words, high byte first.'],
  FQB: ['values', '32-bit words, high byte first.'],
  FCC: ['"text"', 'Characters. Any character may stand for the quotes.'],
  FCN: ['"text"', 'Characters, and a zero after them.'],
  FCS: ['"text"', 'Characters, with bit 7 set in the last.'],
  DC: ['values', 'Bytes, words or long words, as .B, .W or .L says.'],
  DCB: ['count,value', 'A block of equal bytes, words or long words.'],
  DS: ['count', 'Reserves bytes, words or long words, as .B, .W or .L says.'],
  RMB: ['count', 'Reserves bytes, and leaves them as they are.'],
  RMD: ['count', 'Reserves 16-bit words.'],
  RMQ: ['count', 'Reserves 32-bit words.'],
  ZMB: ['count', 'Bytes of zero.'],
  ZMD: ['count', '16-bit words of zero.'],
  ZMQ: ['count', '32-bit words of zero.'],
  FILL: ['value,count', 'A block of equal bytes.'],
  ALIGN: ['n', 'Moves on to a multiple of n; on the 68000, of 2 to the power n.'],
  CNOP: ['offset,n', 'Fills with NOPs up to an offset from a multiple of n.'],
  BNDRY: ['n', 'Moves on to a multiple of n.'],
  EVEN: ['', 'Moves on to an even address.'],
  ODD: ['', 'Moves on to an odd address.'],
  STRUCT: ['', 'Starts a structure, whose labels are offsets. Its name then reserves room for one.'],
  ENDSTRUCT: ['', 'Ends a STRUCT.'],
  RS: ['count', 'Gives the label the next offset in a structure.'],
  RSRESET: ['', "Sets RS's offset to zero."],
  RSSET: ['offset', "Sets RS's offset."],

  INCLUDE: ['"file"', 'Assembles another source file here.'],
  INCLUDEBIN: ['"file"', 'The bytes of a file. An offset and a length may follow.'],
  INCDIR: ['"folder"', 'Adds a folder to those searched for includes.'],
  MACRO: [
    '',
    'Starts a macro, named by the label. In it, \\1 is the first argument. ".macro name one,other" names the arguments.',
  ],
  ENDM: ['', 'Ends a macro.'],
  MEXIT: ['', 'Leaves a macro early.'],
  REPT: ['count', 'Repeats the lines up to ENDR.'],
  ENDR: ['', 'Ends a REPT.'],
  IRP: ['name,values', 'Repeats the lines up to ENDM for each value, with the value in place of the name.'],
  RPT: ['count', 'Repeats the next line.'],

  IF: ['value', 'Assembles the lines up to ELSE or ENDIF if the value is not zero.'],
  COND: ['value', 'As IF.'],
  IFN: ['value', 'As IF, when the value is zero.'],
  IFEQ: ['value', 'As IF, when the value is zero.'],
  IFNE: ['value', 'As IF, when the value is not zero.'],
  IFGT: ['value', 'As IF, when the value is above zero.'],
  IFGE: ['value', 'As IF, when the value is not negative.'],
  IFLT: ['value', 'As IF, when the value is negative.'],
  IFLE: ['value', 'As IF, when the value is not above zero.'],
  IFDEF: ['name', 'As IF, when the symbol has been defined.'],
  IFNDEF: ['name', 'As IF, when the symbol has not been defined.'],
  IFC: ['one,other', 'As IF, when two texts are the same.'],
  IFNC: ['one,other', 'As IF, when two texts differ.'],
  IFB: ['text', 'As IF, when there is no text.'],
  IFNB: ['text', 'As IF, when there is some text.'],
  IFARG: ['n', 'As IF, when the macro was given an nth argument.'],
  IFP1: ['', 'As IF, and always true: every pass reads everything.'],
  ELSE: ['', 'Starts the other part of an IF.'],
  ELSIF: ['value', 'ELSE and IF in one.'],
  ENDIF: ['', 'Ends an IF.'],

  ENDI: ['', 'Ends an IF ... THEN, which tests as the program runs.'],
  WHILE: ['one <cc> other DO', 'Runs the lines up to ENDW while a comparison holds.'],
  ENDW: ['', 'Ends a WHILE.'],
  REPEAT: ['', 'Runs the lines up to UNTIL at least once.'],
  UNTIL: ['one <cc> other', 'Goes back to REPEAT unless a comparison holds.'],
  FOR: ['counter = first TO last DO', 'Runs the lines up to ENDF for each value of a counter.'],
  ENDF: ['', 'Ends a FOR.'],
  DBLOOP: ['Dn = count', 'Starts a loop that UNLESS closes with a DBcc.'],
  UNLESS: ['<cc>', 'Ends a DBLOOP.'],

  ERROR: ['text', 'Reports an error.'],
  WARNING: ['text', 'Reports a warning.'],
  ASSERT: ['value,text', 'Reports an error if the value is zero.'],
  PRAGMA: ['names', "Sets lwasm's options."],
  RADIX: ['letter', 'Makes plain numbers binary (B), octal (O), decimal (D) or hexadecimal (X).'],
  DEFINE: ['name value', 'Gives a name a value, as #define does in TASM.'],
  CPU: ['name', 'Says which processor the source is for.'],
  NAM: ['text', "For another assembler's listing or output. It changes nothing here."],
  MON: ['', "For another assembler's listing. It changes nothing here."],
  MEMORY: ['kind from,to', 'On easy68k, makes a range ROM, READ (only), PROTECTED (from the user state) or INVALID.'],
  MC68000: ['text', 'For another assembler or its simulator. It changes nothing here.'],
};

interface DirectiveHelp {
  operand: string;
  summary: string;
  /** Whether this is the usual one of its names. */
  isUsual: boolean;
}

export function describeDirective(cpu: CpuName, name: string): DirectiveHelp | undefined {
  const { directives } = LANGUAGES[cpu];
  const directive = directives.get(name);
  const names = [...directives.keys()].filter((each) => directives.get(each) === directive);
  const usual = names.find((each) => Object.hasOwn(DIRECTIVES, each));
  if (!usual) return undefined;
  const [operand, summary] = DIRECTIVES[usual];
  return { operand, summary, isUsual: usual === name };
}
