import { diffArrays } from 'diff';
import { locationsOf } from '../debugger/program/source-map';
import type { Target } from '../emulated/target';
import type { Workspace } from '../launch/workspace';
import { decodeText, splitLines } from '../text/decode';
import type { RunState } from './protocol';

/** Beyond so many changed lines a file is another file, and its lines are taken as they stand. */
const MOST_CHANGES = 2000;

/** For each line at the launch, where it is now, and the other way round. A line that is new has no entry. */
interface LineMoves {
  now: number[];
  atLaunch: (number | undefined)[];
}

/** Follows a program's lines as their files are edited during its run, so that stops and breakpoints stay on them. */
export class EditedFiles {
  private readonly launched = new Map<string, { file: string; lines: string[] }>();
  private readonly moves = new Map<string, LineMoves | undefined>();

  constructor(
    private readonly target: Target,
    private readonly workspace: Workspace,
  ) {
    const placements = target.programs.flatMap((each) => each?.program.placements ?? []);
    for (const file of new Set(placements.flatMap((each) => locationsOf(each).map((location) => location.file)))) {
      const lines = this.read(file);
      if (lines) this.launched.set(target.fileKey(file), { file, lines });
    }
  }

  get files(): string[] {
    return [...this.launched.values()].map(({ file }) => file);
  }

  get extent(): RunState['edits'] {
    const edited = [...this.launched.values()]
      .map(({ file, lines }) => [lines, this.read(file) ?? lines])
      .filter(([before, after]) => before.join('\n') !== after.join('\n'));
    if (edited.length === 0) return 'none';
    return edited.some(([before, after]) => codeOf(before) !== codeOf(after)) ? 'code' : 'comments';
  }

  /** A line that has been deleted gives the one after it. */
  lineNow(file: string, line: number): number {
    return this.movesIn(file)?.now[line - 1] ?? line;
  }

  lineAtLaunch(file: string, line: number): number | undefined {
    const moves = this.movesIn(file);
    return moves ? moves.atLaunch[line - 1] : line;
  }

  /** A file is compared once for all the lines of one message. */
  private movesIn(file: string): LineMoves | undefined {
    if (this.moves.has(file)) return this.moves.get(file);
    if (this.moves.size === 0) queueMicrotask(() => this.moves.clear());
    const launched = this.launched.get(this.target.fileKey(file));
    const lines = launched && this.read(launched.file);
    return this.moves.set(file, lines && findMoves(launched.lines, lines)).get(file);
  }

  private read(file: string): string[] | undefined {
    try {
      return splitLines(decodeText(this.workspace.readUnsaved?.(file) ?? this.workspace.files.read(file)).text);
    } catch {
      // It is built in, or has been deleted, so there are no edits to follow.
      return undefined;
    }
  }
}

/** Without what is plainly a comment or spacing. A line that may hold a string is left whole. */
function codeOf(lines: readonly string[]): string {
  const strip = (line: string): string =>
    /^\s*[*;](?!.*mon68:)/.test(line)
      ? ''
      : /^[^;]*(["'/]|fc[cns])|mon68:/i.test(line)
        ? line
        : line.replace(/;.*/, '').replace(/\s+/g, ' ');
  return lines
    .map((line) => strip(line).trimEnd())
    .filter(Boolean)
    .join('\n');
}

/** A line that was changed in place is still that line. */
function findMoves(before: string[], after: string[]): LineMoves | undefined {
  const changes = diffArrays(before, after, { maxEditLength: MOST_CHANGES });
  if (!changes?.some(({ added, removed }) => added || removed)) return undefined;
  const moves: LineMoves = { now: [], atLaunch: [] };
  let replaced = 0;
  for (const { added, removed, count } of changes) {
    for (let index = 0; index < count; index++) {
      if (removed) moves.now.push(Math.min(moves.atLaunch.length + 1, after.length));
      else if (!added) moves.atLaunch.push(moves.now.push(moves.atLaunch.length + 1));
      else if (index >= replaced) moves.atLaunch.push(undefined);
      else
        moves.now[moves.now.length - replaced + index] = moves.atLaunch.push(moves.now.length - replaced + index + 1);
    }
    replaced = removed ? count : 0;
  }
  return moves;
}
