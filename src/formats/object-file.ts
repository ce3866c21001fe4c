import { LIMITS } from '../assembler/limits';
import type { Segment } from '../assembler/program';
import { decodeText, splitLines } from '../text/decode';
import { extensionOf } from '../text/paths';
import { readDecb, readFlexBinary, writeDecb, writeFlexBinary, writeRawImage } from './binaries';
import { readIntelHex, writeIntelHex } from './intel-hex';
import { type ObjectCode, unreadable } from './records';
import { readSRecords, writeSRecords } from './srecords';

export const OBJECT_FORMATS = ['srec', 'ihex', 'decb', 'flex', 'raw'] as const;
export type ObjectFormat = (typeof OBJECT_FORMATS)[number];

interface ObjectFile extends ObjectCode {
  format: ObjectFormat;
}

const EXTENSIONS: Readonly<Record<ObjectFormat, readonly string[]>> = {
  srec: ['.s19', '.s28', '.s37', '.s68', '.s1', '.s2', '.s3', '.srec', '.sre', '.mot', '.lo', '.mx', '.h68'],
  ihex: ['.hex', '.ihx', '.ihex'],
  decb: ['.decb'],
  flex: ['.cmd', '.flex'],
  raw: ['.bin', '.raw', '.rom'],
};

const READERS = { srec: readSRecords, ihex: readIntelHex, decb: readDecb, flex: readFlexBinary };

/** The format that a name suggests; undefined if it is not that of an object file. */
export function formatOfName(fileName: string): ObjectFormat | undefined {
  return OBJECT_FORMATS.find((format) => EXTENSIONS[format].includes(extensionOf(fileName)));
}

/** The text format, if any, whose records are near the start of a file, whatever its name. */
export function textFormatOf(bytes: Uint8Array): 'srec' | 'ihex' | undefined {
  for (const line of splitLines(decodeText(bytes.subarray(0, 8192)).text)) {
    if (/^\s*S\d[\da-f]{8}[\da-z]*\s*$/i.test(line)) return 'srec';
    if (/^\s*:[\da-f]{10}[\da-z:]*\s*$/i.test(line)) return 'ihex';
  }
  return undefined;
}

/**
 * Reads any object file, and tells its format from its content before its name. It never throws.
 * `address` is where a raw image loads; giving one means that a binary file is a raw image.
 */
export function readObjectFile(
  bytes: Uint8Array,
  fileName: string,
  options: { format?: ObjectFormat; address?: number } = {},
): ObjectFile {
  const named = formatOfName(fileName);
  if (bytes.length > LIMITS.fileBytes) {
    return {
      format: named ?? 'raw',
      ...unreadable(fileName, `The file is larger than the limit of ${LIMITS.fileBytes >> 20} MB`),
    };
  }
  const read = (format: ObjectFormat): ObjectFile => ({ format, ...readAs(format, bytes, fileName, options.address) });
  const certain = options.format ?? textFormatOf(bytes);
  if (certain) return read(certain);
  if (options.address === undefined && extensionOf(fileName) !== '.raw') {
    const attempt = read(bytes[0] === 0 && named !== 'flex' ? 'decb' : 'flex');
    if (attempt.segments.length > 0) return attempt;
  }
  // Records that all follow a prompt are not enough to call any file an object file, but they show which kind it is.
  if (named === 'srec' || named === 'ihex') {
    const [own, other] = [read(named), read(named === 'srec' ? 'ihex' : 'srec')];
    return own.segments.length === 0 && other.segments.length > 0 ? other : own;
  }
  return read(named ?? 'raw');
}

function readAs(format: ObjectFormat, bytes: Uint8Array, fileName: string, address?: number): ObjectCode {
  if (bytes.length === 0) return unreadable(fileName, 'The file is empty');
  if (format !== 'raw') {
    const code = READERS[format](bytes, fileName);
    return code.segments.length + code.diagnostics.length > 0 ? code : unreadable(fileName, 'The file holds no data');
  }
  if (address !== undefined) return { segments: [{ address, bytes: Uint8Array.from(bytes) }], diagnostics: [] };
  const refusal = unreadable(
    fileName,
    'This is not S-records, Intel hex, or a DECB or FLEX binary. A raw image needs an address to load at',
  );
  refusal.diagnostics[0].code = 'needs-address';
  return refusal;
}

/** Throws if the format cannot hold the addresses. `name` is for an S0 record, and `fill` for a raw image's gaps. */
export function writeObjectFile(
  format: ObjectFormat,
  segments: readonly Segment[],
  options: { entry?: number; name?: string; fill?: number } = {},
): Uint8Array {
  const writers = {
    srec: writeSRecords,
    ihex: writeIntelHex,
    decb: writeDecb,
    flex: writeFlexBinary,
    raw: writeRawImage,
  };
  const written = writers[format](segments, options);
  return typeof written === 'string' ? new TextEncoder().encode(written) : written;
}
