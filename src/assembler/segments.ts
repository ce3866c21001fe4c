import type { Segment } from './program';

/** Sorts pieces of memory and joins those that touch. Where they overlap, the later piece wins. */
export function mergeSegments(pieces: readonly Segment[], onOverlap?: (laterIndex: number) => void): Segment[] {
  const order = [...pieces.keys()].filter((index) => pieces[index].bytes.length > 0);
  order.sort((a, b) => pieces[a].address - pieces[b].address);
  const merged: Segment[] = [];
  for (let first = 0; first < order.length;) {
    const { address } = pieces[order[first]];
    let [next, end, furthest] = [first, address, order[first]];
    for (; next < order.length && pieces[order[next]].address <= end; next++) {
      const piece = pieces[order[next]];
      if (piece.address < end) onOverlap?.(Math.max(order[next], furthest));
      if (piece.address + piece.bytes.length > end) [end, furthest] = [piece.address + piece.bytes.length, order[next]];
    }
    const bytes = new Uint8Array(end - address);
    for (const index of order.slice(first, next).sort((a, b) => a - b)) {
      bytes.set(pieces[index].bytes, pieces[index].address - address);
    }
    merged.push({ address, bytes });
    first = next;
  }
  return merged;
}

export function sameSegments(one: readonly Segment[], other: readonly Segment[]): boolean {
  return (
    one.length === other.length &&
    one.every(({ address, bytes }, index) => {
      const rival = other[index];
      return (
        address === rival.address &&
        bytes.length === rival.bytes.length &&
        bytes.every((byte, at) => byte === rival.bytes[at])
      );
    })
  );
}
