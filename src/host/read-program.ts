import { dirname } from 'node:path';
import { assemble } from '../assembler/assemble';
import { detectCpu, inferCpu, isCpuName, readSourceSettings } from '../assembler/detect';
import { dialectsFor, findDialect } from '../assembler/dialects';
import type { AssembleOptions, Program } from '../assembler/program';
import type { Display } from '../boards/board';
import { findBoard } from '../boards/boards';
import { builtInIncludes } from '../boards/equates';
import type { CpuName } from '../cpu/cpu';
import { chooseDialect, type DialectChoice } from '../formats/choose-dialect';
import type { FileAccess } from '../formats/listings/find-sources';
import { messageOf } from '../text/errors';
import { checkSettings, findUnreadSettings } from './check-settings';
import { isError } from './diagnostics';
import { isVirtualPath, listDirectory, readFile, resolvePath } from './files';
import { parseAddress, type LaunchConfig, type Settings } from './launch-config';
import { isObjectFile, readObject } from './read-object';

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
export interface Editing extends Pick<AssembleOptions, 'crossReference' | 'suggestDialect'> {
  /** What the files beside each source have said of its dialect. They are asked only about a source that is not here. */
  dialectChoices: Map<string, DialectChoice | undefined>;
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
    const { program, board } = readObject(path, content, {
      ...access,
      cpu: namedCpu(config.cpu, config.board, undefined),
      usualCpu: namedCpu(undefined, settings.board, undefined),
      listing: config.listing && resolvePath(folder, config.listing),
      loadAddress:
        config.loadAddress === undefined ? undefined : parseAddress(config.loadAddress, '"loadAddress"', 0xffffff),
    });
    return { path, board: config.board ?? board, program };
  }

  const checked = checkSettings(content, path);
  const own = checked.settings;
  const board = config.board ?? own.board;
  let cpu: CpuName;
  try {
    const inferred = inferCpu(content, path);
    const dialectCpus = findDialect(config.dialect ?? own.dialect ?? '')?.cpus;
    cpu =
      namedCpu(config.cpu ?? own.cpu, board, inferred) ??
      (dialectCpus?.length === 1 ? dialectCpus[0] : undefined) ??
      inferred ??
      namedCpu(undefined, settings.board, undefined) ??
      detectCpu(content, path);
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}`, { cause: error });
  }
  const usualDialect = findDialect(settings.dialect ?? '')?.cpus.includes(cpu) ? settings.dialect : undefined;
  const options = { ...access, cpu, fileName: path, defines: config.defines, builtInIncludes };
  // Left to itself, the assembler would read a mistyped dialect again, and refuse the whole file.
  const standIn =
    checked.problems.some(isError) && readSourceSettings(content).dialect ? dialectsFor(cpu)[0].name : undefined;
  const named = config.dialect ?? own.dialect ?? usualDialect ?? standIn;
  const { dialectChoices = new Map(), ...extras } = editing ?? {};
  const key = `${cpu} ${path}`;
  if (named === undefined && !dialectChoices.has(key)) dialectChoices.set(key, chooseDialect(content, options));
  const chosen: DialectChoice | undefined = named === undefined ? dialectChoices.get(key) : undefined;
  const program = assemble(content, { ...options, ...extras, dialect: named ?? chosen?.dialect });
  program.diagnostics = [...checked.problems, ...program.diagnostics, ...findUnreadSettings(program, path, checked)];
  const isUnusual = chosen && chosen.dialect !== dialectsFor(cpu)[0].name;
  return {
    path,
    board,
    display: own.display as Display | undefined,
    otherProgram: own.otherProgram && resolvePath(isVirtualPath(path) ? folder : dirname(path), own.otherProgram),
    otherEntry: own.otherEntry,
    program,
    notice: isUnusual ? `Assembled in the ${chosen.dialect} dialect, because ${chosen.reason}.` : undefined,
  };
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
