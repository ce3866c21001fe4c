import type { Board } from '../boards/board';
import type { Clues } from '../boards/evidence/clues';
import { findMonitorUses } from '../boards/evidence/monitor-uses';
import { OTHER_COMPUTERS, type OtherComputer } from '../boards/evidence/other-computers';
import type { Access } from '../boards/evidence/trial';
import { formatAddress } from '../machine/loader';
import { isInRanges, type AddressRange } from '../machine/memory-map';
import type { Processor } from '../machine/processor';
import { standardProcessor } from './check-fit';
import { isError } from './diagnostics';

/** Something that the statement at an address needs, and the machine lacks. */
export interface Need {
  address: number;
  message: string;
}

interface Call {
  instruction: number;
  /** The routine, or the pointer to it. */
  address: number;
}

const NEEDS_ROM = 'It needs another ROM or operating system: give yours with "roms"';
/** The names that programs give to the registers of chips that we do not fit. */
const CHIP_REGISTER = /(^|_)(PIA|VIA|RIOT|VDG|VDP|CRTC|OLED|PTM|PSG|DDR)([\d_]|[A-Z]{0,2}$)/i;

/**
 * The first place where a program needs another computer, else another ROM, else hardware of its own.
 * @param devices where devices are fitted for it
 * @param hasMoreRam whether the board has RAM or a screen where it usually has none
 */
export function findUnmetNeed(
  clues: Clues,
  board: Board,
  devices: readonly AddressRange[],
  hasMoreRam: boolean,
): Need | undefined {
  const { processor } = standardProcessor(board, clues.program);
  const calls = findOutsideCalls(clues, board);
  const isFree = (address: number): boolean =>
    !isInRanges(devices, address) && processor.space.regionAt(address)?.kind !== 'device';
  const accesses = clues.trial.namedAccesses.filter(({ address }) => isFree(address));
  const computer = needOfComputer(clues, calls, accesses, board, processor);
  // After an error, an address may be only a stand-in.
  if (computer || clues.program.diagnostics.some(isError)) return computer;
  return (
    needOfRom(calls, board, processor) ??
    needOfServices(clues, board) ??
    needOfSystem(clues, board) ??
    (hasMoreRam ? undefined : needOfHardware(clues, isFree, board, processor))
  );
}

/** Calls and jumps to what is neither the program's, nor put there by it, nor an entry point of the monitor. */
function findOutsideCalls(clues: Clues, board: Board): Call[] {
  const { monitor, processor } = standardProcessor(board, clues.program);
  const served = new Set(monitor && findMonitorUses(monitor, clues).uses.map(({ address }) => address));
  const { accesses, namedAccesses } = clues.trial;
  const setsDirectPage = clues.instructions.some(({ address }) => /,DP$/.test(clues.disassemble(address).operands));
  const calls = clues.instructions.flatMap(({ address: instruction }) => {
    const { flow, target, operands } = clues.disassemble(instruction);
    if ((flow !== 'call' && flow !== 'jump') || served.has(instruction)) return [];
    const isThroughPointer = /^\[\$[\dA-F]+\]$/.test(operands);
    const isInPageZero = /^<?\$[\dA-F]{2}$/.test(operands) && !setsDirectPage;
    const address = target ?? (isThroughPointer || isInPageZero ? clues.numbersIn(instruction)[0] : undefined);
    if (address === undefined) return [];
    const isKnown =
      clues.isLoaded(address) ||
      clues.placementAt(address) ||
      clues.isLoaded(address - 1) ||
      monitor?.symbols.some(({ value, kind }) => value === address && (kind === 'entry' || kind === 'address')) ||
      (isThroughPointer && address === processor.model.resetVector.address);
    return isKnown ? [] : { instruction, address };
  });
  if (calls.length === 0) return [];
  const written = new Set(
    [...accesses, ...namedAccesses].filter(({ isWrite }) => isWrite).map(({ address }) => address),
  );
  return calls.filter(({ address }) => !written.has(address));
}

function needOfComputer(
  clues: Clues,
  calls: readonly Call[],
  accesses: readonly Access[],
  board: Board,
  { space }: Processor,
): Need | undefined {
  const within = <T extends Call>(uses: readonly T[], ranges: OtherComputer['chips'] = []): T[] =>
    uses.filter(({ address }) => ranges.some(([first, last]) => address >= first && address <= last));
  const need = ({ name, advice }: OtherComputer, address: number): Need => {
    const message = `This program is for ${name}, which Mon68 does not have. On ${board.id} it will not work from here on`;
    return { address, message: advice ? `${message}. ${advice}` : message };
  };
  const computers = OTHER_COMPUTERS.filter(({ cpu }) => cpu === clues.program.cpu);
  for (const computer of computers) {
    const { routines, chips, sign } = computer;
    // Where the board has RAM, one address alone may be a variable, and so are any of a program with its own vectors.
    const atChips = clues.resetAddress === undefined ? within(accesses, chips) : [];
    const isSure =
      new Set(atChips.map(({ address }) => address)).size > 1 ||
      atChips.some(({ address, isWrite }) => isWrite && space.regionAt(address)?.kind !== 'ram');
    const uses = [...within(calls, routines), ...(isSure ? atChips : [])].map(({ instruction }) => instruction);
    const first = clues.instructions.find(({ address }) => uses.includes(address))?.address;
    const address = first ?? sign?.(clues);
    if (address !== undefined) return need(computer, address);
  }
  if (calls.length === 0 || clues.program.diagnostics.some(isError)) return undefined;
  const mentioned = computers.find(({ mention }) => clues.program.lines?.some(({ text }) => mention?.test(text)));
  return mentioned && need(mentioned, calls[0].instruction);
}

/** The 6809's spare software interrupts lead nowhere until a program or an operating system takes them. */
function needOfServices(clues: Clues, board: Board): Need | undefined {
  const [call] = [...clues.withMnemonic('SWI2'), ...clues.withMnemonic('SWI3')];
  if (!call || clues.resetAddress !== undefined) return undefined;
  const { monitor } = standardProcessor(board, clues.program);
  const setsVectors =
    !monitor ||
    findMonitorUses(monitor, clues).uses.length > 0 ||
    clues.trial.namedAccesses.some(({ address, isWrite }) => isWrite && isInRanges(monitor.workAreas, address));
  const { mnemonic } = clues.disassemble(call.address);
  const message = `${monitor?.name} has no service for ${mnemonic}, and the program has no handler. ${NEEDS_ROM}`;
  return setsVectors ? undefined : { address: call.address, message };
}

function needOfSystem(clues: Clues, board: Board): Need | undefined {
  const { monitor, processor } = standardProcessor(board, clues.program);
  if (!monitor?.system) return undefined;
  const { name, start, end } = monitor.system;
  const isOverIt = clues.program.segments.some(
    ({ address, bytes }) => address <= end && address + bytes.length > start,
  );
  const call = isOverIt && findMonitorUses(monitor, clues).uses.find(({ symbol }) => symbol.kind === 'service');
  if (!call) return undefined;
  const range = [start, end].map((address) => formatAddress(processor, address)).join('-');
  const message = `This calls ${name}, but the program loads over ${name}'s place at ${range}. On a real board it must load above that`;
  return { address: call.address, message };
}

function needOfRom([call]: readonly Call[], board: Board, processor: Processor): Need | undefined {
  if (!call) return undefined;
  const isInMonitor = processor.space.regionAt(call.address)?.kind === 'rom';
  const there = isInMonitor ? `which is no entry point of ${board.id}'s monitor` : `where ${board.id} has no code`;
  return {
    address: call.instruction,
    message: `This goes to ${formatAddress(processor, call.address)}, ${there}. ${NEEDS_ROM}`,
  };
}

function needOfHardware(
  clues: Clues,
  isFree: (address: number) => boolean,
  board: Board,
  processor: Processor,
): Need | undefined {
  const accesses = clues.trial.namedAccesses.filter(({ address }) => isFree(address));
  const registers = new Map(
    clues.program.symbols.filter(({ name }) => CHIP_REGISTER.test(name)).map(({ value, name }) => [value, name]),
  );
  const written = new Set(accesses.filter(({ isWrite }) => isWrite).map(({ address }) => address));
  const isLacking = ({ address, isWrite }: Access): boolean => {
    const kind = processor.space.regionAt(address)?.kind;
    return kind === 'ram' ? registers.has(address) : isWrite || kind === undefined;
  };
  // A wait for a flag that nothing sets, unless another processor may.
  const awaited = clues.trial.statusTests.find(
    ({ isWait, address }) => isWait && isFree(address) && !written.has(address) && !clues.placementAt(address),
  );
  const use = accesses.find(isLacking) ?? (board.processors.length === 1 ? awaited : undefined);
  if (!use) return undefined;
  const place =
    formatAddress(processor, use.address) + (registers.has(use.address) ? ` (${registers.get(use.address)})` : '');
  const kind = processor.space.regionAt(use.address)?.kind;
  const there = kind === undefined ? 'nothing' : kind === 'ram' ? 'only RAM' : 'ROM';
  return {
    address: use.instruction,
    message: `This uses ${place}, where ${board.id} has ${there}. If the program's own hardware is there, it is not emulated`,
  };
}
