import assert from 'node:assert/strict';
import { useWorkbench } from './workbench';

const FILE = 'lab/lab.asm';
const FAILING = 'bytes above 127';

describe('tests in the workbench', () => {
  const ui = useWorkbench({ settings: { 'testing.automaticallyOpenTestResults': 'neverOpen' } });
  const row = (name: string) => ui.page.locator('.test-explorer .monaco-list-row', { hasText: name }).first();
  const shows = (name: string, state: string) => row(name).locator(`.codicon-testing-${state}-icon`).waitFor();
  // A button shows only under the pointer, and rows move as other files' tests are found.
  const press = (name: string, button: string) =>
    ui.until(`${button} on ${name}`, async () => {
      await ui.page.mouse.move(0, 0);
      await row(name).hover();
      const clicked = row(name).getByRole('button', { name: button, exact: true }).click({ timeout: 3000 });
      return clicked.then(
        () => true,
        () => false,
      );
    });
  const goTo = async (line: number) => {
    await ui.editor.locator('.view-lines').click();
    await ui.page.keyboard.press('Control+g');
    await ui.page.keyboard.type(`${line}\n`);
  };

  it('runs, fails, debugs and mends a test from the Testing view', async () => {
    await ui.openFile(FILE);
    await ui.command('Testing: Focus on Test Explorer View');
    await row('lab.asm').locator('.monaco-tl-twistie').click();
    await press('lab.asm', 'Run Test');
    await shows('twelve squared', 'passed');
    await shows(FAILING, 'failed');
    await ui.page.keyboard.press('Escape');
    const branch = ui.lineOf(FILE, /bge/);
    await ui.setBreakpoint(branch);
    await ui.editor
      .getByText(/\$64.\(100.*!=.\$C8.\(200/)
      .first()
      .waitFor();
    await ui.screenshot('a test that fails');

    await press(FAILING, 'Debug Test');
    await ui.stoppedAt(branch);
    await ui.toolbar.getByRole('button', { name: /^Step Back/ }).click();
    await ui.stoppedAt(branch - 1);
    await ui.command('View: Show Run and Debug');
    await ui.register('B', '$03');
    await ui.command('Remove All Breakpoints');
    await ui.toolbar.getByRole('button', { name: /^Continue/ }).click();
    await ui.stoppedAt(branch + 4);
    await ui.page
      .getByText(/Test failed: Expected A/)
      .first()
      .waitFor();
    await ui.screenshot('a test in the debugger');
    await ui.toolbar.getByRole('button', { name: /^Stop \(/ }).click();
    await ui.toolbar.waitFor({ state: 'hidden' });

    await ui.command('Testing: Focus on Test Explorer View');
    await goTo(branch);
    await ui.page.keyboard.press('Shift+End');
    await ui.page.keyboard.insertText('        bhs     smaller');
    await press(FAILING, 'Run Test');
    await shows(FAILING, 'passed');

    await goTo(ui.lineOf(FILE, /^result/) - 1);
    await ui.page.keyboard.insertText('; @test just typed\n; @given A = 3\n; @call square\n; @expect D == 9');
    await row('just typed').waitFor();
    await ui.editor.locator('.testing-run-glyph').last().click();
    await shows('just typed', 'passed');
    await ui.screenshot('tests that pass');

    await press('twelve squared', 'Run Test with Coverage');
    await ui.page.locator('.test-coverage-list-item', { hasText: /lab\.asm.*16\.67%/ }).waitFor();
    await ui.command('File: Revert File');
    assert.equal(await ui.page.locator('.notification-toast .codicon-error').count(), 0);
  });
});
