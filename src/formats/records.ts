/** What the formats made of lines of hex digits have in common. */
import { LIMITS } from '../assembler/limits';
import type { Diagnostic, Segment } from '../assembler/program';
import { mergeSegments } from '../assembler/segments';
import { decodeText, splitLines } from '../text/decode';
import { hex } from '../text/hex';
import { firstAtLeast } from './search';
import { suspect } from './stray-text';

export interface ObjectCode {
  /** Sorted, and apart. Where records overlap, the later one wins. */
  segments: Segment[];
  entry?: number;
  diagnostics: Diagnostic[];
}

interface RecordLine {
  /** What the pattern's first group matched. */
  type: string;
  bytes: Uint8Array;
  /** The low byte of the sum of `bytes`. */
  sum: number;
  report(severity: Diagnostic['severity'], message: string): void;
}

/** An error in a file as a whole. */
export function unreadable(file: string, message: string): ObjectCode {
  return { segments: [], diagnostics: [{ severity: 'error', message, file, line: 1, column: 1 }] };
}

export function tooManyRecords(file: string): ObjectCode {
  return unreadable(file, `The file has more than the limit of ${LIMITS.records} records or lines`);
}

interface RecordFormat {
  name: string;
  /** Its groups are the type and the digits. */
  pattern: RegExp;
  /** The number of bytes that a record's first byte promises. */
  lengthOf(first: number): number;
  /** What a record's bytes add up to. */
  sum: number;
  /** Found in the record or the text that shows that nothing is missing before it. */
  end: RegExp;
}

/** Hands each record to `read`. It passes over stray text, unless that looks like a record. */
export function readRecords(
  content: string | Uint8Array,
  file: string,
  format: RecordFormat,
  read: (record: RecordLine, pieces: Segment[]) => void,
): ObjectCode {
  const diagnostics: Diagnostic[] = [];
  const pieces: Segment[] = [];
  const reporter =
    (index: number, start: number, end: number, code?: string): RecordLine['report'] =>
    (severity, message) => {
      // Warnings leave room for an error.
      if (diagnostics.length >= LIMITS.diagnostics - (severity === 'error' ? 0 : 1)) return;
      const place = { file, line: index + 1, column: start + 1, endColumn: end + 1 };
      diagnostics.push({ severity, message, ...place, ...(code && { code }) });
    };
  const isWhole = (digits: string): boolean =>
    digits.length === digitsFor(format, digits) && /[^0]/.test(digits) && byteSum(parseHex(digits)) === format.sum;
  let records = 0;
  let lastUnended: number | undefined;
  const { text: whole } = decodeText(content);
  const lines = splitLines(whole, LIMITS.records);
  if (lines.length > LIMITS.records) return tooManyRecords(file);
  for (const [index, text] of lines.entries()) {
    for (const { 1: type, 2: digits, index: start, 0: all } of text.matchAll(format.pattern)) {
      if (++records > LIMITS.records) return tooManyRecords(file);
      const report = reporter(index, start, start + all.length);
      const fault = faultIn(digits, format);
      const bytes = parseHex(fault ? '' : digits);
      if (fault) report('error', fault);
      else read({ type, bytes, sum: byteSum(bytes), report }, pieces);
      lastUnended = format.end.test(all) ? undefined : index;
    }
    const rest = text.replace(format.pattern, '|');
    if (rest === '|') continue;
    if (format.end.test(rest)) lastUnended = undefined;
    const suspicion = suspect(rest, isWhole);
    if (suspicion) reporter(index, 0, text.length)(suspicion.severity, suspicion.message);
  }
  const isFaulty = diagnostics.some(({ severity }) => severity === 'error');
  if (records === 0 && !isFaulty) return unreadable(file, `There are no ${format.name} in this file`);
  const warnAt = (index: number, message: string): void =>
    reporter(index, 0, lines[index].length, 'cut-short')('warning', message);
  const afterEnd = whole.includes('\x1a') ? whole.slice(whole.indexOf('\x1a')).replaceAll('\x1a', '\n') : '';
  if (afterEnd.search(format.pattern) >= 0)
    warnAt(lines.length - 1, 'A Ctrl-Z ends the text after this line, so the records that follow it are not loaded');
  else if (lastUnended !== undefined && !isFaulty)
    warnAt(lastUnended, 'No end record follows this one, so the file may have been cut short');
  return { segments: mergeSegments(pieces), diagnostics };
}

function digitsFor(format: RecordFormat, digits: string): number {
  return format.lengthOf(parseInt(digits.slice(0, 2), 16)) * 2;
}

function faultIn(digits: string, format: RecordFormat): string | undefined {
  const stray = /[^\da-f]/i.exec(digits);
  if (stray) return `The record holds "${stray[0]}", which is not a hex digit`;
  const expected = digitsFor(format, digits);
  if (digits.length === expected) return undefined;
  return `The record has ${digits.length} hex digits, but its count calls for ${expected}`;
}

export function reportChecksum({ bytes, sum, report }: RecordLine, wantedSum: number): void {
  const found = bytes[bytes.length - 1];
  report('error', `The checksum is $${hex(found, 2)}, but should be $${hex((found + wantedSum - sum) & 0xff, 2)}`);
}

export function parseHex(digits: string): Uint8Array {
  const bytes = new Uint8Array(digits.length >> 1);
  for (let i = 0; i < bytes.length; i++) bytes[i] = parseInt(digits.slice(i * 2, i * 2 + 2), 16);
  return bytes;
}

export function toHex(bytes: readonly number[]): string {
  return bytes.map((byte) => hex(byte, 2)).join('');
}

export function byteSum(bytes: Iterable<number>): number {
  let sum = 0;
  for (const byte of bytes) sum += byte;
  return sum & 0xff;
}

export function readBigEndian(bytes: Uint8Array, start: number, size: number): number {
  return bytes.subarray(start, start + size).reduce((value, byte) => value * 256 + byte, 0);
}

export function bigEndian(value: number, size: number): number[] {
  return Array.from({ length: size }, (_, i) => (value >>> ((size - 1 - i) * 8)) & 0xff);
}

/** Cuts segments into pieces of at most `size` bytes, none of which crosses a 64 KB boundary. */
export function* chunks(segments: readonly Segment[], size: number): Generator<Segment> {
  for (const { address, bytes } of segments) {
    for (let start = 0; start < bytes.length;) {
      const length = Math.min(size, 0x10000 - ((address + start) % 0x10000));
      yield { address: address + start, bytes: bytes.subarray(start, start + length) };
      start += length;
    }
  }
}

/** The address just after the highest byte. */
export function endOf(segments: readonly Segment[]): number {
  return segments.reduce((end, { address, bytes }) => Math.max(end, address + bytes.length), 0);
}

/** The one of some sorted segments that holds an address. */
export function segmentAt(segments: readonly Segment[], address: number): Segment | undefined {
  const segment = segments[firstAtLeast(segments, address, (each) => each.address + each.bytes.length - 1)];
  return segment?.address <= address ? segment : undefined;
}

export function byteAt(segments: readonly Segment[], address: number): number | undefined {
  const segment = segmentAt(segments, address);
  return segment?.bytes[address - segment.address];
}
