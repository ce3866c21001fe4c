import { DiagnosticSeverity, type Connection, type Diagnostic } from 'vscode-languageserver';
import type { Diagnostic as Problem } from '../../assembler/program';
import { messageOf } from '../../text/errors';
import type { Analysis } from '../model/analysis';
import { isBuiltIn } from '../model/documents';
import type { Project } from '../model/project';
import { rangeOf } from '../model/text';
import { forgottenHashes } from './forgotten-hash';
import { monitorWarnings } from './monitor-warnings';
import { otherDialectOf } from './other-dialect';
import { testProblems } from './test-comments';

export const DEBOUNCE_MS = 150;
/** Trying the other dialects costs several assemblies, so it waits for a longer pause. */
const PAUSE_MS = 1000;
/** Choosing the board runs the program for a moment, so a longer one's board warnings wait for that pause too. */
const LINES_OF_A_SHORT_PROGRAM = 2000;

/** Keeps the editor's diagnostics those of every program that has an open document. */
export class DiagnosticsPublisher {
  private timer?: ReturnType<typeof setTimeout>;
  private readonly published = new Map<string, string>();
  private readonly problems = new WeakMap<Analysis, Problem[]>();

  constructor(
    private readonly connection: Connection,
    private readonly project: Project,
  ) {}

  schedule(): void {
    this.after(DEBOUNCE_MS, () => {
      const programs = this.publish();
      this.after(PAUSE_MS, () => {
        if (programs.filter((analysis) => this.addSlowProblems(analysis)).length > 0) this.publish();
      });
    });
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  private after(delay: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      try {
        action();
      } catch (error) {
        this.connection.console.error(messageOf(error));
      }
    }, delay);
  }

  private problemsOf(analysis: Analysis): Problem[] {
    if (!this.problems.has(analysis))
      this.problems.set(analysis, [
        ...analysis.program.diagnostics,
        ...(isLong(analysis) ? [] : laterWarnings(analysis)),
      ]);
    return this.problems.get(analysis)!;
  }

  private addSlowProblems(analysis: Analysis): boolean {
    const error = otherDialectOf(this.project, analysis);
    const problems = this.problemsOf(analysis);
    if (error) problems[problems.findIndex(({ severity }) => severity === 'error')] = error;
    const warnings = isLong(analysis) ? laterWarnings(analysis) : [];
    // A pause may come twice for one analysis. Equal problems are published once.
    problems.push(...warnings);
    return error !== undefined || warnings.length > 0;
  }

  private publish(): Analysis[] {
    const { project, published } = this;
    const { documents } = project;
    const programs = [...new Set(documents.all.map(({ uri }) => project.programsOf(documents.fileOf(uri))[0]))];
    const byUri = new Map(
      [...published.keys(), ...documents.all.map(({ uri }) => uri)].map((uri) => [uri, new Map<string, Diagnostic>()]),
    );
    for (const analysis of programs) {
      const uris = new Map<string, string>();
      for (const problem of this.problemsOf(analysis).map((each) => outsideBuiltIns(each, analysis))) {
        const uri = uris.get(problem.file) ?? uris.set(problem.file, documents.uriOf(problem.file)).get(problem.file)!;
        if (!byUri.has(uri)) byUri.set(uri, new Map());
        byUri.get(uri)!.set(`${problem.line}:${problem.column}:${problem.message}`, convert(problem));
      }
    }
    for (const [uri, unique] of byUri) {
      const params = { uri, version: documents.get(documents.fileOf(uri))?.version, diagnostics: [...unique.values()] };
      const state = JSON.stringify(params);
      if (published.get(uri) !== state) void this.connection.sendDiagnostics(params);
      if (unique.size > 0 || params.version !== undefined) published.set(uri, state);
      else published.delete(uri);
    }
    return programs;
  }
}

function laterWarnings(analysis: Analysis): Problem[] {
  return [...monitorWarnings(analysis), ...forgottenHashes(analysis), ...testProblems(analysis)];
}

function isLong({ program }: Analysis): boolean {
  return (program.lines?.length ?? 0) > LINES_OF_A_SHORT_PROGRAM;
}

/** The user cannot edit a board's equates, so a clash with them is shown on the INCLUDE. */
function outsideBuiltIns(problem: Problem, { program }: Analysis): Problem {
  const inclusion = isBuiltIn(problem.file) && program.includes?.find(({ path }) => path === problem.file);
  return inclusion ? { ...problem, ...inclusion } : problem;
}

function convert(problem: Problem): Diagnostic {
  const severity = problem.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return {
    range: rangeOf(problem),
    severity,
    message: problem.message,
    code: problem.code ?? 'assembly',
    source: 'mon68',
  };
}
