import assert from 'node:assert/strict';
import path from 'node:path';
import { mon68 } from '../../support/cli';
import { Client, debug } from '../../support/client';
import { folderWith, ROOT } from '../../support/files';
import { ends, pictureOf, registers, run, sourceOf, start } from './support';

const EXCEPTIONS_ON = 'd1=5 | task 32';

describe('easy68k: the machine', () => {
  it('starts as the simulator does, and again at Reset', async () => {
    const client = await start('d3=1 | addq.l #1,count | wait: bra wait', 'count: dc.l 0', { stopOnEntry: true });
    await client.stopped();
    assert.deepEqual(await registers(client, 'SR SSP USP PC D3'), [0x2000, 0x1000000, 0xff0000, 0x1000, 0]);
    assert.deepEqual([...(await client.memory(0, 2))], [0xff, 0xff]);
    await client.request('continue', { threadId: 1 });
    await client.idle();
    await client.request('mon68/press', { button: 'reset' });
    await client.idle();
    assert.equal(await client.number('[count]'), 2);
  });

  for (const [what, source, board] of [
    ['TRAP #15', sourceOf('trap #15'), 'easy68k'],
    ['SIMHALT', sourceOf('nop'), 'easy68k'],
    ['a STOP that nothing wakes', ' org $1000\n stop #$2000\n', 'easy68k'],
    ['tasks and a reset vector', sourceOf('task 9', 'org 0 | dc.l $8000,start'), 'easy68k'],
    ['TRAP #14', sourceOf('task 14 | trap #14'), 'tutor'],
    ['its own TRAP #15', sourceOf('move.l #start,$BC | task 14'), 'tutor'],
    ['SIMHALT and a handler', sourceOf('lea start,a0 | move.l a0,$80 | trap #0'), 'tutor'],
  ]) {
    it(`puts a program with ${what} on ${board}`, async () => {
      const client = await debug(source, { fileName: 'main.x68', stopOnEntry: true });
      assert.equal((await client.request('mon68/status')).board, board);
    });
  }

  for (const [code, reason, description] of [
    ['task 9 ; @here', 'end', /task 9/],
    ['stop #$2000 ; @here', 'end', /STOP/],
    ['nop ; @here | org $2000', 'end', /empty memory/],
    ['move #0,sr | stop #$2000 ; @here', 'exception', /Privilege violation/],
    ['rts ; @here', 'exception', /RTS has nowhere to return to/],
    ['divu d2,d1 ; @here', 'exception', /Division by zero/],
    ['illegal ; @here', 'exception', /Illegal instruction/],
    ['trap #3 ; @here', 'exception', /TRAP #3/],
    ['task 99 ; @here', 'exception', /no task 99/],
    ['ori #$8000,sr | nop ; @here', 'exception', /T bit/],
    ['*[sim68k]simhalt_off | simhalt ; @here', 'exception', /Line 1111/],
    ['bftst d0{0:8} ; @here', 'exception', /Illegal instruction/],
    ['*[sim68k]break | nop ; @here', 'breakpoint', /in the source/],
    ['memory read $2000,$2001 | tst.b $2000 | clr.b $2002 | st $2001 ; @here', 'exception', /Bus error.*\$002001/],
    ['memory invalid $2000,$2FFF | tst.w $2100 ; @here', 'exception', /Bus error.*\$002100/],
    ['memory protected $2000,$20FF | tst.b $2000 | move #0,sr | tst.b $2000 ; @here', 'exception', /Bus error/],
    ...[40, 41, 42, 43, 100, 101, 102, 103, 104, 105, 106, 107].map(
      (task) =>
        [
          `task ${task} ; @here`,
          'exception',
          new RegExp(`Task ${task} \\((SERIAL|NET)_\\w+\\) is not supported`),
        ] as const,
    ),
  ] as const) {
    it(`halts at ${code}`, async () => {
      const client = await start(code);
      const stop = await client.stopped();
      assert.deepEqual([stop.reason, stop.line], [reason, client.line('here')]);
      assert.match(stop.description, description);
    });
  }

  it('knows an object file by the one word that it has of SIMHALT', async () => {
    const client = await debug('S10790007007FFFFF3\nS8040090006B\n', { fileName: 'main.S68' });
    assert.equal((await client.stopped()).reason, 'end');
    assert.deepEqual([(await client.request('mon68/status')).board, await client.number('D0')], ['easy68k', 7]);
  });

  it('drops a blank from a name in brackets, as its assembler does', async () => {
    const client = await run('move.w (my _cell),d1', 'my_cell: dc.w 7');
    assert.equal(await client.number('D1'), 7);
    assert.match(client.log, /read as \(my_cell\)/);
  });

  it('ends at a STOP that lacks its dollar, with a warning', async () => {
    const client = await start('stop #2700');
    assert.equal((await client.stopped()).reason, 'end');
    assert.match(client.log, /clears the S bit/);
  });

  it('runs on through data, with a warning', async () => {
    const client = await run('nop | text: dc.b "pApB"');
    assert.equal(await client.number('D0'), 0x42);
    assert.match(client.log, /warning: The program ran into its data/);
  });

  it('ignores a write to MEMORY ROM', () => {
    const source = sourceOf('memory rom cell,cell+3 | clr.l cell | move.l cell,d1 | task 3', 'cell: dc.l 7');
    assert.equal(mon68(['run', 'a.x68'], { cwd: folderWith({ 'a.x68': source }) }).stdout, '7');
  });

  it('halts at a trap that has a handler, and goes into it at Continue', async () => {
    const code = 'move.l #handler,$80 | trap #0 ; @trap';
    const handler = 'handler: addq.l #1,d5 | rte';
    const client = await start(code, handler);
    assert.match((await client.stopped()).description, /exceptions are off/);
    await client.goTo('continue', 'end');
    assert.equal(await client.number('D5'), 1);
    for (const turnOn of [EXCEPTIONS_ON, '*[sim68k]exceptions'])
      assert.equal(await (await run(`${turnOn} | ${code}`, handler)).number('D5'), 1);
  });

  it('gives vector 47 only the tasks that it does not know', async () => {
    const client = await run(`${EXCEPTIONS_ON} | move.l #own,$BC | task 3 | task 99`, 'own: addq.l #1,d5 | rte');
    assert.deepEqual([client.console, await client.number('D5')], ['5', 1]);
  });

  it('runs bit-field instructions when asked', async () => {
    const code =
      '*[sim68k]bitfield | d0=$12345678 | bfextu d0{4:8},d1 | bfexts cell{6:4},d2 | bfffo d0{0:32},d3 | d4=28 | ' +
      'bfins d1,d0{d4:8} | a0=cell | bfchg (a0){4:8} | bfclr 1(a0){4:4} | bfset 2(a0){0:1} | move.l (a0),d5 | bftst d0{31:1} | seq d6';
    const client = await run(code, 'cell: dc.l $028F0000');
    assert.deepEqual(await registers(client, 'D1 D2 D3 D0 D5 D6'), [0x23, 0xfffffffa, 3, 0x32345672, 0x0d708000, 0xff]);
  });

  it('keeps time with tasks 8 and 23, and the same time in a replay', async () => {
    const client = await run(
      'task 8 | move.l d1,d5 | d1=150 | task 23 | task 8 | move.l d1,d6 | spin: task 8 | cmp.l d1,d6 | beq spin',
    );
    const [before, after, next] = await registers(client, 'D5 D6 D1');
    const apart = (a: number, b: number) => (b - a + 8_640_000) % 8_640_000;
    assert.ok(apart(before, Math.ceil((Date.now() - new Date().setHours(0, 0, 0, 0)) / 10)) < 6000);
    assert.deepEqual([[150, 151].includes(apart(before, after)), apart(after, next)], [true, 1]);
    await client.go('reverseContinue');
    await client.goTo('continue', 'end');
    assert.deepEqual(await registers(client, 'D5 D6 D1'), [before, after, next]);
  });

  it('counts no cycles for a task, with 30 and 31', async () => {
    const client = await run('d1=1 | d3=600 | d4=400 | task 30 | nop | task 87 | task 23 | task 31');
    assert.equal(await client.number('D1'), 4 + 3 * 8);
  });

  it('gives its facts with task 32, and its size with 33', async () => {
    const asks = [1, 2, 3, 7, 4].map((choice, index) => `d1=${choice} | task 32 | move.l d1,a${index}`).join(' | ');
    const client = await run(`${asks} | d1=$03200064 | task 33 | d1=0 | task 33`);
    assert.deepEqual(
      await registers(client, 'A0 A1 A2 A3 A4 D1'),
      [0xe00000, 0xe00010, 0xe00012, 0xe00014, 0x51001, 0x032001e0],
    );
    assert.equal((await pictureOf(client)).width, 800);
  });

  it('takes timer interrupts, and says so if it cannot', async () => {
    const timer = 'move.l #tick,$68 | d1=6 | d2=$82 | d3=10 | task 32';
    const client = await run(
      `${EXCEPTIONS_ON} | ${timer} | stop #$2000 | stop #$2000 | d2=0 | task 32 | task 23`,
      'tick: addq.l #1,d5 | rte',
    );
    assert.equal(await client.number('D5'), 2);
    assert.match((await run(`${timer} | task 23`, 'tick: rte')).log, /level 2 interrupt is not taken/);
  });

  it('has a hardware window', async () => {
    const code = `${EXCEPTIONS_ON} | move.l #irq,$6C | move.b #$5B,$E00002 | wait: move.b $E00012,$E00010 | btst #1,$E00014 | bne wait`;
    const client = await start(code, 'irq: addq.l #1,d5 | rte');
    for (const control of [
      { kind: 'switch', index: 6, isOn: true },
      { kind: 'interrupt', level: 3 },
      { kind: 'pushButton', index: 1, isOn: true },
    ]) {
      await client.idle();
      await client.request('mon68/control', control);
    }
    await ends(client);
    const { digits, leds } = (await pictureOf(client)).frontPanel;
    assert.deepEqual([digits[1], leds, await client.number('D5')], [0x5b, 0x40, 1]);
    assert.match(await client.refusal('mon68/control', { kind: 'switch', index: 8 }), /from 0 to 7/);
  });

  it('runs the example that asks', async () => {
    const client = await new Client().launch({ program: path.join(ROOT, 'examples', 'easy68k', 'hello.x68') });
    await client.type('Kim\r12\r');
    await client.printed(/Your name\? Kim\s+A number\? 12\s+Kim, its square is 144/);
  });
});
