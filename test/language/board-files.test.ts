import assert from 'node:assert/strict';
import { builtInText } from '../../src/language/model/documents';
import { STATUS } from '../../src/language/protocol';
import { boardText, shippedBoard } from '../support/board-files';
import { lines, useEditor } from './editor';

const SEARLE = shippedBoard('searle-6809');
const NAME = 'Mine.mon68.json';
const launch = { configurations: [{ type: 'mon68', program: '${file}', board: `\${workspaceFolder}/${NAME}` }] };

describe('a board file in the editor', () => {
  const editor = useEditor();
  afterEach(() => editor.configure({}));

  for (const [way, heading, settings] of [
    ['a comment', `; mon68: board=${NAME}`, {}],
    ['the setting', '', { mon68: { board: 'mikbug', boardFile: NAME } }],
    ['a launch', '', { launch }],
  ] as const) {
    const source = lines(heading, ' include "assist09.inc"', ' org $9000', ' ldy #ACIA‸CS');

    it(`gives the status, the map and the equates when ${way} names it`, async () => {
      editor.write({ [NAME]: boardText(SEARLE) });
      await editor.configure(settings);
      await editor.type(source).shows([/On Mine\.mon68\.json, .*\$9000-\$9003 fall where the board has no memory/]);
      assert.equal((await editor.ask(STATUS)).board, NAME);
      const [{ uri, range }] = [await editor.ask('textDocument/definition')].flat();
      assert.match(builtInText(uri)!.split('\n')[range.start.line], /^ACIACS +EQU +\$A000/);
    });

    it(`shows its fault until it is mended, when ${way} names it`, async () => {
      editor.write({ [NAME]: boardText({ ...SEARLE, clock: 'fast' }) });
      await editor.configure(settings);
      await editor.type(source.replace('$9000', '$1000')).shows([/Mine\.mon68\.json:5:3: "clock" must be a number/]);
      editor.write({ [NAME]: boardText(SEARLE) });
      await editor.shows([]);
    });
  }

  it('is passed over in the setting for a program of another processor', async () => {
    editor.write({ [NAME]: boardText(SEARLE) });
    await editor.configure({ mon68: { board: NAME } });
    await editor.type(lines(' org $1000', ' move.l d0,d1', ' rts')).shows([]);
    assert.equal((await editor.ask(STATUS)).board, 'tutor');
  });
});
