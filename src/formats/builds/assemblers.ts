/** What a command of another assembler asks for. */
import type { CpuName } from '../../cpu/cpu';
import { baseName } from '../../text/paths';

export interface AssemblerCall {
  /** As the script names it. */
  assembler: string;
  /** Undefined for an assembler that has no dialect here. */
  dialect?: string;
  cpu?: CpuName;
  /** From the script's folder. */
  includePaths: string[];
  defines: Record<string, string>;
  pragmas: string[];
  /** Whether it rewrites instructions, which Mon68 does not. */
  optimises: boolean;
}

interface Assembler {
  name: RegExp;
  dialect?: string;
  cpu?: CpuName;
  /** The flags, each of which has its value joined to it or in the next word. */
  include?: RegExp;
  define?: RegExp;
}

const CAPITALS = { include: /^-I/, define: /^-D/ };

const ASSEMBLERS: readonly Assembler[] = [
  { name: /^lwasm$/, dialect: 'lwasm', cpu: '6809', include: /^(-I|--includedir=?)/, define: /^(-D|--define=?)/ },
  { name: /^asm6809$/, dialect: 'asm6809', cpu: '6809', include: /^-I/, define: /^(-d|--define=?)/ },
  { name: /^as9$/, dialect: 'motorola', cpu: '6809' },
  { name: /^as0$/, dialect: 'motorola', cpu: '6800' },
  { name: /^a09$/, dialect: 'flex', include: /^-I/i, define: /^-D/i },
  { name: /^crasm$/, dialect: 'crasm', cpu: '6800' },
  { name: /^as6809$/, dialect: 'asxxxx', cpu: '6809' },
  { name: /^as6800$/, dialect: 'asxxxx', cpu: '6800' },
  { name: /^vasm(m68k(_mot)?(_win32)?)?$/, dialect: 'vasm', cpu: '68000', ...CAPITALS },
  { name: /^(easy68k|edit68k)$/, dialect: 'easy68k', cpu: '68000' },
  { name: /^asl?w?$(?<!^as)/, include: /^-i$/, define: /^-D/ },
  { name: /^(as09|vasm6809_\w+)$/, cpu: '6809', ...CAPITALS },
  { name: /^(as02|vasm6800_\w+)$/, cpu: '6800', ...CAPITALS },
  { name: /^(m68k-[\w-]*as|vasmm68k_std|a68k|asm68k|rmac)$/, cpu: '68000', ...CAPITALS },
  { name: /^(tasm|dasm|asmx)$/, ...CAPITALS },
];

/** The flags of vasm that are pragmas here. */
const PRAGMAS = new Map(Object.entries({ '-esc': 'cescapes', '-spaces': 'newsource' }));

export function readAssemblerCall([program, ...words]: readonly string[]): AssemblerCall | undefined {
  const assembler = baseName(program)
    .toLowerCase()
    .replace(/\.exe$/, '');
  const known = ASSEMBLERS.find(({ name }) => name.test(assembler));
  if (!known) return undefined;
  const valuesOf = (flag?: RegExp): string[] =>
    words.flatMap((word, index) => (flag?.test(word) ? word.replace(flag, '') || (words[index + 1] ?? []) : []));
  const { dialect } = known;
  const isFor6800 = words.some((word) => /^(-oM0[028]|-68|-t68|(-C)?680[028])$/i.test(word));
  const defines = valuesOf(known.define).map((text) => /^([a-z_.][\w.]*)(?:=(-?[$%@]?[\da-fx]+))?$/i.exec(text));
  return {
    assembler,
    dialect,
    cpu: known.cpu ?? (isFor6800 ? '6800' : undefined),
    includePaths: valuesOf(known.include).flatMap((list) => list.split(/(?<!^[a-z]):/i)),
    defines: Object.fromEntries(defines.flatMap((found) => (found ? [[found[1], found[2] ?? '1']] : []))),
    pragmas: dialect === 'lwasm' ? valuesOf(/^(-p|--pragmas?=?)/) : words.flatMap((word) => PRAGMAS.get(word) ?? []),
    optimises: dialect === 'vasm' && !words.includes('-no-opt') && !words.includes('-devpac'),
  };
}
