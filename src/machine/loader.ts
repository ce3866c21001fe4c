import type { Segment } from '../assembler/program';
import { dollarHex } from '../text/hex';
import type { Region } from './memory-map';
import type { Processor } from './processor';

/** A stretch of a program that has nowhere to go. The end is inclusive. */
export interface Misfit {
  start: number;
  end: number;
  /** What is there instead of RAM, if anything. */
  region?: Region;
}

export function findMisfits({ space }: Processor, segments: readonly Segment[]): Misfit[] {
  const misfits: Misfit[] = [];
  for (const { address: start, bytes } of segments) {
    for (let address = start; address < start + bytes.length; address++) {
      const region = address <= space.lastAddress ? space.regionAt(address) : undefined;
      if (region?.kind === 'ram' || region?.kind === 'socket') continue;
      const last = misfits.at(-1);
      if (last && last.region === region && last.end === address - 1) last.end = address;
      else misfits.push({ start: address, end: address, region });
    }
  }
  return misfits;
}

export function formatAddress({ model }: Processor, address: number): string {
  return dollarHex(address, model.addressBits / 4);
}

export function describeMisfit(processor: Processor, { start, end, region }: Misfit): string {
  const range = [...new Set([start, end])].map((address) => formatAddress(processor, address)).join('-');
  return `the program's bytes at ${range} fall ${region ? `on the ${region.name}` : 'where the board has no memory'}`;
}

/** Loads RAM and ROM sockets. If any byte has nowhere to go, it throws and loads nothing. */
export function loadSegments(processor: Processor, segments: readonly Segment[]): void {
  const [misfit] = findMisfits(processor, segments);
  if (misfit) throw new Error(`Cannot load: ${describeMisfit(processor, misfit)}`);
  burnSegments(processor, segments);
}

/** Fills ROM as well as RAM. */
export function burnSegments({ space }: Processor, segments: readonly Segment[]): void {
  for (const { address, bytes } of segments) bytes.forEach((byte, index) => space.burn(address + index, byte));
}
