import assert from 'node:assert/strict';
import { boards } from '../../src/boards/boards';
import { lines, useEditor } from './editor';

describe('language server: hover', () => {
  const editor = useEditor();
  const markdown = async (...source: string[]): Promise<string> =>
    (await editor.type(lines(...source)).ask('hover'))?.contents.value ?? '';
  /** As it is read. */
  const hover = async (...source: string[]) => (await markdown(...source)).replace(/\\(.)|\*\*|`/g, '$1');

  for (const [what, source, ...expected] of [
    [
      'a 6809 instruction',
      [' org $1000', ' l‸da 5,x'],
      /^LDA Load/,
      /N ↕ Z ↕ V 0 C –/,
      /At \$1000: A6 05 \(2 bytes, 5 cycles\)/,
    ],
    ['a long branch', [' org $1000', ' lb‸ne *'], /4 bytes, 5–6 cycles/],
    [
      'a 6800 instruction',
      ['; mon68: cpu=6800', ' org $100', ' l‸da a 5,x'],
      /^LDAA/,
      /At \$0100: A6 05 \(2 bytes, 5 cycles\)/,
    ],
    [
      'a 6800 mnemonic on the 6809',
      ['; mon68: cpu=6809', ' t‸ab'],
      /assembles to TFR A,B, then TSTA/,
      /3 bytes, 8 cycles/,
    ],
    ['a 68000 instruction', [' org $1000', ' mo‸ve.l d0,(a1)+'], /^MOVE /, /At \$001000: 22 C0 \(2 bytes, 12 cycles\)/],
    ['an instruction on a bad line', [' l‸da #'], /^LDA Load/],
    ['a directive', [' org 16', ' f‸db 1,2'], /16-bit words/, /At \$0010: 00 01 00 02 \(4 bytes\)/],
    [
      'a symbol',
      ['* The bell', 'BEL equ 65 rings it', ' lda #B‸EL'],
      /BEL = \$41 65 %01000001 @101 'A'/,
      /The bell\s+rings it/,
    ],
    ['a number', [' lda #$F‸F'], /^\$FF 255 -1 %11111111 @377$/],
    [
      'a number in a 6800 macro that is not called',
      ['; mon68: cpu=6800', 'm macro', ' lda a #$1‸0', ' endm'],
      /^\$10 16 /,
    ],
    ['a number in its dialect', ['; mon68: dialect=asm6809', ' lda #0‸10'], /^\$08 8 /],
    ['a character', [" cmpa #'‸a"], /^\$61 97/],
    [
      'an indexed operand',
      [' ldd [,‸y++]'],
      /Postbyte \$B1 %10110001: the address is the word at Y.*0 bytes and 6 cycles/,
    ],
    ['an offset', [' ldy -‸2,u'], /Postbyte \$5E.*U plus a 5-bit offset/],
    [
      'a macro',
      ['two macro', ' nop', ' nop', ' endm', ' t‸wo'],
      /two macro\n nop\n nop\n endm/,
      /12 12 \(2 bytes, 4 cycles\)/,
    ],
    [
      'a service by name',
      [' include assist09.inc', ' swi', ' fcb OUT‸2HS'],
      /OUT2HS \(ASSIST09 service 4\)/,
      /In: X points at the byte/,
      /Out: X is one higher/,
      /Destroys: /,
    ],
    ['a service by number', [' swi', ' fcb ‸3'], /PDATA \(ASSIST09 service 3\)/],
    ["a service by the program's own name", ['PUTC equ 1', ' swi', ' fcb PU‸TC'], /PUTC = \$01/, /OUTCH \(ASSIST09/],
    ['the SWI of a service', [' s‸wi', ' fcb 6'], /PCRLF/, /SWI /],
    ['a vector code', [' lda #‸12', ' leax *,pcr', ' swi', ' fcb 9'], /\.IRQ \(ASSIST09 vector 12\)/],
    ['an entry of GMXBUG-09', ['; mon68: board=gmxbug09', ' jsr [$F8‸20]'], /HEXIN \(GMXBUG-09 entry point \$F820\)/],
    [
      'an entry of PTMON-69',
      [' include ptmon69.inc', ' jsr [OUT‸4HS]'],
      /PTMON-69 entry point \$F816/,
      /Destroys: A, X/,
    ],
    ['a TRAP 14 function', [' move.b #232,d7', ' tr‸ap #14'], /PNT4HX \(TUTOR service 232\)/, /Destroys: D0, D1, D2/],
    ['a call of MON9', [' include qasar.inc', ' jsr PRN‸SV'], /MON9 entry point \$F427/],
    [
      'a call of MONTR',
      ['; mon68: board=qasar cpu=6800', ' jsr $F0‸27'],
      /PRNSV \(MONTR entry point \$F027\)/,
      /Destroys: A/,
    ],
    ['a QDOS call', ['; mon68: board=qasar6800', ' swi', ' fcb $‸0A'], /DSPLY \(MONTR service 10\)/],
  ] as [string, string[], ...RegExp[]][]) {
    it(`explains ${what}`, async () => {
      const text = await hover(...source);
      for (const pattern of expected) assert.match(text, pattern);
    });
  }

  it('has nothing to say in a comment or a string', async () => {
    assert.equal(await hover('one lda #1  o‸ne 12'), '');
    assert.equal(await hover(' fcc "about 1‸2 of them"'), '');
    assert.equal(await hover(' fcc /about 1‸2 of them/'), '');
  });

  it("keeps users' comments and macros as text", async () => {
    const text = await markdown('o‸ne nop  [a](command:x) <img src=x> $(zap) *b* `c`');
    const comment = text.slice(text.indexOf('\n'));
    assert.match(comment, /command/);
    assert.doesNotMatch(comment.replace(/\\./g, ''), /[[\]<>()*`$]/);
    assert.match(await markdown('m‸ac macro', '* ```', ' endm'), /^````mon68-6809\n/);
  });

  for (const { id, processors } of boards.filter((board) => board.processors[0].monitor)) {
    it(`explains every name in ${id}.inc`, async () => {
      const { symbols } = processors[0].monitor!;
      editor.type(
        lines(`; mon68: board=${id}`, ` include ${id}.inc`, ...symbols.map(({ name }) => `x${name} equ ${name}`)),
      );
      for (const [index, { name, summary }] of symbols.entries()) {
        const { contents } = await editor.ask('hover', {
          position: { line: index + 2, character: 2 * name.length + 5 },
        });
        assert.ok(contents.value.replace(/\\(.)/g, '$1').includes(summary), name);
      }
    });
  }
});
