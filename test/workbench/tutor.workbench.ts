import { useWorkbench } from './workbench';

const HELLO = 'tutor/hello.x68';

describe('TUTOR in the workbench', () => {
  const ui = useWorkbench({
    files: {
      'course.x68':
        "        ORG     $1000\nSTART:  LEA     TEXT,A1\n        MOVE.B  #14,D0\n        TRAP    #15\n        SIMHALT\nTEXT    DC.B    'Hi',0\n        END     START\n; mon68: board=tutor\n",
    },
  });

  it('debugs a 68000 example from F5, in the editor and at the console', async () => {
    const line = ui.lineOf(HELLO, /trap +#14 +;/);
    await ui.openFile(HELLO);
    await ui.setBreakpoint(line);
    await ui.page.keyboard.press('F5');
    await ui.stoppedAt(line);
    await ui.register('D2', '$00000003');
    await ui.terminalShows(/AT BREAKPOINT\s+PC=0000\w{4} SR=[^]*TRAP +#14\s+TUTOR +1.3 >/);
    await ui.page.keyboard.press('F11');
    await ui.stoppedAt(line + 1);
    await ui.terminalShows(/Hello, world!/);
    await ui.focusTerminal();
    await ui.page.keyboard.type('.d2 2a\ntr\n', { delay: 30 });
    await ui.stoppedAt(line + 2);
    await ui.register('D2', '$00000029');
    await ui.terminalShows(/D2=00000029[^]*:>/);
  });

  it('has Break and Abort buttons for a 68000 program', async () => {
    const file = 'tutor/factorial.x68';
    await ui.openFile(file);
    await ui.page.keyboard.press('F5');
    await ui.terminalShows(/Factorial of\?/);
    await ui.focusTerminal();
    await ui.page.keyboard.type('6\n', { delay: 30 });
    await ui.terminalShows(/720\s+Factorial of\?/);
    await ui.toolbar.getByRole('button', { name: /^Break/ }).click();
    await ui.terminalShows(/BREAK\s+TUTOR/);
    await ui.stoppedAt(ui.lineOf(file, /trap +#14/));
    await ui.toolbar.getByRole('button', { name: /^Continue/ }).click();
    await ui.toolbar.getByRole('button', { name: /^Pause/ }).waitFor();
    await ui.toolbar.getByRole('button', { name: /^Abort/ }).click();
    await ui.terminalShows(/SOFTWARE ABORT[^]*TUTOR/);
  });

  it("explains EASy68K's TRAP #15 on its line", async () => {
    await ui.openFile('course.x68');
    await ui.page.keyboard.press('F5');
    await ui.stoppedAt(4);
    await ui.page
      .locator('.exception-widget')
      .getByText(/EASy68K's simulator call/)
      .waitFor();
    await ui.terminalShows(/UT F TRAP ERROR/);
  });
});
