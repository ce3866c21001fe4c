import assert from 'node:assert/strict';
import { useWorkbench } from './workbench';

const HELLO = 'assist09/hello.asm';
const ENDLESS = '  org $1000\nloop leax 1,x\n  bra loop\n';

describe('what people do, in a light theme', () => {
  const ui = useWorkbench({
    files: {
      'empty.asm': '',
      'bare.asm': '; mon68: board=bare6809\n  org $1000\n  ldb #9\n  rts\n',
      'endless.asm': ENDLESS,
      'main.asm': '  org $1000\nSTEP equ 5\n  bsr helper\n  rts\n  include "helper.asm"\n',
      'helper.asm': 'helper ldb #STEP\n  rts\n',
    },
    settings: { 'workbench.colorTheme': 'Default Light Modern', 'files.autoSave': 'off' },
  });
  const dialog = () => ui.page.locator('.monaco-dialog-box');
  const button = (name: RegExp) => ui.toolbar.getByRole('button', { name });

  it('follows the walkthrough to a breakpoint', async () => {
    await ui.command('Welcome: Open Walkthrough');
    await ui.pick('Get Started with Mon68');
    await ui.page.getByRole('button', { name: 'Open hello.asm' }).click();
    await ui.page.getByRole('tab', { name: /^hello\.asm/ }).waitFor();
    await ui.page.getByText('Run to it').click();
    await ui.page.getByRole('button', { name: 'Run to the Breakpoint' }).click();
    await ui.register('B', '$03');
    await ui.terminalShows(/Hello, world!\s+PC-1008/);
  });

  it('edits during a run, and restarts', async () => {
    const line = await ui.stopAt(HELLO, /decb/);
    await ui.page.keyboard.press('Control+Home');
    await ui.page.keyboard.insertText('TIMES   equ     seven\n');
    await ui.page.keyboard.press('F10');
    await ui.stoppedAt(line + 2);
    await button(/^Restart/).click();
    await ui.page.locator('.statusbar-item', { hasText: 'Ln 1, Col 17' }).waitFor();
    await ui.page.keyboard.press('F10');
    await ui.stoppedAt(line - 2);

    await ui.editor.locator('.view-line').getByText('seven').dblclick();
    await ui.page.keyboard.insertText('7');
    await ui.editor.locator('.view-line').getByText('3', { exact: true }).dblclick();
    await ui.page.keyboard.insertText('TIMES');
    await ui.page.keyboard.press('F5');
    await ui.register('B', '$07');
    await ui.stoppedAt(line + 1);
  });

  it('presses F5 twice, and closes the terminal in mid-run', async () => {
    await ui.openFile('endless.asm');
    await ui.page.keyboard.press('F5');
    await ui.page.keyboard.press('F5');
    await ui.terminalShows(/ASSIST09/);
    // The editor either ignores the second press, or asks whether it was meant.
    await dialog()
      .getByRole('button', { name: 'Cancel' })
      .click({ timeout: 2000 })
      .catch(() => {});
    assert.equal(await ui.page.locator('.terminal-wrapper').count(), 1);
    await ui.command('Terminal: Kill the Active Terminal Instance');
    await ui.toolbar.waitFor({ state: 'hidden' });
  });

  it('runs two boards at once', async () => {
    await ui.openFile('tutor/hello.x68');
    await ui.setBreakpoint(ui.lineOf('tutor/hello.x68', /subq/));
    await ui.stopAt('gmxbug09/hello.asm', /decb/);
    await ui.openFile('tutor/hello.x68');
    await ui.command('Mon68: Debug This File');
    await ui.terminalShows(/TUTOR[^]*>/);
    await ui.toolbar.locator('select').selectOption('hello.x68');
    await ui.register('D2', '$00000003');
    await ui.toolbar.locator('select').selectOption('hello.asm');
    await ui.register('X', '$10');
  });

  it('debugs a file that has never been saved', async () => {
    await ui.command('File: New Untitled Text File');
    await ui.command('Change Language Mode');
    await ui.page.locator('.quick-input-box input').fill('6809');
    await ui.pick('6809 Assembly');
    await ui.page.keyboard.insertText('start ldb #$42\nstop nop\nend1 rts');
    await ui.setBreakpoint(2);
    await ui.page.keyboard.press('F5');
    await ui.stoppedAt(2);
    await ui.register('B', '$42');
    await button(/^Stop \(/).click();
    await ui.command('View: Revert and Close Editor');
  });

  it('runs the program that includes the open file', async () => {
    await ui.stopAt('helper.asm', /rts/);
    await ui.register('B', '$05');
  });

  it('offers no console or Abort button on a board that has neither', async () => {
    await ui.stopAt('bare.asm', /rts/);
    await ui.register('B', '$09');
    await button(/^Reset/).waitFor();
    assert.equal(await button(/^(Abort|Send File|Capture)/).count(), 0);
    assert.equal(await ui.page.locator('.terminal-wrapper').count(), 0);
  });

  it('says that an empty file has nothing to run', async () => {
    await ui.openFile('empty.asm');
    await ui.page.keyboard.press('F5');
    await ui.page.locator('.notification-toast', { hasText: /empty\.asm: there is nothing to run/ }).waitFor();
    assert.equal(await dialog().count(), 0);
  });
});
