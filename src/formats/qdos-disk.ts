import type { Geometry } from './flex-disk';

const TRACKS = 77;
const SECTOR_SIZE = 128;
const SIDE_BYTES = TRACKS * 26 * SECTOR_SIZE;

/** Finds the shape of an image of an 8-inch disk, with its sectors in order. Throws if the image cannot be one. */
export function qdosGeometry({ length }: Uint8Array, name: string): Geometry {
  if (length === SIDE_BYTES || length === 2 * SIDE_BYTES) {
    return { tracks: TRACKS, sectorsPerTrack: length / (TRACKS * SECTOR_SIZE), sectorSize: SECTOR_SIZE };
  }
  const problem = length === 0 ? 'is empty' : length < SIDE_BYTES ? 'is truncated' : 'has an odd size';
  throw new Error(
    `The disk image ${name} ${problem}: it has ${length} bytes, but a QASAR disk has ${SIDE_BYTES} on one side ` +
      `or ${2 * SIDE_BYTES} on two.`,
  );
}
