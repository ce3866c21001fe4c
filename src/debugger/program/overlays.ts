import type { Placement, Program, Segment } from '../../assembler/program';

/** Lines that are assembled for one address and loaded at another, for the program to copy into place. */
export interface Overlay {
  address: number;
  bytes: number[];
  placements: Placement[];
}

/** Code may have changed some of its own bytes, and variables among it. */
const LEAST_LIKENESS = 0.7;

export function findOverlays({ lines = [], segments }: Program, placements: readonly Placement[]): Overlay[] {
  const overlays: Overlay[] = [];
  let open: Overlay | undefined;
  let segment: Segment | undefined;
  for (const { address, bytes, file, line } of lines) {
    if (address === undefined || !bytes?.length) continue;
    const holds = (each: Segment | undefined): boolean =>
      each !== undefined && address >= each.address && address < each.address + each.bytes.length;
    if (!holds(segment)) segment = segments.find(holds);
    if (!open || address !== open.address + open.bytes.length) {
      const isLoaded =
        segment && bytes.every((byte, index) => segment!.bytes[address - segment!.address + index] === byte);
      open = isLoaded ? undefined : { address, bytes: [], placements: [] };
      if (open) overlays.push(open);
    }
    if (!open) continue;
    for (const byte of bytes) open.bytes.push(byte);
    open.placements.push(
      ...placements.filter((each) => each.address === address && each.line === line && each.file === file),
    );
  }
  return overlays;
}

/** Of the candidates that cover an address, the one whose bytes are in memory. */
export function likeliestAt<T extends { address: number; bytes: ArrayLike<number> }>(
  candidates: readonly T[],
  address: number,
  peek: (address: number) => number,
): T | undefined {
  let [best, bestLikeness]: [T | undefined, number] = [undefined, LEAST_LIKENESS];
  for (const each of candidates) {
    const { address: start, bytes } = each;
    if (address < start || address >= start + bytes.length) continue;
    let same = 0;
    for (let index = 0; index < bytes.length; index++) if (peek(start + index) === bytes[index]) same++;
    if (same / bytes.length > bestLikeness) [best, bestLikeness] = [each, same / bytes.length];
  }
  return best;
}
