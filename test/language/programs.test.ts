import assert from 'node:assert/strict';
import path from 'node:path';
import { boards } from '../../src/boards/boards';
import { programsToLaunch } from '../../src/language/model/find-programs';
import { newPrograms } from '../../src/language/new-programs';
import { mon68 } from '../support/cli';
import { folderWith } from '../support/files';
import { workspaceOn } from '../support/workspace';
import { lines, useEditor } from './editor';

describe('language server: whole programs', () => {
  const editor = useEditor();

  it('has a new program for every board', () => {
    assert.deepEqual([...new Set(newPrograms().map(({ board }) => board))], boards);
  });

  for (const { board, cpu, text } of newPrograms()) {
    it(`starts a ${cpu} program for ${board.id} that is tidy and runs`, async () => {
      await editor.type(text, 'untitled:Untitled-1', `mon68-${cpu}`).shows([]);
      assert.deepEqual(await editor.ask('formatting', { options: { insertSpaces: true, tabSize: 8 } }), []);
      const { status, stdout, stderr } = mon68(['run', 'new.asm'], { cwd: folderWith({ 'new.asm': text }) });
      assert.deepEqual([status, stderr], [0, '']);
      assert.equal(/^\0*Hello, world!/m.test(stdout), board.processors[0].monitor !== undefined, stdout);
    });
  }

  it('exports what the command line would write, from any of its files', async () => {
    const part = lines('put lda #1', ' rts');
    editor.write({ 'main.asm': lines(' org $1000', 'go bsr put', ' include part.inc', ' end go'), 'part.inc': '' });
    editor.type(part, 'part.inc');
    const exported = [
      await editor.ask('mon68/export', { format: 'srec' }),
      await editor.ask('mon68/export', { format: 'listing' }),
    ];
    editor.write({ 'part.inc': part });
    const main = path.join(editor.folder, 'main.asm');
    assert.equal(exported[0].sources[0], main);
    assert.equal(exported[0].text, mon68(['asm', main, '-o', '-']).stdout);
    assert.equal(exported[1].text, mon68(['asm', main, '-l', '-']).stdout);
  });

  it('exports no S-records of a program with an error', async () => {
    const { text, error } = await editor.type(lines(' nop', ' lda nowhere')).ask('mon68/export', { format: 'srec' });
    assert.equal(text, undefined);
    assert.match(error, /main\.asm:2:6: /);
  });
});

describe('the programs that F5 on a file could mean', () => {
  const FILES = {
    'one.asm': lines(' include lib/outer.inc', ' include shared.inc'),
    'two.asm': lines(' include SHARED.INC', ' if 0', ' include alone.asm', ' endif', '* include alone.asm'),
    'lib/outer.inc': lines(' include inner.inc'),
    'lib/inner.inc': '',
    'inner.inc': '',
    'shared.inc': '',
    'alone.asm': '',
    'self.asm': lines(' include self.asm'),
  };
  for (const [file, ...expected] of [
    ['one.asm', 'one.asm'],
    ['lib/inner.inc', 'one.asm'],
    ['inner.inc', 'inner.inc'],
    ['shared.inc', 'one.asm', 'two.asm'],
    ['alone.asm', 'alone.asm'],
    ['self.asm', 'self.asm'],
  ]) {
    it(`${file}: ${expected}`, () => {
      const folder = folderWith(FILES);
      const found = programsToLaunch(path.join(folder, file), [folder], () => workspaceOn(folder));
      assert.deepEqual(
        found.map((each) => path.relative(folder, each)),
        expected,
      );
    });
  }
});
