import type { Segment } from '../assembler/program';
import { isSourceName } from './listings/find-sources';
import { readObjectFile, textFormatOf } from './object-file';
import { endOf, type ObjectCode } from './records';

const SMALLEST_GAP = 0x1000;

export function isRomSource(path: string, bytes: Uint8Array): boolean {
  return isSourceName(path) && !textFormatOf(bytes);
}

/** An image or an object file, for a ROM that starts at `address`. */
export function readRomImage(bytes: Uint8Array, path: string, address: number): ObjectCode {
  const { segments, diagnostics } = readObjectFile(withoutLeadingGap(bytes, address), path, { address });
  return { segments: moveTo(address, segments), diagnostics };
}

/** A linker's image may count from address 0, with nothing in it before the ROM. */
function withoutLeadingGap(bytes: Uint8Array, address: number): Uint8Array {
  const isTooLong = address >= SMALLEST_GAP && bytes.length > address && address + bytes.length > 0x10000;
  return isTooLong && bytes.subarray(0, address).every((byte) => byte === bytes[0]) ? bytes.subarray(address) : bytes;
}

/** Records that were made for a programmer count from 0, or within a bank. Any others stay where they say. */
export function moveTo(address: number, segments: readonly Segment[]): Segment[] {
  const first = segments.at(0)?.address ?? address;
  const bank = address & ~0xffff;
  const countsFromZero = endOf(segments) <= address && (bank > 0 || address + endOf(segments) <= 0x10000);
  const shift = first >= address ? 0 : first + bank >= address ? bank : countsFromZero || first === 0 ? address : 0;
  return segments.map((segment) => ({ ...segment, address: segment.address + shift }));
}
