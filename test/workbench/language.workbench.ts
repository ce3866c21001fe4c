import assert from 'node:assert/strict';
import { useWorkbench } from './workbench';

describe('editing in the workbench', () => {
  const ui = useWorkbench({
    files: {
      'old.asm':
        "* A 6800 program\n       NAM   OLD\nACIA   EQU   $8004\n       ORG   $100\nSTART  LDX   #TEXT   POINT AT IT\nNEXT   LDA A 0,X     GET ONE\n       CMP A #'.     THE LAST?\n       STA A ACIA+1\n       INX\n       BNE   NEXT\n       RTS\nTEXT   FCC   /HI; THERE./\n       END\n",
      'wide.asm':
        "; For the 68000\n\torg\t$1000\ngo:\tmove.l\t#%1010,d0\tten\n.loop\tlea\t4(a0,d1.w),a1\n\tdbra\td0,.loop\n\trts\n\tdc.b\t'it''s',0\n",
    },
  });
  const colourOf = (text: string) =>
    ui.editor
      .locator('.view-line span span', { hasText: text })
      .first()
      .evaluate((span) => span.className.split(' ')[0]);

  for (const [file, language, words] of [
    ['assist09/hello.asm', '6809 Assembly', ['leax', '$1000', 'Hello', 'counts']],
    ['old.asm', '6800 Assembly', ['INX', '$8004', 'THERE', 'POINT']],
    ['wide.asm', '68000 Assembly', ['dbra', '%1010', "'it'", 'ten']],
  ] as const) {
    it(`colours ${language}`, async () => {
      await ui.openFile(file);
      await ui.page.locator('.statusbar').getByText(language, { exact: true }).waitFor();
      await ui.until('four colours', async () => new Set(await Promise.all(words.map(colourOf))).size === 4);
      assert.notEqual(await colourOf(words[0]), 'mtk1');
    });
  }
});
