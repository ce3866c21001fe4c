import assert from 'node:assert/strict';
import { useWorkbench } from './workbench';

const ROM = `ACIA    equ     $A000
        org     $F000
start   lds     #$100
        leax    text,pcr
next    lda     ,x+
        beq     done
wait    ldb     ACIA
        bitb    #2
        beq     wait
        sta     ACIA+1
        bra     next
done    ldb     #7
        bra     *
text    fcn     "My own board"
        org     $FFFE
        fdb     start
`;

describe('a program for a board of its own', () => {
  const ui = useWorkbench({ files: { 'rom.asm': ROM } });

  it('shows its board in the status bar, and prints through the ACIA that is fitted for it', async () => {
    await ui.openFile('rom.asm');
    const status = ui.page.locator('.statusbar-item', { hasText: 'real speed' });
    await ui.until('the status bar to show the board', async () => /bare6809/.test(await status.innerText()));
    await ui.setBreakpoint(12);
    await ui.page.keyboard.press('F5');
    await ui.stoppedAt(12);
    await ui.terminalShows(/My own board/);
    assert.match(await status.innerText(), /bare6809/);
  });
});
