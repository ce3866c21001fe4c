import fs from 'node:fs';
import path from 'node:path';
import type { DiskOption } from '../boards/board';
import type { Input } from '../debugger/input';
import type { Target } from '../emulated/target';
import { FLOPPY_DRIVES } from '../machine/disk-drives';
import type { MountedDisk } from '../machine/mounted-disk';
import { checkWritable, fileKey, readFile, resolvePath, writeFileAtomically } from '../platform/files';
import type { DiskConfig, LaunchConfig } from './launch-config';

const SAVE_DELAY_MS = 200;

interface WritableDisk {
  disk: MountedDisk;
  file: string;
  /** What the file held when it was last read or written. */
  saved: Uint8Array;
}

/** The launch's disks, each with its full path. */
export function disksOf({ disks = [] }: LaunchConfig, folder: string): DiskConfig[] {
  return disks
    .map((disk) => (typeof disk === 'string' ? { path: disk } : disk))
    .map((disk) => ({ ...disk, path: resolvePath(folder, disk.path) }));
}

export function readDisks(config: LaunchConfig, folder: string): DiskOption[] | undefined {
  const disks = disksOf(config, folder);
  if (disks.length === 0) return undefined;
  return disks.map(({ path: file, writable, drive }) => {
    const bytes = readFile(file);
    if (writable) checkWritable(file);
    if (writable && disks.filter((other) => fileKey(other.path) === fileKey(file)).length > 1) {
      throw new Error(`The disk image ${file} is writable, so it can be in only one drive.`);
    }
    return { name: file, bytes, writable, drive };
  });
}

/** Keeps the files of writable disks in step with the machine. Each is replaced whole, soon after it changes. */
export class DiskFiles {
  private readonly disks: WritableDisk[] = [];
  private timer: NodeJS.Timeout | undefined;

  /** @param target must not have run yet */
  constructor(
    private readonly target: Target,
    private readonly onError: (error: unknown) => void,
  ) {
    for (const disk of target.machine.disks) this.follow(disk);
  }

  /** The input that puts an image in a floppy drive, or with no file empties it. Throws if that cannot be done. */
  change(drive: number, file: string | undefined, writable: boolean): Input {
    const { board, machine } = this.target;
    if (!machine.drives) throw new Error(`The board ${board.id} has no disk drives.`);
    if (!FLOPPY_DRIVES.includes(drive)) throw new Error(`There is no drive ${drive}: the drives are 0 to 3.`);
    if (file === undefined) return { kind: 'disk', drive };
    this.flush();
    const bytes = readFile(file);
    const isSame = (disk: MountedDisk): boolean =>
      fileKey(disk.name) === fileKey(file) && disk.isWritable === writable && Buffer.compare(disk.image(), bytes) === 0;
    let disk = machine.disks.findIndex(isSame);
    if (disk < 0) {
      if (writable) checkWritable(file);
      disk = machine.drives.acquire(file, bytes, writable);
      this.follow(machine.disks[disk]);
    }
    if (machine.drives.diskIn('ide') === machine.disks[disk])
      throw new Error(`The disk image ${file} is in the IDE drive.`);
    return { kind: 'disk', drive, disk };
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const disk of this.disks) {
      try {
        this.save(disk);
      } catch (error) {
        this.onError(error);
      }
    }
  }

  private follow(disk: MountedDisk): void {
    if (!disk.isWritable) return;
    this.disks.push({ disk, file: disk.name, saved: disk.image() });
    disk.onChange = () => void (this.timer ??= setTimeout(() => this.flush(), SAVE_DELAY_MS));
  }

  private save(writable: WritableDisk): void {
    const image = writable.disk.image();
    if (Buffer.compare(image, writable.saved) === 0) return;
    const { file } = writable;
    const isContested = fs.existsSync(file) && Buffer.compare(readFile(file), writable.saved) !== 0;
    const target = isContested ? unusedNameBeside(file) : file;
    writeFileAtomically(target, image);
    Object.assign(writable, { file: target, saved: image });
    if (isContested) {
      this.onError(new Error(`Something else has changed ${file}, so this run's disk is saved as ${target} instead.`));
    }
  }
}

function unusedNameBeside(file: string): string {
  const { dir, name, ext } = path.parse(file);
  for (let number = 2; ; number++) {
    const candidate = path.join(dir, `${name}-${number}${ext}`);
    if (!fs.existsSync(candidate)) return candidate;
  }
}
