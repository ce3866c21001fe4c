import assert from 'node:assert/strict';
import path from 'node:path';
import { useEditor } from '../language/editor';
import { Client } from '../support/client';
import { allOf, read } from '../support/docs';
import { folderWith } from '../support/files';

const ON_TUTOR = '; mon68: board=tutor/ org $1000/start';
const ACIA_READY = 'wait lda $E008/ bita #2/ beq wait';

/** For each message, a program that gets it, and the change that the page advises. A slash ends a line. */
const MISTAKES = {
  'is in column 1, so it is read as a label': [' org $1000/lda #1/ rts', 'lda', ' lda'],
  'a label must start in column 1 or end with a colon': [' org $1000/ loop deca/ rts', ' loop', 'loop'],
  'is not a 6809 instruction, a directive or a macro': [' org $1000/ lad #1/ rts', 'lad', 'lda'],
  'is not defined': [' org $1000/ lda #33/ swi/ fcb OUTCH/ rts', ' org', ' include "assist09.inc"/ org'],
  'a hex number is written': [' org $1000/ ldb #FF/ rts', '#', '#$'],
  'is already defined': [' org $1000/loop nop/loop rts', 'loop', 'start'],
  'does not fit in a byte': [' org $1000/ lda #300/ rts', 'lda', 'ldd'],
  'has no immediate addressing': [' org $1000/ sta #$2000/ rts', '#', ''],
  'a short one reaches only from -128 to 127': [' org $1000/ clra/ beq done/ zmb 200/done rts', 'beq', 'lbeq'],
  'Cannot find the file': [' org $1000/ include "other.inc"/ rts', 'other', 'assist09'],
  'which is a typographic quote': [' org $1000/ ldb #’A’/ rts', '’A’', "'A'"],
  'Mon68 does not have that processor': [' org $1000/ ldw #1/ tfm x+,y+/ rts', 'ldw #1/ tfm x+,y+', 'ldd #1'],
  'there is nothing to run': ['; later', '; later', ' org $1000/ rts'],
  'fall on the monitor ROM': ['; mon68: board=assist09/ org $F800/ rts', '$F800', '$1000'],

  'It has run off its end': [' org $1000/ lda count/count fcb 1', '/count', '/ rts/count'],
  'the stack is unbalanced': [' org $1000/ pshs a/ rts', ' rts', ' puls a/ rts'],
  'ran into memory that was never loaded': [' org $1000/ ldx #$3000/ jsr ,x/done rts', '$3000', 'done'],
  'Illegal opcode': [' org $1000/ lda #1/ sta next/next nop/ rts', 'sta next', 'sta $2000'],
  'The program wrote to …, which is in the monitor ROM': [' org $1000/ ldy #$F900/ sta ,y/ rts', '$F900', '$2000'],
  'Address error: … which is an odd address': [`${ON_TUTOR} lea $2001,a0/ move.w d0,(a0)/ rts`, '2001', '2002'],
  'Bus error: … where there is no memory or device': [`${ON_TUTOR} move.l $50000,d0/ rts`, '$50000', '#$50000'],
  'Division by zero': [`${ON_TUTOR} clr d1/ divu d1,d0/done rts`, ' divu', ' beq done/ divu'],
  'RTS has nowhere to return to': ['; mon68: board=easy68k/ org $1000/start rts/ end start', 'rts', 'simhalt'],
  'TRAP #15 has no handler': [`${ON_TUTOR} move.b #9,d0/ trap #15/ end start`, 'tutor', 'easy68k'],

  'For the value itself, write': [' org $1000/ ldb 5/ rts', '5', '#5'],
  'For its address, write': [' org $1000/ ldx text/ lda ,x+/ rts/text fcc "Hello"', 'ldx ', 'ldx #'],
  'The operand ends at the blank': [' org $1000/ lda #2 + 3/ rts', '2 + 3', '2+3'],
  'note: The program read': [' org $1000/ lda count/ rts/count rmb 1', ' lda', ' clr count/ lda'],
  'waiting for an interrupt, and nothing that is running will raise one': [' org $1000/ andcc #$EF/ sync/ rts'],
  'which is a guess: the source suits the 6800 too': [' org $1000/ clra/ rts', ' org', '; mon68: cpu=6800/ org'],
  'This program is for …, which Mon68 does not have': [' org $1000/ jsr $A1C1/ jsr [$A002]/ rts'],
  'writes to the ACIA while it still holds the last byte': [
    `; mon68: board=assist09/ org $1000/ ldb #33/ bsr put/ bsr put/ bsr put/ rts/${ACIA_READY}/put stb $E009/ rts`,
    `${ACIA_READY}/put`,
    `put/${ACIA_READY}/`,
  ],
};

const patternOf = (quoted) => new RegExp(quoted.replace(/[$()*+.?[\]^]/g, '\\$&').replaceAll('…', '.*'));

describe('the page of common problems', () => {
  const editor = useEditor();

  /** All that the editor says of a program as it is typed and run, and whether it ends properly. */
  async function tryOut(program) {
    const source = `${program.replaceAll('/', '\n')}\n`;
    const said = (await editor.type(source).diagnostics()).map(({ message }) => message);
    const client = new Client(folderWith({ 'main.asm': source }));
    let stop;
    try {
      await client.launch({ program: path.join(client.folder, 'main.asm') });
    } catch (refusal) {
      return { said: [...said, refusal.message].join('\n'), hasEnded: false };
    }
    await client.until(
      () => (stop = client.messages.find(({ event }) => event === 'stopped' || event === 'mon68/idle')),
      'the program to come to rest',
    );
    const { reason, text, description } = stop.body ?? {};
    return { said: [...said, client.log, text, description].join('\n'), hasEnded: reason === 'end' };
  }

  it('quotes the messages that are tried here, and no others', () => {
    assert.deepEqual(allOf(read('docs/problems.md'), /^\| `([^`]+)`/gm), Object.keys(MISTAKES));
  });

  for (const [quoted, [program, from, to]] of Object.entries(MISTAKES)) {
    it(`is right about "${quoted}"`, async () => {
      assert.match((await tryOut(program)).said, patternOf(quoted));
      if (from === undefined) return;
      const { said, hasEnded } = await tryOut(program.replace(from, () => to));
      assert.doesNotMatch(said, patternOf(quoted));
      assert.ok(hasEnded, said);
    });
  }
});
