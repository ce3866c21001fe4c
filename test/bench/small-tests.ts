import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const COUNT = 1000;
const SQUARES = {
  assist09: { given: 'A', result: 'D', code: 'square tfr a,b\n mul\n rts' },
  tutor: { given: 'D0', result: 'D0', code: 'square mulu d0,d0\n rts' },
};

/** The milliseconds that the built command takes over a thousand tests, from its start to its exit. */
export async function runSmallTests(board: string) {
  const { given, result, code } = SQUARES[board];
  const tests = Array.from({ length: COUNT }, (_, index) => {
    const n = index % 256;
    return `; @test ${index}\n; @given ${given} = ${n}\n; @call square\n; @expect ${result} == ${n * n}\n`;
  });
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'mon68-bench-'));
  const file = path.join(folder, 'square.asm');
  fs.writeFileSync(file, `; mon68: board=${board}\n org $2000\n${code}\n${tests.join('')}`);
  const start = performance.now();
  const { stdout } = spawnSync(process.execPath, ['dist/cli.js', 'test', file], { encoding: 'utf8' });
  const time = performance.now() - start;
  fs.rmSync(folder, { recursive: true });
  assert.match(stdout, RegExp(`\n${COUNT} passed, 0 failed`));
  return time;
}
