import type { Disk } from '../../devices/disk';
import type { Geometry } from '../../formats/flex-disk';
import type { Machine } from '../../machine/machine';
import type { DiskOption } from '../board';

const FLOPPY_DRIVES = [0, 1, 2, 3];

/** Puts each disk in the drive that it names, or else in the first floppy drive that is free. */
export function mountDisks(
  machine: Machine,
  options: readonly DiskOption[],
  geometryOf: (image: Uint8Array, name: string) => Geometry,
  hasIde: boolean,
): { floppies: (Disk | undefined)[]; ide?: Disk } {
  const drives = new Map<number | 'ide', Disk>();
  const free = FLOPPY_DRIVES.filter((drive) => !options.some((option) => option.drive === drive));
  for (const [
    index,
    { name = `number ${index + 1}`, bytes, writable = false, drive = free.shift() },
  ] of options.entries()) {
    if (drive === undefined || (drive === 'ide' ? !hasIde : !FLOPPY_DRIVES.includes(drive))) {
      throw new Error(
        `There is no drive for the disk image ${name}: the drives are 0 to 3${hasIde ? ' and "ide"' : ''}.`,
      );
    }
    const other = drives.get(drive);
    if (other) throw new Error(`The disk images ${other.name} and ${name} are both in drive ${drive}.`);
    drives.set(drive, machine.addDisk(name, bytes, geometryOf(bytes, name), writable));
  }
  return { floppies: FLOPPY_DRIVES.map((drive) => drives.get(drive)), ide: drives.get('ide') };
}
