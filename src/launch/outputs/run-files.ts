import type { EmulatedDebuggee } from '../../emulated/emulated-debuggee';
import type { Target } from '../../emulated/target';
import type { LaunchConfig } from '../launch-config';
import { DiskFiles } from './disk-files';
import { encodePng } from './png';
import { PortFiles } from './port-files';
import { profileFilesOf, type FinalFile } from './profile-files';
import { ProgramHost, type ChooseFile } from './program-host';
import type { OutputContext } from './saver';
import { TraceFile } from './trace-file';

export class NoScreenError extends Error {}

/** All that a run writes: its ports' output, its disks, and what is saved at its end. */
export class RunFiles {
  private constructor(
    readonly context: OutputContext,
    readonly ports: PortFiles,
    readonly disks: DiskFiles,
    readonly trace: TraceFile | undefined,
    readonly host: ProgramHost,
    private readonly finalFiles: readonly (FinalFile & { path: string })[],
  ) {}

  /** Throws if any of them has another use or cannot be written, and changes none. */
  static async open(
    config: LaunchConfig & { screenshot?: string; chooseFile?: ChooseFile },
    target: Target,
    context: OutputContext,
  ): Promise<RunFiles> {
    const wanted = profileFilesOf(config, context.files);
    if (config.screenshot !== undefined) {
      const { screen } = target.machine;
      if (!screen) throw new NoScreenError('There is no screen to save.');
      wanted.push({ attribute: 'screenshot', name: config.screenshot, contentOf: () => encodePng(screen.draw()) });
    }
    const disks = await DiskFiles.open(target, context);
    const ports = await PortFiles.open(config, target, context);
    const finalFiles = [];
    for (const file of wanted)
      finalFiles.push({ ...file, path: await context.uses.claim(`"${file.attribute}"`, file.name) });
    const trace =
      config.trace === undefined
        ? undefined
        : new TraceFile(await context.uses.claim('"trace"', config.trace), context);
    const { files, folder } = context;
    const home = config.program === undefined ? folder : files.paths.parentOf(files.resolve(folder, config.program));
    const host = new ProgramHost(home, context, config.chooseFile);
    return new RunFiles(context, ports, disks, trace, host, finalFiles);
  }

  /** Writes all that is waiting. */
  async flush(): Promise<void> {
    await Promise.all([this.ports.flush(), this.disks.flush(), this.trace?.flush(), this.host.flush()]);
  }

  /** All at once, so that a pipe which nobody reads holds up no other file. */
  async finish(run: EmulatedDebuggee): Promise<void> {
    const { files, onError } = this.context;
    const written = this.finalFiles.map(async ({ path, contentOf }) => files.write(path, await contentOf(run)));
    await Promise.all([
      this.ports.close(),
      this.disks.flush(),
      this.trace?.close(),
      this.host.flush(),
      ...written.map((each) => each.catch(onError)),
    ]);
  }
}
