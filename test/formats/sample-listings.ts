/** Listings in other assemblers' layouts, made from our own assembly of a small program. */
import { assemble } from '../../src/assembler/assemble';
import { formatListing } from '../../src/assembler/listing';
import { hex } from '../../src/text/hex';
import { inMemory } from '../assembler/helpers';

function sourcesFor(cpu, hasMacros) {
  const [load, text, reserve] = {
    6809: ['LDA   #%', 'FCC  ', 'RMB  '],
    6800: ['LDAA  #%', 'FCC  ', 'RMB  '],
    68000: ['MOVEQ #%,D0', 'DC.B ', 'DS.B '],
  }[cpu];
  const put = (value) => `      ${load.replace('%', value)}\n      BSR   SHOW\n`;
  const main = `* Counts down.
LIMIT EQU   3
${hasMacros ? `PUT2  MACRO\n${put('\\1')}      ENDM\n` : ''}      ORG   $2000
BEGIN NOP         the first instruction, with a remark long enough to wrap
${hasMacros ? '      PUT2  1\n      NOP\n      PUT2  LIMIT\n' : `${put(1)}      NOP\n${put('LIMIT')}`}AGAIN
      BRA   AGAIN

      INCLUDE "show.inc"
WORDS ${text} "A string of forty characters, no fewer. "
SPARE ${reserve} 4
LAST  NOP
      END   BEGIN
`;
  return { 'p/count.asm': main, 'p/show.inc': '* Shows nothing.\nSHOW  NOP\n      RTS\n' };
}

const digits = (bytes, gap = '') => Array.from(bytes, (byte) => hex(byte, 2)).join(gap);
const four = (value) => (value === undefined ? '    ' : hex(value, 4));
const number = (value, width, fill = '0') => String(value).padStart(width, fill);
const baseName = (path) => path.slice(2);

/** `first` lays out a line's row and `more` each further `width` bytes. */
function layout(width, first, more) {
  return ({ lines }) =>
    lines
      .flatMap((line, index) => {
        const bytes = line.bytes ?? [];
        const rows = [first(line, bytes.slice(0, width), index)];
        for (let at = width; more && at < bytes.length; at += width)
          rows.push(more(bytes.slice(at, at + width), line.address + at));
        return rows.filter((row) => row !== undefined);
      })
      .join('\n');
}

const isInclude = ({ text }) => text.includes('INCLUDE');
const indented = (bytes) => `     ${digits(bytes)}`;

const lwasm = (withFiles) =>
  layout(
    8,
    (line, bytes) => {
      const name = withFiles ? `(${(line.expandedFrom ? 'PUT2' : baseName(line.file)).padStart(17)}):` : '';
      const content = line.value === undefined ? digits(bytes) : four(line.value);
      return `${four(line.address)} ${content.padEnd(17)}${name}${number(line.line - (line.expandedFrom ? 3 : 0), 5)}         ${line.text}`;
    },
    indented,
  );

const motorola = layout(
  6,
  (line, bytes, index) => {
    const shown = `${four(line.value ?? (line.mnemonic && line.address))} ${digits(bytes, ' ')}`.toLowerCase();
    return `${number(index + 1, 4)} ${shown.padEnd(24)}${line.text}`;
  },
  (bytes) => `     ${digits(bytes, ' ').toLowerCase()}`,
);

const vasmSymbols = (program, show) => program.symbols.map(show).join('\n');

const easy68k = (expands) => (program) => {
  let address = 0;
  return layout(6, (line, bytes, index) => {
    address = line.address ?? program.lines.slice(index).find((each) => each.address)?.address ?? address;
    const content =
      line.value === undefined ? digits(bytes, ' ') + (line.bytes?.length > 6 ? ' ...' : '') : `=${hex(line.value, 8)}`;
    const mark = line.expandedFrom || /^ +PUT2/.test(line.text) ? 'm' : ' ';
    if (line.expandedFrom && !expands) return undefined;
    return `${hex(address, 8)}  ${content.padEnd(22)}${number(index + 1, 6, ' ')}${mark} ${line.text.replaceAll('"', "'")}`;
  })(program);
};

const LAYOUTS = {
  lwasm: ['6809', true, lwasm(true)],
  'lwasm without file names': ['6809', true, lwasm(false)],
  asm6809: [
    '6809',
    true,
    layout(
      8,
      (line, bytes) =>
        `${four(line.value ?? line.address)} ${digits(bytes).padEnd(17)}${line.expandedFrom ? line.text.replace(/#\w+/, '#\\1') : line.text}`,
      indented,
    ),
  ],
  as9: ['6809', false, motorola],
  as0: ['6800', false, motorola],
  a09: [
    '6809',
    false,
    layout(
      7,
      (line, bytes) =>
        isInclude(line)
          ? undefined
          : ` ${four(line.value ?? (line.mnemonic && line.address))} ${digits(bytes).padEnd(16)}${line.text}`.replace(
              /^(.{70,77} )(?=\S)/,
              '$1\n',
            ),
      (bytes, at) => ` ${four(at)} ${digits(bytes)}`,
    ),
  ],
  crasm: [
    '6800',
    false,
    layout(7, (line, bytes) => {
      const place = `${number(line.line, 7, ' ')}  ${line.text.replace(/^(.{48})(?=.)/, '$1\n    ')}`;
      if (line.value !== undefined) return `  ${four(line.value)}`.padEnd(19) + place;
      const rows = (digits(line.bytes ?? bytes).match(/.{1,14}/g) ?? ['']).map(
        (row, i) => `${four(line.address && line.address + i * 7)} ${row.padEnd(14)}`,
      );
      return rows.join('\n') + place;
    }),
  ],
  vasm: [
    '68000',
    true,
    (program) =>
      `Source: "count.asm"\n${layout(
        8,
        (line, bytes) => {
          const shown =
            line.mnemonic && line.address && !line.text.includes('ORG')
              ? `00:${hex(line.address, 8)} ${digits(bytes)}`
              : '';
          return `${shown.padEnd(28)}\t${number(line.line - (line.expandedFrom ? 3 : 0), 6, ' ')}${line.expandedFrom ? 'M' : ':'} ${line.text}`;
        },
        (bytes, at) => `00:${hex(at, 8)} ${digits(bytes)}`,
      )(
        program,
      )}\n\nSymbols by name:\n${vasmSymbols(program, ({ name, value }) => `${name.padEnd(33)}A:${hex(value, 8)}`)}`,
  ],
  "vasm's old layout": [
    '68000',
    true,
    (program) =>
      `${layout(32, (line, bytes) => {
        const rows = (digits(bytes, ' ').match(/.{1,48}/g) ?? []).map(
          (row, i) => `\n               S01:${hex(line.address + i * 16, 8)}:  ${row.trim()}`,
        );
        return `F00:${number(line.line - (line.expandedFrom ? 3 : 0), 4)}       ${line.text}${rows.join('')}`;
      })(
        program,
      )}\n\nSymbols:\n${vasmSymbols(program, ({ name, value }) => `${name} EXPR(${value}=0x${value.toString(16)}) ABS`)}`,
  ],
  EASy68K: ['68000', true, easy68k(true)],
  'EASy68K without expansions': ['68000', true, easy68k(false)],
  Mon68: ['6809', true, formatListing],
  'Mon68 for the 68000': ['68000', true, formatListing],
};

/** `sources` is by path, with the main file at `p/count.asm`. `program` is the truth to compare with. */
export const sampleListings = Object.entries(LAYOUTS).map(([name, [cpu, hasMacros, format]]) => {
  const sources = sourcesFor(cpu, hasMacros);
  const program = assemble(sources['p/count.asm'], { cpu, fileName: 'p/count.asm', ...inMemory(sources) });
  return { name, cpu, sources, program, listing: format(program) };
});
