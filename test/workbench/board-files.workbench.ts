import { useWorkbench } from './workbench';

const PROGRAM = `; Runs on the board that the setting names.
        include "assist09.inc"
        org     $1000
        ldx     #ACIACS
        nop
        rts
`;

describe('a board file in the workbench', () => {
  const ui = useWorkbench({ files: { 'mine.asm': PROGRAM } });

  it('is started by a command, completed by its schema, and run with F5', async () => {
    await ui.openFile('mine.asm');
    await ui.command('Mon68: New Board File');
    await ui.page.locator('.quick-input-list .monaco-list-row', { hasText: 'searle-6809' }).click();
    const dialog = ui.page.locator('.quick-input-widget');
    await ui.until('the name to save as', async () =>
      (await dialog.locator('.quick-input-box input').inputValue()).endsWith('.mon68.json'),
    );
    await dialog.getByRole('button', { name: 'OK' }).click();
    await ui.page.locator('.view-line', { hasText: 'mc6850' }).getByText('"chip"').hover();
    await ui.page.locator('.monaco-hover', { hasText: 'Which chip it is' }).waitFor();
    await ui.screenshot('a new board file');

    await ui.command('Mon68: Select Board');
    await ui.page.locator('.quick-input-list .monaco-list-row', { hasText: 'my-board.mon68.json' }).click();
    await ui.stopAt('mine.asm', /nop/);
    await ui.terminalShows(/X-A000/);
    await ui.register('X', '$A000');
    await ui.page.locator('.statusbar-item', { hasText: 'my-board.mon68.json' }).waitFor();
    await ui.screenshot('running on a board file');
  });
});
