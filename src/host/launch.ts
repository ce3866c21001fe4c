import { isCpuName } from '../assembler/detect';
import type { Diagnostic, Program, Segment } from '../assembler/program';
import type { Monitor } from '../boards/board';
import { createBoard } from '../boards/create-board';
import type { CpuModel } from '../cpu/cpu';
import type { Target } from '../debugger/target';
import type { Processor } from '../machine/processor';
import { readBoardOptions } from './board-options';
import { checkFit } from './check-fit';
import { chooseBoard } from './choose-board';
import { isError, throwAtErrors } from './diagnostics';
import { fileKey } from './files';
import { parseAddress, type LaunchConfig } from './launch-config';
import { checkApart, readOtherProgram } from './other-program';
import { readProgram, type ProgramFile, type Workspace } from './read-program';
import { readRoms, withRomSources } from './read-roms';

/** A machine with all that a launch configuration asks for, ready to be run. */
export interface Launch {
  target: Target;
  /** What the user should be told at the start. */
  notices: string[];
}

/** @param report is given the program's errors and warnings, before an error is thrown for the first */
export function prepareLaunch(
  config: LaunchConfig,
  workspace: Workspace,
  report: (diagnostics: Diagnostic[]) => void,
): Launch {
  const file = config.program === undefined ? undefined : readProgram(config.program, config, workspace);
  const check = (programs: readonly (Program | undefined)[]): void => {
    const diagnostics = programs.flatMap((program) => program?.diagnostics ?? []);
    report(diagnostics);
    throwAtErrors(diagnostics);
  };
  if (file?.program.diagnostics.some(isError)) check([file.program]);

  const cpuName = String(config.cpu);
  const cpu = file?.program.cpu ?? (isCpuName(cpuName) ? cpuName : undefined);
  const { board, reason } = chooseBoard(file?.board ?? config.board, workspace.settings?.board, cpu, file?.program);
  const roms = readRoms(config, board.processors[0].cpu, workspace);
  const index = Math.max(
    0,
    board.processors.findIndex((each) => each.cpu === cpu),
  );
  const other = readOtherProgram(config, file, board, index, workspace);
  check([file?.program, other?.program, ...roms]);
  if (file && other) checkApart(file, other);
  const options = {
    ...readBoardOptions({ ...config, display: config.display ?? file?.display }, board, workspace.folder),
    roms: roms.flatMap((rom) => rom.segments),
  };
  const machine = createBoard(board, options);
  const hasOwnRom = coversResetVector(options.roms, machine.processors[0].model);
  const notices = [file?.notice, other?.notice, reason].filter((notice) => notice !== undefined);
  const monitorName = board.processors[0].monitor?.name;
  if (hasOwnRom && monitorName) {
    notices.push(
      `Your ROM replaces ${monitorName}. The emulator holds all breakpoints, and the console is not told of stops.`,
    );
  }

  const programs = machine.processors.map((processor, at) => {
    const own = at === index ? file : other;
    // The one program may start the other processor on a part of itself.
    if (!own && file?.program.cpu === processor.model.name) return { program: file.program };
    const program = withRomSources(own?.program, at === 0 ? roms : []);
    if (!own || !program) return program && { program };
    const { monitor } = board.processors[at];
    const warning = checkFit(own, board, processor, hasOwnRom ? undefined : monitor);
    if (warning) notices.push(warning);
    if (own === file) return { program, entry: entryOf(own, config.entry, processor, monitor) };
    const wanted = config.otherEntry ?? file?.otherEntry;
    return {
      program,
      isSecond: true,
      entry: wanted === 'none' ? undefined : entryOf(own, wanted, processor, monitor, '"otherEntry"'),
    };
  });
  return { target: { board, machine, programs, hasOwnRom, fileKey }, notices };
}

function coversResetVector(segments: readonly Segment[], { resetVector }: CpuModel): boolean {
  return segments.some(
    ({ address, bytes }) => address <= resetVector.address && address + bytes.length > resetVector.address,
  );
}

/** Undefined for a program that the board finds by itself: through the reset vector, or as an extension ROM. */
function entryOf(
  { path, program }: ProgramFile,
  wanted: string | number | undefined,
  processor: Processor,
  monitor: Monitor | undefined,
  attribute: string = '"entry"',
): number | undefined {
  const { model, space } = processor;
  if (wanted !== undefined)
    return parseAddress(wanted, attribute, space.lastAddress, (label) => findLabel(program, label));
  if (space.map.regions.every(({ kind }) => kind !== 'rom') && coversResetVector(program.segments, model))
    return undefined;
  if (program.entry !== undefined) return program.entry;
  const loadedStart = monitor?.startVector === undefined ? undefined : wordAt(program, monitor.startVector);
  if (loadedStart) return loadedStart;
  const firstInstruction = program.placements.find(({ kind }) => kind === 'code')?.address;
  const first = program.placements.length > 0 ? firstInstruction : program.segments.at(0)?.address;
  if (first === undefined) throw new Error(`${path}: there is nothing to run, because this file has no instructions.`);
  return isExtensionRom(program, processor) ? undefined : first;
}

function wordAt({ segments }: Program, at: number): number | undefined {
  const segment = segments.find(({ address, bytes }) => address <= at && at + 2 <= address + bytes.length);
  return segment && segment.bytes[at - segment.address] * 256 + segment.bytes[at - segment.address + 1];
}

/** An extension ROM starts with a branch to itself, as a signature. */
function isExtensionRom({ segments }: Program, { model, space }: Processor): boolean {
  return segments.some(({ address, bytes }) => {
    const region = space.regionAt(address);
    if (region?.kind !== 'socket' || region.start !== address) return false;
    return model.disassemble((at) => bytes[at - address] ?? 0, address).target === address;
  });
}

function findLabel({ symbols }: Program, label: string): number | undefined {
  return (
    symbols.find(({ name }) => name === label) ?? symbols.find(({ name }) => name.toLowerCase() === label.toLowerCase())
  )?.value;
}
