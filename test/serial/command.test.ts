import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CLI, mon68 } from '../support/cli';
import { folderWith } from '../support/files';
import { closeAll, farEnd, SUBJECTS } from './support';

describe('mon68 run --connection', () => {
  afterEach(closeAll);

  it("uploads, is the program's terminal, and then the monitor's", async () => {
    // Slow enough to lose nothing, even if this process is kept waiting and gets many characters at once.
    const far = await farEnd('assist09', { baud: 9600 });
    const { connection } = far;
    const cwd = folderWith({ 'main.asm': SUBJECTS.assist09.source });
    const child = spawn(process.execPath, [CLI, 'run', 'main.asm', '--connection', connection, '--baud', '9600'], {
      cwd,
    });
    let output = '';
    child.stdout.on('data', (text) => {
      output += text;
      if (output === '!') child.stdin.write('K');
    });
    // A key that comes while the monitor reports is lost, so the command waits until the report has been answered.
    far.noise = (character) => {
      if (/K.*R\r$/s.test(far.heard) && child.stdin.writable) child.stdin.end('D 2000\n');
      return character;
    };
    let errors = '';
    child.stderr.on('data', (text) => (errors += text));
    const [status] = await once(child, 'close');
    assert.equal(status, 0, errors);
    assert.match(output, /^!K[^]*>D 2000[^]*2000 86 05 C6 00/);
  });

  it('says why a serial port cannot be opened', () => {
    const missing = process.platform === 'win32' ? 'COM250' : `${folderWith()}/tty`;
    const { status, stderr } = mon68(['run', '--connection', missing]);
    assert.equal(status, 1);
    assert.match(stderr, /Cannot open the serial port .*: there is no such port/);
  });

  it('is never taken from a comment', () => {
    const cwd = folderWith({ 'main.asm': '; mon68: connection=COM3\n org $1000\n rts\n' });
    const { status, stderr } = mon68(['run', 'main.asm'], { cwd });
    assert.deepEqual([status, /serial port/.test(stderr)], [0, false]);
  });
});
