import fs from 'node:fs';
import { dirname } from 'node:path';
import { assemble } from '../assembler/assemble';
import { warnOfRelative } from '../assembler/causes';
import { inferCpu, isCpuName, readSourceSettings } from '../assembler/detect';
import { dialectsFor, findDialect } from '../assembler/dialects';
import type { AssembleOptions, Program } from '../assembler/program';
import type { Display } from '../boards/board';
import { findBoard } from '../boards/boards';
import { builtInIncludes } from '../boards/equates';
import type { CpuName } from '../cpu/cpu';
import type { FileAccess } from '../formats/listings/find-sources';
import { messageOf } from '../text/errors';
import { checkObjectBeside } from './check-object-beside';
import { checkSettings, findUnreadSettings } from './check-settings';
import { isError } from './diagnostics';
import { isVirtualPath, listDirectory, readFile, resolvePath } from '../platform/files';
import { parseAddress, type LaunchConfig, type Settings } from './launch-config';
import { isObjectFile, readObject } from './read-object';
import { chooseForSource, describeChoices, type SourceChoices, type Wishes, withBuild } from './source-choices';

/** Where a launch takes place. */
export interface Workspace {
  /** Relative paths start here. */
  folder: string;
  settings?: Settings;
  /** The text of a document that is on no disk. */
  readUnsaved?(path: string): string | undefined;
}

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

export function fileAccessOf(
  config: LaunchConfig,
  { folder, settings, readUnsaved }: Workspace,
): Omit<FileAccess, 'readFile'> & { readFile(path: string): string | Uint8Array } {
  const includePaths = [...(config.includePaths ?? []), ...(settings?.includePaths ?? [])];
  return {
    readFile: (path) => readUnsaved?.(path) ?? readFile(path),
    listDirectory,
    includePaths: includePaths.map((each) => resolvePath(folder, each)),
  };
}

/** Assembles a source file or reads an object file. What is wrong inside it comes back as its diagnostics. */
export function readProgram(name: string, config: LaunchConfig, workspace: Workspace, editing?: Editing): ProgramFile {
  const { folder, settings = {} } = workspace;
  const path = resolvePath(folder, name);
  const access = fileAccessOf(config, workspace);
  const content = access.readFile(path);
  if (typeof content !== 'string' && (isObjectFile(path, content) || config.loadAddress !== undefined)) {
    const { program, board, notice } = readObject(path, content, {
      ...access,
      cpu: namedCpu(config.cpu, config.board, undefined),
      usualCpu: namedCpu(undefined, settings.board, undefined),
      listing: config.listing && resolvePath(folder, config.listing),
      loadAddress:
        config.loadAddress === undefined ? undefined : parseAddress(config.loadAddress, '"loadAddress"', 0xffffff),
    });
    return { path, board: config.board ?? board, program, notice };
  }

  const checked = checkSettings(content, path);
  const own = checked.settings;
  const board = config.board ?? own.board;
  const options = { ...access, fileName: path, defines: config.defines, builtInIncludes, sizeOf };
  const wishes: Wishes = { dialect: config.dialect ?? own.dialect, usualDialect: settings.dialect };
  try {
    const dialectCpus = findDialect(wishes.dialect ?? '')?.cpus;
    wishes.cpu =
      namedCpu(config.cpu ?? own.cpu, board, board === undefined ? undefined : inferCpu(content, path)) ??
      (dialectCpus?.length === 1 ? dialectCpus[0] : undefined);
    if (!wishes.cpu && settings.board && !inferCpu(content, path))
      wishes.usualCpu = namedCpu(undefined, settings.board, undefined);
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
  const program = assemble(content, withBuild({ ...options, ...extras, cpu, dialect }, build));
  if (!wishes.cpu) warnOfRelative(program);
  // The editor's text may not be saved, and a user who names the dialect knows which bytes they want.
  if (!editing && !wishes.dialect) checkObjectBeside(program, options);
  const firstError = program.diagnostics.find(isError);
  if (firstError && build && !build.dialect)
    firstError.message += `. ${build.script} uses ${build.assembler}, for which Mon68 has no dialect`;
  program.diagnostics = [...checked.problems, ...program.diagnostics, ...findUnreadSettings(program, path, checked)];
  return {
    path,
    board,
    display: own.display as Display | undefined,
    otherProgram: own.otherProgram && resolvePath(isVirtualPath(path) ? folder : dirname(path), own.otherProgram),
    otherEntry: own.otherEntry,
    program,
    notice: isMistyped ? undefined : describeChoices(choices, program),
  };
}

function sizeOf(path: string): number | undefined {
  try {
    return fs.statSync(path).size;
  } catch {
    return undefined;
  }
}

/** The processor that is named, or else the named board's. Of a board's two, the one that the source seems to be for. */
function namedCpu(
  cpu: string | number | undefined,
  board: string | undefined,
  inferred: CpuName | undefined,
): CpuName | undefined {
  const name = cpu === undefined ? undefined : String(cpu);
  if (isCpuName(name)) return name;
  if (name !== undefined) throw new Error(`There is no processor "${name}". Choose 6809, 6800 or 68000.`);
  const processors = board === undefined ? [] : findBoard(board).processors;
  return (processors.find((each) => each.cpu === inferred) ?? processors.at(0))?.cpu;
}
