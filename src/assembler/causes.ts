/** Tells the user when errors come from a source that is for another processor or another assembler. */
import type { CpuName } from '../cpu/cpu';
import { nameCharacter, nameListing } from './pasted-text';
import type { AssembledLine, Diagnostic, Program } from './program';

interface Cause {
  cpus: readonly CpuName[];
  /** Tried on a line that has an error, from its mnemonic on. */
  statement?: RegExp;
  /** Tried on the whole of such a line. */
  line?: RegExp;
  code: 'other-processor' | 'other-syntax';
  text: string;
}

const EIGHT_BIT = ['6809', '6800'] as const;
const ALL = [...EIGHT_BIT, '68000'] as const;

function processor(name: string, cpus: readonly CpuName[], mnemonics: string, statements?: RegExp): Cause {
  const statement = new RegExp(
    `^(${mnemonics})(\\.[a-z])?(?![^\\s;])${statements ? `|${statements.source}` : ''}`,
    'i',
  );
  return {
    cpus,
    statement,
    code: 'other-processor',
    text: `This is ${name} code, and Mon68 does not have that processor`,
  };
}

function syntax(whose: string, cpus: readonly CpuName[], line: RegExp, advice = ''): Cause {
  const text = `This is ${whose}, which Mon68 does not take; ${advice || 'build it there, and debug the object file'}`;
  return { cpus, line, code: 'other-syntax', text };
}

/** The first that fits a line is its cause. */
const CAUSES: readonly Cause[] = [
  processor('x86', ALL, 'int|mov[sz]x|syscall', /^(mov|push|pop|xor)[lqw]?\s.*\b[er]?([abcd]x|[sb]p|[sd]i)\b/),
  syntax(
    'the syntax of GNU as',
    ['68000'],
    /^[^;'"*]*(%([ad][0-7]|[sf]p|pc|sr)\b|\b([ad][0-7]|sp)@)|^\s*(\w+:\s*)?(\||\/\*)/i,
  ),
  syntax('the syntax of GNU as', ALL, /^\s*(\/\*|\.(type|size|file|p2align|balign|comm|lcomm|cfi_\w+)\s)/i),
  processor(
    '6309',
    ['6809'],
    '[aoet]im|tfm|ldmd|bitmd|ld[efwq]|st[efwq]|(add|sub|cmp)[efwr]|(inc|dec|clr|com|tst)[efw]|(adc|sbc|and|or|eor)[dr]|' +
      '(bit|com|neg|inc|dec|tst|rol|ror|mul|div)d|(lsr|rol|ror|sex)w|divq|(psh|pul)[su]w|bi?(and|or|eor)|ldbt|stbt',
    /^(tfr|exg)\s+([wvef0z],|\w+,[wvef0z]\b)|^\w+\s+\[?([efw],[xyus]\b|[^\s;]*,-*w\b)/,
  ),
  processor('68HC11', EIGHT_BIT, 'brset|brclr|bset|bclr|xgd[xy]|[if]div|aby'),
  processor('68HC11 or 6809', ['6800'], 'ldy|sty|cp[yd]|iny|dey|pshy|puly|tsy|tys', /^\w+\s+[^\s;]*,y\b/),
  processor('6801', ['6800'], 'ldd|std|addd|subd|asld|lsld|lsrd|mul|abx|pshx|pulx|brn'),
  processor('6301', ['6800'], '[aoet]im|slp'),
  processor('6502', EIGHT_BIT, 'ta[xy]|t[xy]a|p[hl][ap]|cld|sed|brk|stz', /^(lda|sta)\s+\(\w+\),y|^\.\w+\s+"?65c?02/),
  processor('Z80 or 8080', EIGHT_BIT, 'djnz|jr|ldir|mvi|lxi', /^ld\s+(hl|de|bc|sp|a),/),
  processor(
    '68010 or later',
    ['68000'],
    'movec|moves|rtd|bkpt|extb|bf(chg|clr|ext[su]|ffo|ins|set|tst)|cas2?|chk2|cmp2|div[su]l|pack|unpk|move16|' +
      'p(move|flusha?)|f(movem?|add|sub|mul|div|cmp|nop|save|restore)',
    /^(mul|div)[su]\.l\s|^\S+\s+[^\s;]*[ad][0-7](\.[wl])?\*[248]\)/,
  ),
  syntax("the syntax of Kingswood's as09", EIGHT_BIT, /^\s+(direct\s+[-$\d]|noopt\b|struct\s+\w|end\s+struct\b)/i),
  syntax("another assembler's way to name a constant", ALL, /^\s*const\s+\w+\s*=/i, 'write "name EQU value"'),
  syntax(
    "another assembler's way to take a byte of a value",
    EIGHT_BIT,
    /^[^;'"]*#[<>]/,
    'write value&255 or value/256',
  ),
  syntax('the syntax of ASM11 and its kin', EIGHT_BIT, /^\S*\s+(proc|endp|!\.\.\.)\s*(;|$)|^\w+\s+def\s/i),
  syntax('the syntax of the SB-Assembler', ALL, /^\s+\.(cr|tf|lf|ta)\s+\S/i),
  syntax("TASM's way to put the low byte first", EIGHT_BIT, /^\s*\.lsfirst\b/i),
  syntax('a directive of OS-9', ['6809'], /^\S*\s+(mod|emod|os9|psect|vsect)\b/i),
  syntax("C's kind of comment", ALL, /^\s*(\w+:\s*)?\/\//, 'start a comment with ";"'),
];

/** Errors that leave other lines without their symbols. */
const ROOT_CODES = ['include-not-found', 'include-unreadable', 'needs-linker', 'other-processor', 'other-syntax'];
const MOST_ERRORS_TO_EXPLAIN = 200;
const LONGEST_LINE = 256;

function causeOf(cpu: CpuName, { text, mnemonic }: AssembledLine): Cause | undefined {
  const line = text.slice(0, LONGEST_LINE);
  const statement = line.slice((mnemonic?.column ?? 1) - 1);
  return CAUSES.find(
    (cause) => cause.cpus.includes(cpu) && (cause.statement?.test(statement) ?? cause.line!.test(line)),
  );
}

/** Adds its cause to the first error of each kind, and puts a cause before the undefined symbols that follow from it. */
export function nameCause({ cpu, diagnostics, lines = [] }: Program): void {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').slice(0, MOST_ERRORS_TO_EXPLAIN);
  if (errors.length === 0) return;
  const numbers = new Set(errors.map(({ line }) => line));
  const faulty = lines.filter(({ line, expandedFrom }) => !expandedFrom && numbers.has(line));
  if (nameListing(errors[0], faulty)) return;
  const named = new Set<Cause>();
  for (const error of errors.filter(({ code }) => code !== 'user' && code !== 'limit')) {
    const line = faulty.find((each) => each.line === error.line && each.file === error.file);
    if (line && nameCharacter(error, line)) continue;
    const cause = line && causeOf(cpu, line);
    if (!cause || named.has(cause)) continue;
    named.add(cause);
    error.message += `. ${cause.text}`;
    error.code = cause.code;
  }
  const isRoot = ({ code = '' }: Diagnostic): boolean => ROOT_CODES.includes(code);
  const root = errors.find(isRoot);
  if (!root || isRoot(errors[0]) || (root.code!.startsWith('include-') && errors[0].code !== 'undefined-symbol'))
    return;
  diagnostics.splice(diagnostics.indexOf(errors[0]), 0, ...diagnostics.splice(diagnostics.indexOf(root), 1));
}

/** What the 6801 and the 68HC11 add to the 6800, and the 6809 takes too. */
const OF_RELATIVES =
  /^(ldd|std|addd|subd|[al]sld|lsrd|mul|abx|brn|pshx|pulx|ldy|sty|cp[yd]|iny|dey|pshy|puly|tsy|tys)$/i;
const OF_6809_ALONE =
  /^((ld|st|or)[ab]|(ld|st|cmp|lea|psh|pul)[su]|cmp[dxy]|lea[xy]|lb..|tfr|exg|(and|or)cc|setdp|sex|sync|cwai|swi[23])$/i;

/** Source for those relatives assembles as 6809 code, to other bytes. Its mark is LDAA with nothing of the 6809's own. */
export function warnOfRelative({ cpu, diagnostics, lines = [] }: Program): void {
  if (cpu !== '6809') return;
  const mnemonicOf = ({ text, mnemonic }: AssembledLine): string =>
    mnemonic ? text.slice(mnemonic.column - 1, mnemonic.endColumn - 1) : '';
  const code = lines.filter(({ isCode }) => isCode);
  const uses = (pattern: RegExp): AssembledLine | undefined => code.find((line) => pattern.test(mnemonicOf(line)));
  const first = uses(/^(lda|sta)[ab]$/i) && !uses(OF_6809_ALONE) && uses(OF_RELATIVES);
  if (!first) return;
  const message =
    `With ${mnemonicOf(first).toUpperCase()} beside LDAA or its kin, this looks like 6801 or 68HC11 code, and Mon68 does not have those processors. ` +
    'It is assembled as 6809 code, whose bytes differ; the comment "; mon68: cpu=6809" confirms that';
  diagnostics.push({
    severity: 'warning',
    message,
    file: first.file,
    line: first.line,
    ...first.mnemonic!,
    code: 'other-processor',
  });
}
