import type { Disk } from './disk';

const ID_MARK = 0xfe;
const DATA_MARKS = [0xfb, 0xf8];
const SYNC = 0xa1;

/** The six bytes of a sector's address field. */
export function addressField(disk: Disk, track: number, sector: number, isDoubleDensity: boolean): number[] {
  const sizeCode = Math.log2(disk.readSector(0, 1)!.length / 128);
  return withCrc(ID_MARK, [track, 0, sector, sizeCode], isDoubleDensity).slice(-6);
}

/** A track as it would be read whole, with the gaps and marks that an image does not keep. */
export function rawTrack(disk: Disk, track: number, isDoubleDensity: boolean): number[] {
  const gap = (length: number): number[] => [
    ...new Array<number>(length).fill(isDoubleDensity ? 0x4e : 0xff),
    ...new Array<number>(6).fill(0),
  ];
  const bytes: number[] = [];
  for (let sector = 1, data; (data = disk.readSector(track, sector)); sector++) {
    const address = addressField(disk, track, sector, isDoubleDensity).slice(0, 4);
    bytes.push(...gap(14), ...withCrc(ID_MARK, address, isDoubleDensity));
    bytes.push(...gap(11), ...withCrc(DATA_MARKS[0], [...data], isDoubleDensity));
  }
  return [...bytes, ...gap(14)];
}

/** Stores the sectors in the bytes that a program wrote to format a track. */
export function formatTrack(disk: Disk, track: number, bytes: readonly number[]): void {
  let sector: number | undefined;
  let size = 0;
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index] === ID_MARK) {
      [sector, size] = [bytes[index + 3], 128 << (bytes[index + 4] & 3)];
      index += 4;
    } else if (DATA_MARKS.includes(bytes[index]) && sector !== undefined) {
      disk.writeSector(track, sector, bytes.slice(index + 1, index + 1 + size));
      index += size;
      sector = undefined;
    }
  }
}

function withCrc(mark: number, data: readonly number[], isDoubleDensity: boolean): number[] {
  const field = [...(isDoubleDensity ? [SYNC, SYNC, SYNC] : []), mark, ...data];
  let crc = 0xffff;
  for (const byte of field) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return [...field, crc >> 8, crc & 0xff];
}
