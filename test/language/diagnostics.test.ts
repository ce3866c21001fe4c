import { lines, useEditor } from './editor';

describe('language server: diagnostics', () => {
  const editor = useEditor();

  it('follows the typing, and reports each bad line', async () => {
    await editor
      .type(lines(' org $1000', ' ldq #1', ' lda missing', ' rts'))
      .shows([/^2:ldq "ldq" is not a 6809 instruction/, /^3:missing .*"missing"/]);
    await editor.type(lines(' org $1000', ' lda #1', ' rts')).shows([]);
  });

  it('reports in includes that are not open, and withdraws that with the program', async () => {
    editor.write({ 'lib/a.inc': lines(' include b.inc'), 'lib/b.inc': lines(' nop', ' lda nowhere') });
    await editor.type(lines(' include "lib/a.inc"')).shows([/^2:nowhere/], 'lib/b.inc');
    editor.close('main.asm');
    await editor.shows([], 'lib/b.inc');
  });

  it('judges an include as part of its program, with unsaved text in either', async () => {
    editor.write({
      'src/main.asm': lines('STEP equ 5', ' include "../lib/part.inc"', ' jmp part'),
      'lib/part.inc': '',
    });
    await editor.type(lines('part ldb #STEP'), 'lib/part.inc').shows([]);
    await editor.type(lines('other ldb #STEP'), 'lib/part.inc').shows([/^3:part/], 'src/main.asm');
    editor.type(lines(' include "../lib/part.inc"'), 'src/main.asm');
    await editor.shows([/^1:STEP/], 'lib/part.inc');
  });

  it("gives an include its program's processor", async () => {
    editor.write({ 'main.x68': lines(' include part.inc'), 'part.inc': '' });
    await editor.type(lines(' lda #1'), 'part.inc').shows([/not a 68000 instruction/]);
  });

  it('notices an include that appears on disk', async () => {
    await editor.type(lines(' include "late.inc"')).shows([/late\.inc/]);
    editor.write({ 'late.inc': lines(' rts') });
    await editor.shows([]);
  });

  it('assembles as the settings and the launch configuration say', async () => {
    editor.write({ 'shared/names.inc': lines('ONE equ 1') });
    await editor.type(lines(' include names.inc', ' fcb ONE,LEVEL')).shows([/names\.inc/, /ONE/, /LEVEL/]);
    editor.configure({
      mon68: { includePaths: ['shared'] },
      launch: {
        configurations: [
          { type: 'mon68', request: 'launch', program: '${workspaceFolder}/main.asm', defines: { LEVEL: 2 } },
        ],
      },
    });
    await editor.shows([]);
  });

  it('serves a document that has no file, in the language chosen for it', async () => {
    await editor
      .type(lines(' include "tutor.inc"', ' org $1000', ' rts'), 'untitled:Untitled-1', 'mon68-68000')
      .shows([]);
    await editor.type(lines(' org $1000', ' nop', ' rts', ' illegal'), 'untitled:Untitled-2', 'mon68-68000').shows([]);
  });

  it('reports a wrong board on its comment, and goes on', async () => {
    await editor
      .type(lines('* A program', '; mon68: board=tutr', ' lda nothing'))
      .shows([/^2:tutr .*Did you mean "tutor"/, /^3:nothing/]);
  });

  it('reports settings that do not go together, and goes on', async () => {
    for (const settings of ['board=tutor cpu=6809', 'cpu=6809 dialect=vasm']) {
      await editor.type(lines('*', `; mon68: ${settings}`, ' lda nothing')).shows([/^2:; mon68.*6809/, /^3:nothing/]);
    }
  });

  it('names the dialect in which a file assembles', async () => {
    await editor.type(lines(' lda #$123')).shows([/assembles in the motorola dialect/]);
  });

  it("shows a clash with a board's equates on the include", async () => {
    await editor.type(lines('OUTCH equ $100', ' include "assist09.inc"')).shows([/^2:.*"OUTCH" is already defined/]);
  });

  for (const [board, call, expected] of [
    ['assist09', [' swi', ' fcb 12'], /^4:fcb 12 ASSIST09 has no service 12 \(\$0C\)/],
    ['assist09', [' swi', ' ldb #1'], /^3:swi ASSIST09 has no service 198.*takes the byte after/],
    ['assist09', [' lda #3', ' ldx #0', ' swi', ' fcb 9'], /^3:lda #3 ASSIST09 has no vector 3/],
    ['qasar', [' swi', ' fcb $70'], /MON9 has no service 112/],
    ['qasar6800', [' swi', ' fcb $70'], /MONTR has no service 112/],
    [
      'tutor',
      [' move.b #200,d7', ' lea *,a5', ' moveq #1,d0', ' trap #14'],
      /^3:move.b #200,d7 TUTOR has no service 200/,
    ],
    ['tutor', [' moveq #5,d7', ' trap #14'], /TUTOR has no service 5/],
  ] as const) {
    it(`warns of an unknown code on ${board}:${call.join(',')}`, () =>
      editor.type(lines(`; mon68: board=${board}`, ' org $2000', ...call)).shows([expected]));
  }

  for (const [why, board, ...code] of [
    ['the board has no monitor', 'bare6809', ' swi', ' fcb 12'],
    ['the program takes over SWI', 'assist09', ' lda #14', ' leax *,pcr', ' swi', ' fcb 9', ' swi', ' fcb 12'],
    ['the program links functions of its own', 'tutor', ' move.b #253,d7', ' trap #14', ' moveq #5,d7', ' trap #14'],
    ['D7 may come from elsewhere', 'tutor', ' moveq #5,d7', 'call trap #14'],
    ['D7 is worked out', 'tutor', ' moveq #5,d7', ' add.b d0,d7', ' trap #14'],
  ]) {
    it(`accepts any code when ${why}`, () =>
      editor.type(lines(`; mon68: board=${board}`, ' org $2000', ...code)).shows([]));
  }

  for (const [board, address, expected] of [
    ['assist09', '$F900', /^3:nop On assist09, .*\$F900.*ROM.*would fit bare6809/],
    ['assist09', '$E008', /\$E008/],
    ['assist09', '$DF80', /ASSIST09's work area/],
    ['gmxbug09', '$E400', /GMXBUG-09's work area/],
    ['ptmon69', '$DFC8', /PTMON-69's work area/],
    ['qasar', '$F400', /\$F400/],
    ['tutor', '$500', /TUTOR's work area/],
  ] as const) {
    it(`warns of code at ${address} on ${board}`, () =>
      editor.type(lines(`; mon68: board=${board}`, ` org ${address}`, ' nop')).shows([expected]));
  }
});
