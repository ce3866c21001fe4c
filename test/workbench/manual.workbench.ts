import assert from 'node:assert/strict';
import { useWorkbench } from './workbench';

describe('what someone who has installed the extension can read', () => {
  const ui = useWorkbench();
  const shown = () => ui.page.frameLocator('iframe.webview:visible').last().frameLocator('#active-frame');
  const heading = (name: string) => shown().getByRole('heading', { name, exact: true }).waitFor();
  const follow = async (link: string, title: string) => {
    await shown().getByRole('link', { name: link, exact: true }).first().click();
    await heading(title);
  };
  const picturesLoad = (count: number) =>
    ui.until(`${count} pictures`, async () => {
      const widths = await shown()
        .locator('img')
        .evaluateAll((images) => images.map((image: any) => image.naturalWidth));
      return widths.length === count && widths.every((width) => width > 0);
    });

  it('opens the manual, and follows its links to pages with pictures', async () => {
    await ui.command('Mon68: Open the Manual');
    await heading('The Mon68 manual');
    await ui.screenshot('the manual');
    await follow('tutorial', 'Tutorial');
    await picturesLoad(4);
    await ui.screenshot('the tutorial in the manual');
    await follow('glossary', 'Glossary');
    await follow('emulates several', 'The Mon68 manual');
    await follow('easy68k', 'easy68k');
    await picturesLoad(1);
    await follow('screen', 'Screens');
    await picturesLoad(1);
  });

  it("shows a board's page with its picture", async () => {
    await ui.command('Mon68: Show Board Page');
    await ui.pick('easy68k');
    await heading('easy68k');
    await picturesLoad(1);
  });

  it('has a details page with nothing that could be broken', async () => {
    await ui.page
      .locator('.activitybar')
      .getByRole('tab', { name: /^Extensions/ })
      .click();
    await ui.page.locator('.extension-list-item', { hasText: 'Mon68' }).first().click();
    await heading('Run your first program');
    assert.equal(await shown().locator('img, a[href]:not([href^="#"])').count(), 0);
  });
});
