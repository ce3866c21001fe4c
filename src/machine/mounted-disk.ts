import type { Component } from '../devices/device';
import type { Disk } from '../devices/disk';
import type { Geometry } from '../formats/flex-disk';
import type { PagedMemory } from './paged-memory';

/** A disk image in a drive. Its bytes are one of the machine's memories, so stepping back undoes writes too. */
export class MountedDisk implements Disk, Component {
  state = {};
  /** Told whenever the image may have changed. */
  onChange: () => void = () => {};
  readonly tracks: number;
  readonly sectorsPerTrack: number;
  private readonly sectorSize: number;

  constructor(
    readonly name: string,
    private readonly memory: PagedMemory,
    geometry: Geometry,
    readonly isWritable: boolean,
  ) {
    ({ tracks: this.tracks, sectorsPerTrack: this.sectorsPerTrack, sectorSize: this.sectorSize } = geometry);
  }

  /** A copy of the whole image as it is now. */
  image(): Uint8Array {
    return this.memory.bytes.slice();
  }

  readSector(track: number, sector: number): Uint8Array | undefined {
    const offset = this.offsetOf(track, sector);
    return offset === undefined ? undefined : this.memory.bytes.slice(offset, offset + this.sectorSize);
  }

  writeSector(track: number, sector: number, bytes: ArrayLike<number>): void {
    const offset = this.offsetOf(track, sector);
    if (offset === undefined || !this.isWritable) return;
    this.memory.set(offset, Array.from(bytes).slice(0, this.sectorSize));
    this.onChange();
  }

  restored(): void {
    this.onChange();
  }

  private offsetOf(track: number, sector: number): number | undefined {
    const exists = track < this.tracks && sector >= 1 && sector <= this.sectorsPerTrack;
    return exists ? (track * this.sectorsPerTrack + sector - 1) * this.sectorSize : undefined;
  }
}
