import { pathToFileURL } from 'node:url';
import type { Profile } from '../debugger/profile/profile';
import { writeCpuProfile, writeLcov, writeReport } from '../debugger/profile/writers';
import type { Target } from '../debugger/target';
import { decodeText, splitLines } from '../text/decode';
import { checkWritable, fileKey, isVirtualPath, readFile, resolvePath, writeFileAtomically } from './files';
import type { LaunchConfig } from './launch-config';

export function wantsProfile({ profile, coverage }: LaunchConfig): boolean {
  return Boolean(profile) || coverage !== undefined;
}

export function cpuProfileOf(profile: Profile): string {
  return writeCpuProfile(profile, (file) => (isVirtualPath(file) ? file : pathToFileURL(file).href));
}

function reportOf(profile: Profile): string {
  return writeReport(profile, (file) => {
    try {
      return splitLines(decodeText(readFile(file)).text);
    } catch {
      // The counts are worth having without their text.
      return [];
    }
  });
}

/** The files that a run's profile and coverage go to when it ends. */
export class ProfileFiles {
  private readonly files: { path: string; write(profile: Profile): string }[] = [];

  /** @param onError is told when a file cannot be written at the end. What is wrong already is thrown. */
  constructor(
    config: LaunchConfig,
    { programs }: Target,
    folder: string,
    private readonly onError: (error: unknown) => void,
  ) {
    const sources = programs.flatMap((each) => each?.program.placements.map(({ file }) => file) ?? []);
    const inputs = [config.program, config.listing, config.hostInput, config.tape].filter((name) => name !== undefined);
    const taken = new Set([...new Set([...sources, ...inputs])].map((name) => fileKey(resolvePath(folder, name))));
    for (const name of ['profile', 'coverage'] as const) {
      const file = config[name];
      if (typeof file !== 'string') continue;
      const path = resolvePath(folder, file);
      if (taken.has(fileKey(path))) throw new Error(`"${name}" would replace ${path}, which this run uses.`);
      taken.add(fileKey(path));
      checkWritable(path);
      this.files.push({
        path,
        write: name === 'coverage' ? writeLcov : /\.txt$/i.test(path) ? reportOf : cpuProfileOf,
      });
    }
  }

  write(profile: Profile): void {
    for (const { path, write } of this.files) {
      try {
        writeFileAtomically(path, write(profile));
      } catch (error) {
        this.onError(error);
      }
    }
  }
}
