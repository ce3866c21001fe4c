import { bytesOf } from '../../text/bytes';
import type { Firmware } from '../monitor-bridge';
import { tables } from './tables.generated';

/** Records that have few shapes, as rows. Each row starts with the index of its keys, and a `file` is an index too. */
export interface PackedRecords {
  shapes: string[][];
  rows: [number, ...unknown[]][];
}

/** Its tables are kept apart, under its name, as they are thirty times the size of its code. */
export interface PackedFirmware {
  name: string;
  cpu: Firmware['cpu'];
  segments: { address: number; characters: string }[];
  files: string[];
}

function lazily<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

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

export function unpackFirmware({ name, cpu, segments, files }: PackedFirmware): Firmware {
  const symbols = lazily(() => unpack<Firmware['symbols'][number]>(tables.symbols()[name], files));
  const placements = lazily(() => unpack<Firmware['placements'][number]>(tables.placements()[name], files));
  const sources = lazily(() => Object.fromEntries(files.map((file) => [file, tables.sources()[file]])));
  return {
    cpu,
    segments: segments.map(({ address, characters }) => ({ address, bytes: bytesOf(characters) })),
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
