// Assembles each src/boards/*/firmware/NAME.rom.asm into NAME.generated.ts beside it.
import fs from 'node:fs';
import path from 'node:path';
import { assemble } from '../src/assembler/assemble';

const BOARDS = path.join(__dirname, '..', 'src', 'boards');
const SUFFIX = '.rom.asm';

/** Returns whether it assembled. Warnings count as failures, to keep the firmware exemplary. */
function build(file: string): boolean {
  const sources: Record<string, string> = {};
  const nameOf = (source: string): string => `mon68:${path.relative(BOARDS, source).replaceAll(path.sep, '/')}`;
  const readFile = (source: string): string => (sources[nameOf(source)] = fs.readFileSync(source, 'utf8'));
  const { cpu, segments, diagnostics, symbols, placements } = assemble(readFile(file), { fileName: file, readFile });
  for (const { file, line, column, message } of diagnostics) console.error(`${file}:${line}:${column}: ${message}`);
  if (diagnostics.length > 0) return false;

  const portable = (key: string, value: unknown): unknown => (key === 'file' ? nameOf(value as string) : value);
  const details = JSON.stringify({ cpu, diagnostics, symbols, placements }, portable);
  const code = segments.map(({ address, bytes }) => `{ address: ${address}, bytes: new Uint8Array([${bytes}]) }`);
  fs.writeFileSync(
    file.replace(SUFFIX, '.generated.ts'),
    `import type { Firmware } from '../../monitor-bridge';

export const firmware: Firmware = {
  ...JSON.parse(${JSON.stringify(details)}),
  segments: [${code.join(', ')}],
  sources: ${JSON.stringify(sources)},
};
`,
  );
  return true;
}

const roms = fs.readdirSync(BOARDS, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith(SUFFIX));
if (roms.map((name) => build(path.join(BOARDS, name))).includes(false)) process.exitCode = 1;
