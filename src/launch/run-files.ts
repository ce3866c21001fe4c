import type { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import type { Target } from '../emulated/target';
import { DiskFiles } from './disk-files';
import { FileUses, type FinalFile } from './file-uses';
import { checkWritable, writeFileAtomically } from '../platform/files';
import type { LaunchConfig } from './launch-config';
import { encodePng } from './png';
import { PortFiles } from './port-files';
import { profileFilesOf } from './profile-files';

/** All that a run writes: its ports' output, its disks, and what is saved at its end. */
export class RunFiles {
  readonly ports: PortFiles;
  readonly disks: DiskFiles;
  private readonly finalFiles: FinalFile[];

  /** @param onError is told when a file cannot be written later. What is wrong already is thrown. */
  constructor(
    config: LaunchConfig & { screenshot?: string },
    target: Target,
    folder: string,
    private readonly onError: (error: unknown) => void,
  ) {
    const uses = new FileUses(config, target, folder);
    this.ports = new PortFiles(config, target, uses, onError);
    this.finalFiles = profileFilesOf(config, uses);
    if (config.screenshot !== undefined) {
      const path = uses.claim('screenshot', config.screenshot);
      this.finalFiles.push({ path, contentOf: ({ machine }) => encodePng(machine.screen!.draw()) });
    }
    for (const { path } of this.finalFiles) checkWritable(path);
    this.disks = new DiskFiles(target, onError);
  }

  /** Writes all that is waiting. */
  flush(): void {
    this.ports.flush();
    this.disks.flush();
  }

  finish(run: EmulatedDebuggee): void {
    this.flush();
    for (const { path, contentOf } of this.finalFiles) {
      try {
        writeFileAtomically(path, contentOf(run));
      } catch (error) {
        this.onError(error);
      }
    }
  }
}
