// The rows that time whole processes of the built product. Two of them compare it with a release, built from git.
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith, ROOT } from '../support/files';
import type { Row } from './rows';
import { median } from './session';

const RELEASE = '89b0a1a';
let release: string | undefined;

function builtRelease() {
  if (release) return release;
  const cwd = folderWith();
  execFileSync('tar', ['x'], { cwd, input: execFileSync('git', ['archive', RELEASE], { cwd: ROOT, maxBuffer: 1e9 }) });
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(cwd, 'node_modules'), 'junction');
  execSync('npm run pretest', { cwd, stdio: 'ignore' });
  return (release = cwd);
}

function elapsed(action: () => unknown) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** Takes turns, so that both meet the same computer. The first turn is left out, as only it compiles the bundles. */
function ratioOf(first: () => number, second: () => number) {
  return median(Array.from({ length: 8 }, () => first() / second()).slice(1));
}

const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
const loadExtension = (folder: string) => Number(node(path.join(__dirname, 'load-extension.cjs'), folder));

export const START_UP_ROWS: Row[] = [
  {
    measure: 'mon68 asm on an example against Node with an empty script',
    most: 1.7,
    figure() {
      const folder = folderWith({ 'empty.js': '' });
      const asm = ['dist/cli.js', 'asm', 'examples/assist09/hello.asm', '-o', path.join(folder, 'hello.s19')];
      return ratioOf(
        () => elapsed(() => node(...asm)),
        () => elapsed(() => node(path.join(folder, 'empty.js'))),
      );
    },
  },
  {
    measure: `Loading the extension against ${RELEASE}`,
    most: 0.5,
    figure: () =>
      ratioOf(
        () => loadExtension(ROOT),
        () => loadExtension(builtRelease()),
      ),
  },
];

const timeTests = (cwd: string) => elapsed(() => execSync('npm test', { cwd, stdio: 'ignore' }));

/** It takes minutes, so it is measured only when it is asked for. */
export const TEST_RUN_ROW: Row = {
  measure: `npm test against ${RELEASE}`,
  most: 0.5,
  figure: () => timeTests(ROOT) / timeTests(builtRelease()),
};
