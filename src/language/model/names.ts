import type { Position } from 'vscode-languageserver';
import type { Occurrence, Program } from '../../assembler/program';
import { groupBy } from './group-by';
import { findMacroLocals } from './macro-locals';
import { touches } from './text';
import { findUnreadNames } from './unread-names';

function placeOf({ file, line, column }: Occurrence): string {
  return `${line}:${column} ${file}`;
}

/** Whether its name may be used again elsewhere. */
export function isLocal({ kind, id, name }: Occurrence): boolean {
  return kind === 'symbol' && id.includes(' ') && /^[.\d!]|[@?$]/.test(name);
}

/** Where each name of a program is written. */
export class Names {
  private readonly byId: Map<string, Occurrence[]>;
  private readonly byPlace: Map<string, Occurrence[]>;
  private readonly byFile: Map<string, Occurrence[]>;

  constructor(program: Program) {
    const all = [...(program.occurrences ?? []), ...findUnreadNames(program), ...findMacroLocals(program)];
    this.byId = groupBy(all, ({ id }) => id);
    this.byPlace = groupBy(all, placeOf);
    const firsts = [...this.byPlace.values()].map(([first]) => first);
    this.byFile = groupBy(
      firsts.sort((a, b) => a.line - b.line || a.column - b.column),
      ({ file }) => file,
    );
  }

  /** One for each place, in order. */
  in(file: string): readonly Occurrence[] {
    return this.byFile.get(file) ?? [];
  }

  get definitions(): Occurrence[] {
    return [...this.byFile.values()].flat().filter(({ isDefinition }) => isDefinition);
  }

  at(file: string, position: Position): Occurrence | undefined {
    return this.in(file).findLast((each) => each.line === position.line + 1 && touches(each, position));
  }

  /** Its first definition in the order of the source. */
  definitionOf({ id }: Occurrence): Occurrence | undefined {
    return this.byId.get(id)?.find(({ isDefinition }) => isDefinition);
  }

  /** Every place that has to be spelt as this one is. In a macro, one place may stand for a different symbol in each call. */
  sameAs(occurrence: Occurrence): Occurrence[] {
    const ids = new Set([occurrence.id]);
    const places = new Map<string, Occurrence>();
    for (const id of ids) {
      for (const each of this.byId.get(id)!) {
        if (places.has(placeOf(each))) continue;
        const here = this.byPlace.get(placeOf(each))!;
        places.set(placeOf(each), here.find(({ isDefinition }) => isDefinition) ?? each);
        for (const other of here) ids.add(other.id);
      }
    }
    return [...places.values()].sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);
  }
}
