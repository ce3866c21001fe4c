import { useWorkbench } from './workbench';

describe('GMXBUG-09 and PTMON-69 in the workbench', () => {
  const ui = useWorkbench({ files: { 'plain.asm': "  org $1000\n  lda #'!\n  jsr [$F80A]\n  rts\n" } });

  it('debugs an example under GMXBUG-09', async () => {
    const line = await ui.stopAt('gmxbug09/hello.asm', /jsr/);
    await ui.register('B', '$03');
    await ui.terminalShows(/#00\s+EFHI NZVC .*\s+.* 1005 \w{4}\s+GMX:/);
    await ui.page.keyboard.press('F11');
    await ui.stoppedAt(line + 1);
    await ui.terminalShows(/Hello from the Gimix!/);
    await ui.focusTerminal();
    await ui.page.keyboard.type('g\n', { delay: 60 });
    await ui.stoppedAt(line);
    await ui.register('B', '$02');
    await ui.page.keyboard.type('d12', { delay: 60 });
    await ui.page.keyboard.press('Escape');
    await ui.page.keyboard.type('p');
    await ui.terminalShows(/GMX:D 12\s+GMX:P\s+00 1005 AD/);
  });

  it('debugs an example under PTMON-69, which gets each of its control keys', async () => {
    const line = await ui.stopAt('ptmon69/hello.asm', /leay/);
    await ui.terminalShows(/number 0001\s+PC +SP .*\s+1011 .*\s+>/);
    await ui.focusTerminal();
    const changes = { a: 'A=2A', b: 'B=55', c: 'CC=D1', d: 'DP=01', u: 'U=B000', x: 'X=4389', y: 'Y=0002' };
    for (const [key, change] of Object.entries(changes)) {
      const [register, value] = change.split('=');
      await ui.page.keyboard.press(`Control+${key}`, { delay: 60 });
      await ui.page.keyboard.type(value, { delay: 30 });
      await ui.register(register, `$${value}`);
    }
    await ui.screenshot('PTMON-69 control keys');
    await ui.page.keyboard.type('g');
    await ui.terminalShows(/number 0003\s+PC /);
    await ui.stoppedAt(line);
  });

  it('debugs an example under MIKBUG', async () => {
    const line = await ui.stopAt('mikbug/hello.asm', /OUT2HS/);
    await ui.terminalShows(/number\s+(\w\w ){3}\w{4} 010F \w{4}\s+\*/);
    await ui.page.keyboard.press('F11');
    await ui.stoppedAt(line + 1);
    await ui.register('A', '$20');
    await ui.screenshot('MIKBUG');
  });

  it('picks a board by the entry points that a file calls', async () => {
    await ui.stopAt('plain.asm', /rts/);
    await ui.page.locator('.statusbar-item', { hasText: 'gmxbug09 ·' }).waitFor();
    await ui.terminalShows(/GMXBUG-09[^]*!\s+#00/);
  });
});
