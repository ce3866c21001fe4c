import type { Position } from 'vscode-languageserver';
import type { Occurrence } from '../../assembler/program';
import { isLocal } from '../model/names';
import type { View } from '../model/project';
import { roleOf } from '../model/roles';

/** One definition for each name that may be used on a line. */
export function visibleNames({ analysis, file }: View, position: Position): Occurrence[] {
  const here = position.line + 1;
  const labels = analysis.names
    .in(file)
    .filter((each) => each.isDefinition && !isLocal(each) && roleOf(analysis, each) !== 'constant');
  const blanks = analysis.writtenLines(file).filter(({ text, line }) => text.trim() === '' && line !== here);
  const scopeBetween = (bounds: readonly { line: number }[]): [number, number] => [
    bounds.findLast(({ line }) => line <= here)?.line ?? 0,
    bounds.find(({ line }) => line > here)?.line ?? Infinity,
  ];
  const [ofLabel, ofBlock] = [scopeBetween(labels), scopeBetween(blanks)];
  const isVisible = (each: Occurrence): boolean => {
    if (!isLocal(each)) return true;
    const [start, end] = /^[.\d]/.test(each.name) ? ofLabel : ofBlock;
    return each.file === file && each.line > start && each.line < end && !/^(\d+|!)$/.test(each.name);
  };
  return [
    ...new Map(
      analysis.names.definitions
        .filter(isVisible)
        .reverse()
        .map((each) => [each.name, each]),
    ).values(),
  ];
}
