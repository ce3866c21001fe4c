import { assemble } from '../../assembler/assemble';
import type { Firmware } from '../monitor-bridge';

const PREFIX = 'mon68:';
const MOST_KEPT = 8;
const builds = new Map<string, Firmware>();

/** The same monitor, assembled for another map. */
export function rebuildFirmware({ sources }: Firmware, defines: Readonly<Record<string, number>>): Firmware {
  const main = Object.keys(sources).find((name) => name.endsWith('.rom.asm'))!;
  const key = JSON.stringify([main, defines]);
  const kept = builds.get(key);
  if (kept) return kept;

  const readFile = (path: string): string => {
    if (Object.hasOwn(sources, PREFIX + path)) return sources[PREFIX + path];
    throw new Error(`The firmware has no file ${path}.`);
  };
  const fileName = main.slice(PREFIX.length);
  const { cpu, segments, diagnostics, symbols, placements } = assemble(sources[main], { fileName, readFile, defines });
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Error(`The monitor cannot be built for this map: ${error.file}:${error.line}: ${error.message}`);
  const named = (name: string, value: unknown): unknown => (name === 'file' ? PREFIX + value : value);
  const firmware = {
    cpu,
    segments,
    sources,
    diagnostics: [],
    ...JSON.parse(JSON.stringify({ symbols, placements }, named)),
  };
  if (builds.size >= MOST_KEPT) builds.clear();
  builds.set(key, firmware);
  return firmware;
}
