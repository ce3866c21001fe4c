/** What a schema cannot say of a description. Its monitor does its own checks. */
import type { CpuName } from '../../cpu/cpu';
import { CHIPS } from './chips';
import {
  addressOf,
  DescriptionError,
  nameOfKey,
  type Address,
  type BoardDescription,
  type DeviceDescription,
  type Key,
} from './description';
import {
  lastAddressOf,
  overlap,
  rangeOf,
  rangeOfDevice,
  showAddress,
  showRange,
  spacingOf,
  visiblePartsOf,
  without,
} from './layout';

const INPUTS: Readonly<Record<CpuName, readonly string[]>> = {
  6809: ['irq', 'firq', 'nmi'],
  6800: ['irq', 'nmi'],
  68000: [1, 2, 3, 4, 5, 6, 7].map((level) => `level${level}`),
};
const KEYS_OF_EVERY_CHIP = ['chip', 'start', 'end', 'spacing'];
const SPACINGS = [1, 2, 4, 8, 16];
const [SLOWEST_CLOCK, FASTEST_CLOCK] = [0.001, 100];

const quoted = (words: readonly string[]): string =>
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words.map((word) => `"${word}"`));

/** Throws a `DescriptionError` for the first fault. */
export function checkDescription(description: BoardDescription): void {
  const { cpu, clock, memory, devices = [], monitor, busErrors } = description;
  if (!(clock >= SLOWEST_CLOCK && clock <= FASTEST_CLOCK))
    throw new DescriptionError(
      ['clock'],
      `is in MHz, from ${SLOWEST_CLOCK} to ${FASTEST_CLOCK}, such as 1.8432. It cannot be ${clock}.`,
    );
  if (busErrors && cpu !== '68000') throw new DescriptionError(['busErrors'], `is for the 68000. The ${cpu} has none.`);
  if (memory.length === 0) throw new DescriptionError(['memory'], 'is empty. A board needs RAM or ROM.');
  for (const [index, entry] of memory.entries()) checkAddresses(description, ['memory', index], entry);
  for (const index of memory.keys()) checkMemory(description, index);
  for (const [index, device] of devices.entries()) checkDevice(description, device, index);
  if (monitor) checkAddresses(description, ['monitor'], monitor);
}

function checkAddresses(
  description: BoardDescription,
  key: Key,
  entry: Partial<Record<'start' | 'end' | 'sameAs' | 'workPage', Address>>,
): void {
  const last = lastAddressOf(description);
  for (const name of ['start', 'end', 'sameAs', 'workPage'] as const) {
    const written = entry[name];
    if (written === undefined || addressOf(written) <= last) continue;
    const fault = Number.isNaN(addressOf(written))
      ? 'which is no address. Write one as "$A000", "0xA000" or 40960'
      : `and the ${description.cpu}'s last address is ${showAddress(description, last)}`;
    throw new DescriptionError([...key, name], `is ${JSON.stringify(written)}, ${fault}.`);
  }
  const { start, end } = entry;
  if (start !== undefined && end !== undefined && addressOf(end) < addressOf(start))
    throw new DescriptionError(
      [...key, 'end'],
      `is ${JSON.stringify(end)}, which is before "start". It is the last address.`,
    );
}

function checkMemory(description: BoardDescription, index: number): void {
  const entry = description.memory[index];
  const key = ['memory', index];
  if (visiblePartsOf(description, index).length === 0)
    throw new DescriptionError(key, 'is wholly hidden. Where entries overlap, the first wins.');
  if (entry.file !== undefined && (entry.kind === 'ram' || entry.sameAs !== undefined))
    throw new DescriptionError([...key, 'file'], 'is only for a ROM that has no "sameAs".');
  if (entry.sameAs === undefined) return;
  const { start, end } = rangeOf(entry);
  const shown = { start: addressOf(entry.sameAs), end: addressOf(entry.sameAs) + end - start };
  const originals = description.memory.filter(({ kind, sameAs }) => kind === entry.kind && sameAs === undefined);
  const [missing] = without(shown, originals.map(rangeOf));
  if (missing)
    throw new DescriptionError(
      [...key, 'sameAs'],
      `shows ${showRange(description, missing)}, where there is no ${entry.kind.toUpperCase()}.`,
    );
}

function checkDevice(description: BoardDescription, device: DeviceDescription, index: number): void {
  const { cpu, devices = [] } = description;
  const { title, keys, ports = [] } = CHIPS[device.chip];
  const refuse = (name: string, fault: string): never => {
    throw new DescriptionError(['devices', index, name], fault);
  };
  checkAddresses(description, ['devices', index], device);
  for (const [name, value] of Object.entries(device)) {
    if (value !== undefined && ![...KEYS_OF_EVERY_CHIP, ...keys].includes(name))
      refuse(name, `means nothing to ${title}.`);
  }
  if (!SPACINGS.includes(spacingOf(device)))
    refuse('spacing', `must be one of ${SPACINGS.join(', ')}, not ${device.spacing}.`);
  const needed = rangeOfDevice({ ...device, end: undefined });
  if (needed.end > lastAddressOf(description)) refuse('start', `leaves no room for the registers of ${title}.`);
  if (rangeOfDevice(device).end < needed.end)
    refuse('end', `cuts off registers of ${title}, which reach ${showAddress(description, needed.end)}.`);
  for (const name of ['interrupt', 'timerInterrupt', 'output1'] as const) {
    const line = device[name];
    if (line !== undefined && !INPUTS[cpu].includes(line))
      refuse(name, `is "${line}", but the ${cpu} has ${quoted(INPUTS[cpu])}.`);
  }

  const earlier = devices.slice(0, index);
  for (const name of ['port', 'secondPort'] as const) {
    const port = device[name];
    if (port === undefined) continue;
    if (!ports.includes(port)) refuse(name, `is "${port}", but ${title} can be joined only to ${quoted(ports)}.`);
    const isReader = ({ chip }: DeviceDescription): boolean => !chip.endsWith('output');
    const rival = earlier.findIndex((each) => isReader(each) && [each.port, each.secondPort].includes(port));
    if (port === 'printer' || !isReader(device)) continue;
    if (rival >= 0) refuse(name, `is "${port}", which ${nameOfKey(['devices', rival])} has already.`);
    if (name === 'secondPort' && port === device.port) refuse(name, `is "${port}", which "port" has already.`);
  }
  if (['wd2797', 'ide'].includes(device.chip) && earlier.some(({ chip }) => chip === device.chip))
    refuse('chip', `is a second "${device.chip}". A board can have one.`);
  if (device.chip === 'drive-select' && !devices.some(({ chip }) => chip === 'wd2797'))
    refuse('chip', 'is "drive-select", which needs a "wd2797".');
  const clash = earlier.findIndex((other) => shareAnAddress(other, device));
  if (clash >= 0)
    refuse(
      'start',
      `puts it on ${nameOfKey(['devices', clash])}, which is at ${showRange(description, rangeOfDevice(earlier[clash]))}.`,
    );
}

/** Two chips may take turns, as on the two halves of a 16-bit bus. */
function shareAnAddress(first: DeviceDescription, second: DeviceDescription): boolean {
  const distance = addressOf(first.start) - addressOf(second.start);
  return (
    overlap(rangeOfDevice(first), rangeOfDevice(second)) &&
    distance % Math.min(spacingOf(first), spacingOf(second)) === 0
  );
}
