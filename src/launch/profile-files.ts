import { pathToFileURL } from 'node:url';
import type { Profile } from '../emulated/profile/profile';
import { writeCpuProfile, writeLcov, writeReport } from '../emulated/profile/writers';
import { decodeText, splitLines } from '../text/decode';
import type { FileUses, FinalFile } from './file-uses';
import { isVirtualPath, readFile } from '../platform/files';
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
export function profileFilesOf({ profile, coverage }: LaunchConfig, uses: FileUses): FinalFile[] {
  const fileFor = (attribute: string, name: unknown, write: (profile: Profile) => string): FinalFile[] =>
    typeof name === 'string' ? [{ path: uses.claim(attribute, name), contentOf: (run) => write(run.profile()!) }] : [];
  return [
    ...fileFor('profile', profile, /\.txt$/i.test(String(profile)) ? reportOf : cpuProfileOf),
    ...fileFor('coverage', coverage, writeLcov),
  ];
}
