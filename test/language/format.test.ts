import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { Range } from 'vscode-languageserver';
import { DIALECTS } from '../../src/assembler/dialects';
import { assemble } from '../../src/index';
import { fuzzOptions } from '../fuzz';
import { ROOT } from '../support/files';
import { lines, useEditor } from './editor';

const SPACES = { insertSpaces: true, tabSize: 8 };

/** Statements where a blank matters, or where the end of the operand is hard to see. `_` is any run of blanks. */
const EIGHT_BIT = `nop|ldaa_#1|lda_a_2,x|asl_b|cmpa_#' |cmpa_#';|cmpa_#'a|cmpa_#' '|ldx_#2 + 3|ldx_#2 *3|fcb_1, 2|fcb_1 ,2|fcb_' ,' |fcc_"a  b"|fcc_/a ; b/|fcc_ a b |fcc_5,a  b |fcc_'it's'|bra_*|fdb_*|rmb_2|m_1|m_"a b"|m|ttl_a  b|nam_x|fcb_(1 + 2)`;
const M68000 = `nop|move.l_d0,d1|move.b_#' ',d0|move.b_#';', (a0)+|lea_4( a0 ),a1|dc.b_'a  b','it''s'|dc.w_1, 2|dc.w_2 + 3|dc.l_*|ds.w_2|movem.l_d0-d2/a0,-(sp)|m_1|m_<1, 2>|m|even|ttl_a  b`;

function messyProgram(cpu: string) {
  const blanks = fc.constantFrom(' ', '  ', '\t', ' \t ', ' '.repeat(20));
  const line = fc.record({
    label: fc.constantFrom('', '', '', 'L#', 'L#:', '  L#:', 'aVeryLongLabelIndeed#'),
    statement: fc.constantFrom('', ...(cpu === '68000' ? M68000 : EIGHT_BIT).split('|')),
    comment: fc.constantFrom('', '', '; a  remark', "it's so", '* 2', '+1', ',x', 'a b', "' quoted", ' '),
    gaps: fc.array(blanks, { minLength: 3, maxLength: 3 }),
  });
  const macro = ['m macro', cpu === '68000' ? '   dc.w \\1+0  one' : '   fcb \\1+0  one', ' endm'];
  return fc.array(line, { minLength: 1, maxLength: 6 }).map((all) =>
    all
      .map(({ label, statement, comment, gaps }, index) => {
        const fields = label.replace('#', `${index}`) + gaps[0] + statement.replaceAll('_', gaps[1]);
        return fields + (comment && gaps[2] + comment);
      })
      .toSpliced(0, 0, ' org $1000', ...macro),
  );
}

describe('language server: formatting', () => {
  const editor = useEditor();
  const format = async (source: string, options = SPACES, name?: string) =>
    editor.edited(await editor.type(source, name).ask('formatting', { options }));

  const MESSY = lines(
    '* Title',
    'N equ 2 ; two',
    'go: lda   #N  load it',
    '              ; and go on',
    '\trts',
    '   ',
    'text fcc "a  b"',
  );

  it('aligns the four fields', async () => {
    assert.equal(
      await format(MESSY),
      lines(
        '* Title',
        'N       equ     2               ; two',
        'go:     lda     #N              load it',
        '                                ; and go on',
        '        rts',
        '',
        'text    fcc     "a  b"',
      ),
    );
  });

  it('uses tabs if the editor does, and keeps CRLF', async () => {
    assert.equal(
      await format('go lda #1 one\r\n rts\r\n', { insertSpaces: false, tabSize: 8 }),
      'go\tlda\t#1\t\tone\r\n\trts\r\n',
    );
  });

  it('moves indented labels to column 1', async () => {
    assert.equal(
      await format(lines(' org 0', '   loop deca', '   bne loop'), SPACES),
      lines('        org     0', 'loop    deca', '        bne     loop'),
    );
  });

  it('formats only a range, and around a bad line', async () => {
    editor.type(lines(' nop', ' ldq 1', ' rts', ' rts'));
    const edits = await editor.ask('rangeFormatting', { options: SPACES, range: Range.create(1, 0, 3, 0) });
    assert.equal(editor.edited(edits), lines(' nop', '        ldq     1', '        rts', ' rts'));
  });

  for (const { name: dialect, cpus } of DIALECTS) {
    it(`never changes the bytes, or anything but blanks, in ${dialect}`, async () => {
      const [cpu] = cpus;
      const meaning = (source: string) => {
        const { segments, symbols } = assemble(source);
        return { segments, symbols, words: source.replace(/[ \t]/g, '') };
      };
      const options = fc.record({ insertSpaces: fc.boolean(), tabSize: fc.constantFrom(2, 4, 8) });
      let [cases, aligned] = [0, 0];
      const property = fc.asyncProperty(messyProgram(cpu), options, async (program, options) => {
        const source = lines(`; mon68: cpu=${cpu} dialect=${dialect}`, ...program);
        const formatted = await format(source, options);
        assert.deepEqual(meaning(formatted), meaning(source));
        cases++;
        if (!formatted.includes('\n org $1000')) aligned++;
      });
      await fc.assert(property, fuzzOptions(60));
      assert.equal(aligned, cases, 'the formatter held back');
    });
  }

  it('is at rest after one run, on the examples', async () => {
    const names = fs.readdirSync(path.join(ROOT, 'examples'), { recursive: true, encoding: 'utf8' });
    for (const name of names.filter((each) => /hello\.|timer\./.test(each))) {
      const squeezed = fs.readFileSync(path.join(ROOT, 'examples', name), 'utf8').replace(/ {2,}/g, ' ');
      const once = await format(squeezed, SPACES, name);
      assert.match(once, /^ {8,}org {5}\$/m);
      assert.equal(await format(once, SPACES, name), once);
    }
  });
});
