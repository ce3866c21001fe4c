import assert from 'node:assert/strict';
import fs from 'node:fs';
import { firmware as ptmonFirmware } from '../../src/boards/ptmon69/firmware/ptmon69.generated';
import { debug, debugToStop, type Client } from '../support/client';
import { timerRoutines } from '../support/programs';

/** Statements are separated by "|", and a label ends with a colon. */
const program = (text: string, origin = '$1000') =>
  ` org ${origin}\n${text
    .split(' | ')
    .map((each) => (/^[\w.]+:/.test(each) ? each : ` ${each}`))
    .join('\n')}\n`;
const names = async (client: Client) => (await client.frames()).map(({ name }) => name);

async function watch(client: Client, name: string, more = {}) {
  const { dataId } = await client.request('dataBreakpointInfo', { name, ...more });
  await client.request('setDataBreakpoints', { breakpoints: [{ dataId, accessType: 'write' }] });
}

async function pauseWhenIdle(client: Client) {
  await client.idle();
  return client.go('pause');
}

describe('a waiting processor', () => {
  const waits = [
    { board: 'assist09', wait: 'cwai #$EF', look: 'B\r', go: 'G\r' },
    { board: 'assist09', wait: 'sync', look: 'B\r', go: 'G\r' },
    { board: 'gmxbug09', wait: 'cwai #$EF', look: 'R\r', go: 'G\r' },
    { board: 'mikbug', wait: 'cli | wai', look: 'R', go: 'G' },
    { board: 'tutor', wait: 'stop #$2000', look: 'DF\r', go: 'GO\r' },
  ];
  for (const { board, wait, look, go } of waits) {
    const start = async () => {
      const client = await debugToStop(program(`nop | ${wait} ; @wait | nop ; @after | rts ; @end`), { board });
      const stack = await client.number('SP');
      await client.setBreakpoints('after');
      await client.request('continue');
      await pauseWhenIdle(client);
      return Object.assign(client, { stack });
    };

    it(`is still in ${wait} on ${board}, with the same registers, after a command and either way of going on`, async () => {
      const client = await start();
      const before = (await client.variables('Registers')).values;
      for (const goOn of [
        () => client.request('continue'),
        () => client.type(go).then(() => client.event('continued')),
      ]) {
        await client.type(look);
        await client.idle();
        await goOn();
        assert.equal((await pauseWhenIdle(client)).line, client.line('wait'));
        assert.deepEqual((await client.variables('Registers')).values, before);
      }
    });

    for (const isAtPrompt of [false, true]) {
      it(`gives back the stack at a jump out of ${wait} on ${board}${isAtPrompt ? ', from the prompt' : ''}`, async () => {
        const client = await start();
        if (isAtPrompt) await client.type(look).then(() => client.idle());
        const { targets } = await client.request('gotoTargets', {
          source: { path: client.path },
          line: client.line('end'),
        });
        await client.go('goto', { targetId: targets[0].id });
        assert.equal((await client.goTo('continue', 'end')).reason, 'end');
      });
    }
  }

  it('keeps a register that is changed during the wait', async () => {
    const text =
      'ldx #key | lda #12 | swi | fcb 9 | lda #$95 | sta $E008 | cwai #$EF | rts ; @end | key: lda $E009 | rti';
    const client = await debug(program(text));
    await pauseWhenIdle(client);
    await client.evaluate('B = 77');
    await client.request('continue');
    await client.idle();
    await client.type('k');
    assert.equal((await client.stopped()).reason, 'end');
    assert.equal(await client.number('B'), 77);
  });

  it('gets past a breakpoint by G, however fast the interrupts come', async () => {
    const source = program('jsr startTimer | ldy #0 | again: leay 1,y ; @again | bra again') + timerRoutines(120);
    const client = await debugToStop(source, { breakpoints: ['again'] });
    for (const count of [1, 2, 3]) {
      await client.type('G\r');
      await client.stopped();
      assert.equal(await client.number('Y'), count);
    }
  });
});

describe('calls that do not return as usual', () => {
  it('steps over a call whose routine reloads the stack and never comes back', async () => {
    const client = await debugToStop(
      program('main: bsr work | rts | work: lds #$4000 | spin: inca ; @spin | bra spin'),
    );
    await client.goTo('next', 'spin');
    assert.deepEqual(await names(client), ['main']);
  });

  it('drops the frame of a call whose return address is thrown away', async () => {
    const text = 'main: bsr work | rts | work: bsr check | rts | check: leas 2,s | inca ; @after | rts';
    assert.deepEqual(await names(await debugToStop(program(text), { breakpoints: ['after'] })), ['work', 'main']);
  });

  it('passes over a routine that works on a stack of its own', async () => {
    const text = 'bsr work | rts ; @after | work: sts old | lds #$4000 | inca | lds old | rts | old: fdb 0';
    await (await debugToStop(program(text))).goTo('next', 'after');
  });

  it('steps past text whose address a call fetches', async () => {
    await (await debugToStop(program('bsr over | fcc "text" | over: puls x ; @over | rts'))).goTo('next', 'over');
  });

  it('steps over and out of a trap whose RTE changes the stack in use', async () => {
    const text = 'move.l #mine,$80 | trap #0 ; @trap | nop ; @after | bra * | mine: andi.w #$DFFF,(sp) ; @mine | rte';
    const client = await debugToStop(program(text), { board: 'tutor', breakpoints: ['trap'] });
    await client.goTo('next', 'after');
    await client.goTo('stepBack', 'trap');
    await client.goTo('stepIn', 'mine');
    await client.goTo('stepOut', 'after');
    assert.equal((await client.frames()).length, 1);
  });
});

describe('which code this is', () => {
  const overlays = program(
    'ldd first | std $3000 | jsr $3000 ; @one | ldd second | std $3000 | jsr $3000 | rts | ' +
      'first: phase $3000 | up: inca ; @up | rts | dephase | second: phase $3000 | down: deca ; @down | rts | dephase',
  ).replace(/^(first|second): /gm, '$1\n ');

  it('shows the line and the name of the overlay that is in memory', async () => {
    const client = await debugToStop(overlays, { breakpoints: ['one'] });
    assert.equal((await client.goTo('stepIn', 'up')).frame.name, 'up');
  });

  it('fires a breakpoint only in its own overlay, going either way', async () => {
    const client = await debugToStop(overlays, { breakpoints: ['down'] });
    assert.deepEqual([client.firstStop.line, client.firstStop.frame.name], [client.line('down'), 'down']);
    assert.equal((await client.go('reverseContinue')).reason, 'entry');
  });

  const banked = program(
    'lda #$0C | sta $FFF2 | jsr $2000 | inc $2010 | lda #$0D ; @written | sta $FFF2 | rts ; @end | ' +
      'org $2000 | hidden: inca ; @hidden | rts | org $2010 | covered: fcb 0 | org $3000 | shown: incb ; @shown | rts | org $3010 | count: fcb 0',
  );

  it('keeps lines, names and breakpoints with their bytes when a page is mapped elsewhere', async () => {
    const client = await debugToStop(banked, { board: 'ptmon69', breakpoints: ['hidden', 'shown'] });
    const { line, frame } = client.firstStop;
    assert.deepEqual([line, frame.name, await client.number('PC')], [client.line('shown'), 'shown', 0x2000]);
    await client.goTo('continue', 'end');
  });

  it('sees a variable written through an alias, and not one that is mapped out', async () => {
    const client = await debugToStop(banked, { board: 'ptmon69' });
    await watch(client, 'count');
    assert.match((await client.goTo('continue', 'written')).description, /\(count\) was written/);
    await client.go('stepBack');
    await watch(client, 'covered');
    await client.goTo('continue', 'end');
  });

  it('sees the other processor write a watched byte', async () => {
    const files = { 'poster.asm': ' org $3000\n ldab #40\nwait decb\n bne wait\n inc $4000\n rts\n' };
    const source = program('poll: lda mail | beq poll | rts | org $4000 | mail: rmb 1');
    const client = await debugToStop(source, { board: 'qasar', cpu: '6809', otherProgram: 'poster.asm', files });
    await watch(client, 'mail');
    const stop = await client.go('continue');
    assert.deepEqual([stop.reason, stop.threadId], ['data breakpoint', 2]);
    assert.match(stop.description, /\(mail\) was written at \$3005/);
  });

  it('follows a watched variable that has moved, after Restart', async () => {
    const client = await debugToStop(program('nop | inc total | rts | total: fcb 0'));
    await watch(client, 'total');
    fs.writeFileSync(client.path, program('nop | inc total | nop | rts | total: fcb 0'));
    await client.go('restart');
    assert.match((await client.go('continue')).description, /\$1006 \(total\) was written/);
  });
});

describe('history in both directions', () => {
  const counting = program('clrb | again: incb | cmpb #9 ; @test | bne again | rts');

  it('counts hits again after a change in the past', async () => {
    const client = await debugToStop(counting, { breakpoints: [{ at: 'test', hitCondition: '% 3' }] });
    const stops = async (request: string) => (await client.go(request), client.number('B'));
    assert.deepEqual([await stops('continue'), await stops('reverseContinue')], [6, 3]);
    await client.evaluate('B = 0');
    assert.equal(await stops('continue'), 3);
  });

  it("stops the monitor's trace at a conditional breakpoint, and goes on from there", async () => {
    const traces = [
      { board: 'assist09', command: 'T 9\r', source: counting, condition: 'B == 2' },
      {
        board: 'tutor',
        command: 'TR 9\r',
        source: program('clr.l d1 | again: addq.l #1,d1 | cmp.l #9,d1 ; @test | bne again | rts'),
        condition: 'D1 == 2',
      },
    ];
    for (const { board, command, source, condition } of traces) {
      const client = await debugToStop(source, { board, stopOnEntry: true, breakpoints: [{ at: 'test', condition }] });
      await client.type(command);
      assert.equal((await client.stopped()).reason, 'breakpoint');
      assert.equal(await client.number(condition), 1);
      assert.equal((await client.go('continue')).reason, 'end');
    }
  });

  for (const [board, key] of [
    ['assist09', '.'],
    ['tutor', 'TR\r'],
  ]) {
    it(`calls off an old trace on ${board} when the past is changed`, async () => {
      const text = program('nop | nop | nop | nop | rts | spare: fcb 0').replace(
        'fcb',
        board === 'tutor' ? 'dc.b' : 'fcb',
      );
      const client = await debugToStop(text, { board, stopOnEntry: true });
      for (let count = 0; count < 2; count++) await client.type(key).then(() => client.stopped());
      await client.go('reverseContinue');
      await client.go('stepIn');
      await client.evaluate('spare = 9');
      assert.equal((await client.go('continue')).reason, 'end');
      assert.equal(await client.number('[spare]'), 9);
    });
  }

  it('does not stop again at the end of an old trace', async () => {
    const client = await debugToStop(counting);
    await client.type('.');
    await client.stopped();
    await client.go('reverseContinue');
    assert.equal((await client.go('continue')).reason, 'end');
  });
});

describe('expressions that read as the source does', () => {
  it("reads the 68000's sizes, operands and names", async () => {
    const source = program(
      'lives: equ 2 | total: equr d0 | base: equr a5 | move.l #$12345678,d0 | moveq #-1,d1 | lea state,a5 | move.b #7,$FFFF9000.w | ' +
        'move #5,ccr | rts ; @end | state: dc.b 1,2,3,4',
    );
    const client = await debugToStop(source, { board: 'bare68000', breakpoints: ['end'] });
    const expected = {
      'D0.W': 0x5678,
      'd0.b': 0x78,
      'D0.L': 0x12345678,
      CCR: 5,
      total: 0x12345678,
      'total.w': 0x5678,
      '(a5)': 1,
      '(a5)+': 1,
      'lives(a5)': 3,
      'lives(a5).w': 0x304,
      '(lives,a5)': 3,
      '[lives(a5)].b': 3,
      'lives(a5,d1.w)': 2,
      'lives(a5) + 1': 4,
      'state(pc)': 1,
      '[$FFFF9000]': 7,
      '[$9000.w]': 7,
      'D1.B == -1': 1,
      '(A5+1)&1': 1,
    };
    for (const [expression, value] of Object.entries(expected))
      assert.equal(await client.number(expression), value, expression);
    await client.evaluate('D0.B = -1');
    assert.equal(await client.number('D0'), 0x123456ff);
    await watch(client, '$FFFF9000', { asAddress: true, bytes: 1 });
    assert.equal((await client.go('reverseContinue')).reason, 'data breakpoint');
  });

  it('takes a register as signed where the processor or the comparison does', async () => {
    const client = await debugToStop(program('ldx #mid | lda #-1 | ldb #-2 | rts ; @end | fcb $77 | mid: fcb $11'), {
      breakpoints: ['end'],
    });
    const expected = { '[A,X]': 0x77, 'B == -2': 1, '-2 != B': 0, 'B < 0': 1, 'B > -3': 1, 'B == 254': 1, 'B > 5': 1 };
    for (const [expression, value] of Object.entries(expected))
      assert.equal(await client.number(expression), value, expression);
  });

  it('knows EQU * labels, data under local labels, and variables named like registers', async () => {
    const source = program(
      'main: ldx #7 | bsr twice | rts | twice: equ * | asla ; @in | rts | .seen: fdb $1234 | table: equ * | fcb 1,2 | X: fcb 5',
    );
    const client = await debugToStop(source, { breakpoints: ['in'] });
    assert.deepEqual(await names(client), ['twice', 'main']);
    const { rows } = await client.variables('Variables');
    assert.deepEqual(
      rows.map(({ name }) => name),
      ['twice.seen', 'table', 'X'],
    );
    assert.deepEqual(
      [await client.number('[twice.seen]'), await client.number(rows[2].evaluateName), await client.number('X')],
      [0x1234, 5, 7],
    );
    assert.match(await client.evaluate('X', 'hover'), /variable .*\$05.*register \$0007/);
  });

  const services = {
    assist09: ['OUTCH', 'swi | fcb 6 | swi ; @call | fcb 1'],
    gmxbug09: ['OUTCH', 'jsr [$F80E] | jsr [$F80A] ; @call'],
    mikbug: ['OUTEEE', 'jsr $E0CC | jsr $E1D1 ; @call'],
    tutor: ['OUTCH', 'move.b #248,d7 | moveq #65,d0 | trap #14 ; @call'],
  };
  for (const [board, [name, text]] of Object.entries(services)) {
    it(`stops at each call of a service by its name, on ${board}`, async () => {
      const configure = (client: Client) => client.request('setFunctionBreakpoints', { breakpoints: [{ name }] });
      const client = await debug(program(`${text} | rts`), { board, configure });
      const stop = await client.stopped();
      assert.deepEqual([stop.reason, stop.line], ['function breakpoint', client.line('call')]);
    });
  }

  it('does not show a breakpoint on a service that is never called as set', async () => {
    const client = await debugToStop(program('ldy #1 | rts'));
    const { breakpoints } = await client.request('setFunctionBreakpoints', { breakpoints: [{ name: 'OUTCH' }] });
    assert.deepEqual([breakpoints[0].verified, /no call of it/.test(breakpoints[0].message)], [false, true]);
  });
});

describe('the monitor and a stopped program', () => {
  it("fills the room in the monitor's table with the breakpoints that remain", async () => {
    const client = await debugToStop(program(`${'inca | '.repeat(9)}ldy #0 | rts`));
    const breakpoints = Array.from({ length: 9 }, (_, index) => ({ line: index + 2 }));
    await client.request('setBreakpoints', { source: { path: client.path }, breakpoints });
    await client.type('B -\r').then(() => client.idle());
    assert.match(await client.command('B\r', /\n>$/), /1008/);
  });

  it('pauses a monitor that keeps letting the program go, to itself', async () => {
    const { value } = ptmonFirmware.symbols.find(({ name }) => name === 'resumeByCall')!;
    const client = await debugToStop(program(`ldx #${value} | jmp ,x`), { board: 'ptmon69', stopOnEntry: true });
    await client.request('setExceptionBreakpoints', { filters: [] });
    await client.request('continue', { threadId: 1 });
    await new Promise((resolve) => setTimeout(resolve, 20));
    assert.equal((await client.go('pause')).reason, 'pause');
  });

  it('does not name code after a variable below it', async () => {
    const client = await debugToStop(' org $41\nletter rmb 1\n org $4000\n nop\n rts\n', { stopOnEntry: true });
    assert.deepEqual(await names(client), ['$4000']);
  });

  it('says so when the program has left the console in reset, and can still go on', async () => {
    const client = await debugToStop(program('lda #3 | sta $E008 | lda #$15 ; @held | sta $E008 | rts ; @end'), {
      board: 'assist09',
      breakpoints: ['held'],
    });
    await client.type('R');
    assert.match(client.log, /ASSIST09 cannot answer/);
    await client.goTo('continue', 'end');
  });
});
