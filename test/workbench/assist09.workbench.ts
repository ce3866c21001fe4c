import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { writeSRecords } from '../../src/formats/srecords';
import { useWorkbench } from './workbench';

const HELLO = 'assist09/hello.asm';

describe('ASSIST09 in the workbench, with no folder open', () => {
  const ui = useWorkbench({ alone: HELLO });

  it('debugs an example from F5 to a monitor command', async () => {
    const line = ui.lineOf(HELLO, /decb/);
    await ui.setBreakpoint(line);
    await ui.page.keyboard.press('F5');
    await ui.stoppedAt(line);
    await ui.register('B', '$03');
    await ui.terminalShows(/ASSIST09\s+>\s+Hello, world!\s+PC-1008 A-00 B-03 .*\s+>/);
    await ui.page.keyboard.press('F10');
    await ui.stoppedAt(line + 1);
    await ui.register('B', '$02');
    await ui.page.keyboard.press('F5');
    await ui.stoppedAt(line);
    await ui.terminalShows(/Hello, world![^]*Hello, world!/);
    await ui.focusTerminal();
    await ui.page.keyboard.type('d 10007', { delay: 60 });
    await ui.page.keyboard.press('Backspace');
    await ui.page.keyboard.press('Enter');
    await ui.terminalShows(/>D 1000\s[^]*1000 C6 03 .*\s+>/);
  });
});

describe('ASSIST09 in the workbench', () => {
  const ui = useWorkbench({
    files: {
      'broken.asm': '  org $1000\n  lda #1\n  bra nowhere\n',
      'flood.asm': "  org $1000\nloop lda #'x\n  swi\n  fcb 1\n  leax 1,x\n  bra loop\n",
      'keys.asm': '  org $1000\nloop swi\n  fcb 0\n  sta key\n  ldx #key\n  swi\n  fcb 4\n  bra loop\nkey rmb 1\n',
      'tape.s19': writeSRecords([{ address: 0x3000, bytes: Buffer.from('From the tape') }]),
    },
    settings: { 'files.simpleDialog.enable': true },
  });

  it('shares the breakpoint table in both directions', async () => {
    const line = await ui.stopAt(HELLO, /decb/);
    await ui.focusTerminal();
    await ui.page.keyboard.type('B\nB 1009\nB 2000\n');
    await ui.terminalShows(/>B\s+1008\s+>B 1009\s+1008 1009\s+>B 2000\s+1008 1009 2000/);
    await ui.breakpoints.filter({ hasText: new RegExp(`hello.asm.*${line + 1}$`) }).waitFor();
    await ui.breakpoints.filter({ hasText: '$2000' }).waitFor();
    await ui.screenshot('breakpoints from the console');
    await ui.page.keyboard.type('B -1008\nB -2000\n');
    await ui.breakpoints.filter({ hasText: new RegExp(`hello.asm.*${line}$`) }).waitFor({ state: 'detached' });
    await ui.breakpoints.filter({ hasText: '$2000' }).waitFor({ state: 'detached' });
    await ui.page.keyboard.type('G\n');
    await ui.stoppedAt(line + 1);
  });

  it('traces from the console, and keeps the keyboard there', async () => {
    const line = await ui.stopAt(HELLO, /^start/);
    await ui.focusTerminal();
    for (const offset of [1, 2, 4, 5, 1]) {
      await ui.page.keyboard.type('.');
      await ui.stoppedAt(line + offset);
    }
    await ui.register('B', '$02');
    await ui.page.keyboard.type('.....', { delay: 30 });
    await ui.stoppedAt(line + 2);
    await ui.register('B', '$01');
    assert.equal(await ui.page.locator('.tab.dirty').count(), 0);
    await ui.page.keyboard.type('.');
    await ui.editor.getByText(/B\s=\s\$01/).waitFor();
    await ui.page.keyboard.type('R\n  7\n', { delay: 30 });
    await ui.register('B', '$07');
    await ui.editor
      .getByText(/B\s=\s\$07/)
      .first()
      .waitFor();
  });

  it('shows a watch and inline values, and stops at a data breakpoint', async () => {
    const file = 'assist09/timer.asm';
    await ui.stopAt(file, /^second /);
    await ui.command('Debug: Focus on Watch View');
    await ui.page.getByRole('button', { name: 'Add Expression' }).click();
    await ui.page.keyboard.type('[ticks]+1\n');
    await ui.page.locator('.debug-watch .monaco-list-row', { hasText: '$15 (21)' }).waitFor();
    await ui.editor
      .getByText(/seconds\]?\s=\s\$00/)
      .first()
      .waitFor();
    await ui.command('Debug: Focus on Variables View');
    await ui.page.getByRole('button', { name: 'Collapse All' }).first().click();
    await ui.variables.filter({ hasText: /^Variables/ }).click();
    await ui.variables.filter({ hasText: /^seconds/ }).click({ button: 'right' });
    await ui.page.getByRole('menuitem', { name: 'Break on Value Change' }).click({ delay: 200 });
    await ui.breakpoints.filter({ hasText: 'seconds' }).waitFor();
    await ui.page.keyboard.press('F5');
    await ui.stoppedAt(ui.lineOf(file, /^ticked/));
    await ui.page.locator('.debug-call-stack').getByText('tick (IRQ)').waitFor();
    await ui.editor.getByText(/seconds\]?\s=\s\$01/).waitFor();
  });

  it('shows the Disassembly view, and steps in it', async () => {
    await ui.stopAt(HELLO, /^again/);
    await ui.page.locator('.debug-call-stack .stack-frame').first().click({ button: 'right' });
    await ui.page.getByRole('menuitem', { name: 'Open Disassembly View' }).click({ delay: 200 });
    const rows = ui.page.locator('.disassembly-view .monaco-list-row');
    await rows.filter({ hasText: /LEAX\s.*message,PCR/ }).waitFor();
    await ui.page.keyboard.press('F10');
    await rows.filter({ hasText: /SWI\sPDATA/, has: ui.page.locator('.codicon-debug-stackframe') }).waitFor();
  });

  it('puts assembly errors in Problems, and shows the first', async () => {
    await ui.openFile('broken.asm');
    await ui.page.keyboard.press('F5');
    await ui.page
      .locator('.markers-panel')
      .getByText(/nowhere/)
      .waitFor();
    await ui.page.locator('.statusbar-item', { hasText: 'Ln 3, Col 7' }).waitFor();
    await ui.editor.locator('.squiggly-error').first().waitFor();
  });

  it('passes control keys to the program', async () => {
    await ui.openFile('keys.asm');
    await ui.page.keyboard.press('F5');
    await ui.terminalShows(/ASSIST09/);
    await ui.focusTerminal();
    for (const key of ['Control+x', 'Control+e', 'Control+p', 'Control+k', 'Backspace', 'q', 'Control+j', 'Escape']) {
      await ui.page.keyboard.press(key, { delay: 100 });
    }
    // The echo of ESC takes the next character for part of a sequence.
    await ui.terminalShows(/18\s+05\s+10\s+0B\s*08\s+q71\s+0A\s+1?B/);
  });

  it('stays responsive during endless output, and has Abort and Reset buttons', async () => {
    await ui.openFile('flood.asm');
    await ui.page.locator('.statusbar-item', { hasText: 'assist09 · real speed' }).click();
    await ui.pick('Speed');
    await ui.pick('max speed');
    await ui.page.locator('.statusbar-item', { hasText: 'assist09 · max speed' }).waitFor();
    await ui.page.keyboard.press('F5');
    await ui.terminalShows(/x{80}/);
    await ui.page.waitForTimeout(2000);
    await ui.toolbar.getByRole('button', { name: /^Pause/ }).click();
    await ui.terminalShows(/x\s+PC-10.*\s+>/);
    await ui.page.keyboard.press('F5');
    await ui.toolbar.getByRole('button', { name: /^Pause/ }).waitFor();
    await ui.toolbar.getByRole('button', { name: /^Abort/ }).click();
    await ui.page.locator('.debug-call-stack, .pane-header').getByText('Abort (NMI)').first().waitFor();
    await ui.toolbar.getByRole('button', { name: /^Reset/ }).click();
    await ui.terminalShows(/ASSIST09\s+>\s*$/);
  });

  it('loads a file through the console, and captures a punched one', async () => {
    const chooseFile = async (name: string) => {
      const box = ui.page.locator('.quick-input-box input');
      await ui.page.locator('.quick-input-list .monaco-list-row', { hasText: 'flood.asm' }).waitFor();
      await box.fill(path.join(ui.folder, name));
      await ui.page.waitForTimeout(500);
      await box.press('Enter');
      await box.waitFor({ state: 'hidden' });
    };
    await ui.stopAt(HELLO, /^start/);
    await ui.focusTerminal();
    await ui.page.keyboard.type('L\n');
    await ui.page.getByRole('button', { name: /^Send File/ }).click();
    await chooseFile('tape.s19');
    await ui.terminalShows(/>L\s+>/);
    await ui.page.getByRole('button', { name: /^Capture/ }).click();
    await chooseFile('punched.s19');
    await ui.toolbar.getByRole('button', { name: /^Stop Capturing/ }).waitFor();
    await ui.focusTerminal();
    await ui.page.keyboard.type('P 3000 300C\n');
    await ui.terminalShows(/S9030000FC/);
    await ui.toolbar.getByRole('button', { name: /^Stop Capturing/ }).click();
    const record = `S1103000${Buffer.from('From the tape').toString('hex').toUpperCase()}`;
    await ui.until('the capture', async () =>
      fs.readFileSync(path.join(ui.folder, 'punched.s19'), 'latin1').includes(record),
    );
  });
});
