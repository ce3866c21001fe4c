import assert from 'node:assert/strict';
import { ends, pictureOf, registers, run, start } from './support';

const DATA = "text: dc.b 'lantern',0 | buffer: dcb.b 90,'#'";
const CLEAR = '\x1b[2J\x1b[H';

describe('easy68k: text and keyboard', () => {
  for (const [what, code, printed, keys] of [
    [
      '0 and 1 print counted text',
      'a1=text | d1=$70003 | task 1 | d1=40 | task 0 | d1=0 | task 0',
      'lanlantern\r\n\r\n',
    ],
    ['2 edits a line', 'a1=buffer | d1=-1 | task 2 | task 3 | task 14', 'ab\b \bc\r\n2ac', '\bab\bc\r'],
    ['2 ends a line at the 80th key', 'd1=0 | task 12 | a1=buffer | task 2 | task 3', '\r\n79', 'x'.repeat(80)],
    ['3 and 6 print a number and a character', 'd1=-70000 | task 3 | d1=$1234562F | task 6', '-70000/'],
    ['4 reads as atoi does', 'task 4 | task 3 | task 4 | task 3', ' -12x\r\n-12$1\r\n0', ' -12x\r$1\r'],
    ['5 echoes, until 12 stops it', 'task 5 | d1=0 | task 12 | task 5 | task 3', '\r\n113', '\rq'],
    ['7 leaves the key', 'wait: task 7 | tst.b d1 | beq wait | task 3 | task 5 | task 7 | task 3', '1k0', 'k'],
    [
      '11 moves, finds and clears',
      'd1=$0502 | task 11 | d1=$FF | task 11 | task 3 | d1=$FF00 | task 11',
      `\x1b[3;6H1282${CLEAR}`,
    ],
    ['11 keeps within the window', 'd1=$9064 | task 11 | d1=$FF | task 11 | task 3', '\x1b[32;1H31'],
    ['13, 14 and 17 print text', 'a1=text | task 13 | task 14 | d1=7 | task 17', 'lantern\r\nlanternlantern7'],
    ['15 prints in a base', 'd1=$F00000AB | d2=16 | task 15 | d2=37 | task 15', 'F00000AB'],
    ['16 drops the LF after Enter', 'd1=2 | task 16 | task 5', '\r', '\r'],
    ['18 prompts once', 'a1=text | task 18 | task 3', 'lantern42\r\n42', '42\r'],
    ['20 pads either side', 'd1=-42 | d2=5 | task 20 | d2=-4 | task 20 | d2=1 | task 20', '  -42-42 -42'],
    ['21 colours the terminal', "d1=$0080FF | d2=5 | task 21 | d1='x' | task 6", '\x1b[4;38;2;255;128;0mx\x1b[m'],
    ['22 reads a cell', 'a1=text | task 13 | d1=2 | task 22 | task 6', 'lantern\r\nn'],
    [
      '25 scrolls cells',
      'a1=text | task 14 | d1=1 | d2=$10003 | d3=2 | task 25 | task 22 | task 6',
      'lantern\x1b[1;2Hnt \x1b[1;8Hn',
    ],
    [
      '6 obeys control codes',
      'd1=9 | task 6 | d1=27 | task 6 | d1=11 | task 6 | d1=12 | task 6',
      `     \n\n\n\n${CLEAR}`,
    ],
  ]) {
    it(`task ${what}`, async () => assert.equal((await run(code, DATA, { keys })).console, printed));
  }

  it('task 10 prints on the printer', async () => {
    const client = await run('a1=text | task 10', DATA);
    assert.deepEqual([client.console, client.log], ['', 'lantern']);
  });

  it('draws the text too, and scrolls it', async () => {
    const letter = "d1='E' | task 6";
    const first = (await pictureOf(await run(letter))).corner(8, 15);
    assert.match(first, /#/);
    const scrolled = await run(`d1=1 | task 11 | ${letter} | d1=99 | task 11`);
    assert.equal((await pictureOf(scrolled)).corner(8, 15), first);
    assert.equal(
      (await pictureOf(await run('a1=text | d1=0 | d2=0 | task 95', "text: dc.b 'E',0"))).corner(8, 15),
      first,
    );
  });

  it('waits for a key on its own line, and takes a task as one step each way', async () => {
    const client = await start('d1=0 | task 5 ; @read | task 6 ; @print');
    await client.idle();
    assert.equal((await client.request('mon68/status')).state, 'key');
    await client.goTo('pause', 'read');
    const step = client.go('next');
    await client.type('k');
    assert.equal((await step).line, client.line('print') - 1);
    await client.goTo('stepIn', 'print');
    await client.goTo('stepIn', 'end');
    for (const marker of ['print', 'print', 'read', 'read']) {
      const { line } = await client.go('stepBack');
      assert.ok([0, 1].includes(client.line(marker) - line), `${line} is not by @${marker}`);
    }
    assert.deepEqual(await registers(client, 'D1'), [0]);
    await client.request('continue', { threadId: 1 });
    await ends(client);
    assert.deepEqual([client.console, await client.number('D1')], ['kk', 0x6b]);
  });

  it('stops at a data breakpoint on what a task stores', async () => {
    const configure = async (client) => {
      const { dataId } = await client.request('dataBreakpointInfo', { name: 'buffer' });
      await client.request('setDataBreakpoints', { breakpoints: [{ dataId }] });
    };
    const client = await start('a1=buffer | task 2 | nop ; @after | nop', DATA, { configure });
    await client.idle();
    await client.type('a\r');
    const { reason, line } = await client.stopped();
    assert.deepEqual([reason, line], ['data breakpoint', client.line('after')]);
  });
});
