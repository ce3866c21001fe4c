/** A disk as a controller sees it. Tracks count from 0 and sectors from 1; side 1 continues side 0's sectors. */
export interface Disk {
  readonly name: string;
  readonly tracks: number;
  /** On every track but perhaps track 0. */
  readonly sectorsPerTrack: number;
  readonly isWritable: boolean;
  sectorsOn(track: number): number;
  /** A copy of the sector, or undefined if there is no such one. */
  readSector(track: number, sector: number): Uint8Array | undefined;
  /** Does nothing if there is no such sector. */
  writeSector(track: number, sector: number, bytes: ArrayLike<number>): void;
}

/** A floppy drive's number, or the hard disk. */
export type DriveName = number | 'ide';

/** What is in a floppy drive may change between any two instructions. */
export interface Drives {
  diskIn(drive: DriveName): Disk | undefined;
}
