import type { Diagnostic, Program } from '../../assembler/program';
import { sameSegments } from '../../assembler/segments';
import { isError } from '../../launch/diagnostics';

/** What an edit that moves no line has done to a program, in words. Undefined if it has the same meaning. */
export function whatChanges(before: Program, after: Program): string | undefined {
  const isFault = (each: Diagnostic): boolean => isError(each) || each.code === 'duplicate-symbol';
  const faultyLines = new Set(before.diagnostics.filter(isFault).map(({ file, line }) => `${line} ${file}`));
  const added = after.diagnostics.find((each) => isFault(each) && !faultyLines.has(`${each.line} ${each.file}`));
  if (added) return added.message;
  return sameSegments(before.segments, after.segments) && before.entry === after.entry
    ? undefined
    : 'it would assemble to other bytes';
}
