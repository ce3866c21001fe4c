import type { Disk } from './disk';

const FIXED_DISK = 0x0040;
const HAS_LBA = 0x0200;
/** A block number's low byte is the sector, so each track takes this many. */
const BLOCKS_PER_TRACK = 256;
const HEADS = 8;

/** The 256 words with which a drive answers IDENTIFY DEVICE. */
export function identityOf({ tracks }: Disk): number[] {
  const words = new Array<number>(256).fill(0);
  const putText = (first: number, count: number, text: string): void => {
    const padded = text.padEnd(2 * count);
    for (let at = 0; at < count; at++)
      words[first + at] = padded.charCodeAt(2 * at) * 256 + padded.charCodeAt(2 * at + 1);
  };
  const blocks = tracks * BLOCKS_PER_TRACK;
  words[0] = FIXED_DISK;
  [words[1], words[3], words[6]] = [tracks, HEADS, BLOCKS_PER_TRACK / HEADS];
  putText(10, 10, '1');
  putText(23, 4, '1.0');
  putText(27, 20, 'Mon68 disk image');
  // One sector at a time is the most for READ MULTIPLE.
  words[47] = 0x8001;
  words[49] = HAS_LBA;
  [words[60], words[61]] = [blocks & 0xffff, blocks >>> 16];
  return words;
}
