import { hex } from '../text/hex';
import type { AssembledLine, Diagnostic, Program } from './program';

const BYTES_PER_ROW = 6;
/** A long fill would bury the source. */
const MOST_ROWS = 64;

/** A listing of addresses, bytes and source, with each diagnostic under its line and the symbols at the end. */
export function formatListing(program: Program): string {
  const digits = program.cpu === '68000' ? 8 : 4;
  const pending = new Map<string, Diagnostic[]>();
  for (const diagnostic of program.diagnostics) {
    const key = `${diagnostic.line} ${diagnostic.file}`;
    if (!pending.get(key)?.push(diagnostic)) pending.set(key, [diagnostic]);
  }
  const rows: string[] = [];
  let file: string | undefined;
  for (const line of program.lines ?? []) {
    if (line.file !== file && !line.expandedFrom) rows.push(`File: ${(file = line.file)}`);
    rows.push(...formatLine(line, digits));
    const key = `${line.line} ${line.file}`;
    for (const diagnostic of pending.get(key) ?? []) rows.push(formatDiagnostic(diagnostic));
    pending.delete(key);
  }
  for (const diagnostic of [...pending.values()].flat()) rows.push(formatDiagnostic(diagnostic));
  return `${rows.concat(formatSymbols(program, digits)).join('\n')}\n`;
}

function formatLine({ address, bytes, value, line, text, expandedFrom }: AssembledLine, digits: number): string[] {
  const row = (at: number | undefined, content: string): string =>
    `${at === undefined ? ' '.repeat(digits) : hex(at, digits)}  ${content.padEnd(BYTES_PER_ROW * 3)}`;
  const bytesFrom = (start: number): string =>
    Array.from(bytes?.subarray(start, start + BYTES_PER_ROW) ?? [], (byte) => hex(byte, 2)).join(' ');
  const first = row(address, value === undefined ? bytesFrom(0) : `= ${formatValue(value, digits)}`);
  const rows = [`${first}${String(line).padStart(5)}${expandedFrom ? '+' : ' '} ${text.replace(/^\f+/, '')}`.trimEnd()];
  for (let start = BYTES_PER_ROW; bytes && start < bytes.length; start += BYTES_PER_ROW) {
    if (rows.length === MOST_ROWS) return [...rows, row(address! + start, `(${bytes.length - start} more)`).trimEnd()];
    rows.push(row(address! + start, bytesFrom(start)).trimEnd());
  }
  return rows;
}

function formatValue(value: number, digits: number): string {
  return hex(digits === 4 && value < 0 && value >= -0x8000 ? value & 0xffff : value, digits);
}

function formatDiagnostic({ severity, message, file, line, column }: Diagnostic): string {
  return `*** ${file}:${line}:${column}: ${severity}: ${message}`;
}

function formatSymbols({ symbols }: Program, digits: number): string[] {
  const sorted = symbols
    .filter(({ local }) => !local)
    .sort((a, b) => (a.name.toUpperCase() < b.name.toUpperCase() ? -1 : 1));
  return sorted.length === 0
    ? []
    : ['', 'Symbols:', ...sorted.map(({ name, value }) => `${formatValue(value, digits)}  ${name}`)];
}
