import type { CpuName } from '../cpu/cpu';
import { instructionsByName as m6800 } from '../cpu/m6800/instructions';
import { formsByName as m68000 } from '../cpu/m68000/instructions';
import { instructionsByName as m6809 } from '../cpu/m6809/instructions';
import { decodeText, splitLines } from '../text/decode';
import { extensionOf } from '../text/paths';
import { type Dialect, dialectsFor, findDialect } from './dialects';
import type { AssembleOptions } from './program';
import { readItems, SETTINGS_COMMENT, type SettingItem, type SourceSettings } from './settings-comment';
import { LimitError } from './source-error';
import { SourceFiles } from './source-files';

/** The source as text, bytes or lines. */
export type SourceText = string | Uint8Array | readonly string[];

/** Enough of any file to tell what it is. */
const SAMPLE_LINES = 5000;
const SAMPLE_COLUMNS = 256;

function sample(source: SourceText): string[] {
  const lines =
    typeof source === 'string' || source instanceof Uint8Array
      ? splitLines(decodeText(source).text, SAMPLE_LINES)
      : source;
  return lines.slice(0, SAMPLE_LINES).map((line) => line.slice(0, SAMPLE_COLUMNS));
}

/** The items of each `mon68:` comment, and the number of its line. */
export function readSettingsComments(source: SourceText): { line: number; items: SettingItem[] }[] {
  const comments = [];
  for (const [index, text] of sample(source).entries()) {
    const opening = SETTINGS_COMMENT.exec(text);
    if (opening) comments.push({ line: index + 1, items: readItems(text, opening[0].length) });
  }
  return comments;
}

/** The first value that a source gives to each setting. */
export function readSourceSettings(source: SourceText): SourceSettings {
  const settings: SourceSettings = {};
  for (const { name, value } of readSettingsComments(source).flatMap(({ items }) => items)) {
    if (name && value?.text) settings[name] ??= value.text;
  }
  return settings;
}

export function isCpuName(name: unknown): name is CpuName {
  return name === '6809' || name === '6800' || name === '68000';
}

/** The mnemonic and the operand of each statement, roughly, in upper case. */
function statements(lines: readonly string[]): [mnemonic: string, operand: string][] {
  const all: [string, string][] = [];
  for (const line of lines) {
    const found = /^(?:\d+ )?(?:\s*[\w.@$?]+:\s*|[^\s;*#]*\s+)([a-z][\w.]*)\s*(.*)/i.exec(line);
    if (found) all.push([found[1].toUpperCase(), found[2].toUpperCase()]);
  }
  return all;
}

const CPU_BY_EXTENSION = new Map<string, CpuName>(
  Object.entries({
    '.x68': '68000',
    '.68k': '68000',
    '.m68k': '68000',
    '.a09': '6809',
    '.s09': '6809',
    '.a00': '6800',
  } as const),
);

/** The processor that a source is written for: by its `mon68:` comment, its name, or its instructions. Undefined if nothing shows it. */
export function inferCpu(source: SourceText, fileName = ''): CpuName | undefined {
  const lines = sample(source);
  const declared = declaredCpu(lines);
  if (declared) return declared;
  const byName = CPU_BY_EXTENSION.get(extensionOf(fileName));
  if (byName === '68000') return byName;

  const votes = { m68000: 0, m6809: 0, m6809Spelling: 0, m6800: 0, eightBit: 0 };
  for (const [mnemonic, operand] of statements(lines)) {
    const vote = classify(mnemonic, operand);
    if (vote) votes[vote]++;
  }
  if (votes.m68000 > votes.m6809 + votes.m6809Spelling + votes.m6800 + votes.eightBit) return '68000';
  if (votes.m6809 > 0) return '6809';
  if (votes.m6800 > votes.m6809Spelling * 2) return '6800';
  if (votes.m6809Spelling > 0) return '6809';
  return byName ?? (votes.eightBit > 0 ? cpuByMention(lines) : undefined);
}

/** The processor that a source names, in its `mon68:` comment or with a directive. */
export function declaredCpu(source: SourceText): CpuName | undefined {
  const lines = sample(source);
  const { cpu, dialect = '' } = readSourceSettings(lines);
  if (isCpuName(cpu)) return cpu;
  const cpus = findDialect(dialect)?.cpus;
  if (cpus?.length === 1) return cpus[0];
  for (const [mnemonic, operand] of statements(lines.filter((line) => /cpu|processor|m00/i.test(line)))) {
    const number = /^(CPU|PROCESSOR)$/.test(mnemonic) ? /\d+/.exec(operand)?.[0] : undefined;
    const declared = number?.replace(/^680[28]$/, '6800').replace(/^68008$/, '68000');
    if (isCpuName(declared)) return declared;
    if (mnemonic === 'OPT' && /^M00\b/.test(operand)) return '6800';
  }
  return undefined;
}

/** Each processor's own name, its computers and monitors, and for the 6800 the entry points of MIKBUG. */
const MENTIONS: readonly [CpuName, RegExp][] = [
  ['6809', /(?<![\d$x])6809(?!\d)|assist09|gmxbug|\b(coco|vectrex|os-?9|s-?bug)\b/i],
  [
    '6800',
    /^\s*[;*].*(?<![\d$x])680[02](?![\dh])|(mik|swt|j)bug|\bet-?3400|(\$|0x)E(1D1|1AC|07E|0E3|0D0|075|0C8|0CA|0BF|0CC)\b/i,
  ],
];

function cpuByMention(lines: readonly string[]): CpuName | undefined {
  const mentions = (pattern: RegExp): boolean =>
    lines.some((line) => pattern.test(line) && !SETTINGS_COMMENT.test(line));
  const mentioned = MENTIONS.filter(([, pattern]) => mentions(pattern));
  return mentioned.length === 1 ? mentioned[0][0] : undefined;
}

const MOST_INCLUDES_TO_SAMPLE = 20;

/** For a source whose own lines show no processor: the first that one of its includes shows. */
export function inferCpuWithIncludes(
  source: SourceText,
  options: AssembleOptions & { fileName: string },
): CpuName | undefined {
  const files = new SourceFiles(options, options.fileName);
  const queue = [{ path: options.fileName, lines: sample(source) }];
  try {
    for (const { path, lines } of queue) {
      for (const line of lines) {
        const name = /^(?:[^\s;*]*\s+)?[.#]?(?:include|incl|use|lib)\s+(?:["'<](.+?)["'>]|([^\s;]+))/i.exec(line);
        const file = name && queue.length <= MOST_INCLUDES_TO_SAMPLE && files.find(name[1] ?? name[2], path);
        if (!file || file.path.startsWith('mon68:') || queue.some((each) => each.path === file.path)) continue;
        queue.push({ path: file.path, lines: sample(file.content) });
        const cpu = inferCpu(queue.at(-1)!.lines, file.path);
        if (cpu) return cpu;
      }
    }
  } catch (error) {
    // The assembler will report it.
    if (!(error instanceof LimitError)) throw error;
  }
  return undefined;
}

/** As `inferCpu`, with the 6809 where nothing shows which. */
export function detectCpu(source: SourceText, fileName?: string): CpuName {
  return inferCpu(source, fileName) ?? '6809';
}

function classify(
  mnemonic: string,
  operand: string,
): 'm68000' | 'm6809' | 'm6809Spelling' | 'm6800' | 'eightBit' | undefined {
  if (/\.[BWLS]$/.test(mnemonic) || mnemonic === 'SIMHALT') return 'm68000';
  if (/^[AB](\s|$)/.test(operand) && m6800.has(mnemonic + operand[0])) return 'm6800';
  if (m6809.has(mnemonic)) {
    if (/^[^\s;']*(?<![\w$])(D[0-7]\b|A[0-7]\))/.test(operand) && m68000.has(mnemonic)) return 'm68000';
    if (/^(LD|ST|OR)[AB]$/.test(mnemonic) || m6800.has(mnemonic)) {
      const takesOperand = m6809.get(mnemonic)!.modes.indexed;
      if (takesOperand && /^\[|^[ABD],|^[^\s;']*,(-|X\+|[YUS]\b|PC)/.test(operand)) return 'm6809';
      return m6800.has(mnemonic) ? (m68000.has(mnemonic) ? undefined : 'eightBit') : 'm6809Spelling';
    }
    return 'm6809';
  }
  if (m6800.has(mnemonic)) return 'm6800';
  if (m68000.has(mnemonic)) return 'm68000';
  if (mnemonic === 'SETDP') return 'm6809';
  return /^(FCB|FDB|FCC|RMB)$/.test(mnemonic) ? 'eightBit' : undefined;
}

/** The dialect that the text alone suggests. It often suggests none. */
export function inferDialect(source: SourceText, cpu: CpuName, fileName = ''): Dialect | undefined {
  const lines = sample(source);
  const all = statements(lines);
  const uses = (mnemonics: RegExp, operands = /(?:)/): boolean =>
    all.some(([mnemonic, operand]) => mnemonics.test(mnemonic) && operands.test(operand));
  if (cpu !== '68000' && isAsxxxx(lines)) return findDialect('asxxxx');
  if (cpu === '6800' && uses(/^CPU$/, /^680[028]\b/)) return findDialect('crasm');
  if (cpu === '68000' && (extensionOf(fileName) === '.x68' || uses(/^SIMHALT$/) || uses(/^TRAP$/, /^#15\b/))) {
    return findDialect('easy68k');
  }
  const comments = lines.filter((line) => /^\s*[;*]/.test(line)).join('\n');
  const named = dialectsNamedIn(comments, cpu);
  if (named.length === 1) return named[0];
  if (cpu === '68000' || uses(/^(PRAGMA|STRUCT|IFNE|IFEQ)$/)) return undefined;
  if (uses(/^(LIB|RPT)$/) || (uses(/^MACRO$/) && uses(/./, /^(\S*[^\w)&\s])?&1\b|^["/].*[^\w)&]&1\b/)))
    return findDialect('flex');
  if (uses(/^L?B..$/, /^\d+[BF]\b/))
    return findDialect(cpu === '6809' && !uses(/^(NAM|TTL|OPT)$/) ? 'asm6809' : 'flex');
  return undefined;
}

/** Its areas and modules, or two of its lesser habits. */
function isAsxxxx(lines: readonly string[]): boolean {
  const has = (pattern: RegExp): boolean => lines.some((line) => pattern.test(line));
  if (has(/^\s*\.(area|module)\s/i)) return true;
  const habits = [/^\s*\.globl\s/i, /^[^;*]*#'\\[nrt0](?![\w'])/, /^[^;*]*\.(org|equ)\s+0x/i, /^\s*\.macro\s+\w/i];
  return habits.filter(has).length >= 2;
}

/** The dialects of the assemblers that a comment mentions. */
function dialectsNamedIn(text: string, cpu: CpuName): Dialect[] {
  const names =
    text.match(
      /(?<![\w.$#])(lwasm|asm6809|as9|as0|a09|crasm|as680[09]|asxxxx|easy68k|vasm(?=\b|m68k))(?:m68k\w*)?\b/gi,
    ) ?? [];
  const named = new Set(names.map((name) => findDialect(name.replace(/m68k\w*$/i, ''))));
  return dialectsFor(cpu).filter((dialect) => named.has(dialect));
}
