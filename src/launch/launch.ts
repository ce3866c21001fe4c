import { isCpuName } from '../assembler/detect';
import type { Diagnostic, Program, Segment } from '../assembler/program';
import { createBoard } from '../boards/create-board';
import { CHIPS } from '../boards/described/chips';
import { cpuModels } from '../cpu/models';
import type { Target } from '../emulated/target';
import type { Processor } from '../machine/processor';
import { dollarHex } from '../text/hex';
import { readBoardOptions } from './board-options';
import { checkFit } from './check-fit';
import { chooseBoard, namedBoard } from './choose-board';
import { isError, throwAtErrors } from './diagnostics';
import { entryOf, parseEntry } from './entry';
import type { LaunchConfig } from './launch-config';
import { checkApart, readOtherProgram } from './other-program';
import { readProgram, type ProgramFile } from './read-program';
import { bootRomOf, readBoardRoms, readRoms, withRomSources } from './read-roms';
import { withoutRanges } from './room';
import type { Workspace } from './workspace';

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
  let file = config.program === undefined ? undefined : readProgram(config.program, config, workspace);
  const check = (programs: readonly (Program | undefined)[], warnings: readonly Diagnostic[]): void => {
    const diagnostics = [...warnings, ...programs.flatMap((program) => program?.diagnostics ?? [])];
    report(diagnostics);
    throwAtErrors(diagnostics);
  };
  if (file?.program.diagnostics.some(isError)) check([file.program], warningsDespiteErrors(file, config, workspace));

  const cpuName = String(config.cpu);
  const cpu = file?.program.cpu ?? (isCpuName(cpuName) ? cpuName : undefined);
  const named = namedBoard(file?.board ?? config.board, cpu, workspace);
  const romCpu = named?.processors[0].cpu ?? cpu ?? '6809';
  const roms = [...readBoardRoms(named, config, workspace), ...readRoms(config, romCpu, workspace)];
  const bootRom = bootRomOf(roms, cpuModels[romCpu]);
  const { board, fitted, origin, notice, warnings } = chooseBoard(file, config, workspace, cpu, bootRom);
  if (file && origin !== undefined) {
    file = readProgram(file.path, config, workspace, { dialectChoices: new Map(), origin });
    const moved = `The source has no ORG, so it runs at ${dollarHex(origin, 4)}, where ${board.id} has RAM.`;
    file.notice = [file.notice, moved].filter(Boolean).join(' ');
  }
  const index = Math.max(
    0,
    board.processors.findIndex((each) => each.cpu === cpu),
  );
  const other = readOtherProgram(config, file, board, index, workspace);
  check([file?.program, other?.program, ...roms], warnings);
  const options = {
    ...readBoardOptions({ ...config, display: config.display ?? file?.display }, board, workspace),
    roms: roms.flatMap((rom) => rom.segments),
  };
  const machine = createBoard(board, options);
  if (file && other) checkApart(file, other, machine);
  const hasOwnRom = bootRom !== undefined || replacesMonitor(options.roms, machine.processors[0]);
  const notices = [file?.notice, other?.notice, notice].filter((each) => each !== undefined);
  const monitorName = board.processors[0].monitor?.name;
  if (hasOwnRom && monitorName) {
    notices.push(
      `Your ROM replaces ${monitorName}. The emulator holds all breakpoints, and the console is not told of stops.`,
    );
  }
  if (!monitorName && !file && roms.length === 0)
    notices.push(`${board.id} has no monitor and no ROM, so there is nothing to run. Give it a program or a ROM.`);
  if (!machine.hasConsole && board.description?.devices?.some(({ chip, port }) => CHIPS[chip].handshake && !port))
    notices.push(`${board.id} has no console. To make its serial chip one, give that "port": "console".`);

  const programs = machine.processors.map((processor, at) => {
    const own = at === index ? file && { ...file, program: withoutRanges(file.program, fitted) } : other;
    // The one program may start the other processor on a part of itself.
    if (!own && file?.program.cpu === processor.model.name) return { program: file.program };
    const program = withRomSources(own?.program, at === 0 ? roms : []);
    const { lastAddress } = processor.space;
    if (at === index && !file && config.entry !== undefined) {
      const known = program ?? {
        cpu: processor.model.name,
        segments: [],
        symbols: [],
        placements: [],
        diagnostics: [],
      };
      return { program: known, entry: parseEntry(config.entry, 'entry', known, lastAddress) };
    }
    if (!own || !program) return program && { program };
    const { monitor } = board.processors[at];
    const warning = checkFit(own, board, processor, hasOwnRom ? undefined : monitor, workspace.boards);
    if (warning) notices.push(warning);
    const isSecond = at !== index;
    const wanted = isSecond ? (config.otherEntry ?? file?.otherEntry) : config.entry;
    if (wanted === undefined) return { program, isSecond, entry: entryOf(own, processor, monitor) };
    if (isSecond && wanted === 'none') return { program, isSecond };
    return { program, isSecond, entry: parseEntry(wanted, isSecond ? 'otherEntry' : 'entry', program, lastAddress) };
  });
  return { target: { board, machine, programs, hasOwnRom, fileKey: workspace.files.key }, notices };
}

/** A board may show the start of its ROM at the reset vector too, as the 68000's do. */
function replacesMonitor(roms: readonly Segment[], { model, space }: Processor): boolean {
  const vector = space.offsetOf(model.resetVector.address);
  return roms.some(({ address, bytes }) => {
    const start = address <= space.lastAddress ? space.offsetOf(address) : undefined;
    return start !== undefined && vector !== undefined && start <= vector && vector < start + bytes.length;
  });
}

/** That a program is for another computer may be the cause of its errors. */
function warningsDespiteErrors(file: ProgramFile, config: LaunchConfig, workspace: Workspace): Diagnostic[] {
  return chooseBoard(
    { ...file, board: undefined },
    { roms: config.roms, disks: config.disks },
    { ...workspace, settings: undefined },
  ).warnings;
}
