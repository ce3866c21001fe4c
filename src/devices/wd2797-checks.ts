import type { Disk } from './disk';

const EIGHT_INCH_TRACKS = 77;
const USUAL_TRACKS = { five: [10, 18, 20, 36], eight: [15, 26, 30, 52] };

/** On a 5-inch disk. An 8-inch one is twice as fast, but an image does not say for certain which it is. */
export function microsecondsPerByte(isDoubleDensity: boolean): number {
  return isDoubleDensity ? 32 : 64;
}

export function isEightInch({ tracks }: Disk): boolean {
  return tracks === EIGHT_INCH_TRACKS;
}

/**
 * The side that has this sector, on a disk of the density that the driver has chosen. An image of a shape that no real
 * floppy had has no sides.
 */
export function sideOf(disk: Disk, sector: number, isDoubleDensity: boolean): number | undefined {
  const shapes = isEightInch(disk) ? USUAL_TRACKS.eight : USUAL_TRACKS.five;
  if (!shapes.includes(disk.sectorsPerTrack)) return undefined;
  const onOneSide = shapes[Number(isDoubleDensity)];
  return sector > 2 * onOneSide ? undefined : Number(sector > onOneSide);
}
