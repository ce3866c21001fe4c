import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { CLI, mon68 } from '../support/cli';
import { folderWith } from '../support/files';

const SOURCE = ' org $1000\nstart lda #1\n rts\n end start\n';
const BARE = ['--board', 'bare6809', '--acia', '0xA000'];
const SET_UP = ' org $1000\n lda #3\n sta $A000\n lda #$15\n sta $A000\n';
const ECHO = `${SET_UP}loop lda $A000\n lsra\n bcc loop\n lda $A001\n sta $A001\n bra loop\n`;

function setUp(files: Record<string, string> = {}) {
  const cwd = folderWith({ 'a.asm': SOURCE, ...files });
  const at = (name: string) => path.join(cwd, name);
  return { cwd, at, read: (name: string) => fs.readFileSync(at(name), 'latin1') };
}

describe('what mon68 asm writes', () => {
  before(function () {
    if (process.platform === 'win32') this.skip();
  });

  it('keeps a mode, a symbolic link and a hard link', () => {
    const { cwd, at, read } = setUp({ 'mode.s19': 'old', 'hard.s19': 'old'.repeat(100) });
    fs.chmodSync(at('mode.s19'), 0o666);
    fs.linkSync(at('hard.s19'), at('twin.s19'));
    fs.symlinkSync('new.s19', at('link.s19'));
    for (const name of ['mode.s19', 'hard.s19', 'link.s19']) mon68(['asm', 'a.asm', '-o', name], { cwd });
    assert.equal(fs.statSync(at('mode.s19')).mode & 0o777, 0o666);
    assert.match(read('mode.s19'), /^S0/);
    assert.deepEqual([read('twin.s19'), read('new.s19')], [read('mode.s19'), read('mode.s19')]);
  });

  it('replaces no input, whether it is linked, included by a macro or found from a listing', () => {
    const files = { 'm.asm': 'get macro\n incbin "d.bin"\n endm\n get\n', 'd.bin': 'data', 'final.s19': 'keep' };
    const { cwd, at, read } = setUp(files);
    fs.linkSync(at('a.asm'), at('hard'));
    fs.chmodSync(at('final.s19'), 0o444);
    mon68(['asm', 'a.asm', '-l', 'a.lst'], { cwd });
    const pairs = [
      ['a.asm', 'hard'],
      ['m.asm', 'd.bin'],
      ['a.s19', 'a.asm'],
      ['a.s19', 'a.lst'],
      ['a.asm', 'final.s19'],
    ];
    for (const [input, output] of pairs) {
      const before = read(output);
      const { status, stderr } = mon68(['asm', input, '-o', output], { cwd });
      assert.match(stderr, /which is also|read-only/);
      assert.deepEqual([status, read(output)], [1, before]);
    }
  });

  it('is nothing if the listing is refused', () => {
    const { cwd } = setUp();
    assert.equal(mon68(['asm', 'a.asm', '-o', 'out', '-l', './out'], { cwd }).status, 1);
    assert.deepEqual(fs.readdirSync(cwd), ['a.asm']);
  });

  it('is reported if the disk is full', function () {
    if (!fs.existsSync('/dev/full')) this.skip();
    const { status, stderr } = mon68(['asm', 'a.asm', '-o', '/dev/full'], setUp());
    assert.deepEqual([status, /the disk is full/.test(stderr)], [1, true]);
  });

  it("shows a source's control codes as text", () => {
    const { stderr } = mon68(['asm', 'e.asm'], setUp({ 'e.asm': ' error "\x1b[2J\x9b"\n' }));
    assert.match(stderr, /<U\+001B>\[2J<U\+009B>/);
  });
});

describe('mon68 run in a pipe', () => {
  it('carries every byte both ways with --raw, however many there are', () => {
    const input = Buffer.from(Array.from({ length: 200_000 }, (_, index) => index & 0xff));
    const { cwd } = setUp({ 'echo.asm': ECHO });
    const { stdout } = spawnSync(process.execPath, [CLI, 'run', 'echo.asm', ...BARE, '--raw'], { cwd, input });
    assert.ok(input.equals(stdout), `${stdout.length} bytes came back`);
  });

  it('writes its files when the reader goes away', async () => {
    const { cwd, read } = setUp({ 'loud.asm': `${SET_UP}loop sta $A001\n inca\n bra loop\n` });
    const run = spawn(process.execPath, [CLI, 'run', 'loud.asm', ...BARE, '--coverage', 'lcov.info'], { cwd });
    await once(run.stdout, 'data');
    run.stdout.destroy();
    assert.deepEqual(await once(run, 'exit'), [0, null]);
    assert.match(read('lcov.info'), /SF:.*loud\.asm/);
  });
});
