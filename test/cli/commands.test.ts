import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { version } from '../../package.json';
import { mon68 } from '../support/cli';
import { folderWith, ROOT } from '../support/files';

const HELLO = path.join(ROOT, 'examples', 'assist09', 'hello.asm');
const SMALL = ' org $1000\nstart ldd #VALUE\n bra start\n fcb 1\n end start\n';

describe('mon68 run', () => {
  it('runs a program, then takes piped commands with any line ends, and exits when idle', () => {
    const { status, stdout } = mon68(['run', HELLO], { input: 'B 1234\r\nb 2345\n' });
    assert.match(stdout, /ASSIST09[^]*(Hello, world!\s+){3}[^]*>B 2345\s+1234 2345\s+>$/);
    assert.equal(status, 0);
  });

  it('runs the monitor alone', () => {
    assert.match(mon68(['run', '--board', 'assist09'], { input: 'R\n\n' }).stdout, /PC-.* DP-/);
  });

  it('gives up with an error at --max-cycles, and at an illegal opcode', () => {
    const cwd = folderWith({
      'loop.asm': ' org $1000\nloop leax 1,x\n bra loop\n',
      'bad.asm': ' org $1000\n nop\n fcb 1\n',
    });
    const endless = mon68(['run', 'loop.asm', '--max-cycles', '100000'], { cwd });
    assert.deepEqual([endless.status, /\(loop.*limit of 100000 cycles/.test(endless.stderr)], [1, true]);
    const illegal = mon68(['run', 'bad.asm'], { cwd });
    assert.deepEqual([illegal.status, /\$01.*\$1001/.test(illegal.stderr)], [1, true]);
  });
});

describe('mon68 asm and disasm', () => {
  it('writes S-records beside the source, and a listing', () => {
    const cwd = folderWith({ 'main.asm': SMALL });
    const { status, stdout } = mon68(['asm', 'main.asm', '-D', 'VALUE=$1234', '-l', '-'], { cwd });
    assert.equal(status, 0);
    assert.match(stdout, /1000 +CC ?12 ?34 .*ldd #VALUE/);
    assert.match(fs.readFileSync(path.join(cwd, 'main.s19'), 'latin1'), /S1091000CC123420FB01B8\s+S9031000EC/);
  });

  it('prints every error with its place, and leaves the old output', () => {
    const cwd = folderWith({ 'main.asm': `${SMALL.replace(' end', ' frob\n end')}`, 'main.s19': 'old' });
    const { status, stderr } = mon68(['asm', 'main.asm'], { cwd });
    assert.match(stderr, /main\.asm:2:12: .*VALUE.*\n.*main\.asm:5:2: .*frob/i);
    assert.deepEqual([status, fs.readFileSync(path.join(cwd, 'main.s19'), 'latin1')], [1, 'old']);
  });

  it('will not write over the source', () => {
    const cwd = folderWith({ 'main.asm': SMALL });
    assert.match(
      mon68(['asm', 'main.asm', '-DVALUE', '-o', './main.asm'], { cwd }).stderr,
      /is also the program's source/,
    );
    assert.equal(fs.readFileSync(path.join(cwd, 'main.asm'), 'latin1'), SMALL);
  });

  it('disassembles an object file to source that gives the same records', () => {
    const records = (text: string) => text.replace(/^S0.*/, '');
    const original = mon68(['asm', HELLO, '-o', '-']).stdout;
    const cwd = folderWith({ 'hello.s19': original });
    fs.writeFileSync(path.join(cwd, 'again.asm'), mon68(['disasm', 'hello.s19'], { cwd }).stdout);
    assert.match(original, /^S1/m);
    assert.equal(records(mon68(['asm', 'again.asm', '-o', '-'], { cwd }).stdout), records(original));
  });
});

describe('the command line', () => {
  it('has --version and --help', () => {
    assert.equal(mon68(['--version']).stdout.trim(), version);
    assert.match(mon68(['--help']).stdout, /mon68 run [^]*mon68 asm [^]*mon68 disasm [^]*mon68 dap /);
    assert.match(mon68(['run', '--help']).stdout, /--board assist09\|[^]*--max-cycles VALUE/);
  });

  const slips: [string[], RegExp][] = [
    [['rnu'], /Did you mean "run"\?/],
    [['run', '--bord', 'assist09'], /Did you mean "--board"\?/],
    [['run', '--board', 'asist09'], /Did you mean "assist09"\?/],
    [['run', '--board'], /--board needs a value/],
    [['asm'], /Name a file/],
  ];
  for (const [args, message] of slips) {
    it(`explains "${args.join(' ')}"`, () => {
      const { status, stderr } = mon68(args);
      assert.match(stderr, message);
      assert.equal(status, 2);
    });
  }
});

describe('npm start', () => {
  const start = (PATH: string) =>
    spawnSync(process.execPath, [path.join(ROOT, 'scripts', 'start.mjs')], { env: { PATH }, encoding: 'utf8' });

  it('runs an example in the terminal where there is no VS Code', () => {
    const { status, stdout } = start(folderWith());
    assert.match(stdout, /ASSIST09[^]*Hello, world!/);
    assert.equal(status, 0);
  });

  it('opens the examples in VS Code, with the extension loaded', function () {
    if (process.platform === 'win32') this.skip();
    const folder = folderWith({ code: '#!/bin/sh\nprintf "<%s>" "$@"\n' });
    fs.chmodSync(path.join(folder, 'code'), 0o755);
    assert.ok(start(folder).stdout.includes(`<--extensionDevelopmentPath=${ROOT}><${path.join(ROOT, 'examples')}>`));
  });
});
