import type { Occurrence } from '../../assembler/program';
import type { Monitor, MonitorSymbol } from '../../boards/board';
import type { CpuModel } from '../../cpu/cpu';
import { dollarHex } from '../../text/hex';
import type { Analysis } from '../model/analysis';
import { fieldOf } from '../model/text';
import { code, codeBlock, paragraphs, plain } from './markdown';

const MOST_COMMENT_LINES = 20;

/** In hex, decimal, binary and octal; as a signed number if it could be one; and as a character. */
export function describeValue(value: number, { addressBits }: CpuModel): string {
  const fits = (bits: number): boolean => value >= -(2 ** (bits - 1)) && value < 2 ** bits;
  const bits = [8, 16].find(fits) ?? 32;
  const unsigned = bits === 32 ? value >>> 0 : value & (2 ** bits - 1);
  const signed =
    unsigned >= 2 ** (bits - 1) && (value < 0 || bits === 8 || addressBits < bits * 2)
      ? unsigned - 2 ** bits
      : undefined;
  return [
    dollarHex(unsigned, bits / 4),
    String(unsigned),
    ...(signed === undefined ? [] : [String(signed)]),
    `%${unsigned.toString(2).padStart(bits, '0')}`,
    `@${unsigned.toString(8)}`,
    ...(value >= 0x20 && value < 0x7f ? [`'${String.fromCharCode(value)}'`] : []),
  ]
    .map(code)
    .join(' ');
}

/** The comments just above a definition and on its line, as text. */
export function commentOf(analysis: Analysis, { file, line }: Occurrence): string | undefined {
  const own = analysis.lineAt({ file, line });
  const comments = own?.comment ? [fieldOf(own, own.comment)] : [];
  for (let above = line - 1; comments.length < MOST_COMMENT_LINES; above--) {
    const each = analysis.lineAt({ file, line: above });
    if (!each?.comment || each.label || each.mnemonic) break;
    comments.unshift(fieldOf(each, each.comment));
  }
  const texts = comments
    .map((text) => text.slice(0, 500).replace(/^[;*#\s]+|[*\s]+$/g, ''))
    .filter((text) => /[^-=_\s]/.test(text));
  return texts.map(plain).join('  \n') || undefined;
}

const KINDS: Readonly<Record<MonitorSymbol['kind'], string>> = {
  service: 'service',
  entry: 'entry point',
  vector: 'vector',
  address: 'address',
  constant: 'constant',
};

export function titleOf({ kind, value }: MonitorSymbol, monitor: Monitor): string {
  return `${monitor.name} ${KINDS[kind]} ${kind === 'entry' || kind === 'address' ? dollarHex(value, 4) : value}`;
}

export function describeMonitorSymbol(symbol: MonitorSymbol, monitor: Monitor, { name: cpu }: CpuModel): string {
  const { name, summary, inputs, outputs, destroys, usage, kind } = symbol;
  const isCalled = kind === 'service' || kind === 'entry';
  const details = Object.entries({
    In: inputs,
    Out: outputs,
    Destroys: destroys ?? (isCalled ? 'no other register' : undefined),
  });
  return paragraphs(
    `**${plain(name)}** (${plain(titleOf(symbol, monitor))})`,
    plain(`${summary}.`),
    details.flatMap(([label, text]) => (text ? `- **${label}:** ${plain(text)}` : [])).join('\n'),
    usage &&
      codeBlock(
        usage.map((line) => `  ${line}`),
        `mon68-${cpu}`,
      ),
  );
}
