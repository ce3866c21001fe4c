import type { Input } from '../../debugger/input';
import type { Target } from '../../emulated/target';
import { FLOPPY_DRIVES } from '../../machine/disk-drives';
import type { MountedDisk } from '../../machine/mounted-disk';
import type { Files } from '../../platform/files';
import { sameBytes } from '../../text/bytes';
import { withoutExtension } from '../../text/paths';
import { DISK_USE } from '../board-options';
import { Saver, type OutputContext } from './saver';

interface WritableDisk {
  disk: MountedDisk;
  file: string;
  /** What the file held when it was last read or written. */
  saved: Uint8Array;
}

/** Keeps the files of writable disks in step with the machine. Each is replaced whole, soon after it changes. */
export class DiskFiles {
  private readonly savers: Saver[] = [];

  private constructor(
    private readonly target: Target,
    private readonly context: OutputContext,
  ) {}

  /** Throws if a writable disk could not be saved. `target` must not have run yet. */
  static async open(target: Target, context: OutputContext): Promise<DiskFiles> {
    const opened = new DiskFiles(target, context);
    for (const disk of target.machine.disks) {
      if (disk.isWritable) await opened.checkWritable(disk.name);
      opened.follow(disk);
    }
    return opened;
  }

  /** The input that puts an image in a floppy drive, or with no file empties it. Throws if that cannot be done. */
  async change(drive: number, file: string | undefined, writable: boolean): Promise<Input> {
    const { board, machine } = this.target;
    const { files, uses } = this.context;
    if (!machine.drives) throw new Error(`The board ${board.id} has no disk drives.`);
    if (!FLOPPY_DRIVES.includes(drive)) throw new Error(`There is no drive ${drive}: the drives are 0 to 3.`);
    if (file === undefined) return { kind: 'disk', drive };
    await this.flush();
    const bytes = await files.fetching(() => files.read(file));
    const isSame = (disk: MountedDisk): boolean =>
      files.isSame(disk.name, file) && disk.isWritable === writable && sameBytes(disk.image(), bytes);
    let disk = machine.disks.findIndex(isSame);
    if (disk < 0) {
      if (writable) await this.checkWritable(file);
      disk = machine.drives.acquire(file, bytes, writable);
      uses.note(file, DISK_USE);
      this.follow(machine.disks[disk]);
    }
    if (machine.drives.diskIn('ide') === machine.disks[disk])
      throw new Error(`The disk image ${file} is in the IDE drive.`);
    return { kind: 'disk', drive, disk };
  }

  async flush(): Promise<void> {
    await Promise.all(this.savers.map((saver) => saver.now()));
  }

  private async checkWritable(file: string): Promise<void> {
    const { files, uses } = this.context;
    const use = (await files.fetching(() => uses.useOf(file))) ?? DISK_USE;
    if (use !== DISK_USE) throw new Error(`The disk image ${file} is also ${use}, so it cannot be writable.`);
    await files.checkWritable(file);
  }

  private follow(disk: MountedDisk): void {
    if (!disk.isWritable) return;
    const writable = { disk, file: disk.name, saved: disk.image() };
    const saver = new Saver(this.context, () => this.save(writable));
    disk.onChange = () => saver.soon();
    this.savers.push(saver);
  }

  private async save(writable: WritableDisk): Promise<void> {
    const { files, onError } = this.context;
    const { disk, file, saved } = writable;
    const image = disk.image();
    if (sameBytes(image, saved)) return;
    let isContested = false;
    await files.update(file, (present) => {
      isContested = present !== undefined && !sameBytes(present, saved);
      return isContested ? undefined : image;
    });
    if (isContested) {
      const other = await files.fetching(() => unusedNameBeside(file, files));
      await files.write(other, image);
      writable.file = other;
      onError(new Error(`Something else has changed ${file}, so this run's disk is saved as ${other} instead.`));
    }
    writable.saved = image;
  }
}

function unusedNameBeside(file: string, files: Files): string {
  const stem = withoutExtension(file);
  for (let number = 2; ; number++) {
    const candidate = `${stem}-${number}${file.slice(stem.length)}`;
    if (!files.stat(candidate)) return candidate;
  }
}
