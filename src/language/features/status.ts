import type { Project } from '../model/project';
import type { ProgramStatus } from '../protocol';

/** What F5 would use for a file. It need not be open here, since another extension may have claimed its language. */
export function statusOf(project: Project, uri: string): ProgramStatus {
  const [analysis] = project.programsOf(project.documents.fileOf(uri));
  const { diagnostics, dialect } = analysis.program;
  const { speed } = analysis.config;
  return diagnostics.some(({ code }) => code === 'options') ? { speed } : { board: analysis.board.id, dialect, speed };
}
