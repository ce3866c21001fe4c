import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { inflateSync } from 'node:zlib';
import { mon68 } from '../../support/cli';
import type { Client } from '../../support/client';
import { folderWith } from '../../support/files';
import { ends, pictureOf, registers, run, sourceOf, start } from './support';

const at = (...numbers: number[]) => numbers.map((number, index) => `d${index + 1}=${number}`).join(' | ');
const RED_FILL = 'd1=$FF | task 81';

describe('easy68k: graphics', () => {
  for (const [what, code, expected] of [
    [
      '82 sets a pixel in the colour of 80',
      `d1=$FF00 | task 80 | ${at(1, 0)} | task 82 | ${at(-1, 1)} | task 82`,
      '.o. ...',
    ],
    ['84 draws both ends', `${at(0, 0, 2, 2)} | task 84`, '#... .#.. ..#. ....'],
    ['85 draws from where 86 moved', `${at(3, 1)} | task 86 | ${at(-9, 1)} | task 85`, '..... ####. .....'],
    ['87 fills, from either corner', `${RED_FILL} | ${at(3, 2, 0, 0)} | task 87`, '####. #oo#. ####. .....'],
    ['88 fills an ellipse', `${RED_FILL} | ${at(0, 0, 4, 4)} | task 88`, '.###. #ooo# #ooo# #ooo# .###.'],
    [
      '89 floods within the outline of 91',
      `${at(0, 0, 4, 4)} | task 91 | ${RED_FILL} | ${at(2, 2)} | task 89`,
      '.###. #ooo# #ooo# #ooo# .###.',
    ],
    ['90 leaves the inside', `${RED_FILL} | ${at(0, 0, 2, 2)} | task 90`, '### #.# ###'],
    ['93 widens the pen', `d1=3 | task 93 | ${at(-5, 2, 9, 2)} | task 84`, '.. ## ## ## ..'],
    [
      '92 rubs out a wide shape in exclusive-or',
      `d1=14 | task 92 | d1=3 | task 93 | ${at(1, 1, 4, 3)} | task 84 | task 91 | task 84 | task 91`,
      '...... ...... ...... ......',
    ],
    [
      '94 shows what was drawn out of sight',
      `d1=17 | task 92 | ${at(0, 0)} | task 82 | task 94 | ${at(1, 0)} | task 82`,
      '#.',
    ],
    ['92 shows the rest as buffering ends', `d1=17 | task 92 | ${at(1, 0)} | task 82 | d1=16 | task 92`, '.#'],
  ]) {
    it(`task ${what}`, async () => {
      const rows = expected.split(' ');
      assert.equal((await pictureOf(await run(code))).corner(rows[0].length, rows.length), expected);
    });
  }

  it('mixes in each of the sixteen modes, as task 83 reads', async () => {
    const code =
      `a2=results | again: d1=$C | task 80 | ${at(0, 0)} | task 82 | d1=$A | task 80 | move.l d7,d1 | task 92 | ` +
      `${at(0, 0, 0, 0)} | task 84 | task 83 | and.b #15,d0 | move.b d0,(a2)+ | addq.l #1,d7 | cmp.b #16,d7 | bne again`;
    const client = await run(code, 'org $2000 | results: ds.b 16');
    assert.deepEqual([...(await client.memory(0x2000, 16))], [0, 15, 12, 3, 10, 5, 11, 2, 13, 4, 14, 1, 8, 7, 6, 9]);
  });

  it('gives the pen with task 96', async () => {
    assert.deepEqual(await registers(await run(`${at(0, 0, 7, 9)} | task 84 | task 96`), 'D1 D2'), [7, 9]);
  });

  it('restores the picture going back, over many frames', async () => {
    const code = `d1=17 | task 92 | again: move.l d7,d1 | task 81 | ${at(0, 0, 639, 479)} | task 87 | task 94 ; @show | addq.l #1,d7 | cmp.w #300,d7 | bne again`;
    const client = await run(code, '', { historyMegabytes: 12 });
    assert.equal((await pictureOf(client)).at(300, 400), 299);
    await client.setBreakpoints({ at: 'show', condition: 'D7 == 100' });
    await client.goTo('reverseContinue', 'show');
    assert.equal((await pictureOf(client)).at(300, 400), 99);
    await client.go('next');
    assert.equal((await pictureOf(client)).at(300, 400), 100);
    await client.go('stepBack');
    assert.equal((await pictureOf(client)).at(300, 400), 99);
  });

  it('saves a screenshot in colour', () => {
    const cwd = folderWith({ 'a.x68': sourceOf(`d1=$030201 | task 80 | ${at(1, 0)} | task 82`) });
    assert.equal(mon68(['run', 'a.x68', '--screenshot', 'a.png'], { cwd }).status, 0);
    const png = fs.readFileSync(path.join(cwd, 'a.png'));
    const rows = inflateSync(png.subarray(png.indexOf('IDAT') + 4));
    assert.deepEqual([rows.length, ...rows.subarray(0, 7)], [480 * (640 * 3 + 1), 0, 0, 0, 0, 1, 2, 3]);
  });
});

describe('easy68k: keys and the mouse', () => {
  async function operate(client: Client, ...controls: object[]) {
    for (const control of controls) {
      await client.idle();
      await client.request('mon68/control', control);
    }
  }
  const key = (code: number, isDown: boolean) => ({ kind: 'key', code, isDown });

  it('task 19 reads the keys that are down, in a replay too', async () => {
    const client = await start('wait: d1=$41422025 | task 19 | tst.b d1 | beq wait | move.l d1,d5 | d1=0 | task 19');
    await client.idle();
    assert.equal((await client.request('mon68/status')).state, 'key');
    await operate(client, key(0x41, true), key(0x42, true), key(0x41, false), key(0x25, true));
    await ends(client);
    assert.deepEqual(await registers(client, 'D5 D1'), [0x00ff00ff, 0x00410025]);
    await client.go('reverseContinue');
    await client.request('mon68/control', key(0x25, false));
    await client.goTo('continue', 'end');
    assert.deepEqual(await registers(client, 'D5 D1'), [0x00ff00ff, 0x00410025]);
  });

  it('tasks 60, 61 and 62 give interrupts and the mouse', async () => {
    const setUp = 'd1=5 | task 32 | move.l #mouse,$64 | move.l #keys,$68 | d1=$0102 | task 60 | d1=$0201 | task 62';
    const read = 'd1=2 | task 61 | move.l d0,d3 | move.l d1,d4 | d1=1 | task 61';
    const client = await start(
      `${setUp} | stop #$2000 | stop #$2000 | ${read}`,
      'mouse: addq.l #1,d5 | rte | keys: addq.l #1,d6 | rte',
    );
    const pointer = (action: string, x: number, buttons: number) => ({
      kind: 'pointer',
      action,
      x,
      y: 9,
      buttons,
      shift: true,
    });
    await operate(
      client,
      pointer('press', 3, 2),
      pointer('move', 4, 2),
      pointer('release', 5, 0),
      key(65, false),
      key(65, true),
    );
    await ends(client);
    assert.deepEqual(await registers(client, 'D3 D4 D0 D1 D5 D6'), [0x12, 0x90003, 0x10, 0x90005, 1, 1]);
  });

  it('task 24 asks for the shortcut keys', async () => {
    assert.equal((await run('d1=1 | task 24')).adapter.session.debugger.screen!.takesAllKeys, true);
  });
});
