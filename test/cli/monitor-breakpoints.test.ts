import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from '../support/files';

describe("a monitor's own breakpoints under mon68 run", () => {
  for (const [board, input, report] of [
    ['assist09', 'B 1008\nC 1000\n', /C 1000\s+Hello, world!\s+PC-1008 A-00 B-03 /],
    ['gmxbug09', 'B1\n1009\nJ1000\n', /J 1000\s+Hello from the Gimix!\s+#01\s+EFHI.*\s+.* 1009 /],
    ['ptmon69', 'B100BJ1000', /J 1000\s+Hello from the PT-69, number\s+PC .*\s+100B /],
  ] as const) {
    it(`stop a program on ${board}`, () => {
      const args = ['dist/cli.js', 'run', path.join('examples', board, 'hello.asm'), '--max-cycles', '1e7'];
      assert.match(execFileSync(process.execPath, args, { cwd: ROOT, input, encoding: 'latin1' }), report);
    });
  }
});
