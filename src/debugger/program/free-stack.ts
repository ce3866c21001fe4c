import type { Thread } from '../thread';

const PAGE = 256;

/** The top of the largest stretch of RAM that the program and the monitor leave free. */
export function freeStackTop({ model, space, loaded, program, monitor }: Thread): number | undefined {
  const used = new Set([model.resetVector.address >> 8]);
  const spans = [
    ...program.lines.placements.map(({ address, size }) => ({ start: address, end: address + size - 1 })),
    ...(loaded?.segments ?? []).map(({ address, bytes }) => ({ start: address, end: address + bytes.length - 1 })),
    ...space.map.regions.filter(({ kind }) => kind !== 'ram'),
    ...(monitor?.workAreas ?? []),
  ];
  for (const { start, end } of spans) for (let page = start >> 8; page <= end >> 8; page++) used.add(page);
  let [best, bestLength, length]: [number | undefined, number, number] = [undefined, 0, 0];
  for (let page = 0; page * PAGE < space.lastAddress; page++) {
    length = used.has(page) || space.regionAt(page * PAGE)?.kind !== 'ram' ? 0 : length + 1;
    // The very top of memory would be address 0 to a stack pointer.
    if (length >= bestLength && length > 0)
      [best, bestLength] = [Math.min((page + 1) * PAGE, space.lastAddress + 1 - PAGE), length];
  }
  return best;
}
