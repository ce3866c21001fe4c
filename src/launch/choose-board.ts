import type { AssembledLine, Diagnostic, Program } from '../assembler/program';
import { isBoardFileName } from '../assembler/settings-comment';
import { aciaAt } from '../boards/bare/bare-boards';
import type { Board, BoardOptions } from '../boards/board';
import type { BoardCatalog } from '../boards/catalog';
import { takesRomAt } from '../boards/create-board';
import { CHIPS } from '../boards/described/chips';
import { withDevices, withStandIn } from '../boards/described/described-board';
import { includeNameOf } from '../boards/equates';
import { Clues } from '../boards/evidence/clues';
import { evidenceFor, strongestFirst } from '../boards/evidence/evidence';
import { findDevices, type FoundDevice } from '../boards/evidence/find-devices';
import { callsFlex, underFlex } from '../boards/flex/under-flex';
import type { CpuName } from '../cpu/cpu';
import { cpuModels } from '../cpu/models';
import type { AddressRange } from '../machine/memory-map';
import { dollarHex } from '../text/hex';
import { findNamedBoard } from './board-file';
import { standardProcessor } from './check-fit';
import { parseEntry } from './entry';
import { parseAddress, type LaunchConfig } from './launch-config';
import type { ProgramFile } from './read-program';
import { parseRomAddress } from './read-roms';
import { failsOn, findOwnRegisters, hasDevice, lackOfRoom } from './room';
import { findUnmetNeed, type Need } from './unmet-needs';
import type { Workspace } from './workspace';

/** The machine that a program is to run on. */
export interface BoardChoice {
  /** With any devices that were fitted for the program. */
  board: Board;
  /** The same without them. */
  standard: Board;
  /** The board whose monitor the program calls, if that has no room for it. */
  wanted?: Board;
  /** Where a source with no ORG is to be assembled, if the board has no room for it at 0. */
  origin?: number;
  /** Where the devices are that were fitted. */
  fitted: readonly AddressRange[];
  /** Whether the launch, the file or a setting named it. */
  isNamed: boolean;
  /** What was chosen and why, unless it is the board that was named, or the usual one, as it is. */
  notice?: string;
  /** On the first line that needs something which the machine lacks. */
  warnings: Diagnostic[];
}

interface Verdict {
  board: Board;
  reason?: string;
  /** What the program wants of a board that had no room for it. */
  unmet?: Need & { board: Board };
  origin?: number;
}

const LAST_ADDRESS = 0xffffff;
const USUAL_ORIGIN = 0x1000;
/** The launch attributes that only some boards take, with the option that shows which. */
const BOARD_ATTRIBUTES: Partial<Record<keyof LaunchConfig, keyof BoardOptions>> = {
  disks: 'disks',
  ram: 'ram',
  tape: 'tape',
  hostInput: 'hostInput',
  hostOutput: 'hostInput',
};

/** Throws if the board that the launch or the file names is unknown, or lacks the processor. */
export function namedBoard(
  name: string | undefined,
  cpu: CpuName | undefined,
  workspace: Workspace,
): Board | undefined {
  const { boards, settings: { board: usual } = {} } = workspace;
  const candidates = cpu ? boards.having(cpu) : boards.all;
  const wanted = name ?? (usual && (isBoardFileName(usual) || boards.ids.includes(usual)) ? usual : undefined);
  if (wanted === undefined) return undefined;
  const board = findNamedBoard(wanted, workspace);
  if (!cpu || board.processors.some((each) => each.cpu === cpu)) return board;
  if (name === undefined) return undefined;
  throw new Error(
    `The board ${board.id} has no ${cpu}. Boards that have one: ${candidates.map(({ id }) => id).join(', ')}.`,
  );
}

/**
 * The one choice of machine, for F5, the command line, the language server and the status bar. What the user names
 * wins. After that the board with the strongest evidence does, of those that have room for the program.
 * @param bootRom the user's ROMs, if the board starts in them
 */
export function chooseBoard(
  file: ProgramFile | undefined,
  config: LaunchConfig,
  workspace: Workspace,
  cpu: CpuName | undefined = file?.program.cpu,
  bootRom?: Program,
): BoardChoice {
  const { boards } = workspace;
  const named = namedBoard(file?.board ?? config.board, cpu, workspace);
  const candidates = boardsTaking(config, file, cpu ?? boards.all[0].processors[0].cpu, boards);
  const clues = file && new Clues(file.program, entryOf(config, file.program));
  const driver = bootRom ? new Clues(bootRom) : clues;
  const devices = driver && config.acia === undefined ? findDevices(driver) : [];

  const given = named ?? (file && includedBoard(file.program, boards));
  const { board, reason, unmet, origin }: Verdict = given
    ? { board: given, origin: clues && originOn(given, clues) }
    : pickByEvidence(candidates, clues, config.roms ? [] : devices, config, boards);
  const lacking = devices.filter((device) => !hasDevice(board, device));
  // A board with a monitor or a file is a real one. If the user names it, a device that it lacks may be their mistake.
  const fitted = (named && (board.processors[0].monitor || board.file)) || board.processors.length > 1 ? [] : lacking;
  const registers = clues && !given ? findOwnRegisters(board, clues, devices) : undefined;
  const unfitted = clues === driver && fitted.length === 0 ? lacking.at(0) : undefined;
  const hasRoms = config.roms || board.description?.memory.some((each) => each.file);
  const isComplete = clues && !hasRoms && !config.disks && !(config.otherProgram ?? file.otherProgram);
  const disks = config.disks?.map((disk) => (typeof disk === 'string' ? {} : disk));
  const flexBoard =
    disks && clues && !bootRom && callsFlex(clues)
      ? underFlex(withDevices(board, fitted), disks, new Date())
      : undefined;
  const served = config.acia === undefined ? devices : [aciaAt(aciaAddress(config), board.processors[0].cpu)];
  const need =
    unmet ??
    (unfitted && given && needOfDevice(unfitted, board)) ??
    (isComplete ? findUnmetNeed(clues, board, served, isExtended(config, file)) : undefined);
  return {
    board: flexBoard ?? withDevices(registers ? withStandIn(board, registers) : board, fitted),
    standard: board,
    wanted: unmet?.board,
    origin,
    fitted,
    isNamed: named !== undefined,
    notice: explain(
      board,
      flexBoard && !named ? 'the program calls FLEX, which is booted first' : reason,
      [
        ...fitted.map((device) => describeDevice(device, board)),
        ...(registers ? [`a stand-in for its hardware at ${addressOn(board, registers.start)}`] : []),
      ],
      file,
    ),
    warnings: need && file && clues ? [warningOf(need, clues, file.path)] : [],
  };
}

/** Whether the board has memory where it usually has none. */
function isExtended({ ram, display }: LaunchConfig, file: ProgramFile): boolean {
  return ram !== undefined || (display ?? file.display ?? 'terminal') !== 'terminal';
}

function includedBoard({ includes = [], cpu }: Program, boards: BoardCatalog): Board | undefined {
  const paths = includes.map(({ path }) => path.replace(`mon68:${cpu}/`, 'mon68:'));
  return boards.having(cpu).find((board) => paths.includes(`mon68:${includeNameOf(board)}`));
}

/** Those that have all that the launch asks for. If there are none, the usual one will say what it lacks. */
function boardsTaking(
  config: LaunchConfig,
  file: ProgramFile | undefined,
  cpu: CpuName,
  boards: BoardCatalog,
): Board[] {
  const display = config.display ?? file?.display ?? 'terminal';
  const hasSocket = (board: Board, address: number): boolean =>
    !board.processors[0].monitor || takesRomAt(board, address);
  const takesAll = (board: Board): boolean =>
    Object.entries(BOARD_ATTRIBUTES).every(
      ([name, option]) => config[name as keyof LaunchConfig] === undefined || board.options.includes(option),
    ) &&
    (display === 'terminal' || (board.displays ?? []).includes(display)) &&
    ((config.otherProgram ?? file?.otherProgram) === undefined || board.processors.length > 1) &&
    romAddresses(config).every((address) => hasSocket(board, address));
  const all = boards.having(cpu);
  const suitsDisks = (board: Board): number => Number(config.disks !== undefined && board.flex?.isUsual === true);
  return all.some(takesAll) ? all.filter(takesAll).sort((a, b) => suitsDisks(b) - suitsDisks(a)) : all.slice(0, 1);
}

function pickByEvidence(
  candidates: readonly Board[],
  clues: Clues | undefined,
  devices: readonly FoundDevice[],
  config: LaunchConfig,
  boards: BoardCatalog,
): Verdict {
  const [first] = candidates;
  const [usual] = boards.having(clues?.program.cpu ?? first.processors[0].cpu);
  const plain = { board: first, reason: first === usual ? undefined : 'it has what the launch asks for' };
  if (!clues) return plain;
  const claims = candidates
    .flatMap((board) => [evidenceFor(board, clues) ?? []].flat().map((evidence) => ({ board, evidence })))
    .sort((a, b) => strongestFirst(a.evidence, b.evidence));
  const lackOf = (board: Board, needsMonitor: boolean): string | undefined =>
    config.ram === undefined ? lackOfRoom(board, clues, devices, needsMonitor || config.roms !== undefined) : undefined;

  let unmet: Verdict['unmet'];
  for (const { board, evidence } of claims) {
    if (evidence.strength === 'tools' && (devices.length > 0 || !(lackOf(first, false) || failsOn(first, clues))))
      continue;
    const lack = lackOf(board, evidence.strength === 'calls');
    if (!lack) return board === first ? plain : { board, reason: evidence.reason };
    const origin = evidence.strength === 'calls' ? originOn(board, clues) : undefined;
    if (origin !== undefined) return { board, reason: evidence.reason, origin };
    if (evidence.strength === 'calls' && evidence.address !== undefined)
      unmet ??= {
        board,
        address: evidence.address,
        message: `This needs the monitor of ${board.id}, but there ${lack}`,
      };
  }
  const lack = lackOf(first, false);
  const board = lack && candidates.find((each) => each.processors.length === 1 && !lackOf(each, false));
  return board ? { board, reason: `on ${first.id} ${lack}`, unmet } : plain;
}

/** A source that leaves its place to the assembler's options moves off a monitor's vectors. */
function originOn(board: Board, clues: Clues): number | undefined {
  const { lines, segments } = clues.program;
  if (!lines || segments.at(0)?.address !== 0 || clues.resetAddress !== undefined) return undefined;
  const isOrg = ({ text, mnemonic }: AssembledLine): boolean =>
    mnemonic !== undefined && /^\.?R?ORG\b/i.test(text.slice(mnemonic.column - 1));
  const isRom = standardProcessor(board, clues.program).processor.space.regionAt(0)?.kind === 'rom';
  return isRom && !lines.some(isOrg) ? USUAL_ORIGIN : undefined;
}

function entryOf({ entry }: LaunchConfig, program: Program): number | undefined {
  try {
    return entry === undefined ? undefined : parseEntry(entry, 'entry', program, LAST_ADDRESS);
  } catch {
    // The launch will say what is wrong with it.
    return undefined;
  }
}

/** Throws what `chooseBoard` would for a launch's own attributes. */
export function checkAddresses(config: LaunchConfig): void {
  romAddresses(config);
  if (config.acia !== undefined) aciaAddress(config);
}

function romAddresses({ roms = {} }: LaunchConfig): number[] {
  return Object.keys(roms).map(parseRomAddress);
}

function aciaAddress({ acia }: LaunchConfig): number {
  return parseAddress(acia!, '"acia"', LAST_ADDRESS);
}

function describeDevice({ chip, start }: FoundDevice, board: Board): string {
  return `${CHIPS[chip].title} at ${addressOn(board, start)}`;
}

function addressOn(board: Board, address: number): string {
  return dollarHex(address, cpuModels[board.processors[0].cpu].addressBits / 4);
}

function needOfDevice(device: FoundDevice, board: Board): Need {
  const advice = 'With no board named, one is fitted there';
  const message = `This drives ${describeDevice(device, board)}, which ${board.id} does not have. ${advice}`;
  return { address: device.instruction, message };
}

function explain(
  board: Board,
  reason: string | undefined,
  fitted: readonly string[],
  file: ProgramFile | undefined,
): string | undefined {
  if (reason === undefined && fitted.length === 0) return undefined;
  const devices = new Intl.ListFormat('en-GB').format(fitted);
  const override = file?.program.lines ? 'The comment "; mon68: board=ID"' : '"board"';
  const because = reason ? `, because ${reason}` : '';
  const fitting = devices
    ? `, with ${devices} fitted where the program drives ${fitted.length > 1 ? 'them' : 'it'}`
    : '';
  return `Running on ${board.id}${because}${fitting}. ${override} chooses another.`;
}

function warningOf({ address, message }: Need, clues: Clues, path: string): Diagnostic {
  const placement = clues.placementAt(address);
  const { file, line } = placement?.expandedFrom?.[0] ?? placement ?? { file: path, line: 1 };
  const { mnemonic, operand } = clues.program.lines?.find((each) => each.line === line && each.file === file) ?? {};
  return {
    severity: 'warning',
    message: placement ? message : `At ${dollarHex(address, clues.model.addressBits / 4)}: ${message}`,
    file,
    line,
    column: mnemonic?.column ?? 1,
    endColumn: (operand ?? mnemonic)?.endColumn,
    code: 'board-lacks',
  };
}
