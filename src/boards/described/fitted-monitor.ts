/** What a monitor gives in order to run on a map of the user's, and the checks that they all share. */
import type { CpuName } from '../../cpu/cpu';
import type { Machine } from '../../machine/machine';
import type { AddressRange, Region } from '../../machine/memory-map';
import type { Processor } from '../../machine/processor';
import type { Monitor, MonitorSymbol } from '../board';
import type { Firmware } from '../monitor-bridge';
import { DescriptionError, type BoardDescription, type DeviceDescription } from './description';
import { isRam, overlap, ramOf, rangeOfDevice, showRange, spacingOf } from './layout';

/** The addresses that a monitor's equates depend on. */
export type Places = { acia: number } & Readonly<Partial<Record<string, number>>>;

export interface FittedMonitor {
  monitor: Monitor;
  places: Places;
  /** Where its code must be. */
  rom: readonly AddressRange[];
  hasBreakKey?: boolean;
  /** Puts it over the memory of a machine that has no devices yet. */
  wire(machine: Machine, processor: Processor): void;
}

export interface PortableMonitor {
  title: string;
  cpu: CpuName;
  /** The keys of "monitor" that it has, apart from its name. */
  keys: readonly string[];
  symbolsAt(places: Places): MonitorSymbol[];
  /** Throws if the board lacks something that it needs. */
  fit(description: BoardDescription): FittedMonitor;
}

/** Lays regions over a processor's map, and burns the firmware into them. */
export function install({ space }: Processor, regions: readonly Region[], { segments }: Firmware): void {
  space.map.regions = [...regions, ...space.map.regions];
  for (const { address, bytes } of segments) space.map.memory.set(address, bytes);
}

export function consoleAciaOf({ devices = [], cpu }: BoardDescription, title: string): DeviceDescription {
  const index = devices.findIndex(({ chip, port }) => chip === 'mc6850' && port === 'console');
  if (index < 0)
    throw new DescriptionError(
      ['monitor'],
      `is ${title}, which needs a device with "chip": "mc6850" and "port": "console".`,
    );
  if (cpu !== '68000' && spacingOf(devices[index]) !== 1)
    throw new DescriptionError(['devices', index, 'spacing'], `must be 1 for the console of ${title}.`);
  return devices[index];
}

export function requireRam(description: BoardDescription, range: AddressRange, title: string, advice = ''): void {
  if (isRam(description, range)) return;
  const ram = ramOf(description).map((each) => showRange(description, each));
  const found = ram.length > 0 ? `the board's is at ${ram.join(' and ')}` : 'the board has none';
  const need = `${title} needs RAM at ${showRange(description, range)}, and ${found}.`;
  if (description.monitor?.workPage !== undefined)
    throw new DescriptionError(['monitor', 'workPage'], `is not in RAM: ${need}`);
  throw new DescriptionError(['monitor'], `does not fit: ${need}${advice}`);
}

/** A monitor takes the place of any ROM, but not of RAM or a device. */
export function requireRoomForRom(
  description: BoardDescription,
  rom: readonly AddressRange[],
  title: string,
  advice = '',
): void {
  for (const range of rom) {
    const place = `${showRange(description, range)}, where ${title}'s ROM must be.${advice}`;
    const index = (description.devices ?? []).findIndex((device) => overlap(rangeOfDevice(device), range));
    if (index >= 0) throw new DescriptionError(['devices', index], `lies in ${place}`);
    if (ramOf(description).some((ram) => overlap(ram, range)))
      throw new DescriptionError(['memory'], `has RAM in ${place}`);
  }
}
