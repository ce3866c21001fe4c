import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fuzzOptions } from '../fuzz';
import { closeClients, debug, debugToStop } from '../support/client';
import { timerRoutines } from '../support/programs';

const COUNTING = `
        org     $1000
start   clrb                    ; @start
loop    incb                    ; @loop
        cmpb    #5
        bne     skip
        stb     odd             ; @write
skip    lda     #'.             ; @skip
        swi                     ; @print
        fcb     1
        cmpb    #9              ; @printed
        bne     loop
        rts                     ; @end
odd     fcb     0
`;

const READ_KEY = ' swi\n fcb 0';
const PRINT_STARS = " lda #'*\n cmpy #buffer+12\n bne say\n lda #'.\nsay swi\n fcb 1";

/** Stores characters up to a full stop while a timer interrupts, and borrows S to fill a buffer. */
const busy = (getCharacter: string) => `
        org     $1000
start   lbsr    startTimer      ; @start
        ldy     #buffer
loop    nop                     ; @read
${getCharacter}
        sta     ,y+             ; @store
        bsr     fill            ; @call
        cmpa    #'.
        bne     loop
        orcc    #$10
        rts                     ; @end
fill    pshs    cc              ; @fill
        orcc    #$50
        sts     saved
        lds     #filled+4
        pshs    a,y             ; @borrowed
        lds     saved
        puls    cc,pc
saved   rmb     2
        rmb     16
filled  rmb     4
buffer  rmb     16
${timerRoutines(170)}`;

describe('stopping costs the program nothing', () => {
  it('ends as a run with no stops does, with interrupts running and S as a data pointer', async () => {
    const source = busy(PRINT_STARS);
    const programOutput = (text: string) => text.replace(/[^*.]/g, '');
    const plain = await debug(source);
    await plain.stopped();
    const expected = await plain.state();
    assert.ok((await plain.number('[ticks]')) > 5);
    const markers = fc.subarray(['read', 'store', 'call', 'fill', 'borrowed', 'tick', 'countTick']);
    const moves = fc.array(fc.constantFrom('continue', 'next', 'stepIn', 'stepOut'), { maxLength: 60, size: 'max' });
    const reports = fc.constantFrom('breakpoints', 'all', 'none');
    const property = fc.asyncProperty(markers, moves, reports, async (breakpoints, commands, monitorReports) => {
      const client = await debugToStop(source, { breakpoints, monitorReports, stopOnEntry: true });
      let stop = client.firstStop;
      for (const command of commands) if (stop.reason !== 'end') stop = await client.go(command);
      await client.setBreakpoints();
      if (stop.reason !== 'end') await client.go('continue');
      assert.deepEqual(await client.state(), expected);
      assert.equal(programOutput(client.console), programOutput(plain.console));
      closeClients();
    });
    await fc.assert(property, fuzzOptions(25));
  });
});

describe('going back', () => {
  it('makes n steps forward and k back the same as n-k forward, with interrupts and typed input', async () => {
    const counts = fc.tuple(fc.integer({ min: 1, max: 70 }), fc.nat(70));
    const property = fc.asyncProperty(
      counts,
      fc.constantFrom('statement', 'instruction'),
      async ([n, back], granularity) => {
        const client = await debug(busy(READ_KEY), { breakpoints: ['store'] });
        await client.printed(/>/);
        await client.type('abcdefghijkl.');
        await client.stopped();
        await client.setBreakpoints();
        const states = [await client.state()];
        const k = back % (n + 1);
        for (let step = 1; step <= n; step++) {
          await client.go('stepIn', { granularity });
          if (step === n - k || step === n) states[step] = await client.state();
        }
        for (let step = 0; step < k; step++) await client.go('stepBack', { granularity });
        assert.deepEqual(await client.state(), states[n - k]);
        const echoed = client.console;
        for (let step = 0; step < k; step++) await client.go('stepIn', { granularity });
        assert.deepEqual(await client.state(), states[n]);
        assert.equal(client.console, echoed);
        closeClients();
      },
    );
    await fc.assert(property, fuzzOptions(20));
  });

  it('steps back from a breakpoint, over a service in one step', async () => {
    const client = await debugToStop(COUNTING, { breakpoints: ['printed'] });
    await client.goTo('stepBack', 'print');
    await client.goTo('stepBack', 'skip');
  });

  it('steps back from the end of the program', async () => {
    const client = await debug(COUNTING);
    await client.stopped();
    const { line, reason } = await client.go('stepBack');
    assert.deepEqual([line, reason], [client.line('end'), 'step']);
    assert.equal((await client.go('continue')).reason, 'end');
  });

  it('honours conditions, and finds what last wrote a byte', async () => {
    const client = await debugToStop(COUNTING, { breakpoints: ['end'] });
    await client.setBreakpoints({ at: 'loop', condition: 'B == 7' });
    await client.goTo('reverseContinue', 'loop');
    assert.equal(await client.number('B'), 7);
    const { dataId } = await client.request('dataBreakpointInfo', { name: 'odd' });
    await client.request('setDataBreakpoints', { breakpoints: [{ dataId, accessType: 'write' }] });
    const stop = await client.goTo('reverseContinue', 'skip');
    assert.deepEqual([stop.reason, await client.number('B')], ['data breakpoint', 5]);
    await client.goTo('stepBack', 'write');
    assert.equal(await client.number('[odd]'), 0);
  });

  it('says so at the start of history', async () => {
    const client = await debugToStop(COUNTING, { breakpoints: ['write'] });
    for (const command of ['reverseContinue', 'stepBack']) {
      assert.match((await client.goTo(command, 'start')).description, /as far back as the history goes/);
    }
  });

  it('prints nothing twice, until an edit in the past starts a new future', async () => {
    const client = await debugToStop(COUNTING, { breakpoints: ['end'], monitorReports: 'none' });
    const dots = () => client.console.split('.').length - 1;
    await client.goTo('reverseContinue', 'start');
    await client.goTo('continue', 'end');
    assert.equal(dots(), 9);
    await client.setBreakpoints('write', 'end');
    await client.goTo('reverseContinue', 'write');
    await client.evaluate('B = 7');
    await client.goTo('continue', 'end');
    assert.deepEqual([dots(), await client.number('[odd]')], [9 + 3, 7]);
  });

  it('thins a long history to its memory, and still goes back exactly', async () => {
    const source = `
        org     $1000
        clra
pass    ldx     #$2000          ; @pass
fill    sta     ,x+
        cmpx    #$C000
        bne     fill
        inca
        cmpa    #30
        bne     pass
        rts                     ; @end`;
    const client = await debugToStop(source, {
      historyMegabytes: 0.2,
      breakpoints: [{ at: 'pass', condition: 'A == 3' }],
    });
    const early = await client.state();
    await client.setBreakpoints({ at: 'pass', condition: 'A == 3' }, 'end');
    await client.goTo('continue', 'end');
    await client.goTo('reverseContinue', 'pass');
    assert.deepEqual(await client.state(), early);
  });
});
