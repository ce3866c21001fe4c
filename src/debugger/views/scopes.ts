import type { BreakpointList } from '../breakpoints/breakpoint-list';
import type { Thread } from '../thread';
import { itemOfReading, type Item } from './item';
import { registerItems } from './registers';
import { stackItems } from './stacks';
import { variableItem } from './variables';

export interface Scope {
  name: string;
  items(): Item[];
}

export function scopesOf(thread: Thread, breakpoints: BreakpointList): Scope[] {
  const { variables } = thread.program.symbols;
  const hasDevices = thread.space.map.regions.some(({ kind, start }) => kind === 'device' && thread.canRead(start));
  return [
    { name: 'Registers', items: () => registerItems(thread) },
    ...(variables.length > 0
      ? [{ name: 'Variables', items: () => variables.map((each) => variableItem(thread, each)) }]
      : []),
    { name: 'Stacks', items: () => stackItems(thread) },
    ...(thread.bridge ? [{ name: 'Monitor', items: () => monitorItems(thread, breakpoints.tableOf(thread)) }] : []),
    ...(hasDevices ? [{ name: 'Devices', items: () => deviceItems(thread) }] : []),
    ...(thread.cycles === undefined ? [] : [{ name: 'Cycles', items: () => cycleItems(thread) }]),
  ];
}

function monitorItems(thread: Thread, table: readonly number[]): Item[] {
  const bridge = thread.bridge!;
  const readings = bridge.describe().map((reading) => itemOfReading(thread, reading));
  if (!bridge.table) return readings;
  const entries = table.map((address, index): Item => {
    const name = thread.nameOf(address);
    return { name: String(index + 1), value: thread.formatAddress(address) + (name ? ` ${name}` : ''), address };
  });
  return [
    {
      name: 'Breakpoints',
      value: table.map((address) => thread.formatAddress(address)).join(' ') || 'none',
      note: `${table.length} of ${bridge.table.capacity} entries in use`,
      children: entries.length > 0 ? () => entries : undefined,
    },
    ...readings,
  ];
}

function deviceItems(thread: Thread): Item[] {
  const seen = new Set<object>();
  const byAddress = [...thread.space.map.regions].sort((a, b) => a.start - b.start);
  return byAddress.flatMap((region) => {
    if (region.kind !== 'device' || seen.has(region.device)) return [];
    seen.add(region.device);
    const children = (): Item[] => region.device.describe().map((reading) => itemOfReading(thread, reading));
    return [{ name: region.name, value: thread.formatAddress(region.start & thread.space.lastAddress), children }];
  });
}

function cycleItems({ cycles, cyclesSinceLastStop }: Thread): Item[] {
  return [
    { name: 'Total', value: String(cycles), note: 'Since the program began, with its monitor services' },
    { name: 'Since last stop', value: String(cyclesSinceLastStop) },
  ];
}
