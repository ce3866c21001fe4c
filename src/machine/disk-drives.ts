import type { Component } from '../devices/device';
import type { Disk, DriveName, Drives } from '../devices/disk';
import type { Geometry } from '../formats/flex-disk';
import type { Machine } from './machine';

export const FLOPPY_DRIVES: readonly number[] = [0, 1, 2, 3];

/** Which of the machine's disks is in each drive. */
export class DiskDrives implements Component, Drives {
  /** By drive, a place in `Machine.disks`. */
  state: { held: Partial<Record<DriveName, number>> } = { held: {} };

  constructor(
    private readonly machine: Machine,
    private readonly geometryOf: (image: Uint8Array, name: string) => Geometry,
  ) {}

  diskIn(drive: DriveName): Disk | undefined {
    const index = this.state.held[drive];
    return index === undefined ? undefined : this.machine.disks[index];
  }

  /** Gives the machine a disk, in no drive yet, and returns its place. Throws if it is not of this board's kind. */
  acquire(name: string, image: Uint8Array, isWritable: boolean): number {
    this.machine.addDisk(name, image, this.geometryOf(image, name), isWritable);
    return this.machine.disks.length - 1;
  }

  /** Puts a disk in a drive, taking it from any other. With no disk, empties the drive. */
  load(drive: DriveName, disk: number | undefined): void {
    const others = Object.entries(this.state.held).filter(([name, held]) => name !== String(drive) && held !== disk);
    this.state.held = Object.fromEntries(disk === undefined ? others : [...others, [drive, disk]]);
  }
}
