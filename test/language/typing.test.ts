import assert from 'node:assert/strict';
import { useEditor } from './editor';

describe('language server: typing in columns', () => {
  const editor = useEditor();
  const OWN_COLUMNS = '          org   $1000         ; start\n          nop\n';
  const typed = async (text: string, ch: string, insertSpaces = true) => {
    const edits = await editor.type(text).ask('onTypeFormatting', { ch, options: { tabSize: 8, insertSpaces } });
    return editor.edited(edits);
  };

  for (const [what, before, ch, after] of [
    ['Tab finds the mnemonic', '        ‸', '\t', '          '],
    ['Tab after a label', 'loop    ‸', '\t', 'loop      '],
    ['Tab finds the operand', '          move.l        ‸', '\t', '          move.l '],
    ['Tab finds the comment', '          lda   #1      ‸', '\t', '          lda   #1            '],
    ['Tab passes over an operand that there cannot be', '          rts   ‸', '\t', '          rts                 '],
    ['a second Tab goes further', 'loop            ‸', '\t', 'loop            '],
    ['Tab in a string stays', '          fcc   "a      ‸', '\t', '          fcc   "a      '],
    ['Tab in a comment stays', '; a     ‸', '\t', '; a     '],
    ['a colon makes a label', '          done:‸', ':', 'done:'],
    ['a mnemonic makes a label', '          loop adda ‸', ' ', 'loop      adda '],
    ['a mnemonic and Tab make a label', '          loop  adda    ‸', '\t', 'loop      adda  '],
    ['Enter makes a label', '          done rts\n‸', '\n', 'done      rts\n'],
    ['a misspelt mnemonic is no label', '          lad ‸', ' ', '          lad '],
    ['Enter indents an instruction', 'decb\n‸', '\n', '          decb\n          '],
    ['Enter indents an instruction with an operand', 'lda #1\n‸', '\n', '          lda #1\n          '],
    ['Enter leaves the next line once it has text', 'decb\n‸loop', '\n', '          decb\nloop'],
    ['a Tab too many is taken back', '                lda     ‸', '\t', '          lda   '],
    ['a Tab too many is taken back late', '                lda     ‸#1\n', '\t', '          lda   #1\n'],
    ['a Tab too many is taken back by Enter', '                rts\n‸', '\n', '          rts\n'],
    [
      'a block may be further in',
      '          ifne 1\n                rts\n‸',
      '\n',
      '          ifne 1\n                rts\n',
    ],
    ['two Tabs too many are taken back', '                        rts\n‸', '\n', '          rts\n'],
    ['a label of data may be spelt like a directive', '          msg fcc ‸', ' ', 'msg       fcc '],
    ['or like an instruction', '          sub rmb ‸', ' ', 'sub       rmb '],
    ['a label of code may be spelt like a directive', '          error rts\n‸', '\n', 'error     rts\n'],
    ['a title is no label', '          ttl add ‸', ' ', '          ttl add '],
    ['a comment after an instruction makes no label', '          rts equ ‸', ' ', '          rts equ '],
    ['END may name a label like an instruction', 'clr nop\n          end clr\n‸', '\n', 'clr nop\n          end clr\n'],
    ['a Tab that comes late splits no word', 'loop      de‸cb', '\t', 'loop      decb'],
    ['a label may be spelt like a mnemonic', 'sub\n‸', '\n', 'sub\n'],
  ]) {
    it(what, async () => assert.equal(await typed(OWN_COLUMNS + before, ch), OWN_COLUMNS + after));
  }

  it('takes no column from lines that were typed ahead', async () => {
    assert.equal(await typed('org $1000\n‸lda #5\nldb #6', '\n'), '        org $1000\nlda #5\nldb #6');
    const below = '#5\n                adda    #7';
    assert.equal(await typed(`        lda     ‸${below}`, '\t'), `        lda     ${below}`);
    const ahead = '\n                        nop\n                        nop';
    assert.equal(
      await typed(`        nop\n                nop\n‸${ahead}`, '\n'),
      `        nop\n        nop\n${ahead}`,
    );
  });

  it('takes no column from an operand after one space', async () => {
    const text = '        org $1000\n        lda     ';
    assert.equal(await typed(`${text}‸`, '\t'), text);
  });

  it('uses the usual columns in a new file, and tabs if the editor does', async () => {
    assert.equal(await typed('\tlda\t#1\t‸', '\t', false), '\tlda\t#1\t\t');
  });
});
