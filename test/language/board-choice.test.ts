import assert from 'node:assert/strict';
import { mon68 } from '../support/cli';
import { folderWith } from '../support/files';
import { lines, useEditor } from './editor';

describe('what a program needs and its machine lacks', () => {
  const editor = useEditor();

  for (const [line, expected, ...source] of [
    [3, /Color Computer/, ' org $4000', ' ldy #0', ' jsr [$A002]', ' rts'],
    [4, /Color Computer/, '* For my CoCo', ' org $4000', ' ldy #0', ' jsr $C123', ' rts'],
    [3, /CoCo\) or the Dragon/, ' org $4000', ' ldy #0', ' sta $FF22', ' rts'],
    [3, /for the Dragon/, ' org $4000', ' ldy #0', ' jsr $800C', ' rts'],
    [3, /Vectrex/, ' fcc "g GCE 2000"', ' ldy #0', ' jsr $F192', ' rts'],
    [3, /FLEX.*"disks"/, ' org $C100', ' ldy #0', ' jmp $CD03'],
    [3, /ET-3400/, ' org 0', ' ldaa #1', ' jsr $FE3A', ' rts'],
    [2, /Amiga/, ' org $1000', ' move.l 4,a6', ' jsr -30(a6)', ' rts'],
    [3, /Atari ST/, ' org $1000', ' move.w #1,-(sp)', ' trap #1', ' rts'],
    [3, /\$B123.*another ROM/, ' org $1000', ' ldy #0', ' jsr $B123', ' rts'],
    [3, /SWI2.*another ROM/, ' org $1000', ' ldy #0', ' swi2', ' rts'],
    [3, /\$E0E0, where assist09 has nothing/, ' org $1000', ' ldy #0', ' sta $E0E0', ' rts'],
    [4, /\$9000 \(PIA_A\)/, 'PIA_A equ $9000', ' org $1000', ' ldy #0', ' sta PIA_A', ' rts'],
    [3, /\$9000.*hardware/, ' org $1000', ' ldy #0', 'wait tst $9000', ' bpl wait', ' rts'],
    [3, /needs the monitor of tutor/, ' org $9000', ' move.b #228,d7', ' trap #14'],
  ] as const) {
    it(`is named by the editor:${source.join(',')}`, () =>
      editor.type(lines(...source)).shows([new RegExp(`^${line}:.*${expected.source}`)]));
  }

  for (const [why, ...source] of [
    ['has its own vectors', ' org $F900', 'go ldy #0', ' bra go', ' org $FFFE', ' fdb go'],
    ['calls code that it has copied', ' org $1000', ' ldy #$3939', ' sty $3000', ' jsr $3000', ' rts'],
    ['has no ORG', ' move.b #228,d7', ' trap #14'],
    ['drives an ACIA', ' org $1000', ' ldy #0', 'put lda $E100', ' bita #2', ' beq put', ' stb $E101', ' rts'],
  ]) {
    it(`is nothing, for one that ${why}`, () => editor.type(lines(...source)).shows([]));
  }

  it('is named after a pause, in a long program', () =>
    editor.type(lines(' org $1000', ' ldy #0', ' jsr $B123', ...Array(3000).fill(' nop'))).shows([/^3:.*another ROM/]));

  it('is named by the command, even beside errors', () => {
    const cwd = folderWith({ 'a.asm': lines(' org $4000', ' ldy #missing', ' jsr [$A002]', ' rts') });
    assert.match(mon68(['run', 'a.asm'], { cwd }).stderr, /a\.asm:3:2: warning: This program is for the Tandy/);
  });

  it("is nothing for the command, which ends at a simulator's exit port", () => {
    const source = lines(
      ' org $100',
      'go ldy #0',
      ' lda $FF02',
      ' inca',
      ' sta $FF00',
      ' clra',
      ' sta $FF01',
      ' bra go',
    );
    const { status, stdout, stderr } = mon68(['run', 'a.asm'], { cwd: folderWith({ 'a.asm': source }), input: 'ax' });
    assert.deepEqual([status, stdout], [0, 'ab']);
    assert.doesNotMatch(stderr, /warning/);
  });
});
