// Runs the mocha tests from one bundle, on every core. Through tsx, each call between modules is several times slower.
// Arguments that start with "test/" choose files or folders, and the rest go to mocha.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';

// As deep as test/support, where the tests find the project's root from.
const OUT = path.join('.test', 'bundle');
const isChoice = (argument) => argument.startsWith('test/');
const chosen = process.argv.slice(2).filter(isChoice);
const files = fs
  .readdirSync('test', { recursive: true })
  .map((name) => `test/${name.replaceAll(path.sep, '/')}`)
  .filter((file) => file.endsWith('.test.ts') && (chosen.length === 0 || chosen.some((each) => file.startsWith(each))));

fs.rmSync(OUT, { recursive: true, force: true });
const loaders = files.map((file) => `'${file}': () => require('./${file}')`);
await build({
  stdin: {
    contents: `exports.files = { ${loaders.join(', ')} };
      exports.mochaHooks = { afterEach: () => require('./test/support/open-clients.ts').closeClients() };`,
    resolveDir: '.',
  },
  outfile: path.join(OUT, 'all.cjs'),
  bundle: true,
  packages: 'external',
  platform: 'node',
  sourcemap: true,
  logLevel: 'warning',
});
const stubs = files.map((file) => {
  const stub = path.join(OUT, `${file.replaceAll('/', '-')}.cjs`);
  fs.writeFileSync(stub, `require('./all.cjs').files['${file}']();\n`);
  return stub;
});

const mocha = createRequire(import.meta.url).resolve('mocha/bin/mocha.js');
const flags = ['--no-config', '--timeout', '60000', '--reporter', 'dot', '--require', `./${OUT}/all.cjs`];
// One more than the cores, as many tests wait for timers.
const parallel = ['--parallel', '--jobs', String(Math.min(os.availableParallelism(), 4) + 1)];
const rest = process.argv.slice(2).filter((argument) => !isChoice(argument));
const { status } = spawnSync(
  process.execPath,
  [mocha, '--enable-source-maps', ...flags, ...parallel, ...rest, ...stubs],
  {
    stdio: 'inherit',
  },
);
process.exitCode = status ?? 1;
