/** Where a description's parts lie. */
import { cpuModels } from '../../cpu/models';
import type { AddressRange } from '../../machine/memory-map';
import { dollarHex } from '../../text/hex';
import { CHIPS } from './chips';
import { addressOf, type Address, type BoardDescription, type DeviceDescription } from './description';

export const PAGE = 0x100;

export function rangeOf({ start, end }: { start: Address; end: Address }): AddressRange {
  return { start: addressOf(start), end: addressOf(end) };
}

export function spacingOf({ chip, spacing }: DeviceDescription): number {
  return spacing ?? CHIPS[chip].spacing ?? 1;
}

export function rangeOfDevice(device: DeviceDescription): AddressRange {
  const { chip, start, end = addressOf(start) + (CHIPS[chip].registers - 1) * spacingOf(device) } = device;
  return rangeOf({ start, end });
}

export function overlap(first: AddressRange, second: AddressRange): boolean {
  return first.start <= second.end && second.start <= first.end;
}

/** The parts of a range that none of the others covers. */
export function without(range: AddressRange, others: readonly AddressRange[]): AddressRange[] {
  const cut = (parts: AddressRange[], other: AddressRange): AddressRange[] =>
    parts
      .flatMap(({ start, end }) => [
        { start, end: Math.min(end, other.start - 1) },
        { start: Math.max(start, other.end + 1), end },
      ])
      .filter(({ start, end }) => start <= end);
  return others.reduce(cut, [range]);
}

/** The parts of one entry of `memory` that no earlier entry hides. */
export function visiblePartsOf({ memory }: BoardDescription, index: number): AddressRange[] {
  return without(rangeOf(memory[index]), memory.slice(0, index).map(rangeOf));
}

/** The stretches where a program finds RAM, lowest first, with those that touch joined. */
export function ramOf(description: BoardDescription): AddressRange[] {
  const devices = (description.devices ?? []).map(rangeOfDevice);
  const parts = description.memory
    .flatMap(({ kind }, index) => (kind === 'ram' ? visiblePartsOf(description, index) : []))
    .flatMap((part) => without(part, devices));
  const everything = { start: 0, end: lastAddressOf(description) };
  return without(everything, without(everything, parts));
}

export function isRam(description: BoardDescription, range: AddressRange): boolean {
  return without(range, ramOf(description)).length === 0;
}

/**
 * Whole pages of an 8-bit board that no program can miss: those with nothing at them, or else in an empty ROM socket.
 * It tries `usual` first, and then from the top down.
 */
export function findSparePages(
  description: BoardDescription,
  count: number,
  usual: number,
  taken: readonly AddressRange[],
): AddressRange | undefined {
  const { memory, devices = [] } = description;
  const starts = [usual, ...Array.from({ length: 0x100 - count + 1 }, (_, index) => (0x100 - count - index) * PAGE)];
  const places = starts.map((start) => ({ start, end: start + count * PAGE - 1 }));
  const clearOf = (entries: typeof memory): AddressRange | undefined => {
    const used = [...taken, ...devices.map(rangeOfDevice), ...entries.map(rangeOf)];
    return places.find((place) => !used.some((each) => overlap(each, place)));
  };
  return (
    clearOf(memory) ??
    clearOf(memory.filter(({ kind, file, sameAs }) => kind === 'ram' || (file ?? sameAs) !== undefined))
  );
}

export function lastAddressOf({ cpu }: Pick<BoardDescription, 'cpu'>): number {
  return 2 ** cpuModels[cpu].addressBits - 1;
}

export function showAddress({ cpu }: Pick<BoardDescription, 'cpu'>, address: number): string {
  return dollarHex(address, cpuModels[cpu].addressBits / 4);
}

export function showRange(description: Pick<BoardDescription, 'cpu'>, { start, end }: AddressRange): string {
  return [...new Set([start, end])].map((address) => showAddress(description, address)).join('-');
}
