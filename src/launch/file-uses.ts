import type { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import type { Target } from '../emulated/target';
import { disksOf } from './disk-files';
import { fileKey, resolvePath } from '../platform/files';
import type { LaunchConfig } from './launch-config';

/** A file that is written once, when the run is over. */
export interface FinalFile {
  path: string;
  contentOf(run: EmulatedDebuggee): string | Uint8Array;
}

/** What a run uses each file for, so that nothing it writes replaces a file that it reads or writes already. */
export class FileUses {
  private readonly uses = new Map<string, string>();

  constructor(
    config: LaunchConfig,
    { programs }: Target,
    private readonly folder: string,
  ) {
    const places = programs.flatMap((each) => (each ? [...each.program.placements, ...each.program.symbols] : []));
    const includes = programs.flatMap((each) => each?.program.includes?.map(({ path }) => path) ?? []);
    for (const file of new Set([...places.map(({ file }) => file), ...includes])) this.note(file, 'a source file');
    for (const name of ['program', 'otherProgram', 'listing', 'hostInput'] as const) {
      if (config[name] !== undefined) this.note(config[name], `"${name}"`);
    }
    for (const file of Object.values(config.roms ?? {})) this.note(file, 'one of "roms"');
    for (const { path } of disksOf(config, folder)) this.note(path, 'one of "disks"');
  }

  /** Returns the full path of a file that an attribute is to write. Throws if the file has another use. */
  claim(attribute: string, name: string): string {
    const path = resolvePath(this.folder, name);
    const other = this.uses.get(fileKey(path));
    if (other) throw new Error(`"${attribute}" would write to ${path}, which is also ${other}. Give it another file.`);
    this.note(path, `"${attribute}"`);
    return path;
  }

  private note(name: string, use: string): void {
    this.uses.set(fileKey(resolvePath(this.folder, name)), use);
  }
}
