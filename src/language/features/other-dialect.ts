import type { Diagnostic } from '../../assembler/program';
import { isError } from '../../launch/diagnostics';
import type { Analysis } from '../model/analysis';
import type { Project } from '../model/project';

const tried = new WeakMap<Analysis, Diagnostic | undefined>();

/** A program's first error as F5 words it, if it names a dialect in which the program assembles. */
export function otherDialectOf(project: Project, analysis: Analysis): Diagnostic | undefined {
  if (!tried.has(analysis) && analysis.program.diagnostics.some(isError)) {
    const { diagnostics } = project.tryOut(analysis.root, new Map(), true).program;
    tried.set(
      analysis,
      diagnostics.find(({ assemblesIn }) => assemblesIn),
    );
  }
  return tried.get(analysis);
}
