import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { useWorkbench } from './workbench';

describe('editing in the workbench, in Restricted Mode', () => {
  const ui = useWorkbench({
    files: {
      'old.asm':
        "* A 6800 program\n       NAM   OLD\nACIA   EQU   $8004\n       ORG   $100\nSTART  LDX   #TEXT   POINT AT IT\nNEXT   LDA A 0,X     GET ONE\n       CMP A #'.     THE LAST?\n       STA A ACIA+1\n       INX\n       BNE   NEXT\n       RTS\nTEXT   FCC   /HI; THERE./\n       END\n",
      'wide.asm':
        "; For the 68000\n\torg\t$1000\ngo:\tmove.l\t#%1010,d0\tten\n.loop\tlea\t4(a0,d1.w),a1\n\tdbra\td0,.loop\n\trts\n\tdc.b\t'it''s',0\n",
      'main.asm':
        '        include "assist09.inc"\n        org     $2000\n        lbsr    greet\n        swi\n        fcb     PCRLF\n        inc     cuonter\n        rts\n        include "part.inc"\n',
      'reach.asm': '; mon68: board=ptmon69\n        include "../outside.inc"\n        org     $2000\n        rts\n',
      '../outside.inc': 'FAR     equ     1\n',
      'part.inc':
        '* Says **nothing** at [all](command:x) <b>yet</b> $(zap)\ngreet   ldb     #3\n        rts\ncounter rmb     1\n',
    },
    settings: {
      'security.workspace.trust.startupPrompt': 'never',
      'files.autoSave': 'off',
      'mon68.inlayHints': 'both',
    },
    restricted: true,
  });
  const word = (text: string) => ui.editor.locator('.view-line').getByText(text, { exact: true }).first();
  const status = (text: string | RegExp) => ui.page.locator('.statusbar').getByText(text).waitFor();
  const hoverOn = async (text: string, expected: string) => {
    await word(text).click();
    await ui.command('Show or Focus Hover');
    const hover = ui.page.locator('.monaco-hover:visible', { hasText: expected });
    await hover.waitFor();
    return hover;
  };
  const colourOf = (text: string) =>
    ui.editor
      .locator('.view-line span span', { hasText: text })
      .first()
      .evaluate((span) => span.className.split(' ')[0]);

  for (const [file, language, words] of [
    ['assist09/hello.asm', '6809 Assembly', ['leax', '$1000', 'Hello', 'counts']],
    ['old.asm', '6800 Assembly', ['INX', '$8004', 'THERE', 'POINT']],
    ['wide.asm', '68000 Assembly', ['dbra', '%1010', "'it'", 'ten']],
  ] as const) {
    it(`colours ${language}`, async () => {
      await ui.openFile(file);
      await ui.page.locator('.statusbar').getByText(language, { exact: true }).waitFor();
      await ui.until('four colours', async () => new Set(await Promise.all(words.map(colourOf))).size === 4);
      assert.notEqual(await colourOf(words[0]), 'mtk1');
    });
  }

  it('shows a diagnostic, and fixes it', async () => {
    await ui.openFile('main.asm');
    await status('Restricted Mode');
    const squiggle = ui.editor.locator('.squiggly-error');
    await squiggle.waitFor();
    await hoverOn('cuonter', '"cuonter" is not defined');
    await ui.screenshot('a diagnostic');
    await ui.page.keyboard.press('Escape');
    await ui.command('Auto Fix');
    await word('counter').waitFor();
    await squiggle.waitFor({ state: 'hidden' });
    await ui.command('File: Revert File');
  });

  it("explains a service, shows a user's comment as text, and goes to definitions", async () => {
    await ui.openFile('main.asm');
    await ui.editor.locator('.squiggly-error').waitFor();
    assert.match(await (await hoverOn('PCRLF', 'ASSIST09 service 6')).innerText(), /Destroys/);
    await ui.screenshot('a service hover');
    await ui.page.keyboard.press('Escape');
    await hoverOn('greet', 'Says **nothing** at [all](command:x) <b>yet</b> $(zap)');
    await ui.page.keyboard.press('Escape');
    await ui.page.keyboard.press('F12');
    await ui.page.getByRole('tab', { name: /^part\.inc/, selected: true }).waitFor();
    await status('Ln 2, Col 1');
    await ui.openFile('main.asm');
    await word('PCRLF').click();
    await ui.page.keyboard.press('F12');
    await ui.page.getByRole('tab', { name: /^assist09\.inc/, selected: true }).waitFor();
    await word('PCRLF').waitFor();
  });

  it('starts a new program, counts its cycles, and exports it', async () => {
    await ui.command('Mon68: New Program');
    await ui.page.getByPlaceholder('The board for the new program').fill('bare68000');
    await ui.pick('bare68000');
    await word('nop').waitFor();
    await ui.editor.getByText(/4\scycles,\s2\sbytes/).waitFor();
    await ui.page.keyboard.press('Control+a');
    await status('4 bytes, 20 cycles');
    await ui.screenshot('hints and a total');
    for (const [command, name, expected] of [
      ['Export S-records', 'program.s19', /^S10720004E714E75/m],
      ['Export Listing', 'program.lst', /^00002000 +4E 71 .*start +nop/m],
    ] as const) {
      await ui.command(`Mon68: ${command}`);
      const input = ui.page.locator('.quick-input-box input');
      await ui.until('the name to save as', async () => (await input.inputValue()).endsWith(name));
      await ui.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
      await ui.page.getByRole('tab', { name }).waitFor();
      assert.match(fs.readFileSync(path.join(ui.folder, name), 'utf8'), expected);
    }
    await ui.screenshot('exports');
    await ui.command('View: Revert and Close Editor');
  });

  it('opens an example', async () => {
    await ui.command('Mon68: Open an Example');
    await ui.pick('assist09/hello.asm');
    await word('decb').waitFor();
  });

  it('reads an include outside the workspace only once that is trusted', async () => {
    await ui.openFile('reach.asm');
    await status(/ptmon69 · real speed/);
    await ui.command('Problems: Focus on Problems View');
    const problem = ui.page.locator('.markers-panel').getByText(/outside\.inc: it is outside the workspace/);
    await problem.waitFor();
    await ui.screenshot('an include in Restricted Mode');
    await ui.command('Workspaces: Manage Workspace Trust');
    await ui.page
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    await problem.waitFor({ state: 'hidden' });
  });
});
