import {
  DocumentHighlightKind,
  type DocumentHighlight,
  type DocumentLink,
  type Location,
  type Position,
  Range,
} from 'vscode-languageserver';
import type { Occurrence } from '../../assembler/program';
import type { Analysis } from '../model/analysis';
import { isBuiltIn } from '../model/documents';
import type { View } from '../model/project';
import { rangeOf, touches } from '../model/text';

export function definition(view: View, position: Position): Location[] {
  const { analysis, file, project } = view;
  const inclusion = analysis.program.includes?.find(
    (each) => each.file === file && each.line === position.line + 1 && touches(each, position),
  );
  if (inclusion) return [{ uri: project.documents.uriOf(inclusion.path), range: Range.create(0, 0, 0, 0) }];
  const occurrence = analysis.names.at(file, position);
  const definitions = occurrence ? analysis.names.sameAs(occurrence).filter(({ isDefinition }) => isDefinition) : [];
  // A definition in a part that is switched off has no value of its own.
  const active = definitions.filter((each) =>
    analysis
      .linesOf(each.file)
      .get(each.line)
      ?.some(({ inactive }) => !inactive),
  );
  return (active.length > 0 ? active : definitions).map((each) => locationOf(view, each));
}

export function references(view: View, position: Position, withDefinitions: boolean): Location[] {
  const { places } = usesOf(view, position);
  return places.filter(({ isDefinition }) => withDefinitions || !isDefinition).map((each) => locationOf(view, each));
}

export function highlights({ analysis, file }: View, position: Position): DocumentHighlight[] {
  const occurrence = analysis.names.at(file, position);
  return (occurrence ? analysis.names.sameAs(occurrence) : [])
    .filter((each) => each.file === file)
    .map((each) => ({
      range: rangeOf(each),
      kind: each.isDefinition ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
}

export function includeLinks({ analysis, file, project }: View): DocumentLink[] {
  const byLine = new Map(
    analysis.program.includes?.filter((each) => each.file === file).map((each) => [each.line, each]),
  );
  return [...byLine.values()].map((each) => ({ range: rangeOf(each), target: project.documents.uriOf(each.path) }));
}

/** Every place of a name, in all the programs that share a file where it is written. */
export function usesOf(
  { analysis, file, project }: View,
  position: Position,
): { places: Occurrence[]; programs: Analysis[] } {
  const start = analysis.names.at(file, position);
  const keyOf = memoize(project.files.key);
  const programsOf = memoize((each) => project.programsOf(each));
  const places = new Map<string, Occurrence>();
  const programs = new Set<Analysis>();
  const followed = new Set<string>();
  const follow = (program: Analysis, occurrence: Occurrence): void => {
    programs.add(program);
    for (const each of program.names.sameAs(occurrence)) {
      const place = `${each.line}:${each.column} ${keyOf(each.file)}`;
      if (!places.has(place)) places.set(place, each);
      followed.add(`${place} ${program.root}`);
    }
  };
  if (start) follow(analysis, start);
  for (const [place, { file, line, column }] of places) {
    for (const program of isBuiltIn(file) ? [] : programsOf(file)) {
      if (followed.has(`${place} ${program.root}`)) continue;
      const occurrence = program.names.at(program.nameOf(file)!, { line: line - 1, character: column - 1 });
      if (occurrence) follow(program, occurrence);
    }
  }
  return { places: [...places.values()], programs: [...programs] };
}

function memoize<T>(compute: (file: string) => T): (file: string) => T {
  const results = new Map<string, T>();
  return (file) => results.get(file) ?? results.set(file, compute(file)).get(file)!;
}

function locationOf({ project }: View, occurrence: Occurrence): Location {
  return { uri: project.documents.uriOf(occurrence.file), range: rangeOf(occurrence) };
}
