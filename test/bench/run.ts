// npm run bench [-- --rounds N --only REGEX]: prints each row's median over interleaved rounds.
import { execFileSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { folderWith, ROOT } from '../support/files';
import { ROWS, type Row } from './rows';
import { median } from './session';
import { START_UP_ROWS, TEST_RUN_ROW } from './start-up';

const { values: options } = parseArgs({
  options: { rounds: { type: 'string', default: '5' }, only: { type: 'string', default: '' } },
});
const rows = [...ROWS, ...START_UP_ROWS, ...(options.only ? [TEST_RUN_ROW] : [])].filter(({ measure }) =>
  new RegExp(options.only, 'i').test(measure),
);
const rounds = Number(options.rounds);
if (rows.length === 0 || !(rounds >= 1)) throw new Error('There is nothing to measure.');

// Bundled as the product is, because that decides what the engine can inline.
const trials = path.join(folderWith(), 'trials.js');
buildSync({
  entryPoints: [path.join(__dirname, 'trials.ts')],
  outfile: trials,
  bundle: true,
  platform: 'node',
  target: 'node20',
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
});

function runTrial(name: string) {
  const args = name === 'yardstick' ? [path.join(__dirname, 'yardstick.mjs')] : [trials, name];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' }));
}

const figures = rows.map((): number[] => []);
for (let round = 1; round <= rounds; round++) {
  console.error(`Round ${round} of ${rounds}`);
  const results = new Map<string, unknown>();
  const trial = (name: string) => results.get(name) ?? results.set(name, runTrial(name)).get(name);
  rows.forEach((row, index) => figures[index].push(row.figure(trial)));
}

function describe({ measure, least, most, unit = '' }: Row, values: number[]) {
  const show = (value: number) => value.toFixed(value >= 20 ? 0 : value >= 5 ? 1 : 2);
  const figure = median(values);
  const target = least ? `at least ${least}` : most ? `at most ${most}` : '';
  const verdict = figure < (least ?? 0) || figure > (most ?? Infinity) ? ': missed' : '';
  const range = `${show(Math.min(...values))} to ${show(Math.max(...values))}`;
  return [measure, `${show(figure)} ${unit}`.trim(), range, target + verdict];
}

console.log(`Node ${process.versions.node}, ${os.cpus().length} cores of ${os.cpus()[0].model}, ${rounds} rounds\n`);
const table = [['Measure', 'Median', 'Range', 'Target'], ...rows.map((row, index) => describe(row, figures[index]))];
const widths = table[0].map((_, column) => Math.max(...table.map((cells) => cells[column].length)));
table.splice(
  1,
  0,
  widths.map((width) => '-'.repeat(width)),
);
for (const cells of table) console.log(`| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
