import assert from 'node:assert/strict';
import { useWorkbench } from './workbench';

const SUM = `        org     $1000
start   ldx     #table
        clra
loop    adda    ,x+
        sta     sum
        cmpx    #table+4
        bne     loop
        rts
table   fcb     1,2,3,4
sum     rmb     1
`;

describe('the first ten minutes', () => {
  const ui = useWorkbench({
    files: { 'new.asm': '', 'fast.asm': '', 'sum.asm': SUM, 'notes.md': 'Notes\n' },
    settings: { 'files.autoSave': 'off' },
  });
  const press = async (...keys: string[]) => {
    for (const key of keys) await ui.page.keyboard.press(key);
  };
  const statusShows = (text: string | RegExp) => ui.page.locator('.statusbar-item', { hasText: text }).waitFor();
  const lineShows = (text: string) =>
    ui.until(`the line "${text}"`, async () =>
      (await ui.editor.locator('.view-line').allInnerTexts()).some((line) => line.replaceAll('\u00a0', ' ') === text),
    );
  const isInView = async (name: string) => {
    const row = await ui.variables
      .filter({ hasText: new RegExp(`^${name}\\s*=`) })
      .first()
      .boundingBox();
    const view = await ui.page.locator('.debug-variables').boundingBox();
    return row!.y + row!.height <= view!.y + view!.height;
  };

  it('types in columns, mends an error, and runs again with one F5', async () => {
    await ui.openFile('new.asm');
    await ui.page.keyboard.type('\tORG\t$1000\nLDB');
    await ui.page.locator('.suggest-widget.visible .monaco-list-row.focused', { hasText: /^LDB/ }).waitFor();
    await ui.page.keyboard.type('\t#FF\nLOOP DECB\n');
    await lineShows('        LDB     #FF');
    await lineShows('LOOP    DECB');
    await ui.page.keyboard.type('DONE: RTS');
    await lineShows('DONE:   RTS');

    await press('F5');
    await statusShows('Ln 2, Col 18');
    await ui.page
      .locator('.markers-panel')
      .getByText(/a hex number is written \$FF/)
      .waitFor();
    assert.equal(await ui.page.locator('.monaco-dialog-box').count(), 0);
    await ui.screenshot('an error');
    await ui.page.keyboard.type('$');
    await press('F5');
    await statusShows('Program ended');
    await ui.register('B', '$FE');
    await ui.screenshot('program ended');
    await press('ArrowUp', 'ArrowUp', 'End', 'ArrowLeft', 'Backspace', '7', 'F5');
    await ui.register('B', '$7E');

    await press('Shift+F5');
    await ui.toolbar.waitFor({ state: 'hidden' });
    await ui.openFile('notes.md');
    await press('F5');
    await ui.register('B', '$7E');

    await ui.openFile('tutor/factorial.x68');
    await press('F5');
    await statusShows('Waiting for a key');
    await ui.page.locator('.terminal-wrapper.active .xterm.focus').waitFor();
    await ui.page.keyboard.type('5\n');
    await ui.terminalShows(/120/);
    assert.equal(await ui.page.locator('.terminal-wrapper').count(), 1);
    assert.equal(await ui.page.locator('.terminal-tabs-entry').count(), 0);
    await ui.screenshot('waiting for a key');
    await press('F6');
    await ui.register('PC', '$');
    assert.deepEqual([await isInView('PC'), await isInView('SR')], [true, true]);
  });

  it('puts in columns what is typed too fast to follow, and a last line that has no Enter', async () => {
    await ui.openFile('fast.asm');
    await ui.page.keyboard.type('org $1000\n\tclrb\nstart\tlda\t#5\n\tadda\t#7\nlast\tinca\n');
    await lineShows('last    inca');
    await press('Shift+Home');
    await ui.page.keyboard.type('rts');
    await press('F5');
    await ui.register('A', '$0D');
    for (const line of ['        clrb', 'start   lda     #5', '        adda    #7', '        rts'])
      await lineShows(line);
  });

  it('steps from the start, and shows memory, watches and what comes next', async () => {
    const memory = ui.page.frameLocator('iframe.webview').frameLocator('iframe');
    const byte = (address: number, look = '') => memory.locator(`#h${address}${look}`);
    const step = async (line: number) => {
      await press('F10');
      await ui.stoppedAt(line);
    };
    await ui.openFile('sum.asm');
    for (const line of [2, 3, 4]) await step(line);
    await ui.editor.getByText(/\[\$100F\stable\]\s=\s\$01/).waitFor();
    await ui.command('Mon68: Show Memory');
    await memory.locator('#go:focus').waitFor();
    await ui.page.keyboard.type('X\n');
    await byte(0x100f, '.cursor').waitFor();
    for (const line of [5, 6]) await step(line);
    await byte(0x1010, '.cursor').waitFor();
    await byte(0x1013, '.changed').getByText('01').waitFor();
    await step(7);
    await ui.editor.getByText(/will\sbranch/).waitFor();

    await byte(0x1010).click();
    await ui.page.keyboard.type('40');
    await byte(0x1010).getByText('40').waitFor();
    await press('ArrowRight', 'ArrowRight', 'F9');
    await ui.breakpoints.getByText('write $1013').waitFor();
    await press('F5');
    await byte(0x1013, '.changed.watched').getByText('41').waitFor();
    await ui.register('A', '$41');

    await ui.page.locator('.pane-header', { hasText: 'Watch' }).hover();
    await ui.page.getByRole('button', { name: 'Add Expression' }).click();
    await ui.page.locator('.debug-watch input').fill('[table],4');
    await press('Enter');
    await ui.page.locator('.debug-watch').getByText('$01, $40, $03, $04').waitFor();
    await ui.screenshot('memory');
    await ui.toolbar.getByRole('button', { name: /^Step Back/ }).click();
    await byte(0x1013, '.changed').getByText('01').waitFor();

    await ui.command('Mon68: Show Recent Instructions');
    await ui.page.locator('.view-line', { hasText: /^sum\.asm:4.*ADDA.*A=\$41/ }).waitFor();
    await ui.command('Mon68: Show Board Page');
    await ui.page.getByRole('tab', { name: /assist09\.md/ }).waitFor();
  });
});
