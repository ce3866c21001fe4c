import assert from 'node:assert/strict';
import { mon68 } from '../support/cli';
import { folderWith } from '../support/files';

const run = (files, ...args) => mon68(['run', ...args, '--max-cycles', '2000000'], { cwd: folderWith(files) });

describe('what mon68 run says of a run that cannot work', () => {
  for (const [board, source] of [
    ['assist09', ' org $1000\n nop\n swi2\n rts\n'],
    ['assist09', ' org $1000\n nop\n swi3\n rts\n'],
    ['mikbug', ' org $1000\n ldaa #$35\n staa $8004\n cli\nwait bra wait\n'],
  ]) {
    it(`fails at an interrupt with no handler on ${board}: ${source.split('\n')[2]}`, () => {
      const { status, stderr } = run({ 'a.asm': source }, 'a.asm', '--board', board);
      assert.match(stderr, /a\.asm:\d: .* has no handler/);
      assert.equal(status, 1);
    });
  }

  it('names the line that called into a monitor, when the fault is there', () => {
    const { stderr } = run({ 'a.asm': ' org $1000\n nop\n jsr $FDBB\n rts\n' }, 'a.asm', '--board', 'qasar6800');
    assert.match(stderr, /a\.asm:3: Illegal opcode/);
  });

  it('does not offer a dialect as the cure for what it only warns of', () => {
    const { stderr } = run({ 'a.asm': ' org $1000\n lda #300\n rts\n' }, 'a.asm');
    assert.match(stderr, /does not fit in a byte.*only warns of this\. If it was written for that/);
  });

  it('ends a wait on an ACIA that was left in master reset', () => {
    const source =
      " org $F000\ngo lda #3\n sta $A000\nw ldb $A000\n bitb #2\n beq w\n lda #'!\n sta $A001\ne bra e\n org $FFFE\n fdb go\n";
    const { stdout, stderr } = run({ 'a.asm': source }, 'a.asm');
    assert.match(stderr, /a\.asm:4: warning: The ACIA is still in master reset/);
    assert.equal(stdout, '!');
  });

  it('puts errors before the warnings that would bury them', () => {
    const { stderr } = run({ 'a.asm': ' org $1000\n fcb 300\n lda nothing\n' }, 'a.asm', '--dialect', 'motorola');
    assert.match(stderr, /^\S*a\.asm:3:\d+: "nothing" is not defined\n\S*a\.asm:2:\d+: warning/);
  });

  it('does not speak of a named board where none is', () => {
    const source = ' org $E000\ngo ldaa $8018\n bita #2\n beq go\n staa $8019\n ldaa nothing\n org $FFFF\n fdb go\n';
    assert.doesNotMatch(run({ 'a.asm': source }, 'a.asm').stderr, /With no board named/);
  });

  describe('with a board file', () => {
    const memory = [{ kind: 'ram', start: 0, end: 0x7fff }];
    const board = (device) => JSON.stringify({ version: 1, cpu: '6809', clock: 1, memory, devices: [device] });
    const files = {
      'mute.mon68.json': board({ chip: 'mc6850', start: 0xa000 }),
      'full.mon68.json': board({ chip: 'mc6850', start: 0xa000, port: 'console' }),
      'a.asm': ' org $100\n rts\n',
    };

    it('says that it is no program', () => {
      assert.match(run(files, 'full.mon68.json').stderr, /is a board file, and no program.*--board/);
    });

    it('says when there is nothing to run', () => {
      assert.match(run(files, '--board', 'full.mon68.json').stderr, /no monitor and no ROM/);
    });

    it('says when its serial chip is joined to nothing', () => {
      assert.match(run(files, 'a.asm', '--board', 'mute.mon68.json').stderr, /no console.*"port": "console"/);
      assert.equal(run(files, 'a.asm', '--board', 'full.mon68.json').stderr, '');
    });
  });
});
