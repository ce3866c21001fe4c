import assert from 'node:assert/strict';
import { useWorkbench } from './workbench';

const FILE = 'tutor/factorial.x68';

describe('profiling in the workbench', () => {
  const ui = useWorkbench();
  /** The labels in the margin, which are style rules rather than text. */
  const labels = () =>
    ui.editor
      .locator('.view-line span[class*="TextEditorDecorationType"]')
      .evaluateAll((spans) => spans.map((span) => globalThis.getComputedStyle(span, '::before').content).join('\n'));
  const marginShows = (pattern: RegExp) =>
    ui.until(`the margin to show ${pattern}`, async () => pattern.test(await labels()));

  it('shows heat and lines that never ran, then the cycles of each routine', async () => {
    await ui.openFile(FILE);
    await ui.command('Mon68: Profile This File');
    await ui.terminalShows(/Factorial of\?/);
    await ui.focusTerminal();
    await ui.page.keyboard.type('12\n5\n\n', { delay: 30 });
    await ui.stoppedAt(ui.lineOf(FILE, /^done/));
    await ui.command('View: Toggle Panel Visibility');
    await marginShows(/never\sran[^]*19×/);
    await ui.screenshot('heat');

    await ui.toolbar.getByRole('button', { name: /^Step Back/ }).click();
    await ui.until('the last line to be uncounted', async () => (await labels()).match(/never\sran/g)?.length === 4);
    await ui.toolbar.getByRole('button', { name: /^Stop \(/ }).click();
    await ui.toolbar.waitFor({ state: 'hidden' });
    await marginShows(/19×/);

    await ui.command('Mon68: Show Cycles by Routine');
    await ui.page.locator('.view-line', { hasText: /TRAP\s#14\s\(PORTIN1\)\s+3\s+[\d,]+\s/ }).waitFor();
    await ui.screenshot('cycles by routine');
    await ui.command('Mon68: Clear Profile');
    await ui.until('the margin to go', async () => !/×/.test(await labels()));
    assert.equal(await ui.page.locator('.notification-toast .codicon-error').count(), 0);
  });
});
