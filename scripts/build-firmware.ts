// Assembles each src/boards/*/firmware/NAME.rom.asm into NAME.generated.ts beside it.
// Their symbols, placements and sources go into three JSON files in shared/, which are loaded on demand.
import fs from 'node:fs';
import path from 'node:path';
import { assemble } from '../src/assembler/assemble';
import type { PackedRecords } from '../src/boards/shared/packed-firmware';
import { charactersOf } from '../src/text/bytes';

const BOARDS = path.join(__dirname, '..', 'src', 'boards');
const SUFFIX = '.rom.asm';
const tables: Record<'symbols' | 'placements' | 'sources', Record<string, string>> = {
  symbols: {},
  placements: {},
  sources: {},
};

const nameOf = (source: string): string => `mon68:${path.relative(BOARDS, source).replaceAll(path.sep, '/')}`;

function pack(records: readonly object[], files: readonly string[]): string {
  const portable = (key: string, value: unknown): unknown => (key === 'file' ? nameOf(value as string) : value);
  const shapes: string[] = [];
  const rows = JSON.parse(JSON.stringify(records, portable)).map((record: Record<string, unknown>) => {
    const shape = Object.keys(record).join();
    if (!shapes.includes(shape)) shapes.push(shape);
    const values = Object.entries(record).map(([key, value]) =>
      key === 'file' ? files.indexOf(value as string) : value,
    );
    return [shapes.indexOf(shape), ...values];
  });
  const packed: PackedRecords = { shapes: shapes.map((shape) => shape.split(',')), rows };
  return JSON.stringify(packed);
}

/** Returns whether it assembled. Warnings count as failures, to keep the firmware exemplary. */
function build(file: string): boolean {
  const sources: Record<string, string> = {};
  const readFile = (source: string): string => (sources[nameOf(source)] = fs.readFileSync(source, 'utf8'));
  const { cpu, segments, diagnostics, symbols, placements } = assemble(readFile(file), { fileName: file, readFile });
  for (const { file, line, column, message } of diagnostics) console.error(`${file}:${line}:${column}: ${message}`);
  if (diagnostics.length > 0) return false;

  const [name, files] = [nameOf(file), Object.keys(sources)];
  Object.assign(tables.sources, sources);
  tables.symbols[name] = pack(symbols, files);
  tables.placements[name] = pack(placements, files);
  const code = segments.map(
    ({ address, bytes }) => `{ address: ${address}, characters: ${JSON.stringify(charactersOf(bytes))} }`,
  );
  fs.writeFileSync(
    file.replace(SUFFIX, '.generated.ts'),
    `import { unpackFirmware } from '../../shared/packed-firmware';

export const firmware = unpackFirmware({
  name: '${name}',
  cpu: '${cpu}',
  segments: [${code.join(', ')}],
  files: ${JSON.stringify(files)},
});
`,
  );
  return true;
}

const roms = fs.readdirSync(BOARDS, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith(SUFFIX));
if (roms.map((name) => build(path.join(BOARDS, name))).includes(false)) process.exitCode = 1;

const loaders = Object.entries(tables).map(([kind, table]) => {
  fs.writeFileSync(path.join(BOARDS, 'shared', `${kind}.generated.json`), JSON.stringify(table));
  return `  ${kind}: (): Record<string, string> => require('./${kind}.generated.json'),\n`;
});
fs.writeFileSync(
  path.join(BOARDS, 'shared', 'tables.generated.ts'),
  `export const tables = {\n${loaders.join('')}};\n`,
);
