import assert from 'node:assert/strict';
import { Range } from 'vscode-languageserver';
import { lines, useEditor } from './editor';

describe('language server: bytes and cycles', () => {
  const editor = useEditor();
  const SOURCE = lines(
    'two macro',
    ' nop',
    ' nop',
    ' endm',
    'go lda 5,x  load',
    ' two',
    ' lbne go',
    ' fcb 1,2,3',
    ' rmb 9',
  );

  for (const [inlayHints, expected] of [
    [undefined, []],
    ['cycles', ['5:16 5 cycles', '6:4 4 cycles', '7:8 5–6 cycles']],
    ['bytes', ['5:16 2 bytes', '6:4 2 bytes', '7:8 4 bytes', '8:10 3 bytes']],
    ['both', ['5:16 5 cycles, 2 bytes', '6:4 4 cycles, 2 bytes', '7:8 5–6 cycles, 4 bytes', '8:10 3 bytes']],
  ]) {
    it(`gives hints for the setting ${inlayHints}`, async () => {
      editor.configure({ mon68: { inlayHints } });
      const hints = await editor.type(SOURCE).ask('inlayHint', { range: Range.create(0, 0, 9, 0) });
      assert.deepEqual(
        hints.map(({ position, label }) => `${position.line + 1}:${position.character} ${label}`),
        expected,
      );
    });
  }

  for (const [cpu, statement, label] of [
    ['6800', 'ldaa 5,x', '5 cycles, 2 bytes'],
    ['68000', 'dbra d0,*', '10–14 cycles, 4 bytes'],
  ]) {
    it(`gives a hint on the ${cpu}`, async () => {
      editor.configure({ mon68: { inlayHints: 'both' } });
      editor.type(lines(`; mon68: cpu=${cpu}`, ` ${statement}`));
      assert.equal((await editor.ask('inlayHint', { range: Range.create(0, 0, 2, 0) }))[0].label, label);
    });
  }

  it('totals the selected lines, each once', async () => {
    const ranges = [Range.create(4, 3, 7, 0), Range.create(5, 0, 5, 2)];
    assert.deepEqual(await editor.type(SOURCE).ask('mon68/measure', { ranges }), {
      bytes: 8,
      instructions: 4,
      least: 14,
      most: 15,
    });
  });
});
