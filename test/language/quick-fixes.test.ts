import assert from 'node:assert/strict';
import { lines, useEditor } from './editor';

describe('language server: quick fixes', () => {
  const editor = useEditor();
  const fixesOf = async (source: string) => {
    const [diagnostic] = await editor.type(source).diagnostics();
    return editor.ask('codeAction', { range: diagnostic.range, context: { diagnostics: [diagnostic] } });
  };
  const FAR = [' rmb 200', 'far rts'];

  for (const [title, source, expected] of [
    ['Use LBNE', [' bne far', ...FAR], /^ lbne far/],
    ['Use BEQ over a JMP', ['; mon68: cpu=6800', ' ORG $2000', 'GO BNE far', ...FAR], /GO BEQ \*\+5\n {3}JMP far/],
    ['Use JSR', ['; mon68: cpu=6800', ' org $2000', ' bsr far', ...FAR], / jsr far/],
    ['Use BNE.W', [' org $1000', ' bne.s far', ' ds.b 200', 'far moveq #0,d0'], / bne\.w far/],
    ['Change to counter', [' inc cuonter', 'counter rmb 1'], /^ inc counter/],
    ['Change to ldx', [' ldxx #1'], /^ ldx #1/],
    ['Change to LDA', [' LAD #1'], /^ LDA #1/],
    ['Change to $FF', [' LDA #FF'], /^ LDA #\$FF/],
    ['Change to $1F', [' LDA #1F'], /^ LDA #\$1F/],
    ['Change to $ffff', [' org $1000', ' move.w #ffff,d0'], /#\$ffff,d0/],
    ['Change to #5', [' org $1000', ' ldb 5'], /ldb #5/],
    ["Change to #'A", [' org $1000', " cmpa 'A"], /cmpa #'A/],
    ['Change to #COUNT', ['COUNT equ 10', ' org $1000', ' ldb COUNT'], /ldb #COUNT/],
    ['Change to #table', [' org $1000', ' ldx table', ' rts', 'table fcb 1,2,3'], /ldx #table/],
    ['Change to #7', ['; mon68: cpu=6800', ' org $1000', ' lda a 7'], /lda a #7/],
    ['Change to #10', [' org $1000', ' move.w 10,d0'], /#10,d0/],
    ['Change to #text', [' org $1000', ' move.l text,a1', ' rts', "text dc.b 'Hello'"], /#text,a1/],
    ['Change to move', [' org $1000', ' moev.l d0,d1'], / move\.l d0/],
    ['Include assist09.inc', ['* Title', '', ' swi', ' fcb PCRLF'], /^\* Title\n +include "assist09.inc"\n/],
    ['Include gmxbug09.inc', [' jsr [HEXIN]'], /gmxbug09/],
    ['Include tutor.inc', [' org $1000', ' move.b #OUTCH,d7'], /tutor/],
    ['Include qasar6800.inc', ['; mon68: board=qasar6800', ' org $2000', ' jsr PCLFV'], /qasar6800\.inc/],
    ['Define PCRLF', ['OUTCH equ 1', ' swi', ' fcb PCRLF'], /^PCRLF +EQU +6/],
    ['Indent the instruction', ['\tnop', 'lda #1'], /\n\tlda #1/],
    ['Indent the instruction', ['   nop', 'rts'], /\n {3}rts/],
    ['Move the label to column 1', [' loop bra loop'], /^loop/],
    ['Assemble as asm6809', [' fcb "\\""'], /^; mon68: dialect=asm6809\n/],
    [
      'Assemble as asm6809',
      ['; mon68: dialect=lwasm board=assist09', ' fcb "\\""'],
      /^; mon68: dialect=asm6809 board=assist09\n/,
    ],
    [
      'Say that this file is for lwasm',
      ['; mon68: board=assist09', ' lda #2 + 3'],
      /^; mon68: board=assist09 dialect=lwasm\n/,
    ],
    ['Change to board', ['; mon68: baord=tutor', ' org $1000', ' rts'], /^; mon68: board=tutor\n/],
    ['Change to tutor', ['; mon68: board="Tuter"', ' org $1000', ' rts'], /^; mon68: board="tutor"\n/],
    ['Run on bare6809', ['; mon68: board=assist09', ' org $F900', ' nop'], /^; mon68: board=bare6809\n/],
  ] as const) {
    it(`${title}:${source.join(',')}`, async () => {
      const fixes = await fixesOf(lines(...source));
      const fix = fixes.find((each) => each.title === title);
      assert.ok(fix, `There is only: ${fixes.map((each) => each.title)}`);
      const fixed = editor.editedFiles(fix.edit)['main.asm'];
      assert.match(fixed, expected);
      await editor.type(fixed).shows([]);
    });
  }

  it('puts the likeliest spelling first, and shows a number as it was written', async () => {
    assert.equal((await fixesOf(lines(' LAD #1')))[0].title, 'Change to LDA');
    await editor.type(lines(' LDA #300', ' LDA #FF')).shows([/ 300 does not fit/, /a hex number is written \$FF/]);
  });

  it('gives no hint of a # where memory is meant', async () => {
    const reads = [' lda $40', ' ldb 5', ' stb 5', ' ldx ptr', ' ldx vectors', ' lda table', ' lda 1,x', ' ldx buf'];
    const data = ['ptr fdb table', 'vectors fdb go,go,go', 'table fcb 1,2,3', 'buf rmb 8'];
    await editor.type(lines(' org $1000', 'go stx buf', ...reads, ' rts', ...data)).shows([]);
  });

  it("does not take a macro's call for the branch inside it", async () => {
    assert.deepEqual(await fixesOf(lines('bne macro', ' beq \\1', ' endm', ' bne far', ...FAR)), []);
  });
});
