import type { Segment } from '../assembler/program';
import {
  bigEndian,
  byteSum,
  chunks,
  type ObjectCode,
  readBigEndian,
  readRecords,
  reportChecksum,
  toHex,
} from './records';

/** A record may follow another with no line end. After a prompt it needs a type that exists, since text has colons too. */
const INTEL_HEX_PATTERN =
  /(?:^\s*|(?<=[\da-f]{10})|(?=:[\da-f]{6}0[0-5][\da-f]{2})(?<![\da-f]{4}|(?:;|\/\/)\s{0,8}))(:)([\da-f]{4}[\da-z]*)/gi;
/** CP/M's assembler ends with a data record that is empty. */
const END_PATTERN = /^\s*:00[\da-f]{4}0[01]/i;
const FORMAT = {
  name: 'Intel hex records',
  pattern: INTEL_HEX_PATTERN,
  lengthOf: (count: number) => count + 5,
  sum: 0,
  end: END_PATTERN,
};

const [DATA, END, SEGMENT_BASE, SEGMENT_START, LINEAR_BASE, LINEAR_START] = [0, 1, 2, 3, 4, 5];

export function readIntelHex(text: string | Uint8Array, fileName = 'Intel hex'): ObjectCode {
  let entry: number | undefined;
  let base = 0;
  const code = readRecords(text, fileName, FORMAT, (record, pieces) => {
    const { bytes, sum, report } = record;
    const [offset, type, data] = [readBigEndian(bytes, 1, 2), bytes[3], bytes.subarray(4, -1)];
    // lwasm puts the entry in the end record, but leaves it out of the checksum.
    if (sum !== 0 && !(type === END && bytes.at(-1) === 0xff)) return reportChecksum(record, 0);
    if (type === DATA) pieces.push({ address: base + offset, bytes: data });
    else if (type === END) entry ??= offset || undefined;
    else if (type === SEGMENT_BASE) base = readBigEndian(data, 0, 2) * 16;
    else if (type === LINEAR_BASE) base = readBigEndian(data, 0, 2) * 0x10000;
    else if (type === SEGMENT_START) entry = readBigEndian(data, 0, 2) * 16 + readBigEndian(data, 2, 2);
    else if (type === LINEAR_START) entry = readBigEndian(data, 0, 4);
    else report('error', `Intel hex has no record of type ${type}`);
  });
  return entry === undefined ? code : { ...code, entry };
}

function record(type: number, offset: number, data: ArrayLike<number> & Iterable<number> = []): string {
  const body = [data.length, ...bigEndian(offset, 2), type, ...data];
  return `:${toHex([...body, -byteSum(body) & 0xff])}\n`;
}

export function writeIntelHex(segments: readonly Segment[], { entry }: { entry?: number } = {}): string {
  const records: string[] = [];
  let base = 0;
  for (const { address, bytes } of chunks(segments, 16)) {
    if (address >>> 16 !== base) records.push(record(LINEAR_BASE, 0, bigEndian((base = address >>> 16), 2)));
    records.push(record(DATA, address & 0xffff, bytes));
  }
  // Loaders for 8-bit boards know only data and end records.
  const fitsInEnd = entry === undefined || (entry > 0 && entry <= 0xffff);
  if (!fitsInEnd) records.push(record(LINEAR_START, 0, bigEndian(entry, 4)));
  return records.join('') + record(END, fitsInEnd ? (entry ?? 0) : 0);
}
