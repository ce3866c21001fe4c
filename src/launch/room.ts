/** Whether a board has room for what a program does, as well as for its bytes. */
import type { Program, Segment } from '../assembler/program';
import type { Board } from '../boards/board';
import { CHIPS } from '../boards/described/chips';
import type { Clues } from '../boards/evidence/clues';
import type { FoundDevice } from '../boards/evidence/find-devices';
import type { Access } from '../boards/evidence/trial';
import { isInRanges, type AddressRange } from '../machine/memory-map';
import { formatAddress } from '../machine/loader';
import type { Processor } from '../machine/processor';
import { findOverlaps, standardProcessor } from './check-fit';

/** More addresses than a chip has registers. */
const SMALLEST_ARRAY = 256;
/** An access this near to an address in the program's operands is meant, and no stray pointer's. */
const REACH_OF_A_NAME = 0x400;
const BUS_ERROR_VECTOR = 8;

/**
 * Why a board has no room for a program's bytes, its data or its devices, as a clause.
 * @param isWanted whether the program needs this board, so that only what cannot be loaded counts
 */
export function lackOfRoom(
  board: Board,
  clues: Clues,
  devices: readonly FoundDevice[],
  isWanted: boolean,
): string | undefined {
  const { processor, monitor } = standardProcessor(board, clues.program);
  const [overlap] = findOverlaps(clues.program, processor, monitor);
  if (overlap && !(overlap.isRam && isWanted)) return overlap.description;
  if (isWanted) return undefined;
  const clash = devices.find((device) => !hasDevice(board, device) && !canTake(board, processor, device));
  if (clash) return `the address of the program's device, ${formatAddress(processor, clash.start)}, is taken`;
  const missing = findMissingRam(processor, clues, devices);
  return missing === undefined ? undefined : `the program finds no RAM at ${formatAddress(processor, missing)}`;
}

/** Whether the board's own serial chip is the one that the program drives. A store alone may be to any register. */
export function hasDevice(board: Board, { chip, start }: FoundDevice): boolean {
  const region = standardProcessor(board, board.processors[0]).processor.space.regionAt(start);
  return region?.kind === 'device' && (!CHIPS[chip].handshake || region.name.includes(CHIPS[chip].name));
}

/** With two processors, the other one is always reading the console. */
function canTake({ processors }: Board, { space }: Processor, { start, end }: FoundDevice): boolean {
  const isFree = (address: number): boolean =>
    !['rom', 'device'].includes(space.regionAt(address)?.kind ?? '') &&
    !isInRanges(processors[0].monitor?.workAreas ?? [], address);
  return processors.length === 1 && isFree(start) && isFree(end);
}

/** Whether the program would fail there in any way that its trial shows, by its own fault too. */
export function failsOn(board: Board, clues: Clues): boolean {
  const { processor } = standardProcessor(board, clues.program);
  const { ending, accesses } = clues.trial;
  return ending === 'goes wrong' || failedOf(accesses, processor, []).length > 0;
}

/** The registers of the program's own hardware, where each use would be a bus error: a few addresses close together. */
export function findOwnRegisters(
  board: Board,
  clues: Clues,
  devices: readonly FoundDevice[],
): AddressRange | undefined {
  const { processor } = standardProcessor(board, clues.program);
  if (!processor.space.map.busErrors || expectsBusError(clues)) return undefined;
  const uses = failedOf(clues.trial.namedAccesses, processor, devices).filter(
    ({ address }) => !processor.space.regionAt(address),
  );
  const addresses = uses.map(({ address }) => address).sort((a, b) => a - b);
  const isByteStore = ({ instruction, isWrite }: Access): boolean =>
    isWrite && clues.disassemble(instruction).mnemonic.endsWith('.B');
  if (new Set(uses.filter(isByteStore).map(({ address }) => address)).size < 2) return undefined;
  const [start, end] = [addresses[0] & ~1, addresses.at(-1)! | 3];
  return end - start < SMALLEST_ARRAY ? { start, end } : undefined;
}

function failedOf(accesses: readonly Access[], { space }: Processor, devices: readonly FoundDevice[]): Access[] {
  return accesses.filter(({ address, isWrite }) => {
    const kind = space.regionAt(address)?.kind;
    return kind !== 'ram' && kind !== 'device' && (isWrite || !kind) && !isInRanges(devices, address);
  });
}

function expectsBusError(clues: Clues): boolean {
  const setsVector = ({ address, isWrite }: Access): boolean => isWrite && address === BUS_ERROR_VECTOR;
  const hasVector = clues.isLoaded(BUS_ERROR_VECTOR) && clues.placementAt(BUS_ERROR_VECTOR)?.kind !== 'code';
  return hasVector || clues.trial.accesses.some(setsVector);
}

/** The first address that the program uses as RAM, and where there is none. */
function findMissingRam(processor: Processor, clues: Clues, devices: readonly FoundDevice[]): number | undefined {
  const { accesses } = clues.trial;
  const failed = failedOf(accesses, processor, devices);
  if (failed.length === 0) return undefined;
  const [{ address: first }] = failed;
  if (processor.space.map.busErrors) {
    const store = failed.find(({ isWrite }) => isWrite);
    return store && !expectsBusError(clues) && isMeant(store, clues) ? store.address : undefined;
  }
  if (new Set(failed.map(({ address }) => address)).size >= SMALLEST_ARRAY) return first;
  const written = new Set<number>();
  for (const access of accesses) {
    if (access.isWrite && failed.includes(access)) written.add(access.address);
    else if (written.has(access.address)) return access.address;
  }
  return undefined;
}

/** A pointer that is still zero, or has run off the end of RAM, is a fault that the user should see. */
function isMeant({ instruction, address }: Access, clues: Clues): boolean {
  if (clues.placementAt(address) || clues.numbersIn(instruction).includes(address)) return true;
  const isNearZero = address < REACH_OF_A_NAME || address >= 2 ** clues.model.addressBits - REACH_OF_A_NAME;
  const hasRunOn = clues.trial.accesses.some(
    (each) => each.address === address - 1 && each.instruction === instruction,
  );
  return !isNearZero && !hasRunOn && clues.names(address, REACH_OF_A_NAME);
}

/** A ROM image may be filled out over the addresses of its devices. */
export function withoutRanges(program: Program, ranges: readonly AddressRange[]): Program {
  const cut = (segments: Segment[], { start, end }: AddressRange): Segment[] =>
    segments
      .flatMap(({ address, bytes }) => [
        { address, bytes: bytes.subarray(0, Math.max(0, start - address)) },
        { address: Math.max(address, end + 1), bytes: bytes.subarray(Math.max(0, end + 1 - address)) },
      ])
      .filter(({ bytes }) => bytes.length > 0);
  return { ...program, segments: ranges.reduce(cut, program.segments) };
}
