import { assemble } from '../assembler/assemble';
import { warnOfRelative } from '../assembler/causes';
import { inferCpu, isCpuName, readSourceSettings } from '../assembler/detect';
import { dialectsFor, findDialect } from '../assembler/dialects';
import type { AssembleOptions, Program } from '../assembler/program';
import { isBoardFileName } from '../assembler/settings-comment';
import type { Board, Display } from '../boards/board';
import { includesFor } from '../boards/equates';
import type { CpuName } from '../cpu/cpu';
import { attempt, messageOf } from '../text/errors';
import { directoryOf } from '../text/paths';
import { findNamedBoard, pathOfBoard } from './board-file';
import { checkObjectBeside } from './check-object-beside';
import { checkSettings, findUnreadSettings } from './check-settings';
import { isError } from './diagnostics';
import { parseAddress, type LaunchConfig } from './launch-config';
import { isObjectFile, readObject } from './read-object';
import { chooseForSource, describeChoices, type SourceChoices, type Wishes, withBuild } from './source-choices';
import { fileAccessOf, noting, type Workspace } from './workspace';

export interface ProgramFile {
  path: string;
  program: Program;
  /** The board that the launch or the file asks for. */
  board?: string;
  /** The display that the file asks for. */
  display?: Display;
  /** What the file asks to have on the board's other processor. */
  otherProgram?: string;
  otherEntry?: string;
  /** A choice that was made for the user. */
  notice?: string;
}

/** For a source that is assembled again after each edit. */
export interface Editing extends Pick<AssembleOptions, 'crossReference' | 'suggestDialect' | 'origin'> {
  /** What the files beside each source have said of it. They are asked only about a source that is not here. */
  dialectChoices: Map<string, SourceChoices>;
}

/** Assembles a source file or reads an object file. What is wrong inside it comes back as its diagnostics. */
export function readProgram(name: string, config: LaunchConfig, workspace: Workspace, editing?: Editing): ProgramFile {
  const { files, boards, folder, settings = {}, noteInput } = workspace;
  const path = files.resolve(folder, name);
  if (isBoardFileName(path))
    throw new Error(`${path} is a board file, and no program. Give it as "board", or with --board.`);
  const besideFile = (board?: string): string | undefined =>
    board && pathOfBoard(board, directoryOf(path) || folder, workspace);
  const access = fileAccessOf(config, workspace);
  const content = access.readFile(path);
  noteInput?.(path, 'the program');
  if (typeof content !== 'string' && (isObjectFile(path, content) || config.loadAddress !== undefined)) {
    const { program, board, notice } = readObject(
      path,
      content,
      {
        includePaths: config.includePaths,
        cpu: namedCpu(workspace, config.cpu, config.board, undefined),
        usualCpu: namedCpu(workspace, undefined, settings.board, undefined),
        listing: config.listing,
        loadAddress:
          config.loadAddress === undefined ? undefined : parseAddress(config.loadAddress, '"loadAddress"', 0xffffff),
      },
      workspace,
    );
    return { path, board: config.board ?? besideFile(board), program, notice };
  }

  const checked = checkSettings(content, path, boards);
  const own = checked.settings;
  const board = config.board ?? besideFile(own.board);
  // While a source is edited, it is still assembled if its board file is at fault.
  const includes = includesFor(
    editing
      ? attempt(() => fileBoardOf(board ?? settings.board, workspace))
      : fileBoardOf(board ?? settings.board, workspace),
  );
  const options = { ...access, fileName: path, defines: config.defines, ...includes };
  const wishes: Wishes = { dialect: config.dialect ?? own.dialect, usualDialect: settings.dialect };
  try {
    const dialectCpus = findDialect(wishes.dialect ?? '')?.cpus;
    wishes.cpu =
      namedCpu(workspace, config.cpu ?? own.cpu, board, board === undefined ? undefined : inferCpu(content, path)) ??
      (dialectCpus?.length === 1 ? dialectCpus[0] : undefined);
    if (!wishes.cpu && settings.board && !inferCpu(content, path))
      wishes.usualCpu = namedCpu(workspace, undefined, settings.board, undefined);
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}`, { cause: error });
  }
  const { dialectChoices, ...extras } = editing ?? {};
  const choices = chooseForSource(content, options, wishes, dialectChoices);
  const { cpu, build } = choices;
  // Left to itself, the assembler would read a mistyped dialect again, and refuse the whole file.
  const isMistyped = checked.problems.some(isError) && !wishes.dialect && readSourceSettings(content).dialect;
  const dialect =
    isMistyped && (choices.dialectReason || !choices.dialect) ? dialectsFor(cpu)[0].name : choices.dialect;
  const { readFile } = noting(access, (file) => noteInput?.(file, 'a source file'));
  if (build) noteInput?.(files.resolve(directoryOf(path), build.script), "the program's build script");
  const program = assemble(content, withBuild({ ...options, ...extras, readFile, cpu, dialect }, build));
  if (!wishes.cpu) warnOfRelative(program);
  // The editor's text may not be saved, and a user who names the dialect knows which bytes they want.
  if (!editing && !wishes.dialect) checkObjectBeside(program, options, files);
  const firstError = program.diagnostics.find(isError);
  if (firstError && build && !build.dialect)
    firstError.message += `. ${build.script} uses ${build.assembler}, for which Mon68 has no dialect`;
  program.diagnostics = [...checked.problems, ...program.diagnostics, ...findUnreadSettings(program, path, checked)];
  return {
    path,
    board,
    display: own.display as Display | undefined,
    otherProgram: own.otherProgram && files.resolve(directoryOf(path) || folder, own.otherProgram),
    otherEntry: own.otherEntry,
    program,
    notice: isMistyped ? undefined : describeChoices(choices, program),
  };
}

function fileBoardOf(name: string | undefined, workspace: Workspace): Board | undefined {
  return name !== undefined && isBoardFileName(name) ? findNamedBoard(name, workspace) : undefined;
}

/** The processor that is named, or else the named board's. Of a board's two, the one that the source seems to be for. */
function namedCpu(
  workspace: Workspace,
  cpu: string | number | undefined,
  board: string | undefined,
  inferred: CpuName | undefined,
): CpuName | undefined {
  const name = cpu === undefined ? undefined : String(cpu);
  if (isCpuName(name)) return name;
  if (name !== undefined) throw new Error(`There is no processor "${name}". Choose 6809, 6800 or 68000.`);
  const processors = board === undefined ? [] : findNamedBoard(board, workspace).processors;
  return (processors.find((each) => each.cpu === inferred) ?? processors.at(0))?.cpu;
}
