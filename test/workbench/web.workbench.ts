import assert from 'node:assert/strict';
import { useWorkbench } from './workbench';

const MAIN = `        org     $1000
start   lda     #FIRST
        bsr     twice
        nop
        rts
        include "my lib.inc"
        end     start
`;
const LIBRARY = `FIRST   equ     21
twice   asla
        tfr     a,b
        rts
`;

describe("the extension in the browser's own host", () => {
  const ui = useWorkbench({
    files: { 'main.asm': MAIN, 'my lib.inc': LIBRARY },
    settings: { 'remote.extensionKind': { 'mon68.mon68': ['web'] } },
  });

  // Only the browser's bundle has this message.
  it('runs there, and says that it has no serial ports', async () => {
    await ui.command('Mon68: Select Serial Port');
    await ui.page.locator('.notification-toast', { hasText: 'cannot be used from a browser' }).waitFor();
  });

  it('debugs a program with an include, talks to its monitor, and steps back', async () => {
    await ui.stopAt('main.asm', /nop/);
    await ui.register('B', '$2A');
    await ui.focusTerminal();
    await ui.page.keyboard.type('D 1000\r');
    await ui.terminalShows(/1000 86 15 8D/);
    for (const address of ['$1009', '$1007', '$1006']) {
      await ui.toolbar.getByRole('button', { name: /^Step Back/ }).click();
      await ui.register('PC', address);
    }
    await ui.page.locator('.monaco-editor[data-uri$="lib.inc"]').waitFor();
    await ui.stoppedAt(2);
    await ui.register('A', '$15');
  });

  it('runs all the tests, though the search for them has only just begun', async () => {
    await ui.command('Testing: Focus on Test Explorer View');
    await ui.command('Test: Run All Tests');
    await ui.page.locator('.test-explorer .result-summary', { hasText: '4/5' }).waitFor();
  });

  it('shows a diagnostic', async () => {
    await ui.openFile('main.asm');
    await ui.editor.click();
    await ui.page.keyboard.press('Control+Home');
    await ui.page.keyboard.insertText('        ldb     #SECOND+FIRST\n');
    await ui.command('View: Focus Problems');
    await ui.page.locator('.markers-panel .monaco-list-row', { hasText: 'SECOND' }).waitFor();
    assert.equal(await ui.page.locator('.markers-panel .marker-icon').count(), 1);
  });
});
