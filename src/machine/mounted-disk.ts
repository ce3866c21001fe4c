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
  private readonly sectorsOnTrackZero: number;

  constructor(
    readonly name: string,
    private readonly memory: PagedMemory,
    geometry: Geometry,
    readonly isWritable: boolean,
  ) {
    ({ tracks: this.tracks, sectorsPerTrack: this.sectorsPerTrack, sectorSize: this.sectorSize } = geometry);
    this.sectorsOnTrackZero = geometry.sectorsOnTrackZero ?? geometry.sectorsPerTrack;
  }

  sectorsOn(track: number): number {
    return track === 0 ? this.sectorsOnTrackZero : track < this.tracks ? this.sectorsPerTrack : 0;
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
    if (sector < 1 || sector > this.sectorsOn(track)) return undefined;
    const before = track === 0 ? 0 : this.sectorsOnTrackZero + (track - 1) * this.sectorsPerTrack;
    return (before + sector - 1) * this.sectorSize;
  }
}
