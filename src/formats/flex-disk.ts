/** The shape of a disk image that is only its sectors, in order. */
export interface Geometry {
  tracks: number;
  sectorsPerTrack: number;
  sectorSize: number;
  /** Where it differs: a double-density FLEX disk has its first track in single density. */
  sectorsOnTrackZero?: number;
}

const SECTOR_SIZE = 256;
/** In the system record, which is track 0, sector 3. */
const LAST_TRACK_AT = 2 * SECTOR_SIZE + 0x26;
const SECTORS_AT = LAST_TRACK_AT + 1;
/** Track 0 must hold the boot sectors, the system record and a directory. */
const FEWEST_SECTORS = 5;

/** The sectors of a single-density track: 5-inch and 8-inch, on one side and on two. */
const SHORT_TRACKS = [10, 20, 15, 30];
/** A double-density track holds at least so many times as much. An image that lacks less than that is truncated. */
const DENSITY_GAIN = 1.6;

/** Tracks and sectors of the usual disks, for an image with no system record yet. */
const STANDARD_SHAPES = [
  ...[35, 40, 80].flatMap((tracks) => [10, 18, 20, 36].map((sectors) => [tracks, sectors])),
  ...[15, 26, 30, 52].map((sectors) => [77, sectors]),
];

/** Finds the shape of a FLEX `.dsk` image. Throws if the image cannot be one. */
export function flexGeometry(image: Uint8Array, name: string): Geometry {
  const { length } = image;
  const problem = (cause: string): Error => new Error(`The disk image ${name} ${cause}.`);
  if (length === 0) throw problem('is empty');
  const [tracks, sectorsPerTrack] = [image[LAST_TRACK_AT] + 1, image[SECTORS_AT]];
  const expected = tracks * sectorsPerTrack * SECTOR_SIZE;
  const isOneValue = image.subarray(2 * SECTOR_SIZE, 3 * SECTOR_SIZE).every((byte) => byte === sectorsPerTrack);
  const isFormatted = length > SECTORS_AT && sectorsPerTrack >= FEWEST_SECTORS && !isOneValue;
  const claim = `its system record gives ${tracks} tracks of ${sectorsPerTrack} sectors, or ${expected} bytes`;
  // Imaging tools often read a track or two beyond those that FLEX uses.
  if (isFormatted && length >= expected && length % (sectorsPerTrack * SECTOR_SIZE) === 0) {
    return { tracks: length / (sectorsPerTrack * SECTOR_SIZE), sectorsPerTrack, sectorSize: SECTOR_SIZE };
  }
  const sectorsOnTrackZero = SHORT_TRACKS.find((count) => {
    const rest = length / SECTOR_SIZE - count;
    return (
      count * DENSITY_GAIN <= sectorsPerTrack && rest >= (tracks - 1) * sectorsPerTrack && rest % sectorsPerTrack === 0
    );
  });
  if (isFormatted && sectorsOnTrackZero) {
    const found = 1 + (length / SECTOR_SIZE - sectorsOnTrackZero) / sectorsPerTrack;
    return { tracks: found, sectorsPerTrack, sectorSize: SECTOR_SIZE, sectorsOnTrackZero };
  }
  const shape = STANDARD_SHAPES.find(([count, sectors]) => count * sectors * SECTOR_SIZE === length);
  if (!isFormatted && shape) return { tracks: shape[0], sectorsPerTrack: shape[1], sectorSize: SECTOR_SIZE };
  if (!isFormatted)
    throw problem(`is not a FLEX disk: it has no system record, and no standard disk has ${length} bytes`);
  throw problem(`${length < expected ? 'is truncated' : 'has an odd size'}: it has ${length} bytes, but ${claim}`);
}
