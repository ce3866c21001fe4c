import assert from 'node:assert/strict';
import { lines, useEditor } from './editor';

describe("language server: EASy68K's tasks", () => {
  const editor = useEditor();
  const source = (...texts: string[]) => lines('; mon68: cpu=68000', ' org $1000', ...texts);

  it('describes a task, on its number and on its TRAP', async () => {
    for (const call of [
      [' move.b #1‸4,d0', ' trap #15'],
      [' moveq #14,d0', ' lea *,a1', ' tr‸ap #15'],
    ])
      assert.match(
        (await editor.type(source(...call)).ask('hover')).contents.value,
        /PRINT\\?_STRING[^]*A1 points at text/,
      );
  });

  it('offers the tasks', async () => {
    const offers = await editor.type(source(' moveq #14,d0', ' trap #15', ' move.b #READ‸')).ask('completion');
    assert.ok((offers.items ?? offers).some(({ label }) => label === 'READ_NUMBER'));
  });

  it('warns of a number that is no task', async () => {
    await editor.type(source(' moveq #99,d0', ' trap #15')).shows([/EASy68K has no service 99/]);
  });
});
