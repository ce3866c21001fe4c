import { charactersOf } from '../text/bytes';

const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const BYTE_RATE_OFFSET = 8;

/** How long a WAV file plays, in milliseconds. Undefined for any other file. */
export function lengthOfWav(bytes: Uint8Array): number | undefined {
  const tagAt = (offset: number): string => charactersOf(bytes.subarray(offset, offset + 4));
  const numberAt = (offset: number): number =>
    bytes.subarray(offset, offset + 4).reduceRight((sum, byte) => sum * 256 + byte, 0);
  if (tagAt(0) !== 'RIFF' || tagAt(8) !== 'WAVE') return undefined;
  let bytesInASecond = 0;
  for (let chunk = HEADER_BYTES; chunk < bytes.length;) {
    const [start, size] = [chunk + CHUNK_HEADER_BYTES, numberAt(chunk + 4)];
    if (tagAt(chunk) === 'fmt ') bytesInASecond = numberAt(start + BYTE_RATE_OFFSET);
    if (tagAt(chunk) === 'data' && bytesInASecond > 0)
      return Math.ceil((1000 * Math.max(0, Math.min(size, bytes.length - start))) / bytesInASecond);
    chunk = start + size + (size % 2);
  }
  return undefined;
}
