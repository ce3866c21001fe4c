import type { Segment } from '../assembler/program';
import {
  bigEndian,
  byteSum,
  chunks,
  endOf,
  type ObjectCode,
  readBigEndian,
  readRecords,
  reportChecksum,
  toHex,
} from './records';

/** A record may follow a prompt or other text, and one may follow another with no line end. */
const SRECORD_PATTERN =
  /(?:(?<![a-z\d])|(?<=[\da-f]{8})|(?=S[1-9][\da-f]{8}))S(\d)([\da-f]{4}(?:(?!S\d)[\da-z]){0,1000}|(?<=^S[123])[\da-f]{2}\w*)/gi;

/** MIKBUG's tapes end with "S9" alone, and a count of the records is as good as an end. */
const END_PATTERN = /^S[5-9][\da-f]{8}|(?<![a-z\d])S9(?![a-z\d])/i;
const FORMAT = {
  name: 'S-records',
  pattern: SRECORD_PATTERN,
  lengthOf: (count: number) => count + 1,
  sum: 0xff,
  end: END_PATTERN,
};

/** By record type. */
const ADDRESS_BYTES = [2, 2, 3, 4, 0, 2, 3, 4, 3, 2];

/** An end record's address of 0 means that there is no entry, since many assemblers always write that. */
export function readSRecords(text: string | Uint8Array, fileName = 'S-records'): ObjectCode {
  let entry: number | undefined;
  let dataRecords = 0;
  const code = readRecords(text, fileName, FORMAT, (record, pieces) => {
    const { bytes, report } = record;
    const type = Number(record.type);
    const size = ADDRESS_BYTES[type];
    if (type >= 1 && type <= 3) dataRecords++;
    // The checksum leaves out the type, so a data record with a damaged one is sound in every other way.
    const hasData = type === 0 ? readBigEndian(bytes, 1, size) !== 0 : type > 3 && bytes.length > Math.max(size, 2) + 2;
    if (hasData && record.sum === 0xff)
      report('warning', `This looks like a data record, but an S${type} loads nothing`);
    // A header is only a remark, and tools disagree on its checksum.
    if (type === 0 || type === 4) return;
    if (record.sum !== 0xff) return reportChecksum(record, 0xff);
    if (bytes.length < size + 2) return report('error', `The record is too short for the address of an S${type}`);
    const address = readBigEndian(bytes, 1, size);
    if (type <= 3) pieces.push({ address, bytes: bytes.subarray(1 + size, -1) });
    else if (type <= 6 && address !== dataRecords) {
      report('warning', `This record counts ${address} data records, but ${dataRecords} came before it`);
    } else if (type >= 7) [entry, dataRecords] = [address || entry, 0];
  });
  return entry === undefined ? code : { ...code, entry };
}

function record(type: number, address: number, data: Iterable<number> = []): string {
  const body = [...bigEndian(address, ADDRESS_BYTES[type]), ...data];
  const counted = [body.length + 1, ...body];
  return `S${type}${toHex([...counted, 0xff - byteSum(counted)])}\n`;
}

/** Uses S1, S2 or S3 records, whichever is the shortest that holds every address. `name` goes in an S0 record. */
export function writeSRecords(
  segments: readonly Segment[],
  { entry = 0, name }: { entry?: number; name?: string } = {},
): string {
  const highest = Math.max(endOf(segments) - 1, entry);
  const type = highest <= 0xffff ? 1 : highest <= 0xffffff ? 2 : 3;
  const header = name ? record(0, 0, new TextEncoder().encode(name).subarray(0, 32)) : '';
  const data = Array.from(chunks(segments, 16), ({ address, bytes }) => record(type, address, bytes));
  return header + data.join('') + record(10 - type, entry);
}
