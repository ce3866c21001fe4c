// Follows docs/tutorial.md, and takes its pictures. To renew them, copy screenshots/tutorial-*.png to docs/images/ with
// 256 colours each (pngquant does that), which keeps the .vsix small.
import path from 'node:path';
import { tutorialPrograms } from '../support/docs';
import { ROOT } from '../support/files';
import { useWorkbench } from './workbench';

const TITLE_BAR = 35;

describe('the tutorial', () => {
  const ui = useWorkbench({ files: { 'first.asm': '' }, settings: { 'breadcrumbs.enabled': false } });
  const { first, faulty, changes } = tutorialPrograms();
  const press = (key: string) => ui.page.keyboard.press(key);
  const click = (name: RegExp) => ui.toolbar.getByRole('button', { name }).click();
  const ended = () => ui.page.locator('.statusbar-item', { hasText: 'Program ended' }).waitFor();
  const row = (text: RegExp) => ui.variables.filter({ hasText: text }).first();
  const lineShows = (text: string) =>
    ui.until(`the line "${text}"`, async () =>
      (await ui.editor.locator('.view-line').allInnerTexts()).includes(text.replaceAll(' ', '\u00a0')),
    );
  const endRun = async () => {
    await press('Shift+F5');
    await ui.toolbar.waitFor({ state: 'hidden' });
  };
  const picture = async (name: string, height: number) => {
    await ui.page.waitForTimeout(1000);
    const clip = { x: 0, y: TITLE_BAR, width: ui.page.viewportSize()!.width, height };
    await ui.page.screenshot({ clip, path: path.join(ROOT, 'screenshots', `tutorial-${name}.png`) });
  };

  it('leads from an empty file to a mended bug', async () => {
    await ui.page.setViewportSize({ width: 1160, height: 900 });
    await ui.openFile('first.asm');
    let isIndented = false;
    for (const [index, line] of first.trimEnd().split('\n').entries()) {
      if (index > 0) await press('Enter');
      let typed = '';
      for (const field of line.match(/\S* +|\S+/g)!) {
        // Enter keeps the indent of the line above.
        if (typed || field.trim() || !isIndented)
          await ui.page.keyboard.type(field.replace(/ +/, '\t'), { delay: 120 });
        typed += field;
        // A label moves to the left once its mnemonic is typed.
        if (/ \S/.test(typed)) await lineShows(typed);
      }
      isIndented = line.startsWith(' ');
    }
    await ui.page.mouse.move(900, 420);
    await press('F5');
    await ended();
    await ui.register('A', '$0C');
    await picture('ended', 210);
    await endRun();

    await ui.setBreakpoint(3);
    await press('F5');
    await ui.stoppedAt(3);
    await ui.register('A', '$05');
    await press('F10');
    await ui.register('A', '$0C');
    await click(/^Step Back/);
    await ui.stoppedAt(3);
    await ui.register('A', '$05');
    await ui.page.locator('.monaco-hover', { hasText: 'Step Back' }).waitFor();
    await picture('breakpoint', 210);
    await ui.editor.locator('.codicon-debug-breakpoint').click({ force: true });
    await ui.breakpoints.filter({ hasText: 'first.asm' }).waitFor({ state: 'hidden' });
    await endRun();

    await ui.editor.click();
    await press('Control+A');
    await ui.page.evaluate(`navigator.clipboard.writeText(${JSON.stringify(faulty)})`);
    await press('Control+V');
    await ui.editor.getByText('OUT2HS').waitFor();
    await press('F5');
    await ended();
    await ui.terminalShows(/\b00\b/);

    await row(/^Registers/).click();
    await row(/^Variables/).waitFor();
    if ((await row(/^Variables/).getAttribute('aria-expanded')) === 'false') await row(/^Variables/).click();
    await row(/^lives\s*=\s*\$00/).click({ button: 'right', position: { x: 170, y: 10 } });
    await ui.page.getByRole('menuitem', { name: 'Break on Value Change' }).hover();
    await picture('watch', 390);
    await press('Enter');
    await ui.breakpoints.getByText('lives').waitFor();
    await click(/^Reverse/);
    await ui.stoppedAt(12);
    await click(/^Step Back/);
    await ui.stoppedAt(11);
    await ui.editor.getByText(/lives\s=\s\$03/).waitFor();
    await ui.editor.getByText(/\slives\]\s=\s\$03/).waitFor();
    await ui.page.mouse.move(900, 420);
    await picture('found', 370);

    for (const { from, to } of changes) {
      await ui.editor.locator('.view-line', { hasText: from.trim() }).click({ position: { x: 5, y: 5 } });
      await press('End');
      await press('Shift+Home');
      await ui.page.keyboard.insertText(to.trim());
    }
    await press('F5');
    await ui.terminalShows(/\b03\b/);
    await ended();
  });

  // Its screenshot is media/debugging.png.
  it('is followed by an example', async () => {
    await ui.page.setViewportSize({ width: 1400, height: 900 });
    await ui.stopAt('assist09/hello.asm', /decb/);
    await press('F5');
    await ui.terminalShows(/B-02/);
    await ui.register('B', '$02');
    await ui.editor.getByText(/B\s=\s\$02/).waitFor();
    await ui.focusTerminal();
    await ui.page.keyboard.type('B\rD 1000\r');
    await ui.terminalShows(/1000 C6 03/);
  });
});
