import assert from 'node:assert/strict';
import { debug, debugToStop } from '../../support/client';

const program = (setUp: string, guilty: string) => `
        org     $1000
start   bsr     routine         ; @call
        rts
routine ${setUp.replaceAll(' / ', '\n        ')}
        ${guilty}               ; @guilty
        nop                     ; @after
        rts
        end     start
`;

const EXCEPTIONS = [
  [
    'a read at an odd address',
    'lea $2001,a0',
    'move.w (a0),d0',
    /read a word.* \$002001, which is an odd/,
    /ADDR TRAP/,
  ],
  ['a write at an odd address', 'lea $2001,a0', 'clr.l d0\n move.l d0,(a0)', /wrote a word.* \$002001/, /ADDR TRAP/],
  ['a jump to an odd address', 'lea $1001,a0', 'jmp (a0)', /\$001001, which is an odd/, /ADDR TRAP/],
  ['ILLEGAL', 'nop', 'illegal', /not a 68000 instruction/, /ILLEGAL INSTRUCTION/],
  [
    'a privileged instruction',
    'lea $6000,a0 / move a0,usp / move #0,sr',
    'reset',
    /only in the supervisor/,
    /PRIV TRAP/,
  ],
  ['DIVU by zero', 'moveq #0,d1', 'divu d1,d0', /divisor is zero/, /DIV0 TRAP/],
  ['DIVS by zero', 'nop', 'divs #0,d0', /divisor is zero/, /DIV0 TRAP/],
  ['CHK', 'moveq #11,d0', 'chk #10,d0', /above its bound/, /CHCK TRAP/],
  ['TRAPV', 'move #2,ccr', 'trapv', /overflow flag/, /TP V TRAP/],
  ['TRAP #3', 'nop', 'trap #3', /TRAP #3 has no handler.* \$00008C/, /UT 3 TRAP/],
  ['TRAP #15', 'moveq #9,d0', 'trap #15', /EASy68K's simulator call.*TUTOR's is TRAP #14/, /UT F TRAP/],
] as const;

for (const board of ['tutor', 'bare68000']) {
  describe(`68000 exceptions on ${board}`, () => {
    const run = (source: string, options = {}) =>
      debugToStop(source, { board, fileName: 'main.x68', stopOnEntry: false, ...options });

    for (const [name, setUp, guilty, reason, report] of EXCEPTIONS) {
      it(`stops on the guilty line at ${name}`, async () => {
        const client = await run(program(setUp, guilty));
        const stop = client.firstStop;
        assert.equal(stop.reason, 'exception');
        assert.deepEqual(
          stop.frames.map(({ line }) => line),
          [client.line('guilty'), client.line('call')],
        );
        assert.match(stop.description, reason);
        assert.match((await client.request('exceptionInfo', { threadId: 1 })).description, reason);
        if (board === 'tutor') assert.match(client.console, report);
      });
    }

    it('stops there too when the line is stepped, and Step Back undoes it', async () => {
      const client = await run(program('moveq #0,d1', 'divu d1,d0'), { breakpoints: ['guilty'] });
      const before = await client.state();
      assert.equal((await client.goTo('next', 'guilty')).reason, 'exception');
      await client.goTo('stepBack', 'guilty');
      assert.deepEqual(await client.state(), before);
      await client.evaluate('D1 = 2');
      await client.goTo('next', 'after');
    });

    it('ends the program at SIMHALT', async () => {
      const client = await run(program('moveq #42,d3', 'simhalt'));
      assert.deepEqual([client.firstStop.description, client.firstStop.line], ['Program ended', client.line('guilty')]);
      assert.equal(await client.number('D3'), 42);
      assert.doesNotMatch(client.console, /ERROR/);
      await client.request('continue', { threadId: 1 });
      await client.event('terminated');
    });

    it('ends at SIMHALT without debugging', async () => {
      const client = await debug(program('nop', 'simhalt'), { board, fileName: 'main.x68', noDebug: true });
      assert.equal((await client.event('exited')).exitCode, 0);
    });

    it('explains TRAP #15 without debugging', async () => {
      const client = await debug(program('nop', 'trap #15'), { board, fileName: 'main.x68', noDebug: true });
      await client.until(() => /EASy68K's simulator call/.test(client.log), 'the explanation');
    });

    it("runs the program's own handler for TRAP #15, and steps into it", async () => {
      const source = program('move.l #handler,$BC', 'trap #15').replace(
        / +end /,
        'handler moveq #7,d4 ; @handler\n rte\n end ',
      );
      const client = await run(source, { breakpoints: ['guilty'] });
      const { frames } = await client.goTo('stepIn', 'handler');
      assert.equal(frames[0].name, 'handler (TRAP #15)');
      await client.goTo('stepOut', 'after');
      assert.equal((await client.go('continue')).description, 'Program ended');
    });

    it('stops at a fault that the program handles, and goes on into the handler', async () => {
      const source = program('move.l #handler,$14', 'divu #0,d0').replace(/ +end /, 'handler moveq #7,d4\n rte\n end ');
      const client = await run(source);
      assert.deepEqual([client.firstStop.reason, client.firstStop.line], ['exception', client.line('guilty')]);
      assert.equal((await client.go('continue')).description, 'Program ended');
      assert.equal(await client.number('D4'), 7);
    });

    if (board === 'tutor') {
      for (const [guilty, reason] of [
        ['move.b $100000,d0', /read \$100000, where there is no memory/],
        ['move.w d0,$C000', /wrote to \$00C000, where there is no memory/],
        ['jmp $100000', /\$100000, where th.* no memory/],
        ['move.b #200,d7\n trap #14', /no function 200/],
        ["moveq #'x',d0\n move.b #235,d7\n trap #14", /GETHEX was given \$78/],
        ['move #0,sr\n move.b #228,d7\n trap #14', /228 and 229 .* only in the supervisor state/],
      ] as const) {
        it(`stops at ${guilty.replaceAll('\n', ' /')}`, async () => {
          const client = await run(program('nop', guilty));
          assert.match(client.firstStop.description, reason);
          assert.equal(client.firstStop.line, client.line('guilty'));
        });
      }
    }
  });
}
