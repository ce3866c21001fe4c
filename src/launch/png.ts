import { deflateSync, gzipSync } from 'node:zlib';
import type { Picture } from '../devices/display/screen';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const BLACK_AND_GREEN = [0x00, 0x00, 0x00, 0x33, 0xff, 0x66];
const ONE_BIT_PALETTE = [1, 3, 0, 0, 0];

/** A screen as a PNG file, dot for dot, in green on black. */
export function encodePng({ width, height, bits }: Picture): Buffer {
  const rowBytes = width / 8;
  // Each row starts with a zero, for "no filter".
  const rows = new Uint8Array((rowBytes + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(bits.subarray(row * rowBytes, (row + 1) * rowBytes), row * (rowBytes + 1) + 1);
  return Buffer.concat([
    Buffer.from(SIGNATURE),
    chunk('IHDR', Buffer.concat([bigEndian(width), bigEndian(height), Buffer.from(ONE_BIT_PALETTE)])),
    chunk('PLTE', Buffer.from(BLACK_AND_GREEN)),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type, 'latin1'), data]);
  // zlib.crc32 is too new for some editors' Node, but a gzip stream ends with the same checksum.
  const gzipped = gzipSync(body);
  return Buffer.concat([bigEndian(data.length), body, bigEndian(gzipped.readUInt32LE(gzipped.length - 8))]);
}

function bigEndian(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
