import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DIALECTS } from '../../src/assembler/dialects';
import { LANGUAGES } from '../../src/assembler/languages';
import { decodeText } from '../../src/text/decode';
import { TEXT_FORMS } from '../assembler/text-forms';
import { fuzzOptions } from '../fuzz';
import { askEverything } from './ask-everything';
import { lines, useEditor } from './editor';

const TOKENS = `A B X PCR D0 A1 L1 M .l L@ 1B 1F 0 9 $FFFF PDATA # , ( ) [ ] + - * < > = ' " \\1 \\@ &1 .W <EQ> ; é 😀 main.asm constructor`;

describe('language server: awkward files', () => {
  const editor = useEditor();

  for (const [form, content] of Object.entries(TEXT_FORMS)) {
    it(`serves a program and an include in ${form}`, async () => {
      editor.write({ 'part.inc': content });
      editor.type(lines(' include part.inc', ' jmp G‸O'));
      assert.equal((await editor.ask('definition'))[0].range.start.line, 2);
      await askEverything(editor);
      await editor.type(decodeText(content).text, 'part.inc').shows([]);
      await askEverything(editor);
    });
  }

  it('places names rightly after NULs and wide characters', async () => {
    editor.type('\0\0go nop\n\0\0\0 fdb "😀",g‸o\n');
    const ranges = (await editor.ask('documentHighlight')).map(({ range }) => editor.textOf('main.asm', range));
    assert.deepEqual(ranges, ['go', 'go']);
  });

  it('reports a circle of includes, and serves each file of it', async () => {
    const files = { 'a.asm': lines('one nop', ' include b.asm'), 'b.asm': lines(' bra one', ' include a.asm') };
    editor.write(files);
    await editor.type(files['a.asm'], 'a.asm').diagnostics();
    await askEverything(editor);
    await editor.type(files['b.asm'], 'b.asm').diagnostics();
    await askEverything(editor);
    const all = [...(await editor.diagnostics('a.asm')), ...(await editor.diagnostics('b.asm'))];
    assert.match(all[0].message, /itself/);
  });

  for (const [what, source] of Object.entries({
    'an empty file': '',
    'a macro that calls itself': lines('m macro', ' m', ' endm', ' m'),
    'an unclosed macro': lines('m macro', ' lda \\1', 'go m'),
    'a very long line': lines(` fcb ${'1,'.repeat(40_000)}1`, ` ${'('.repeat(40_000)}`, 'a'.repeat(40_000)),
    'S-records': lines('S1051000123978', 'S9030000FC'),
    'another processor': lines('section .text', '_start: mov eax, [ebx+4]', '  int 0x80'),
  })) {
    it(`survives ${what}`, () => askEverything(editor.type(source)));
  }

  it('survives each keystroke of a line', async () => {
    const typed = `go: lda [t+'a,pcr] ; "x"`;
    for (let length = 0; length <= typed.length; length++) {
      await askEverything(editor.type(`t equ 1\n${typed.slice(0, length)}`), [{ line: 1, character: length }]);
    }
  });

  for (const { name: dialect, cpus } of DIALECTS) {
    it(`survives any statements in ${dialect}`, async () => {
      const cpu = cpus.at(dialect === 'motorola' ? -1 : 0)!;
      const { directives, instructions } = LANGUAGES[cpu];
      const words = [[...directives.keys()], [...instructions.keys()], ['M', 'MACRO', 'ENDM', 'SWI', 'IF', 'EQU', '']];
      const line = fc.tuple(
        fc.constantFrom('', '', 'L1', 'M', '.l', 'L@', '1', '!', 'X:'),
        fc.oneof(...words.map((each) => fc.constantFrom(...each))),
        fc.array(fc.constantFrom(...TOKENS.split(' '), ' '), { maxLength: 4 }).map((parts) => parts.join('')),
      );
      const property = fc.asyncProperty(fc.array(line, { maxLength: 8 }), (program) =>
        askEverything(
          editor.type(lines(`; mon68: cpu=${cpu} dialect=${dialect}`, ...program.map((fields) => fields.join(' ')))),
        ),
      );
      await fc.assert(property, fuzzOptions(6));
    });
  }
});
