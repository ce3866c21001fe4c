import { useWorkbench } from './workbench';

describe('the QASAR in the workbench', () => {
  const ui = useWorkbench();
  const thread = (name: string) => ui.page.locator('.debug-call-stack .thread', { hasText: name });

  it('stops the two-processor example in each thread', async () => {
    const multiply = ui.lineOf('qasar/multiplier.asm', /std/);
    await ui.openFile('qasar/multiplier.asm');
    await ui.setBreakpoint(multiply);
    const print = ui.lineOf('qasar/squares.asm', /incb/);
    await ui.openFile('qasar/squares.asm');
    await ui.setBreakpoint(print);

    await ui.page.keyboard.press('F5');
    await thread('6809 (P1)')
      .filter({ hasText: /breakpoint/i })
      .waitFor();
    await ui.stoppedAt(multiply);
    await ui.register('D', '$0001');
    await ui.terminalShows(/B;300C\s+\*/);
    await ui.screenshot('QASAR stopped in the 6809');

    await ui.page.keyboard.press('F5');
    await thread('6800 (P2)')
      .filter({ hasText: /breakpoint/i })
      .waitFor();
    await ui.stoppedAt(print);
    await ui.register('X', '$4003');
    await ui.terminalShows(/0001\s+B;2010\s+:/);
    await ui.focusTerminal();
    await ui.page.keyboard.type('$b7\n;p', { delay: 60 });
    await ui.stoppedAt(multiply);
    await ui.register('D', '$0040');
  });
});
