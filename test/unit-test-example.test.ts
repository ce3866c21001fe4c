import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith, ROOT } from './support/files';

const MOCHA = path.join(ROOT, 'node_modules', 'mocha');
const read = (name: string) => fs.readFileSync(path.join(ROOT, 'examples', 'unit-test', name), 'utf8');

/** Runs the example in a project of its own, which has Mon68 installed. Gives the titles of the tests that fail. */
function failuresWith(source: string) {
  const cwd = folderWith({ 'square-root.asm': source, 'square-root.test.mjs': read('square-root.test.mjs') });
  fs.mkdirSync(path.join(cwd, 'node_modules'));
  fs.symlinkSync(ROOT, path.join(cwd, 'node_modules', 'mon68'), 'junction');
  fs.symlinkSync(MOCHA, path.join(cwd, 'node_modules', 'mocha'), 'junction');
  const mocha = [
    require.resolve('mocha/bin/mocha.js'),
    '--reporter',
    'json',
    '--timeout',
    '20000',
    'square-root.test.mjs',
  ];
  const { stats, failures } = JSON.parse(spawnSync(process.execPath, mocha, { cwd, encoding: 'utf8' }).stdout);
  assert.equal(stats.tests, 3);
  return failures.map(({ title }) => title);
}

describe('the example of a unit test', () => {
  it('passes', () => assert.deepEqual(failuresWith(read('square-root.asm')), []));

  it('fails when the routine is slower than its budget', () => {
    assert.match(
      String(failuresWith(read('square-root.asm').replace(/^ +mul$/m, ' nop\n nop\n mul'))),
      /^takes at most/,
    );
  });
});
