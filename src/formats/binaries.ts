/** The binary formats: Disk Extended Color BASIC's, FLEX's, and a raw image. */
import { LIMITS } from '../assembler/limits';
import type { Segment } from '../assembler/program';
import { mergeSegments } from '../assembler/segments';
import { dollarHex } from '../text/hex';
import { bigEndian, chunks, endOf, type ObjectCode, readBigEndian, tooManyRecords, unreadable } from './records';

const DECB = { data: 0x00, end: 0xff };
const FLEX = { padding: 0x00, data: 0x02, entry: 0x16 };
const LARGEST_IMAGE = 16 * 1024 * 1024;

function damaged(file: string, format: string, offset: number, fault: string): ObjectCode {
  return unreadable(file, `This is not a sound ${format} binary: at byte ${offset}, ${fault}`);
}

/** Blocks of `00 length address data`, then `FF 0000 entry`. */
export function readDecb(bytes: Uint8Array, file: string): ObjectCode {
  const pieces: Segment[] = [];
  for (let at = 0; ;) {
    if (at + 5 > bytes.length) return damaged(file, 'DECB', at, 'the file ends before its end block');
    const [length, address] = [readBigEndian(bytes, at + 1, 2), readBigEndian(bytes, at + 3, 2)];
    if (bytes[at] === DECB.end && length === 0) {
      return { segments: mergeSegments(pieces), ...(address ? { entry: address } : {}), diagnostics: [] };
    }
    if (bytes[at] !== DECB.data) return damaged(file, 'DECB', at, `${dollarHex(bytes[at], 2)} starts no block`);
    if (at + 5 + length > bytes.length) return damaged(file, 'DECB', at, 'a block runs past the end of the file');
    if (length > 0) pieces.push({ address, bytes: bytes.subarray(at + 5, at + 5 + length) });
    if (pieces.length > LIMITS.records) return tooManyRecords(file);
    at += 5 + length;
  }
}

export function writeDecb(segments: readonly Segment[], { entry = 0 }: { entry?: number } = {}): Uint8Array {
  require16Bits('DECB', segments, entry);
  const blocks = [...chunks(segments, 0xffff)].flatMap(({ address, bytes }) => [
    DECB.data,
    ...bigEndian(bytes.length, 2),
    ...bigEndian(address, 2),
    ...bytes,
  ]);
  return Uint8Array.from([...blocks, DECB.end, 0, 0, ...bigEndian(entry, 2)]);
}

/** Records of `02 address count data` and `16 entry`, with zeros to fill sectors. */
export function readFlexBinary(bytes: Uint8Array, file: string): ObjectCode {
  const pieces: Segment[] = [];
  let entry: number | undefined;
  for (let at = 0; at < bytes.length;) {
    const type = bytes[at];
    if (type !== FLEX.padding && type !== FLEX.data && type !== FLEX.entry) {
      return damaged(file, 'FLEX', at, `${dollarHex(type, 2)} starts no record`);
    }
    const length = type === FLEX.data ? 4 + (bytes[at + 3] ?? 0) : type === FLEX.entry ? 3 : 1;
    if (at + length > bytes.length) return damaged(file, 'FLEX', at, 'a record runs past the end of the file');
    if (type === FLEX.data)
      pieces.push({ address: readBigEndian(bytes, at + 1, 2), bytes: bytes.subarray(at + 4, at + length) });
    else if (type === FLEX.entry) entry = readBigEndian(bytes, at + 1, 2);
    if (pieces.length > LIMITS.records) return tooManyRecords(file);
    at += length;
  }
  return { segments: mergeSegments(pieces), ...(entry === undefined ? {} : { entry }), diagnostics: [] };
}

export function writeFlexBinary(segments: readonly Segment[], { entry }: { entry?: number } = {}): Uint8Array {
  require16Bits('FLEX', segments, entry ?? 0);
  const records = [...chunks(segments, 0xff)].flatMap(({ address, bytes }) => [
    FLEX.data,
    ...bigEndian(address, 2),
    bytes.length,
    ...bytes,
  ]);
  return Uint8Array.from(entry === undefined ? records : [...records, FLEX.entry, ...bigEndian(entry, 2)]);
}

/** From the lowest address to the highest, with `fill` in the gaps. */
export function writeRawImage(segments: readonly Segment[], { fill = 0 }: { fill?: number } = {}): Uint8Array {
  const end = endOf(segments);
  const start = segments.reduce((lowest, { address }) => Math.min(lowest, address), end);
  if (end - start > LARGEST_IMAGE) {
    throw new Error(
      `A raw image from ${dollarHex(start, 4)} to ${dollarHex(end - 1, 4)} would be over 16 MB; use S-records`,
    );
  }
  const image = new Uint8Array(end - start).fill(fill);
  for (const { address, bytes } of segments) image.set(bytes, address - start);
  return image;
}

function require16Bits(format: string, segments: readonly Segment[], entry: number): void {
  const highest = Math.max(endOf(segments) - 1, entry);
  if (highest > 0xffff)
    throw new Error(`A ${format} binary cannot hold the address ${dollarHex(highest, 4)}; use S-records`);
}
