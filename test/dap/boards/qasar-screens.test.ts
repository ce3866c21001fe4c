import assert from 'node:assert/strict';
import path from 'node:path';
import { Client, debug, debugToStop } from '../../support/client';
import { ROOT } from '../../support/files';
import { characterAt, isLit, linesOf, screenOf } from '../../support/screen';

const CODES: Record<string, number> = { BS: 8, HT: 9, LF: 10, VT: 11, FF: 12, CR: 13, SYN: 0x16, ESC: 0x1b };

/** `{PA 1,2}` is an escape sequence, and `<BS>` a control code. */
function dataOf(text: string) {
  const plain = text.replace(/\{/g, '<ESC>').replace(/\}/g, '<CR>');
  const bytes = Buffer.from(plain.replace(/<(\w+)>/g, (_, name) => String.fromCharCode(CODES[name])));
  return [...bytes, 4].map((byte) => ` fcb ${byte}\n`).join('');
}

/** A 6809 program that clears the screen, prints, and then stores `keys` keys from $3000 on. */
const program = (text: string, keys = 0) => `
        org     $1000
        ldx     #text
        jsr     $F427           ; @print
        ldy     #$3000          ; @printed
next    cmpy    #$3000+${keys}
        beq     done
        inc     $FFC9
        jsr     $F415
        sta     ,y+
        bra     next
done    rts                     ; @end
text
${dataOf(`<FF>${text}`)}`;

const GRAPHICS = { board: 'qasar', display: 'graphics' };

async function drawn(text: string, launch = GRAPHICS) {
  return screenOf(await debugToStop(program(text), { ...launch, breakpoints: ['end'] }));
}

/** The lit dots as "x,y", with 0,0 at the bottom left. */
async function dots(commands: string) {
  const picture = await drawn(`{CU}${commands}`);
  const lit = [];
  for (let x = 0; x < 512; x++) for (let y = 0; y < 256; y++) if (isLit(picture, x, 255 - y)) lit.push(`${x},${y}`);
  return lit.join(' ');
}

/** The lines that have text, by number from 1. */
async function lines(text: string, launch = GRAPHICS) {
  const all = linesOf(await drawn(text, launch));
  return Object.fromEntries(all.flatMap((line, index) => (line ? [[index + 1, line]] : [])));
}

describe("the IOPACK's pen", () => {
  const cases: Record<string, string> = {
    '{DA 5,7}{DR 2-3}{DR}': '5,7 7,4',
    '{MA 1,1}{PA 4,1}{PR 0,2}': '1,1 2,1 3,1 4,1 4,2 4,3',
    '{MA 9,9}{MR -8,-8}{PR 4,2}': '1,1 2,2 3,2 4,3 5,3',
    '{MA 3,3}{PR}': '3,3',
    '{OF 10,20}{OR 1,1}{DA 1,1}{DA}{OF}{DA 2}': '2,0 11,21 12,22',
    '{OF 2,0}{MA 2,0}{PA}': '2,0 3,0 4,0',
    '{DA 513,-1}{MA 510,9}{PR 3,0}': '0,9 1,9 1,255 510,9 511,9',
    '{PC 170}{PA 7,0}': '0,0 2,0 4,0 6,0',
    '{PA 3,0}{PC 0}{PA 2,0}{PC}{DA 9,0}': '0,0 1,0 9,0',
    '<ESC>DA1 1<ESC>da +2,2<CR><LF>': '1,1 2,2',
    '{DA 4;4}{DA,5}{ZZ 1}{}': '0,0 4,0',
  };
  for (const [commands, expected] of Object.entries(cases)) {
    it(`draws ${commands}`, async () => assert.equal(await dots(commands), expected));
  }

  it('takes the three spellings of a parameter in the manual as one', async () => {
    for (const spelling of ['50,-80', '50-80', '50   -80']) assert.equal(await dots(`{DA ${spelling}}`), '50,176');
  });

  it('clears to the background colour, and marks in contrast to it', async () => {
    const green = await drawn('{BC-1}<FF>{DA 0,255}A');
    assert.deepEqual([green.bits[0], green.bits[1], linesOf(green)[31]], [0x7f, 0xff, 'A']);
    assert.equal((await drawn('{BC 85}<FF>')).bits[100], 0x55);
    assert.equal(await dots('{BC 85}{BC}<FF>'), '');
  });

  it('inverts the picture and the background', async () => {
    const { bits } = await drawn('{DA 0,255}{IN}{DA 1,255}');
    assert.deepEqual([bits[0], bits[1]], [0x3f, 0xff]);
  });
});

describe("the IOPACK's characters", () => {
  const cases: Record<string, object> = {
    'one<CR><LF>two': { 31: 'one', 32: 'two' },
    '{MC 2,3}ab<BS><BS><HT>X<VT>Y<VT>Z<CR><BS>W': { 1: 'W   YZ', 2: '  aX' },
    '{MC 1,1}a<LF>b{MC}c{MC 33,1}d': { 1: 'a', 2: ' b', 32: 'cd' },
    '{CU-1}hidden{CU}seen': { 32: 'seen' },
    '{MC 1,1}kept{TS 31}{MC}a<CR><LF>b<CR><LF>c': { 1: 'kept', 31: 'b', 32: 'c' },
    '{TS 5}{MC 4,1}a<LF>b': { 4: 'ab' },
    '{MC 2,1}up{TS 5}{TS}{MC}<CR><LF>': { 1: 'up' },
    '{PF 5,9,2}{PF 2,3,3}{PF 0,1,1}{PF 1,85,2}{GF 1}first{GF 2}<BS>a<LF><FF><HT>b<CR>c{GF 3}d': {
      2: '  fir',
      5: '        cd',
    },
    '{PF 1,1,1}<FF>{GF 1}gone': { 32: 'gone' },
    '{PF 1,1,4}{GF 1}ab<SYN>alarm<LF>!<SYN>cde': { 1: 'abcd', 32: 'alarm!' },
    [`{MC 1,1}${'x'.repeat(86)}`]: { 1: 'x'.repeat(85), 2: 'x' },
  };
  for (const [text, expected] of Object.entries(cases)) {
    it(`shows ${text.slice(0, 60)}`, async () => assert.deepEqual(await lines(text), expected));
  }

  it('spaces characters by the cell size, and labels at the pen', async () => {
    const picture = await drawn('{CS 10,20}{MC 2,2}AB{CS}{MA 101,50}{CP}CD');
    const found = [characterAt(picture, 10, 32), characterAt(picture, 20, 32)];
    assert.deepEqual([...found, characterAt(picture, 101, 198), characterAt(picture, 107, 198)], [...'ABCD']);
  });

  it('underlines the cursor in mode 1 alone', async () => {
    assert.equal(await dots('{CU 1}'), '0,0 1,0 2,0 3,0 4,0');
    assert.equal(await dots('{CU 1}{CU}'), '');
  });

  it('takes 256 fields and no more', async () => {
    const fields = `${'{PF9,1,1}'.repeat(255)}{PF9,2,1}{PF9,3,1}`;
    assert.deepEqual(await lines(`${fields}{GF256}a{MC}{GF257}b`), { 9: ' a', 32: 'b' });
  });

  it('keeps a record in the console, without the escape sequences', async () => {
    const client = await debugToStop(program('{MC 1,1}Hello{PA 9,9} there'), { ...GRAPHICS, breakpoints: ['end'] });
    assert.match(client.console, /Hello there/);
    assert.doesNotMatch(linesOf(await screenOf(client)).join(''), /B;/);
  });
});

describe('the light pen', () => {
  const FIELDS = '{PF 2,2,3}{PF 3,1,9}';
  async function answer(commands: string, expected: string, hit?: object, typed = '') {
    const client = await debugToStop(program(FIELDS + commands, expected.length), {
      ...GRAPHICS,
      breakpoints: ['print'],
    });
    await client.setBreakpoints('end');
    await client.request('continue');
    if (typed) await client.type(typed);
    if (hit) {
      await client.idle();
      await client.request('mon68/lightPen', hit);
    }
    await client.stopped();
    assert.equal((await client.memory(0x3000, expected.length)).toString(), expected);
    return client;
  }

  it('waits for a hit, and gives its place, cell or field', async () => {
    await answer('{LG 1}', '20,238\r', { x: 20, y: 17 });
    await answer('{LC 1}', '3,4\r', { x: 20, y: 17 });
    await answer('{LF 1}', '2\r', { x: 20, y: 17 });
    await answer('{LF 1}', '0\r', { x: 24, y: 8 });
  });

  it('gives -1 without waiting, ahead of keys that were typed', async () => {
    await answer('{LG}', '-1,-1\r');
    await answer('{LC 0}', '-1,-1\r');
    await answer('{LF}', '-1\rabc', undefined, 'abc');
  });

  it('lets a poll ask for the field of the hit that was waited for, once', async () => {
    const client = await debugToStop(program(`${FIELDS}{LG 1}{LF}{LF}`, 11), { ...GRAPHICS, breakpoints: ['print'] });
    await client.request('mon68/lightPen', { x: 6, y: 8 });
    await client.setBreakpoints('end');
    await client.go('continue');
    assert.equal((await client.memory(0x3000, 11)).toString(), '-1\r1\r6,247\r');
    assert.match(await client.refusal('mon68/lightPen', { x: 512, y: 0 }), /off the screen/);
  });

  it('is replayed after going back, with the screen as it was', async () => {
    const client = await answer('Text{LF 1}', '1\r', { x: 6, y: 8 });
    const picture = await screenOf(client);
    await client.setBreakpoints('print', 'end');
    await client.goTo('reverseContinue', 'print');
    assert.doesNotMatch(linesOf(await screenOf(client)).join(), /Text/);
    await client.goTo('continue', 'end');
    assert.deepEqual([await screenOf(client), await client.evaluate('[$3000],c')], [picture, "'1'"]);
  });

  it('works the example', async () => {
    const client = await new Client().launch({ program: path.join(ROOT, 'examples', 'qasar', 'light-pen.asm') });
    await client.printed(/Touch a field/);
    await client.request('mon68/lightPen', { x: 70, y: 244 });
    await client.printed(/QASAR/);
    assert.ok(isLit(await screenOf(client), 200, 100));
    await client.request('mon68/lightPen', { x: 430, y: 244 });
    assert.equal((await client.stopped()).reason, 'end');
  });
});

describe("the QASAR's video RAM", () => {
  it('has the bitmap at $8000 for processor 1 alone', async () => {
    const client = await debugToStop(' org $1000\n lda #$81\n sta $8041\n rts ; @end\n', {
      ...GRAPHICS,
      breakpoints: ['end'],
    });
    const picture = await screenOf(client);
    assert.deepEqual(
      [8, 9, 15].map((x) => isLit(picture, x, 1)),
      [true, false, true],
    );
    assert.equal((await client.memory(0x1008041, 1))[0], 0);
  });

  const TEXT = { board: 'qasar', display: 'text' };
  it('shows the console on the TVT, scrolling from the bottom', async () => {
    const shown = await lines(`one<CR><LF><BS>twa<BS>o<CR><LF>${'x'.repeat(81)}`, TEXT);
    assert.deepEqual(shown, { 21: 'one', 22: 'two', 23: 'x'.repeat(80), 24: 'x' });
  });

  for (const display of ['text', 'graphics']) {
    it(`shows MONTR on the ${display} screen of two 6800s`, async () => {
      const client = await debug(" org $1000\n ldaa #'Z\n staa $D000+80*9\n rts\n", { board: 'qasar6800', display });
      await client.stopped();
      await client.command('1001/', /5A/);
      const shown = linesOf(await screenOf(client));
      assert.match(shown.at(-1)!, /1001\/5A/);
      assert.deepEqual([shown.includes('Z'), await client.evaluate('[$D000+80*9],c')], [false, "'Z'"]);
    });
  }
});

describe("the terminal's record of the graphics screen", () => {
  it('starts a line for text that goes to another place', async () => {
    const client = await debugToStop(program('one{MC5,5}tw{PA 1,2}o<FF>three'), { ...GRAPHICS, breakpoints: ['end'] });
    assert.match(client.console, /one\r\ntwo\r\n\f?three/);
  });
});
