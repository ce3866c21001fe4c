import { detectCpu } from '../../assembler/detect';
import { dialectsFor } from '../../assembler/dialects';
import type { AssembledLine, Diagnostic, Program } from '../../assembler/program';
import { SETTINGS_COMMENT } from '../../assembler/settings-comment';
import type { Board, Monitor } from '../../boards/board';
import type { CpuModel } from '../../cpu/cpu';
import { cpuModels } from '../../cpu/models';
import { chooseBoard, namedBoard, type BoardChoice } from '../../launch/choose-board';
import type { LaunchConfig } from '../../launch/launch-config';
import { readProgram, type Editing, type ProgramFile } from '../../launch/read-program';
import { fileAccessOf, type Workspace } from '../../launch/workspace';
import { messageOf } from '../../text/errors';
import { groupBy } from './group-by';
import { findMonitorCalls, type MonitorCall } from './monitor-calls';
import { Names } from './names';

/** One program as F5 would assemble it, and the board that it would run on. */
export class Analysis {
  readonly program: Program;
  readonly model: CpuModel;
  private readonly file: ProgramFile;
  private readonly files: Map<string, string>;
  private readonly linesByFile = new Map<string, Map<number, AssembledLine[]>>();
  private readonly lazy: { names?: Names; calls?: MonitorCall[]; choice?: BoardChoice } = {};

  constructor(
    readonly root: string,
    readonly config: LaunchConfig,
    readonly workspace: Workspace,
    editing: Editing,
  ) {
    this.file = assembleSomehow(root, config, workspace, editing);
    const program = (this.program = this.file.program);
    this.model = cpuModels[program.cpu];
    const files = new Set([root, ...(program.includes ?? []).map(({ path }) => path)]);
    this.files = new Map([...files].reverse().map((file) => [workspace.files.key(file), file]));
  }

  /** The file's own `board` has the launch's in it, unless that was refused. */
  get choice(): BoardChoice {
    if (this.lazy.choice) return this.lazy.choice;
    const isRefused = this.program.diagnostics.some(({ code }) => code === 'options');
    const workspace = isRefused ? { ...this.workspace, settings: undefined } : this.workspace;
    return (this.lazy.choice = chooseBoard(this.file, { ...this.config, board: undefined }, workspace));
  }

  get board(): Board {
    return this.choice.board;
  }

  get monitor(): Monitor | undefined {
    return (this.choice.wanted ?? this.board).processors.find(({ cpu }) => cpu === this.program.cpu)?.monitor;
  }

  get names(): Names {
    return (this.lazy.names ??= new Names(this.program));
  }

  get calls(): MonitorCall[] {
    return (this.lazy.calls ??= findMonitorCalls(this.program, this.monitor));
  }

  /** The name by which the program knows a file, if that is part of it. */
  nameOf(file: string): string | undefined {
    return this.files.get(this.workspace.files.key(file));
  }

  /** Each reading of each line, by its number. The first is the line as written; a macro's has one for each expansion too. */
  linesOf(file: string): Map<number, AssembledLine[]> {
    if (!this.linesByFile.has(file)) {
      const lines = (this.program.lines ?? []).filter((line) => line.file === file);
      this.linesByFile.set(
        file,
        groupBy(lines, ({ line }) => line),
      );
    }
    return this.linesByFile.get(file)!;
  }

  writtenLines(file: string): AssembledLine[] {
    return [...this.linesOf(file).values()].map(([line]) => line).sort((a, b) => a.line - b.line);
  }

  lineAt({ file, line }: { file: string; line: number }): AssembledLine | undefined {
    return this.linesOf(file).get(line)?.[0];
  }
}

/** A board, processor and dialect that do not go together are an error on the `mon68:` comment, and the rest is assembled without it. */
function assembleSomehow(root: string, config: LaunchConfig, workspace: Workspace, editing: Editing): ProgramFile {
  let message: string;
  try {
    const file = readProgram(root, config, workspace, editing);
    namedBoard(file.board, file.program.cpu, workspace);
    const refusal = file.program.diagnostics.find(({ code }) => code === 'options');
    if (!refusal) return file;
    message = refusal.message;
  } catch (error) {
    message = messageOf(error).replace(`${root}: `, '');
  }
  const problem: Diagnostic = { severity: 'error', message, file: root, line: 1, column: 1, code: 'options' };
  try {
    const cpu = detectCpu(fileAccessOf(config, workspace).readFile(root), root);
    const { program } = readProgram(root, { ...config, cpu, dialect: dialectsFor(cpu)[0].name }, workspace, editing);
    const comment = settingsCommentOf(program, root);
    program.diagnostics.unshift({ ...problem, line: comment?.line ?? 1, ...comment?.comment });
    return { path: root, program };
  } catch {
    return { path: root, program: { cpu: '6809', segments: [], diagnostics: [problem], symbols: [], placements: [] } };
  }
}

export function settingsCommentOf({ lines = [] }: Program, root: string): AssembledLine | undefined {
  return lines.find(({ file, text }) => file === root && SETTINGS_COMMENT.test(text));
}
