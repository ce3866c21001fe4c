/** What the formats made of lines of hex digits have in common. */
import { LIMITS } from '../assembler/limits';
import type { Diagnostic, Segment } from '../assembler/program';
import { mergeSegments } from '../assembler/segments';
import { decodeText, splitLines } from '../text/decode';
import { hex } from '../text/hex';
import { firstAtLeast } from './search';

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

/**
 * Hands each record to `read`, and passes over stray text. The groups of `pattern` are the type and the digits;
 * `lengthOf` gives the number of bytes that a record's first byte promises.
 */
export function readRecords(
  content: string | Uint8Array,
  file: string,
  format: { name: string; pattern: RegExp; lengthOf(first: number): number },
  read: (record: RecordLine, pieces: Segment[]) => void,
): ObjectCode {
  const diagnostics: Diagnostic[] = [];
  const pieces: Segment[] = [];
  let records = 0;
  const lines = splitLines(decodeText(content).text, LIMITS.records);
  if (lines.length > LIMITS.records) return tooManyRecords(file);
  for (const [index, text] of lines.entries()) {
    for (const { 1: type, 2: digits, index: start, 0: whole } of text.matchAll(format.pattern)) {
      if (++records > LIMITS.records) return tooManyRecords(file);
      const report: RecordLine['report'] = (severity, message) => {
        if (diagnostics.length >= LIMITS.diagnostics) return;
        diagnostics.push({
          severity,
          message,
          file,
          line: index + 1,
          column: start + 1,
          endColumn: start + whole.length + 1,
        });
      };
      const stray = /[^\da-f]/i.exec(digits);
      const expected = format.lengthOf(parseInt(digits.slice(0, 2), 16)) * 2;
      if (stray) report('error', `The record holds "${stray[0]}", which is not a hex digit`);
      else if (digits.length !== expected) {
        report('error', `The record has ${digits.length} hex digits, but its count calls for ${expected}`);
      } else {
        const bytes = parseHex(digits);
        read({ type, bytes, sum: byteSum(bytes), report }, pieces);
      }
    }
  }
  if (records === 0) return unreadable(file, `There are no ${format.name} in this file`);
  return { segments: mergeSegments(pieces), diagnostics };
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
