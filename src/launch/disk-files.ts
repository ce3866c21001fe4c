import fs from 'node:fs';
import path from 'node:path';
import type { DiskOption } from '../boards/board';
import type { Target } from '../emulated/target';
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
  private readonly disks: WritableDisk[];
  private timer: NodeJS.Timeout | undefined;

  /** @param target must not have run yet */
  constructor(
    { machine }: Target,
    private readonly onError: (error: unknown) => void,
  ) {
    this.disks = machine.disks
      .filter(({ isWritable }) => isWritable)
      .map((disk) => ({ disk, file: disk.name, saved: disk.image() }));
    for (const { disk } of this.disks) {
      disk.onChange = () => void (this.timer ??= setTimeout(() => this.flush(), SAVE_DELAY_MS));
    }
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
