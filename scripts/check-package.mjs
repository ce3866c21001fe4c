// Installs the package outside the checkout, as a user would, and tries its command, its library and its types.
// It installs the packed tarball, or with --git the last commit through a git URL.
// Then it makes the .vsix, and checks its size and what it holds.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { readZip } from '@vscode/vsce/out/zip.js';

const LARGEST_VSIX = 3_000_000;
const USE_OF_THE_LIBRARY = `
import { assemble, createMachine, type Machine } from 'mon68';
const machine: Machine = createMachine({ board: 'bare6809' });
machine.load(assemble(' org 0\\n lda #68\\n', { cpu: '6809' }));
machine.step();
// @ts-expect-error The types are real, and not "any".
const wrong: string = machine.cycles;
console.log(machine.getRegister('a'), wrong);
`;

const root = fileURLToPath(new URL('..', import.meta.url));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'mon68-package-'));
const node = (args, cwd = folder) => execFileSync(process.execPath, args, { cwd, input: '', encoding: 'utf8' });
const npm = (args, cwd) => node([process.env.npm_execpath, ...args], cwd);

function pack() {
  npm(['pack', '--silent', '--pack-destination', folder], root);
  return `./${fs.readdirSync(folder).find((name) => name.endsWith('.tgz'))}`;
}

async function checkVsix() {
  npm(['run', '--silent', 'package'], root);
  const vsix = path.join(root, 'mon68.vsix');
  const { size } = fs.statSync(vsix);
  assert.ok(size < LARGEST_VSIX, `mon68.vsix has grown to ${size} bytes`);

  // It gives the names in lower case.
  const packed = await readZip(vsix, () => true);
  const assertHolds = (file, as = file) =>
    assert.ok(
      packed.get(`extension/${as.toLowerCase()}`)?.equals(fs.readFileSync(path.join(root, file))),
      `mon68.vsix lacks ${file}`,
    );
  assertHolds('LICENSE', 'LICENSE.txt');
  assertHolds('dist/NOTICES.txt');
  assertHolds('media/details.md', 'readme.md');
  for (const name of fs.readdirSync(path.join(root, 'docs'), { recursive: true }))
    if (path.extname(name)) assertHolds(`docs/${name.replaceAll(path.sep, '/')}`);
  assertNotices(packed.get('extension/dist/notices.txt').toString());
  console.log(`mon68.vsix has ${size} bytes, with its notices and its manual.`);
}

function assertNotices(text) {
  for (const name of ['vscode-languageclient', 'jsonc-parser', '@serialport/bindings-cpp'])
    assert.match(text, new RegExp(`^${name} \\d`, 'm'), `NOTICES.txt lacks ${name}`);
}

try {
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  const source = process.argv.includes('--git') ? `git+${pathToFileURL(path.resolve(root))}` : pack();
  npm(['install', '--no-audit', '--no-fund', source]);

  const example = path.join('node_modules', 'mon68', 'examples', 'assist09', 'hello.asm');
  assert.match(npm(['exec', '--no', '--', 'mon68', 'run', example]), /Hello, world!/);

  assertNotices(fs.readFileSync(path.join(folder, 'node_modules', 'mon68', 'dist', 'NOTICES.txt'), 'utf8'));

  const compiler = path.join(root, 'node_modules', 'typescript', 'bin', 'tsc');
  for (const name of ['use.cts', 'use.mts']) fs.writeFileSync(path.join(folder, name), USE_OF_THE_LIBRARY);
  node([compiler, '--strict', '--module', 'nodenext', 'use.cts', 'use.mts']);
  for (const name of ['use.cjs', 'use.mjs']) assert.equal(node([name]).trim(), '68 2');
  console.log(`${source} installs and works.`);
  await checkVsix();
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
