import assert from 'node:assert/strict';
import { debug, debugToStop, type Client } from '../support/client';
import { timerRoutines } from '../support/programs';

const names = async (client: Client) => (await client.frames()).map(({ name }) => name);

describe('stepping', () => {
  it('steps in, over and out, with the call stack by label', async () => {
    const client = await debugToStop(`
        org     $1000
main    bsr     outer           ; @first
        bsr     outer           ; @second
        rts                     ; @end
outer   jsr     inner           ; @outer
        rts                     ; @outerEnd
inner   nop                     ; @inner
later   rts                     ; @later`);
    assert.deepEqual([client.firstStop.reason, client.firstStop.line], ['entry', client.line('first')]);
    await client.goTo('next', 'second');
    await client.goTo('stepIn', 'outer');
    await client.goTo('stepIn', 'inner');
    await client.goTo('stepIn', 'later');
    assert.deepEqual(await names(client), ['inner', 'outer', 'main']);
    await client.goTo('stepOut', 'outerEnd');
    await client.goTo('next', 'end');
    assert.equal((await client.goTo('next', 'end')).description, 'Program ended');
  });

  it('stops at a breakpoint inside what it steps over', async () => {
    const client = await debugToStop(' org $1000\n bsr sub\n rts\nsub nop\n rts ; @inside\n');
    await client.setBreakpoints('inside');
    assert.equal((await client.goTo('next', 'inside')).reason, 'breakpoint');
  });

  it('steps over and out of recursion at the right depth', async () => {
    const source = `
        org     $1000
        ldb     #4
        bsr     down
        rts
down    decb
        beq     up
        bsr     down            ; @recurse
up      incb                    ; @up
        rts`;
    const client = await debugToStop(source, { breakpoints: [{ at: 'recurse', condition: 'B == 2' }] });
    assert.equal((await client.goTo('next', 'up')).frames.length, 3);
    assert.equal(await client.number('B'), 2);
    assert.equal((await client.goTo('stepOut', 'up')).frames.length, 2);
  });

  const tricks: Record<string, [call: string, routine: string]> = {
    'PULS PC': ['bsr sub', 'pshs a,x\n puls a,x,pc'],
    'inline parameter bytes': ['bsr sub\n fcb 1,2,3', 'ldx ,s\n leax 3,x\n stx ,s\n rts'],
    'inline text and a jump back': ['bsr sub\n fcn "text"', 'puls x\nscan tst ,x+\n bne scan\n jmp ,x'],
    'a return address moved to a register': ['bsr sub', 'puls y\n nop\n tfr y,pc'],
    'a dropped return address': ['bsr sub', 'bsr quit\n nop\nquit leas 2,s\n rts'],
    'a jump made with RTS': ['bsr sub', 'ldx #there\n pshs x\n rts\n nop\nthere rts'],
    'a routine that removes its arguments': ['bsr sub', 'puls x\n leas 2,s\n pshs x\n rts'],
    'a tail call': ['bsr sub', 'jmp last\nlast rts'],
    'a routine with its own stack': ['bsr sub', 'tfr s,u\n lds #$4000\n bsr last\n tfr u,s\nlast rts'],
    'a software interrupt of its own': ['bsr sub', 'ldx #on3\n lda #6\n swi\n fcb 9\n swi3\n rts\non3 rti'],
  };
  for (const [name, [call, routine]] of Object.entries(tricks)) {
    it(`steps over and out of ${name}`, async () => {
      const [first, ...data] = call.split('\n');
      const lines = ['main pshs d', ` ${first} ; @call`, ...data, ' nop ; @after', 'stay bra stay', 'sub nop ; @sub'];
      const source = ` org $1000\n${lines.join('\n')}\n ${routine}\n`;
      const over = await debugToStop(source, { breakpoints: ['call'] });
      await over.goTo('next', 'after');
      assert.deepEqual(await names(over), ['main']);
      const out = await debugToStop(source, { breakpoints: ['sub'] });
      await out.goTo('stepOut', 'after');
    });
  }

  it('steps out of a routine from each of its instructions', async () => {
    const source =
      ' org $1000\n bsr outer\n rts\nouter bsr sub\n nop ; @after\n rts\nsub nop ; @a\n pshs b ; @b\n puls b,pc ; @c\n';
    for (const marker of ['a', 'b', 'c']) {
      await (await debugToStop(source, { breakpoints: [marker] })).goTo('stepOut', 'after');
    }
  });

  it('ends a step on a branch to itself', async () => {
    const client = await debugToStop(' org $1000\nstay bra stay ; @stay\n');
    await client.goTo('next', 'stay');
    assert.equal((await client.variables('Cycles')).values.Total, '3');
  });

  it('treats a macro as a call, unless stepping by instruction', async () => {
    const source = `
bump    macro
        inca                    ; @bodyStart
        incb                    ; @bodyEnd
        endm
        org     $1000
main    bump                    ; @one
        bump                    ; @two
        bump                    ; @three
        rts                     ; @end`;
    const client = await debugToStop(source);
    await client.goTo('next', 'two');
    assert.deepEqual(
      (await client.goTo('stepIn', 'bodyStart')).frames.map(({ line }) => line),
      [client.line('bodyStart'), client.line('two')],
    );
    await client.goTo('stepOut', 'three');
    await client.goTo('next', 'bodyEnd', { granularity: 'instruction' });
    await client.goTo('next', 'end');
  });

  it('jumps to the cursor without running anything', async () => {
    const client = await debugToStop(' org $1000\n ldb #1\n* here ; @comment\n lda #2 ; @there\n rts ; @end\n');
    const { targets } = await client.request('gotoTargets', {
      source: { path: client.path },
      line: client.line('comment'),
    });
    assert.equal((await client.goTo('goto', 'there', { targetId: targets[0].id })).reason, 'goto');
    await client.goTo('continue', 'end');
    assert.equal(await client.number('D'), 0x0200);
  });

  it("offers a service's source as a target of Step In", async () => {
    const client = await debugToStop(' org $1000\n swi\n fcb 6\n rts ; @after\n');
    const { targets } = await client.request('stepInTargets', { frameId: client.firstStop.frame.id });
    assert.deepEqual(
      targets.map(({ label }) => label),
      ["PCRLF, in ASSIST09's source"],
    );
    const { frame } = await client.go('stepIn', { targetId: targets[0].id });
    assert.match(frame.source.path, /assist09\/firmware/);
    await client.goTo('stepOut', 'after');
  });
});

describe('stepping with interrupts', () => {
  const source = (period: number) => `
        org     $1000
main    jsr     startTimer
        bsr     work            ; @call
        nop                     ; @one
        mul                     ; @two
        mul                     ; @three
        sync                    ; @sync
        cwai    #$EF            ; @cwai
        orcc    #$10            ; @woken
        rts
work    ldb     #100
spin    decb                    ; @spin
        bne     spin
        rts
${timerRoutines(period)}`;

  it('passes over the interrupts that arrive during a step', async () => {
    for (const period of [100, 101, 105, 120]) {
      const client = await debugToStop(source(period), { breakpoints: ['call'] });
      await client.goTo('next', 'one');
      assert.ok((await client.number('[ticks]')) > 5);
      for (const marker of ['two', 'three', 'sync']) await client.goTo('stepIn', marker);
    }
  });

  it('passes over an interrupt that comes straight after a return', async () => {
    const source = `
        org     $1000
        lbsr    startTimer
        bsr     masked          ; @call
        orcc    #$10            ; @back
        rts
masked  pshs    cc
        orcc    #$10
        clrb
delay   decb
        bne     delay
        puls    cc,pc           ; @return
${timerRoutines(200)}`;
    for (const command of ['stepIn', 'next', 'stepOut']) {
      const client = await debugToStop(source, { breakpoints: ['return'] });
      const before = await client.number('[ticks]');
      await client.goTo(command, 'back');
      assert.equal(await client.number('[ticks]'), before + 1);
    }
  });

  it('steps over SYNC and CWAI, and into the handler that ends the wait', async () => {
    const client = await debugToStop(source(5000), { breakpoints: ['sync'] });
    await client.goTo('next', 'cwai');
    assert.equal(await client.number('[ticks]'), 1);
    await client.goTo('stepIn', 'tick');
    await client.goTo('stepOut', 'woken');
  });

  it('shows an interrupt in the call stack by its handler', async () => {
    const client = await debugToStop(source(300), { breakpoints: ['countTick'] });
    assert.deepEqual(await names(client), ['countTick', 'tick (IRQ)', 'work', 'main']);
    await client.go('stepOut');
    assert.deepEqual(await names(client), ['tick (IRQ)', 'work', 'main']);
  });

  it('names a handler by where it began, past its inner labels', async () => {
    const labelled = source(300).replace('        ldd     $E004', 'inner   ldd     $E004 ; @inner');
    const client = await debugToStop(labelled, { breakpoints: ['inner'] });
    assert.equal(client.firstStop.frame.name, 'tick (IRQ)');
  });
});

describe('pausing', () => {
  it('stops an endless loop, and goes on again', async () => {
    const client = await debug(' org $1000\nloop leax 1,x ; @loop\n bra loop\n');
    await client.printed(/>/);
    for (let round = 0; round < 3; round++) {
      const stop = await client.go('pause');
      assert.equal(stop.reason, 'pause');
      assert.ok([0, 1].includes(stop.line - client.line('loop')));
      await client.request('continue');
    }
  });

  it('shows a wait for a key as the service that the program called', async () => {
    const client = await debugToStop(' org $1000\nmain swi ; @read\n fcb 0\n rts ; @after\n');
    await client.request('continue');
    await client.idle();
    await client.goTo('pause', 'read');
    assert.deepEqual(await names(client), ['SWI INCHP', 'main']);
    await client.request('stepOut', { threadId: 1 });
    await client.type('k');
    assert.deepEqual([(await client.stopped()).line, await client.number('A')], [client.line('after'), 0x6b]);
  });

  it('stops a step that waits for an interrupt which never comes', async () => {
    const client = await debugToStop(' org $1000\n sync ; @sync\n rts\n');
    await client.request('next', { threadId: 1 });
    await client.goTo('pause', 'sync');
  });

  it('answers during endless output', async () => {
    const client = await debug(" org $1000\nloop lda #'x\n swi\n fcb 1\n bra loop\n");
    await client.printed(/x{5000}/);
    assert.equal((await client.go('pause')).reason, 'pause');
  });
});
