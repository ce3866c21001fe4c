import type { Program } from '../assembler/program';
import { objectBeside, type SourceOptions } from '../formats/built-beside';
import { byteAt } from '../formats/records';
import type { Files } from '../platform/files';
import { directoryOf, joinPath } from '../text/paths';
import { isError } from './diagnostics';

/** Files that are copied or checked out together are written at nearly the same time, in any order. */
const SAME_TIME_MS = 2000;

/** Warns on the first line whose bytes are not those of the object file beside it, unless the source has been edited since. */
export function checkObjectBeside(program: Program, options: SourceOptions, files: Files): void {
  const built = program.diagnostics.some(isError) ? undefined : objectBeside(options);
  if (!built) return;
  const differing = program.lines?.find(
    ({ address, bytes, mnemonic }) =>
      mnemonic && bytes?.some((byte, at) => (byteAt(built.segments, address! + at) ?? byte) !== byte),
  );
  if (!differing) return;
  const timeOf = (path: string): number => files.stat(path)?.changedAt ?? 0;
  const builtAt = timeOf(joinPath(directoryOf(options.fileName), built.name));
  const sources = [options.fileName, ...(program.includes ?? []).map(({ path }) => path)];
  if (sources.some((path) => timeOf(path) > builtAt + SAME_TIME_MS)) return;
  const { file, line } = differing.expandedFrom?.[0] ?? differing;
  program.diagnostics.push({
    severity: 'warning',
    message: `${built.name} has other bytes here. Either it is from another version, or its assembler chose other forms; to debug that build, launch it`,
    file,
    line,
    ...(differing.expandedFrom ? { column: 1 } : differing.mnemonic!),
    code: 'object-differs',
  });
}
