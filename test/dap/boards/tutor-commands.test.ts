import assert from 'node:assert/strict';
import { debug, debugToStop, type Client } from '../../support/client';

const LOOP = `
        org     $1000
start   moveq   #0,d2           ; @first
again   addq.l  #1,d2           ; @again
        moveq   #'.',d0
        move.b  #248,d7
service trap    #14             ; @service
test    cmp.w   #6,d2           ; @test
        bne     again
done    move.b  #228,d7         ; @done
        trap    #14             ; @last
        end     start
`;

const start = (source = LOOP, options = {}) => debugToStop(source, { fileName: 'main.x68', ...options });
const at = async (client: Client, label: string) => (await client.number(label)).toString(16).toUpperCase();

/** Types a command that runs the program, and gives the line and D2 at the next stop. */
async function run(client: Client, command: string) {
  await client.type(`${command}\r`);
  const { line } = await client.stopped();
  return [line, await client.number('D2')];
}

describe("TUTOR's commands and the editor", () => {
  it('chooses tutor for 68000 source, whatever the file is called', async () => {
    const client = await start(LOOP, { fileName: 'main.asm' });
    assert.match(client.console, /TUTOR/);
  });

  it('shows every register, both stack pointers and the fields of SR', async () => {
    const client = await start();
    const { values } = await client.variables('Registers');
    assert.equal(Object.keys(values).join(' '), 'PC SR D0 D1 D2 D3 D4 D5 D6 D7 A0 A1 A2 A3 A4 A5 A6 A7 USP SSP');
    assert.equal(await client.number('A7'), await client.number('SSP'));
    assert.equal(Object.keys((await client.variables('Registers', 'SR')).values).join(''), 'TSIXNZVC');
    await client.command('.SR 0\r', /\.SR[^]*> $/);
    assert.equal(await client.number('A7'), await client.number('USP'));
    assert.notEqual(await client.number('A7'), await client.number('SSP'));
  });

  it('ends on the line that calls function 228, with the final registers', async () => {
    const client = await start();
    const stop = await client.goTo('continue', 'last');
    assert.equal(stop.description, 'Program ended');
    assert.equal(await client.number('D2'), 6);
  });

  for (const resume of ['GO', 'the editor']) {
    it(`stops at the nth arrival of a counted breakpoint, and each one after, from ${resume}`, async () => {
      const client = await start();
      await client.command(`BR ${await at(client, 'test')};3\r`, /;3\s+TUTOR.*> $/);
      for (const count of [3, 4]) {
        if (resume === 'GO') await client.type('GO\r');
        else await client.request('continue', { threadId: 1 });
        assert.deepEqual([(await client.stopped()).line, await client.number('D2')], [client.line('test'), count]);
        assert.doesNotMatch(await client.command('BR\r', /BREAKPOINTS[^]*> $/), /;/);
      }
    });
  }

  for (const resume of ['GO', 'the editor']) {
    it(`does not count the instruction that ${resume} starts from`, async () => {
      const client = await start(LOOP, { breakpoints: ['test'] });
      await client.command(`BR ${await at(client, 'test')};3\r`, /;3\s+TUTOR.*> $/);
      if (resume === 'GO') await client.type('GO\r');
      else await client.request('continue', { threadId: 1 });
      assert.deepEqual([(await client.stopped()).line, await client.number('D2')], [client.line('test'), 4]);
    });
  }

  it('runs a count down as the program passes', async () => {
    const client = await start(LOOP, { breakpoints: ['done'], stopOnEntry: true });
    await client.command(`BR ${await at(client, 'test')};9\r`, /;9\s+TUTOR.*> $/);
    assert.deepEqual(await run(client, 'GO'), [client.line('done'), 6]);
    assert.match(await client.command('BR\r', /BREAKPOINTS[^]*> $/), /;3\r/);
  });

  it('GD passes breakpoints that were set at the console, but never those of the gutter', async () => {
    const client = await start(LOOP, { breakpoints: ['done'], stopOnEntry: true });
    await client.command(`BR ${await at(client, 'test')}\r`, /BREAKPOINTS[^]*> $/);
    assert.deepEqual(await run(client, 'GD'), [client.line('done'), 6]);
  });

  it('GT stops once, and leaves nothing in the gutter', async () => {
    const client = await start();
    assert.deepEqual(await run(client, `GT ${await at(client, 'test')}`), [client.line('test'), 1]);
    assert.match(client.console, /AT BREAKPOINT/);
    assert.ok(!client.messages.some(({ event }) => event === 'breakpoint'));
    assert.deepEqual(await run(client, 'GO'), [client.line('last'), 6]);
  });

  it('GO with an address starts there', async () => {
    const client = await start();
    await client.command('.D2 4\r', /\.D2[^]*> $/);
    assert.deepEqual(await run(client, `GO ${await at(client, 'again')}`), [client.line('last'), 6]);
    assert.match(client.console, /\n\.\.\r/);
  });

  it('GO from a breakpoint on TRAP #14 goes on to the next arrival', async () => {
    const client = await start(LOOP, { breakpoints: ['service'] });
    assert.deepEqual(await run(client, 'GO'), [client.line('service'), 2]);
  });

  it('TR traces a count, and an empty line one more', async () => {
    const client = await start();
    assert.deepEqual(await run(client, 'TR 4'), [client.line('service'), 1]);
    assert.equal(client.console.match(/PC=/g)!.length, 1 + 4);
    assert.deepEqual(await run(client, ''), [client.line('test'), 1]);
    assert.match(client.console, /:> $/);
    assert.equal((await client.number('SR')) & 0x8000, 0);
    await client.goTo('continue', 'last');
  });

  it('TT traces as far as its address, or a breakpoint on the way', async () => {
    const client = await start();
    assert.deepEqual(await run(client, `TT ${await at(client, 'test')}`), [client.line('test'), 1]);
    assert.match(client.console, /AT BREAKPOINT[^]*:> $/);
    await client.setBreakpoints('service');
    assert.deepEqual(await run(client, `TT ${await at(client, 'done')}`), [client.line('service'), 2]);
  });

  it('ends a trace when the program ends', async () => {
    const client = await start(LOOP, { breakpoints: ['done'] });
    await client.type('TR 9\r');
    const stop = await client.stopped();
    assert.deepEqual([stop.description, stop.line], ['Program ended', client.line('last')]);
  });

  it('NOBR alone clears the gutter', async () => {
    const client = await start(LOOP, { breakpoints: ['test', 'done'] });
    await client.type('NOBR\r');
    for (let count = 0; count < 2; count++) await client.event('breakpoint', ({ reason }) => reason === 'removed');
    assert.deepEqual(await run(client, 'GO'), [client.line('last'), 6]);
  });

  it('follows .PC, and takes lower case', async () => {
    const client = await start();
    assert.deepEqual(await run(client, `.pc ${await at(client, 'done')}`), [client.line('done'), 0]);
  });

  it('keeps the program as it is after a bus error in a command', async () => {
    const client = await start(LOOP, { breakpoints: ['test'] });
    await client.command('MD 100000\r', /BUS {2}TRAP ERROR[^]*> $/);
    await client.goTo('continue', 'test');
    assert.equal(await client.number('D2'), 2);
  });

  it("steps into a function of the user's, which LINKIT has put in front", async () => {
    const source = `
        org     $1000
start   lea     table,a0
        move.b  #253,d7
        trap    #14
        move.l  a0,link
        move.b  #248,d7
        trap    #14             ; @call
        rts                     ; @back
mine    moveq   #9,d2           ; @mine
        rts
table   dc.l    248<<24+mine
link    ds.l    1
        end     start
`;
    const client = await start(source, { breakpoints: ['call'] });
    const { frames } = await client.goTo('stepIn', 'mine');
    assert.deepEqual(
      frames.map(({ line }) => line),
      [client.line('mine'), client.line('call')],
    );
    await client.goTo('stepOut', 'back');
  });

  it('makes a function one step in the user state too', async () => {
    const client = await start(LOOP.replace('moveq   #0,d2', 'move #0,sr'), { breakpoints: ['service'] });
    assert.equal((await client.goTo('stepIn', 'test')).frames.length, 1);
    await client.goTo('continue', 'service');
    assert.equal((await client.goTo('next', 'test')).frames.length, 1);
  });
});

describe("TUTOR's ABORT and BREAK", () => {
  const launch = (source: string) => debug(source, { fileName: 'main.x68' });

  it('ABORT stops any program, which can then go on', async () => {
    const client = await launch(' org $1000\nstart tst.w d3 ; @spin\n beq start\n rts ; @last\n end start\n');
    await client.printed(/TUTOR/);
    await client.request('mon68/press', { button: 'abort' });
    const stop = await client.stopped();
    assert.equal(stop.description, 'Abort');
    assert.ok([client.line('spin'), client.line('spin') + 1].includes(stop.line));
    assert.match(client.console, /SOFTWARE ABORT\r\nPC=0000100[02]/);
    await client.command('.D3 1\r', /\.D3[^]*> $/);
    await client.goTo('continue', 'last');
  });

  for (const button of ['abort', 'break']) {
    it(`${button} stops a program that waits for a key, on its call, and it can go on`, async () => {
      const client = await launch(
        " org $1000\nstart moveq #'?',d0\n move.b #248,d7\n trap #14\n move.b #247,d7\n trap #14 ; @wait\n rts ; @last\n end start\n",
      );
      await client.printed(/\?/);
      await client.request('mon68/press', { button });
      const stop = await client.stopped();
      assert.deepEqual([stop.description.toLowerCase(), stop.line], [button, client.line('wait')]);
      await client.request('continue', { threadId: 1 });
      await client.type('k');
      assert.equal((await client.stopped()).line, client.line('last'));
      assert.equal((await client.number('D0')) & 0xff, 0x6b);
    });
  }

  it('BREAK ends a command, and the stopped program stays where it is', async () => {
    const client = await start(LOOP, { breakpoints: ['test'] });
    await client.command('LO4\r', /LO4\r\n/);
    await client.until(() => /tape is blank/.test(client.log), 'the notice');
    await client.request('mon68/press', { button: 'break' });
    await client.printed(/BREAK[^]*> $/);
    await client.goTo('continue', 'test');
    assert.equal(await client.number('D2'), 2);
  });
});
