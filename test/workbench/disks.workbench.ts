import { FLEX_UTILITY, flexLikeDisk } from '../boards/flex-disk';
import { useWorkbench } from './workbench';

const configurations = [{ type: 'mon68', request: 'launch', name: 'Utility', program: '${file}', disks: ['flex.dsk'] }];

describe('FLEX and its disks in the workbench', () => {
  const ui = useWorkbench({
    files: {
      'utility.asm': FLEX_UTILITY,
      'flex.dsk': flexLikeDisk(),
      '.vscode/launch.json': JSON.stringify({ version: '0.2.0', configurations }),
    },
  });

  it('boots FLEX for a utility, steps over a call, and moves the disk to another drive', async () => {
    const line = await ui.stopAt('utility.asm', /\$CD1E/);
    await ui.page.keyboard.press('F11');
    await ui.stoppedAt(line + 1);
    await ui.terminalShows(/\+\+\+[^]*Hello/);
    await ui.screenshot('a FLEX utility');

    const choose = (text: RegExp) =>
      ui.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();
    await ui.command('Mon68: Eject Disk');
    await choose(/Drive 0.*flex\.dsk/);
    await ui.command('Mon68: Insert Disk');
    await choose(/Drive 1.*empty/);
    await choose(/flex\.dsk/);
    await choose(/Write-protected/);
    await ui.command('Mon68: Eject Disk');
    await ui.page.locator('.quick-input-list .monaco-list-row', { hasText: /Drive 1.*flex\.dsk/ }).waitFor();
    await ui.screenshot('ejecting a disk');
    await ui.page.keyboard.press('Escape');
  });
});
