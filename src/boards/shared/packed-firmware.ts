import type { Firmware } from '../monitor-bridge';
import { SOURCES } from './sources.generated';

/** Records that have few shapes, as rows. Each row starts with the index of its keys, and a `file` is an index too. */
export interface PackedRecords {
  shapes: string[][];
  rows: [number, ...unknown[]][];
}

/** The tables are JSON, as most runs never look at them. */
export interface PackedFirmware extends Pick<Firmware, 'cpu' | 'segments'> {
  files: string[];
  symbols: string;
  placements: string;
}

function lazily<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

const allSources = lazily((): Record<string, string> => JSON.parse(SOURCES));

function unpack<T>(json: string, files: readonly string[]): T[] {
  const { shapes, rows }: PackedRecords = JSON.parse(json);
  return rows.map((row) => {
    const record: Record<string, unknown> = {};
    shapes[row[0]].forEach(
      (key, index) => (record[key] = key === 'file' ? files[row[index + 1] as number] : row[index + 1]),
    );
    return record as T;
  });
}

export function unpackFirmware({ cpu, segments, files, ...tables }: PackedFirmware): Firmware {
  const symbols = lazily(() => unpack<Firmware['symbols'][number]>(tables.symbols, files));
  const placements = lazily(() => unpack<Firmware['placements'][number]>(tables.placements, files));
  const sources = lazily(() => Object.fromEntries(files.map((file) => [file, allSources()[file]])));
  return {
    cpu,
    segments,
    diagnostics: [],
    get symbols() {
      return symbols();
    },
    get placements() {
      return placements();
    },
    get sources() {
      return sources();
    },
  };
}
