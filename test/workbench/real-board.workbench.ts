import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { FarEnd } from '../support/far-end';
import { folderWith } from '../support/files';
import { useWorkbench } from './workbench';

describe('a real board, on a pty', () => {
  const ui = useWorkbench();
  const port = path.join(folderWith(), 'tty');
  let [far, socat]: [FarEnd, ChildProcess] = [undefined, undefined];

  before(async () => {
    far = await new FarEnd('assist09', { baud: 9600 }).listen();
    socat = spawn('socat', [`pty,raw,echo=0,link=${port}`, `${far.connection},nodelay`], { stdio: 'ignore' });
  });
  after(() => {
    socat.kill();
    far.close();
  });

  it('is chosen with Select Serial Port, and F5 stops at a gutter breakpoint on it', async () => {
    await ui.openFile('assist09/hello.asm');
    await ui.command('Mon68: Select Serial Port');
    await ui.pick('Another');
    await ui.page.locator('.quick-input-message', { hasText: 'COM3' }).waitFor();
    await ui.page.locator('.quick-input-box input').fill(port);
    await ui.page.keyboard.press('Enter');
    const launch = path.join(ui.folder, '.vscode', 'launch.json');
    await ui.until(
      'the port to be in launch.json',
      async () => fs.existsSync(launch) && fs.readFileSync(launch, 'utf8').includes(port),
    );
    await ui.page.locator('.notification-toast', { hasText: 'Real board' }).waitFor();

    const line = await ui.stopAt('assist09/hello.asm', /^\S*\s+swi/i);
    await ui.page.locator('.debug-call-stack', { hasText: 'hello.asm' }).waitFor();
    await ui.until('the board to have been sent the program', async () => far.heard.includes('S1'));
    await ui.register('PC', '$');
    await ui.page.keyboard.press('F10');
    await ui.terminalShows(/Hello, world!/);
    await ui.until(
      'the step to end',
      async () => !(await ui.page.locator('.debug-call-stack', { hasText: `${line}:` }).count()),
    );
  });
});
