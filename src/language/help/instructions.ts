import { RENAMED as RENAMED_ON_6800 } from '../../assembler/m6800/encoder';
import { RENAMED, SEQUENCES } from '../../assembler/m6809/compatibility';
import type { AssembledLine } from '../../assembler/program';
import type { CpuModel } from '../../cpu/cpu';
import { dollarHex, hex } from '../../text/hex';
import { costOf, count, describeCycles } from '../model/costs';
import { code, paragraphs, plain, table } from './markdown';

const FLAG_WORDS: Readonly<Record<string, string>> = { '*': '↕', '-': '–' };
const MOST_BYTES_SHOWN = 16;

interface MnemonicHelp {
  summary: string;
  /** Markdown. */
  flags?: string;
  forms?: string;
}

export function describeMnemonic(model: CpuModel, name: string): MnemonicHelp | undefined {
  if (model.name === '6809' && Object.hasOwn(SEQUENCES, name)) {
    return { summary: `Not an instruction of the 6809. It assembles to ${SEQUENCES[name].join(', then ')}.` };
  }
  if (model.name === '68000' && name === 'SIMHALT') return { summary: "Ends the program, as in EASy68K's simulator." };
  if (model.name === '68000' && /^BF(TST|EXT[US]|CHG|CLR|FFO|SET|INS)$/.test(name))
    return { summary: 'A bit-field instruction of the 68020. It runs only on easy68k, after *[sim68k]bitfield.' };
  const renamed: Readonly<Record<string, string>> = { 6809: RENAMED, 6800: RENAMED_ON_6800, 68000: {} }[model.name];
  const help = model.describeInstruction(Object.hasOwn(renamed, name) ? renamed[name] : name);
  if (!help) return undefined;
  const effects = Object.values(help.flags);
  return {
    summary: help.summary,
    flags: effects.every((effect) => effect === '-')
      ? 'The flags are kept.'
      : `Flags: ${Object.entries(help.flags)
          .map(([flag, effect]) => code(`${flag} ${FLAG_WORDS[effect] ?? effect}`))
          .join(' ')} (↕ by the result, – kept${effects.includes('?') ? ', ? undefined' : ''})`,
    forms: table([
      ['Form', 'Bytes', 'Cycles'],
      ...help.forms.map(({ syntax, bytes, cycles }) => [code(syntax), bytes, cycles]),
    ]),
  };
}

/** `aboutLine` goes before the table of forms, which may be long. */
export function mnemonicMarkdown(name: string, { summary, flags, forms }: MnemonicHelp, aboutLine?: string): string {
  return paragraphs(`**${plain(name)}** ${plain(summary)}`, flags, aboutLine, forms);
}

/** The address, bytes and cycles of what a line emits. */
export function describeEmitted(lines: readonly AssembledLine[], model: CpuModel): string | undefined {
  if (lines.length === 0) return undefined;
  const cost = costOf(lines, model);
  const bytes = lines
    .slice(0, MOST_BYTES_SHOWN)
    .flatMap((line) => [...line.bytes!.subarray(0, MOST_BYTES_SHOWN)])
    .slice(0, MOST_BYTES_SHOWN);
  const shown = bytes.map((byte) => hex(byte, 2)).join(' ') + (cost.bytes > bytes.length ? ' …' : '');
  const cycles = cost.instructions > 0 ? `, ${describeCycles(cost)}` : '';
  return `At ${code(dollarHex(lines[0].address!, model.addressBits / 4))}: ${code(shown)} (${count(cost.bytes, 'byte')}${cycles})`;
}
