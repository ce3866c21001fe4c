import type { Geometry } from '../../formats/flex-disk';
import { DiskDrives, FLOPPY_DRIVES } from '../../machine/disk-drives';
import type { Machine } from '../../machine/machine';
import type { DiskOption } from '../board';

/** Fits the drives, and puts each disk in the one that it names, or else in the first floppy drive that is free. */
export function mountDisks(
  machine: Machine,
  options: readonly DiskOption[],
  geometryOf: (image: Uint8Array, name: string) => Geometry,
  hasIde: boolean,
): DiskDrives {
  const drives = (machine.drives = machine.add(new DiskDrives(machine, geometryOf)));
  const free = FLOPPY_DRIVES.filter((drive) => !options.some((option) => option.drive === drive));
  for (const [index, option] of options.entries()) {
    const { name = `number ${index + 1}`, bytes, writable = false, drive = free.shift() } = option;
    if (drive === undefined || (drive === 'ide' ? !hasIde : !FLOPPY_DRIVES.includes(drive))) {
      throw new Error(
        `There is no drive for the disk image ${name}: the drives are 0 to 3${hasIde ? ' and "ide"' : ''}.`,
      );
    }
    const other = drives.diskIn(drive);
    if (other) throw new Error(`The disk images ${other.name} and ${name} are both in drive ${drive}.`);
    drives.load(drive, drives.acquire(name, bytes, writable));
  }
  return drives;
}
