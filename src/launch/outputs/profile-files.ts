import type { EmulatedDebuggee } from '../../emulated/emulated-debuggee';
import type { Profile } from '../../emulated/profile/profile';
import { writeCpuProfile, writeLcov, writeReport } from '../../emulated/profile/writers';
import type { Files } from '../../platform/files';
import { decodeText, splitLines } from '../../text/decode';
import { attempt } from '../../text/errors';
import type { LaunchConfig } from '../launch-config';

/** A file that is written once, when the run is over. */
export interface FinalFile {
  attribute: string;
  name: string;
  contentOf(run: EmulatedDebuggee): Promise<string | Uint8Array>;
}

export function wantsProfile({ profile, coverage }: LaunchConfig): boolean {
  return Boolean(profile) || coverage !== undefined;
}

function cpuProfileOf(profile: Profile, { paths }: Files): string {
  return writeCpuProfile(profile, (file) => paths.toUri(file));
}

/** The counts are worth having without their text. */
function reportOf(profile: Profile, files: Files): string {
  return writeReport(profile, (file) => attempt(() => splitLines(decodeText(files.read(file)).text)) ?? []);
}

export function profileFilesOf({ profile, coverage }: LaunchConfig, files: Files): FinalFile[] {
  const fileFor = (attribute: string, name: unknown, write: typeof reportOf): FinalFile[] =>
    typeof name === 'string'
      ? [{ attribute, name, contentOf: (run) => files.fetching(() => write(run.profile()!, files)) }]
      : [];
  return [
    ...fileFor('profile', profile, /\.txt$/i.test(String(profile)) ? reportOf : cpuProfileOf),
    ...fileFor('coverage', coverage, (counts) => writeLcov(counts)),
  ];
}
