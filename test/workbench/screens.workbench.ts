import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { linesOf } from '../support/screen';
import { useWorkbench } from './workbench';

describe('screens in the workbench', () => {
  const ui = useWorkbench({ settings: { 'files.simpleDialog.enable': true } });
  const canvas = () => ui.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame').locator('canvas');

  /** Reads the text back from the dots that the page has painted. */
  async function screenShows(pattern: RegExp) {
    await ui.until(`the screen to show ${pattern}`, async () => {
      const { width, height, bytes } = await canvas().evaluate((element: any) => {
        const { data, width, height } = element.getContext('2d').getImageData(0, 0, element.width, element.height);
        const bytes = new Array(Math.ceil((width * height) / 8)).fill(0);
        for (let dot = 0; dot < width * height; dot++) if (data[dot * 4 + 3]) bytes[dot >> 3] |= 0x80 >> (dot & 7);
        return { width, height, bytes };
      });
      return pattern.test(linesOf({ width, height, bits: Uint8Array.from(bytes) }).join('\n'));
    });
  }

  it('takes a click on a field as a hit of the light pen', async () => {
    const touch = async (x: number, y: number) => {
      const { width, height } = (await canvas().boundingBox())!;
      await canvas().click({ position: { x: (x * width) / 512, y: (y * height) / 256 } });
    };
    await ui.openFile('qasar/light-pen.asm');
    await ui.page.keyboard.press('F5');
    await screenShows(/\[ BOX \] +\[ STAR \]/);
    await touch(195, 244);
    await ui.terminalShows(/pen[^]*2/);
    await touch(70, 244);
    await ui.terminalShows(/QASAR/);
    await ui.page.waitForTimeout(200);
    await ui.screenshot('the light pen');
    await touch(430, 244);
    await ui.page.getByText('Program ended').first().waitFor();
  });

  it('shows the text screen, takes keys, survives being closed, and saves a PNG', async () => {
    await ui.openFile('gmxbug09/video.asm');
    await ui.page.keyboard.press('F5');
    await screenShows(/Press any key/);
    await canvas().click();
    await ui.page.keyboard.type('k');
    await screenShows(/^k{80}\n/);
    await ui.screenshot('the text screen');

    await ui.page.keyboard.press('F6');
    await ui.toolbar.getByRole('button', { name: /^Continue/ }).waitFor();
    await canvas().click();
    await ui.page.keyboard.press('F5');
    await ui.toolbar.getByRole('button', { name: /^Pause/ }).waitFor();

    await ui.page.getByRole('tab', { name: /^Screen/ }).click({ button: 'middle' });
    await ui.page.locator('iframe.webview').waitFor({ state: 'detached' });
    await ui.focusTerminal();
    await ui.page.keyboard.type('m');
    await ui.toolbar.getByRole('button', { name: /^Show Screen/ }).click();
    await screenShows(/^m{80}\n/);

    await canvas().click();
    await ui.page.keyboard.type('\nP', { delay: 300 });
    await screenShows(/GMX:P/);
    assert.equal(await ui.page.locator('.tab.dirty').count(), 0);
    await ui.command('Mon68: Save Screen');
    await ui.page.locator('.quick-input-list .monaco-list-row', { hasText: 'gmxbug09' }).waitFor();
    await ui.page.keyboard.press('Enter');
    await ui.until('the PNG', async () => fs.existsSync(path.join(ui.folder, 'screen.png')));
  });
});
