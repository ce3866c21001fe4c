import { hex } from '../../text/hex';
import { portableAssist09 } from '../assist09/monitor';
import type { MonitorSymbol } from '../board';
import { portableMikbug } from '../mikbug/monitor';
import { portableTutor } from '../tutor/monitor';
import { DescriptionError, type BoardDescription, type MonitorName } from './description';
import type { FittedMonitor, Places, PortableMonitor } from './fitted-monitor';

const MONITORS: Readonly<Record<MonitorName, PortableMonitor>> = {
  assist09: portableAssist09,
  mikbug: portableMikbug,
  tutor: portableTutor,
};

export function fitMonitor(description: BoardDescription): FittedMonitor | undefined {
  if (!description.monitor) return undefined;
  const { name, ...settings } = description.monitor;
  const { title, cpu, keys, fit } = MONITORS[name];
  if (cpu !== description.cpu)
    throw new DescriptionError(
      ['monitor', 'name'],
      `is ${title}, which is for the ${cpu}, and "cpu" is ${description.cpu}.`,
    );
  const [stray] = Object.entries(settings).find(([key, value]) => value !== undefined && !keys.includes(key)) ?? [];
  if (stray)
    throw new DescriptionError(['monitor', stray], `means nothing to ${title}, which has "${keys.join('", "')}".`);
  return fit(description);
}

/** The name holds the map, such as `acia-A000.timer-8000`, so that any process can show the equates in it. */
export function equatesFolderOf(places: Places): string {
  return Object.entries(places)
    .flatMap(([name, address]) => (address === undefined ? [] : `${name}-${hex(address, 1)}`))
    .join('.');
}

/** For a path such as `acia-A000/assist09.inc`. */
export function equatesAt(path: string): { title: string; symbols: MonitorSymbol[] } | undefined {
  const [, folder, name] = /^(acia-[\dA-F]+(?:\.\w+-[\dA-F]+)*)\/(\w+)\.inc$/.exec(path) ?? [];
  if (!folder || !Object.hasOwn(MONITORS, name)) return undefined;
  const pairs = folder.split('.').map((pair) => pair.split('-'));
  const { title, symbolsAt } = MONITORS[name as MonitorName];
  return {
    title,
    symbols: symbolsAt(Object.fromEntries(pairs.map(([key, value]) => [key, parseInt(value, 16)])) as Places),
  };
}
