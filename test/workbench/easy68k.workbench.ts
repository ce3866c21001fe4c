import assert from 'node:assert/strict';
import { useWorkbench } from './workbench';

describe('easy68k in the workbench', () => {
  const ui = useWorkbench();
  const screen = () => ui.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  const colourAt = (x: number, y: number) =>
    screen()
      .locator('canvas')
      .evaluate((canvas: any, [x, y]) => canvas.getContext('2d').getImageData(x, y, 1, 1).data.join(), [x, y]);
  const shows = (x: number, y: number, colour: string) =>
    ui.until(`${colour} at ${x},${y}`, async () => (await colourAt(x, y)) === `${colour},255`);

  it('plays a game, which takes the keyboard by itself', async () => {
    const file = 'easy68k/bricks.x68';
    const hit = ui.lineOf(file, /addq.l +#1,score/);
    await ui.openFile(file);
    await ui.setBreakpoint(hit);
    await ui.page.keyboard.press('F5');
    await shows(320, 445, '255,255,255');
    await screen().locator('canvas:focus').waitFor();
    await ui.page.keyboard.down('ArrowLeft');
    await shows(2, 445, '255,255,255');
    await ui.page.keyboard.up('ArrowLeft');
    assert.equal(await colourAt(320, 445), '0,0,0,255');
    await ui.page.keyboard.press('Space');
    await ui.stoppedAt(hit);
    await ui.register('D4', '$');
    await ui.screenshot('a game at a breakpoint');
    await ui.page.keyboard.press('F5');
    await shows(220, 170, '0,0,0');
  });

  it('works the hardware window', async () => {
    await ui.openFile('easy68k/switches.x68');
    await ui.page.keyboard.press('F5');
    await screen().getByRole('button', { name: 'Switch 6' }).click();
    await screen().locator('.led:nth-of-type(3).lit').waitFor();
    await screen().locator('.digit .g.lit').waitFor();
    await ui.screenshot('the hardware window');
    await screen().getByRole('button', { name: 'Button 0' }).click({ delay: 200 });
    await ui.page.getByText('Program ended').first().waitFor();
  });
});
