import assert from 'node:assert/strict';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { folderWith } from '../support/files';
import { Editor, lines, useEditor } from './editor';

describe('language server: navigation', () => {
  const editor = useEditor();
  const placesOf = (locations) => locations.map(({ uri, range }) => `${editor.nameOf(uri)}:${range.start.line + 1}`);
  const definition = async () => placesOf(await editor.ask('definition'));
  const references = async (includeDeclaration = true) =>
    placesOf(await editor.ask('references', { context: { includeDeclaration } }));
  const rename = async (newName: string) => editor.editedFiles(await editor.ask('rename', { newName }));

  for (const [what, line, ...source] of [
    ['a label', 2, ' bra do‸ne', 'done rts'],
    ['a label in another case', 2, ' bra ‸DONE', 'done rts'],
    ['a dotted local', 4, 'one nop', '.loop bra .loop', 'two nop', '.loop bra .loop‸'],
    ["lwasm's local", 3, 'l@ bra l@', '', 'l@ bra l‸@'],
    ['a label with its call number', 5, 'm macro', 'l\\@ nop', ' endm', 'n macro', 'l\\@ dbra d0,l‸\\@', ' endm', ' n'],
    ['a numbered label', 3, '1 nop', ' bra 1‸F', '1 nop'],
    ['a 68000 local with a size', 2, 'go move.w .n‸um.l,d0', '.num dc.w 1'],
    ['a macro', 1, 'twice macro', ' nop', ' endm', ' tw‸ice'],
    ['an argument of a macro', 5, 'get macro', ' lda \\1', ' endm', ' get by‸te', 'byte fcb 1'],
    ['a local of a macro', 2, 'wait macro', 'l@ deca', ' bne l‸@', ' endm', ' wait', ' wait'],
    ['a name in a macro that is never called', 4, 'get macro', ' lda by‸te', ' endm', 'byte fcb 1'],
    ['the active one of two', 4, ' if 0', 'N equ 1', ' else', 'N equ 2', ' endif', ' fcb ‸N'],
    ['a label on a bad line', 1, 'bad ldq 1', ' bra b‸ad'],
  ] as const) {
    it(`finds the definition of ${what}`, async () => {
      editor.type(lines(...source));
      assert.deepEqual(await definition(), [`main.asm:${line}`]);
    });
  }

  it("goes to includes and into a board's equates", async () => {
    editor.write({ 'Lib.inc': lines('', 'put rts') });
    const source = lines(' include "lib.inc"', ' include "assist09.inc"', ' jsr put', ' fcb PDATA');
    editor.type(source.replace('put', 'p‸ut'));
    assert.deepEqual(await definition(), ['Lib.inc:2']);
    editor.type(source.replace('lib', 'l‸ib'));
    assert.deepEqual(await definition(), ['Lib.inc:1']);
    editor.type(source.replace('PDATA', 'P‸DATA'));
    assert.deepEqual(await definition(), ['mon68:assist09.inc:6']);
    const links = await editor.ask('documentLink');
    assert.deepEqual(
      links.map(({ range, target }) => [range.start.line, editor.nameOf(target)]),
      [
        [0, 'Lib.inc'],
        [1, 'mon68:assist09.inc'],
      ],
    );
  });

  it('finds references and highlights, and none in comments or strings', async () => {
    editor.type(lines('co‸unt rmb 1', ' inc count  count it', ' fcc "count"', ' ldd #count+count'));
    assert.deepEqual(await references(), ['main.asm:1', 'main.asm:2', 'main.asm:4', 'main.asm:4']);
    assert.equal((await references(false)).length, 3);
    const [WRITE, READ] = [3, 2];
    assert.deepEqual(
      (await editor.ask('documentHighlight')).map(({ kind }) => kind),
      [WRITE, READ, READ, READ],
    );
  });

  it('renames through every program that shares an include, and no other', async () => {
    const user = lines(' include lib.inc', ' jsr put');
    editor.write({ 'a.asm': user, 'b.asm': user, 'lib.inc': lines('put rts'), 'other.asm': lines('put bra put') });
    editor.type(user.replace('put', 'p‸ut'), 'a.asm');
    const renamed = user.replace('put', 'print');
    assert.deepEqual(await rename('print'), { 'a.asm': renamed, 'b.asm': renamed, 'lib.inc': lines('print rts') });
  });

  it('renames one local label', async () => {
    editor.type(lines('one nop', '.l bra .‸l', 'two nop', '.l bra .l'));
    assert.deepEqual(await rename('.again'), {
      'main.asm': lines('one nop', '.again bra .again', 'two nop', '.l bra .l'),
    });
  });

  it('renames in macros, their calls and parts that are switched off', async () => {
    const source = lines(
      'get macro',
      ' lda \\1',
      ' ldb byte',
      ' endm',
      ' get byte',
      ' if 0',
      ' clr byte  a byte',
      ' endif',
      'byte fcb 1',
    );
    editor.type(source.replace('byte fcb', '‸byte fcb'));
    assert.deepEqual(await rename('cell'), { 'main.asm': source.replace(/(?<!a )byte/g, 'cell') });
    editor.type(`‸${source}`);
    assert.deepEqual(await rename('fetch'), { 'main.asm': source.replaceAll('get', 'fetch') });
  });

  for (const [what, name, ...source] of [
    ['6809 bad lines', 'go', 'go nop', ' ldq go', ' fdb 1/,go', ' lda go,z  a go'],
    ['6800 lines that are bad or off', 'go', 'go lda a go', ' if 0', ' lda a go', ' endif', ' lda b go,y', ' inx'],
    [
      '68000 lines that are bad or never called',
      'go',
      'go move.l go(pc),d0',
      ' movq go,d0',
      'm macro',
      ' lea go.l,a0',
      ' endm',
    ],
    ['a 68000 macro, with its call number', 'go\\@', 'm macro', 'go\\@ dbra d0,go\\@', ' endm', ' m', ' m'],
  ]) {
    it(`renames in ${what}`, async () => {
      editor.type(lines(...source).replace('go', '‸go'));
      assert.deepEqual(await rename(name.replace('go', 'start')), {
        'main.asm': lines(...source).replace(/(?<! {2}a )go/g, 'start'),
      });
    });
  }

  it('refuses a name that would change the program', async () => {
    editor.type(lines(' include assist09.inc', 'o‸ne lda one,x', 'two rts'));
    await assert.rejects(rename('two'), /already defined/);
    await assert.rejects(rename('B'), /other bytes/);
    await assert.rejects(rename('2 much'), /is not a name/);
    editor.type(lines(' include assist09.inc', ' fcb PD‸ATA'));
    await assert.rejects(editor.ask('prepareRename'), /the board's own/);
  });

  const PROGRAM = lines(
    '* A heading',
    '* of two lines',
    'SIZE  equ  4',
    'twice macro',
    '      nop',
    '      endm',
    'start ldb  #SIZE',
    '.loop twice',
    '      bne  .loop',
    '      if   0',
    '      clra',
    '      endif',
    '',
    'table fcb  1',
    '      fcb  2',
  );

  it('outlines a file', async () => {
    const describe = ({ name, kind, range, children = [] }) => [
      `${name} ${kind} ${range.start.line + 1}-${range.end.line + 1}`,
      ...children.map(describe),
    ];
    assert.deepEqual((await editor.type(PROGRAM).ask('documentSymbol')).map(describe), [
      ['SIZE 14 3-3'],
      ['twice 6 4-5'],
      ['start 12 7-12', ['.loop 12 8-8']],
      ['table 13 14-15'],
    ]);
  });

  it('folds comments, macros, routines and conditionals', async () => {
    const ranges = await editor.type(PROGRAM).ask('foldingRange');
    assert.deepEqual(
      ranges.map(({ startLine, endLine }) => `${startLine + 1}-${endLine + 1}`),
      ['1-2', '4-5', '7-12', '10-11', '14-15'],
    );
  });

  it('colours each name by what it stands for', async () => {
    const { data } = await editor.type(PROGRAM).ask('textDocument/semanticTokens/full');
    const { tokenTypes, tokenModifiers } = editor.capabilities.semanticTokensProvider.legend;
    const tokens = [];
    for (let index = 0, line = 0, column = 0; index < data.length; index += 5) {
      const [down, right, length, type, modifiers] = data.slice(index);
      [line, column] = [line + down, down ? right : column + right];
      const written = PROGRAM.split('\n')[line];
      const text = written.slice(column, column + length).trim();
      tokens.push([text, tokenTypes[type], ...tokenModifiers.filter((_, bit) => modifiers & (1 << bit))].join(' '));
    }
    assert.deepEqual(tokens, [
      'SIZE variable declaration readonly',
      'twice macro declaration',
      'start function declaration',
      'SIZE variable readonly',
      '.loop function declaration',
      'twice macro',
      '.loop function',
      'clra comment',
      'table variable declaration',
    ]);
  });

  it('finds symbols in the whole workspace', async () => {
    editor.write({ 'deep/er/a.asm': lines(' nop', 'putChar rts', 'other rts'), 'main.asm': lines('putcOld rts') });
    editor.type(lines('putc rts'));
    const found = await editor.ask('workspace/symbol', { query: 'ptc' });
    assert.deepEqual(placesOf(found.map(({ location }) => location)), ['main.asm:1', 'deep/er/a.asm:2']);
  });
});

describe('language server: a plain editor', () => {
  it("takes pushed settings, gets a board's equates as a file, and ends cleanly", async () => {
    const editor = new Editor();
    editor.folder = folderWith();
    await editor.start({ capabilities: {}, rootUri: editor.uriOf('') });
    let file: string;
    try {
      editor.configure({ mon68: { inlayHints: 'bytes' } });
      editor.type(lines(' include tutor.inc', ' move.b #OUT‸CH,d7'));
      const [{ uri, range }] = await editor.ask('definition');
      file = fileURLToPath(uri);
      assert.match(fs.readFileSync(file, 'utf8').split('\n')[range.start.line], /^OUTCH +EQU +248/);
      assert.equal(
        (await editor.ask('inlayHint', { range: { start: editor.position, end: editor.position } }))[0].label,
        '4 bytes',
      );
      editor.type(lines('; mon68: board=qasar cpu=6800', ' include qasar.inc', ' jsr OP‸CHV'));
      assert.match(
        fs.readFileSync(fileURLToPath((await editor.ask('definition'))[0].uri), 'utf8'),
        /OPCHV +EQU +\$F018/,
      );
    } finally {
      assert.equal(await editor.stop(), 0);
    }
    assert.ok(!fs.existsSync(file));
  });
});
