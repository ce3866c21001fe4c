import assert from 'node:assert/strict';
import { assemble } from '../../src/index';
import { lines, useEditor } from './editor';

describe('language server: completion', () => {
  const editor = useEditor();
  const offers = async (...source: string[]) =>
    (await editor.type(lines(...source)).ask('completion')).sort((a, b) => (a.sortText < b.sortText ? -1 : 1));
  const labels = async (...source: string[]) => (await offers(...source)).map(({ label }) => label);
  const accept = async (label: string, ...source: string[]) => {
    const { textEdit, additionalTextEdits = [] } = (await offers(...source)).find((each) => each.label === label);
    return editor.edited([...additionalTextEdits, textEdit]);
  };

  for (const [what, source, present, absent] of [
    ['6809 keywords', ['two macro', ' endm', 'N equ 1', ' L‸'], 'LEAX FCB INCLUDE two', 'MOVEQ N'],
    ['6800 keywords', ['; mon68: cpu=6800', 'here l‸'], 'ldaa inx fcb', 'leax'],
    ['68000 keywords', [' moveq #1,d0', ' ‸'], 'movem dc dbra', 'lda'],
    ['sizes', [' moveq #1,d0', ' movea.‸'], 'movea.w movea.l', 'movea.b'],
    ['symbols', ['N equ 1', 'two macro', ' endm', ' lda #‸', 'later rts'], 'N later', 'lda two x'],
    ['68000 base registers', [' move.l d0,(‸'], 'a0 sp pc', 'd0 sr'],
    ['no 68000 register to branch to', ['go moveq #1,d0', ' bne.s ‸'], 'go', 'd0 a0'],
    ["the 6800's accumulators", ['; mon68: cpu=6800', ' psh ‸'], 'a b', 'x'],
    ['no second accumulator', ['; mon68: cpu=6800', 'go lda a ‸'], 'go', 'a b'],
    ['the names of settings', ['; mon68: cpu=6809 d‸'], 'dialect display', 'tutor lda'],
    ['the values of a setting', ['* mon68: board=‸'], 'tutor qasar', 'cpu'],
    ['the local labels in scope', ['one nop', '.a nop', 'two nop', ' bra .‸', '.b nop'], '.b', '.a'],
    ['index registers', ['N equ 1', ' lda 1,‸'], 'x y u s pcr', 'N a'],
    ["the 6800's index register", ['; mon68: cpu=6800', ' LDA A 1,‸'], 'X', 'Y'],
    ['registers to push', [' pshs a,‸'], 'b u cc dp', 's'],
    ['68000 registers', ['N equ 1', ' move.l d0,‸'], 'd7 a0 sp N', 'x'],
    ["the monitor's names", ['; mon68: board=qasar', ' jsr ‸'], 'PCLSV READSC', 'PDATA'],
  ] as const) {
    it(`offers ${what}`, async () => {
      const offered = await labels(...source);
      assert.deepEqual(
        present.split(' ').filter((each) => !offered.includes(each)),
        [],
      );
      assert.deepEqual(
        absent.split(' ').filter((each) => offered.includes(each)),
        [],
      );
    });
  }

  for (const line of [
    'lab‸',
    '* ld‸',
    ' nop  ld‸',
    ' lda #1  ld‸',
    ' lda #1 ;‸',
    ' fcc "a‸',
    ' lda #$F‸',
    " fcb 'a‸",
  ]) {
    it(`offers nothing at "${line}"`, async () => assert.deepEqual(await labels(line), []));
  }

  it('offers files to include', async () => {
    editor.write({ 'lib/put.inc': '', 'near.inc': '', 'picture.png': '' });
    const offered = await labels(' include "‸');
    assert.deepEqual(offered, ['lib', 'near.inc', 'assist09.inc', 'gmxbug09.inc', 'ptmon69.inc', 'qasar.inc']);
    assert.deepEqual(await labels(' include "lib/‸'), ['put.inc']);
  });

  it('puts first the names that a call takes', async () => {
    assert.equal((await labels('A1 equ 1', ' swi', ' fcb ‸'))[0], 'BRKPT');
    assert.equal((await labels('; mon68: board=gmxbug09', 'A1 equ 1', ' jsr [‸'))[0], 'BINHEX');
  });

  it("includes the board's equates along with a name, or defines it if they would clash", async () => {
    assert.equal(
      await accept('PCRLF', '* Title', ' swi', ' fcb PC‸'),
      lines('* Title', '        include "assist09.inc"', ' swi', ' fcb PCRLF'),
    );
    assert.match(await accept('PCRLF', 'SPACE equ 32', ' swi', ' fcb PC‸'), /^PCRLF +EQU +6 /);
  });

  it('writes a whole call', async () => {
    const text = await accept('OUTCH', '; mon68: board=tutor', '\torg $1000', '\tout‸');
    assert.match(text, /\tmove.b {2}#OUTCH,D7\n\ttrap {4}#14\n$/);
    assert.deepEqual(assemble(text).diagnostics, []);
  });
});
