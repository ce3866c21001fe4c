import type { Segment } from '../assembler/program';
import { BLOCK, type Driver } from './driver';

/** After so many blocks that were not on the board, it is not worth looking for the rest. */
const MOST_MISSES = 2;

/** Loads a program and verifies it. A block that the board has already, as after a small edit, is only read. */
export async function upload(
  driver: Driver,
  segments: readonly Segment[],
  progress: (fraction: number) => void,
): Promise<void> {
  const blocks = segments.flatMap(({ address, bytes }) =>
    Array.from({ length: Math.ceil(bytes.length / BLOCK) }, (_, index) => ({
      address: address + index * BLOCK,
      bytes: bytes.subarray(index * BLOCK, (index + 1) * BLOCK),
    })),
  );
  // A damaged address in a record puts its bytes somewhere else, so after any fault all is gone through again.
  for (let faults = -1; faults !== driver.faults;) {
    const isRecheck = faults >= 0;
    let [misses, hasWritten] = [0, false];
    faults = driver.faults;
    for (const [index, { address, bytes }] of blocks.entries()) {
      progress(index / blocks.length);
      const present = isRecheck || misses < MOST_MISSES ? await driver.read(address, bytes.length) : undefined;
      const differs = (byte: number, at: number): boolean => byte !== present?.[at];
      const [first, last] = [bytes.findIndex(differs), bytes.findLastIndex(differs)];
      misses = last - first > BLOCK / 2 ? misses + 1 : 0;
      if (first >= 0) await driver.write(address + first, bytes.subarray(first, last + 1), driver.dialogue.load);
      hasWritten ||= first >= 0;
    }
    if (!hasWritten) break;
  }
  progress(1);
}
