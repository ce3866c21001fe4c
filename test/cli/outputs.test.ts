import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { CLI, mon68 } from '../support/cli';
import { folderWith } from '../support/files';

describe('the files that mon68 run writes', () => {
  const files = {
    'main.asm': '; mon68: board=gmxbug09 display=text\n include "names.inc"\n org $1000\n rts\n',
    'names.inc': '; Nothing yet\n',
    'boot.bin': '\x39',
  };
  const outputs = ['printer', 'profile', 'coverage', 'screenshot'];

  for (const output of outputs) {
    it(`refuses a --${output} that would replace a file that the run uses`, () => {
      const cwd = folderWith(files);
      const other = outputs.find((each) => each !== output);
      for (const name of [...Object.keys(files), 'out']) {
        const args = ['run', 'main.asm', '--roms', '0xF000=boot.bin', `--${other}`, 'out', `--${output}`, name];
        const { status, stderr } = mon68(args, { cwd });
        assert.match(stderr, new RegExp(`would write to .*${name}, which is also`));
        assert.equal(status, 1);
      }
      for (const [name, text] of Object.entries(files))
        assert.equal(fs.readFileSync(path.join(cwd, name), 'utf8'), text);
    });
  }

  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    it(`are written when ${signal} ends the run`, async function () {
      // Windows has no signals to send: it ends the process at once.
      if (process.platform === 'win32') this.skip();
      const cwd = folderWith({ 'main.asm': ' org $1000\nloop leax 1,x\n bra loop\n' });
      const run = spawn(process.execPath, [CLI, 'run', 'main.asm', '--coverage', 'lcov.info'], { cwd });
      await once(run.stdout, 'data');
      run.kill(signal);
      assert.deepEqual(await once(run, 'exit'), [null, signal]);
      assert.match(fs.readFileSync(path.join(cwd, 'lcov.info'), 'utf8'), /SF:.*main\.asm/);
    });
  }
});
