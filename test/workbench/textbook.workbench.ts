import { useWorkbench } from './workbench';

describe('a textbook program', () => {
  const ui = useWorkbench({ files: { 'sum.asm': '' } });

  it('is typed into a new file, and ends at its SWI with its result in the sidebar', async () => {
    await ui.openFile('sum.asm');
    await ui.editor.click();
    await ui.page.keyboard.type(' ORG $1000\nLDA #5\nADDA #7\nSTA $2000\nSWI', { delay: 30 });
    await ui.page.keyboard.press('Escape');
    await ui.page.keyboard.press('F5');
    await ui.stoppedAt(5);
    await ui.command('View: Show Run and Debug');
    await ui.register('A', '$0C');
    await ui.terminalShows(/PC-1007 A-0C/);
  });
});
