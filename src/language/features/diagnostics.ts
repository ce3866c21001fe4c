import {
  DiagnosticSeverity,
  type Connection,
  type Diagnostic,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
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

type Collected = PublishDiagnosticsParams[];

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
    this.after(DEBOUNCE_MS, () => this.publish());
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private after(delay: number, action: () => Promise<void>): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => void action().catch((error) => this.connection.console.error(messageOf(error))),
      delay,
    );
  }

  private async publish(): Promise<void> {
    const { project, timer } = this;
    this.send(await project.consult(() => this.collect()));
    if (this.timer !== timer) return;
    this.after(PAUSE_MS, async () => {
      const collectAll = (): Collected => {
        for (const analysis of this.programs()) this.addSlowProblems(analysis);
        return this.collect();
      };
      this.send(await project.consult(collectAll));
    });
  }

  private programs(): Analysis[] {
    const { project } = this;
    return [...new Set(project.documents.all.map(({ uri }) => project.programsOf(project.documents.fileOf(uri))[0]))];
  }

  private problemsOf(analysis: Analysis): Problem[] {
    if (!this.problems.has(analysis))
      this.problems.set(analysis, [
        ...analysis.program.diagnostics,
        ...(isLong(analysis) ? [] : laterWarnings(analysis)),
      ]);
    return this.problems.get(analysis)!;
  }

  private addSlowProblems(analysis: Analysis): void {
    const error = otherDialectOf(this.project, analysis);
    const problems = this.problemsOf(analysis);
    if (error) problems[problems.findIndex(({ severity }) => severity === 'error')] = error;
    const warnings = isLong(analysis) ? laterWarnings(analysis) : [];
    // A pause may come twice for one analysis. Equal problems are published once.
    problems.push(...warnings);
  }

  private collect(): Collected {
    const { project, published } = this;
    const { documents } = project;
    const byUri = new Map(
      [...published.keys(), ...documents.all.map(({ uri }) => uri)].map((uri) => [uri, new Map<string, Diagnostic>()]),
    );
    for (const analysis of this.programs()) {
      const uris = new Map<string, string>();
      for (const problem of this.problemsOf(analysis).map((each) => outsideBuiltIns(each, analysis))) {
        const uri = uris.get(problem.file) ?? uris.set(problem.file, documents.uriOf(problem.file)).get(problem.file)!;
        if (!byUri.has(uri)) byUri.set(uri, new Map());
        byUri.get(uri)!.set(`${problem.line}:${problem.column}:${problem.message}`, convert(problem));
      }
    }
    return [...byUri].map(([uri, unique]) => ({
      uri,
      version: documents.get(documents.fileOf(uri))?.version,
      diagnostics: [...unique.values()],
    }));
  }

  private send(collected: Collected): void {
    const { published } = this;
    for (const params of collected) {
      const { uri, diagnostics } = params;
      const state = JSON.stringify(params);
      if (published.get(uri) !== state) void this.connection.sendDiagnostics(params);
      if (diagnostics.length > 0 || params.version !== undefined) published.set(uri, state);
      else published.delete(uri);
    }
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
