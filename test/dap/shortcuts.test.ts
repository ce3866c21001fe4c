// What is done for speed alone must change nothing that a user sees.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { Search } from '../../src/emulated/history/search';
import { Arming } from '../../src/emulated/run/arming';
import { fuzzOptions } from '../fuzz';
import { CLI } from '../support/cli';
import { closeClients, debug, debugToStop, type Client } from '../support/client';
import { folderWith, ROOT } from '../support/files';
import { timerRoutines } from '../support/programs';

const processorOf = (client: Client) => (client.adapter.session.debugger.threads[0] as any).processor;
const withPatience = (patience: number) => async (client: Client) => void (processorOf(client).patience = patience);

describe('a condition that the core tests by itself', () => {
  const SUBJECTS = {
    bare6809: {
      source: ` org $1000\nmain ldx #table\n clra\nloop adda #37\n tfr a,b ; @here\n stb ,x+\n std word\n cmpx #table+60\n bne loop\n rts
word fdb 0\ntable fill 0,64\nFIVE equ 5\n`,
      terms: 'A B D X PC CC Z CC.N * [word] [word].b [-1,X] [B,X] [X-2].w [[word]] [$A000] table FIVE'.split(' '),
    },
    bare68000: {
      source: ` org $1000\nmain lea table,a0\n moveq #59,d1\nloop add.l #$6789ABCD,d0\n move.b d0,(a0)+ ; @here\n move.l d0,word\n dbra d1,loop\n rts
word dc.l 0\ntable dcb.b 64,0\nFIVE equ 5\n end main\n`,
      terms: 'D0 D0.W D0.B D1 A0 SP PC SR CCR N SR.C [word] [word].w [-1,A0] [D1.B,A0] [$A000] table FIVE'.split(' '),
    },
  };

  for (const [board, { source, terms }] of Object.entries(SUBJECTS)) {
    it(`holds just where the full evaluation says so, on ${board}`, async () => {
      const operators = '+ - * / % & | ^ << >> == != < <= > >= && ||'.split(' ');
      const { expression } = fc.letrec((tie) => ({
        expression: fc.oneof(
          { maxDepth: 2 },
          fc.constantFrom(...terms),
          fc.constantFrom('0', '1', '3', '-1', '-40', '$80'),
          fc.tuple(fc.constantFrom('-', '~', '!'), tie('expression')).map(([sign, operand]) => `(${sign}${operand})`),
          fc
            .tuple(tie('expression'), fc.constantFrom(...operators), tie('expression'))
            .map((all) => `(${all.join(' ')})`),
        ),
      }));
      const tests = fc.constantFrom('& 1', '& $8000', '< 0', '>= 0', '== -1', '> 100', '% 3');
      const conditions = fc.tuple(expression, tests).map((parts) => parts.join(' '));
      const logOf = async (condition: string, hasGates: boolean) => {
        const client = await debug(source, {
          board,
          acia: 0xa000,
          async configure(client) {
            const [{ verified, message }] = await client.setBreakpoints({
              at: 'here',
              condition,
              logMessage: '{[word]}',
            });
            assert.ok(verified, message);
            await withPatience(0)(client);
            if (!hasGates) processorOf(client).gateAt = () => undefined;
          },
        });
        const { reason } = await client.stopped();
        closeClients();
        return [reason, client.log];
      };
      const property = fc.asyncProperty(conditions, async (condition) =>
        assert.deepEqual(await logOf(condition, true), await logOf(condition, false)),
      );
      await fc.assert(property, fuzzOptions(board === 'bare6809' ? 30 : 10));
    });
  }

  it('follows each change to the breakpoints of a loop that is translated', async () => {
    const source = ' org $1000\nmain ldx #0\nloop leax 1,x ; @count\n bne loop ; @branch\n rts\n';
    const breakpoints = [{ at: 'count', condition: 'X == 20000' }];
    const client = await debugToStop(source, { board: 'bare6809', breakpoints });
    const xAfter = async (...wanted) => {
      await client.setBreakpoints(...wanted);
      await client.go('continue');
      return client.number('X');
    };
    assert.equal(await client.number('X'), 20000);
    assert.equal(await xAfter({ at: 'count', condition: 'X == 30000' }), 30000);
    assert.equal(await xAfter({ at: 'branch', condition: 'X == 40000' }, { at: 'count', condition: 'A' }), 40000);
    assert.equal(await xAfter({ at: 'count', condition: 'X > 50000', hitCondition: '3' }), 50003);
    assert.equal(await xAfter({ at: 'branch', condition: '0 / (X - 60000)' }), 60000);
    assert.match(client.log, /failed: Division by zero/);
    assert.equal(await xAfter('count'), 60000);
  });
});

describe('a profile of translated code', () => {
  const workload = (name: string) =>
    fs.readFileSync(path.join(ROOT, 'test/bench/workloads', name), 'utf8').replace(/(?<=PASSES *(EQU|=) *)200/i, '1');
  const PROGRAMS = {
    bare6809: workload('mix6809.asm').replace('8191', '500'),
    assist09: ` org $1000\nmain lbsr startTimer\n ldb #90\nagain bsr work\n decb\n lbne again\n orcc #$10\n rts
work lda #'*\n swi\n fcb 1\n ldx #9\nspin leax -1,x\n bne spin\n rts\n${timerRoutines(700)}`,
    mikbug:
      ' org $1000\nmain ldab #90\nagain bsr work\n decb\n bne again\n rts\nwork pshb\n ldaa #42\n jsr $E1D1\n pulb\n rts\n',
    bare68000: ` org $1000\nmain move.l #odd,12\n moveq #90,d1\nagain bsr work\n dbra d1,again\n rts
work mulu d1,d2\n btst #0,d1\n beq.s even\n addq.w #7,d2\neven move.l d1,a0\n move.w (a0),d3\n move.w (a0),ccr\nback rts
odd addq.l #8,sp\n move.l #back,2(sp)\n rte\n end main\n`,
  };

  for (const [board, source] of Object.entries(PROGRAMS)) {
    it(`is that of the interpreter on ${board}`, async () => {
      const profiles = [];
      for (const patience of [0, Infinity]) {
        const client = await debug(source, { board, profile: true, configure: withPatience(patience) });
        await client.request('setExceptionBreakpoints', { filters: [] });
        while ((await client.stopped()).reason !== 'end') await client.request('continue');
        profiles.push(JSON.stringify(await client.request('mon68/profile')).replaceAll(/"file":"[^"]*"/g, ''));
      }
      assert.equal(profiles[0], profiles[1]);
    });
  }
});

describe('where generated code is forbidden', () => {
  it('a long run gives the same result', () => {
    const source = ` org $1000\nmain ldy #9\nouter ldx #0\nloop addb #3\n leax 1,x\n bne loop\n incb\n leay -1,y\n bne outer
 tfr b,a\n adda #'0\n swi\n fcb 1\n rts\n`;
    const cwd = folderWith({ 'main.asm': source });
    const outputs = [[], ['--disallow-code-generation-from-strings']].map((flags) => {
      const { status, stdout } = spawnSync(process.execPath, [...flags, CLI, 'run', 'main.asm'], { cwd, input: '' });
      return [status, /^\d\b/m.exec(String(stdout))?.[0]];
    });
    assert.deepEqual(outputs, Array(2).fill([0, '9']));
  });
});

describe('Reverse Continue', () => {
  const { mayBeReached } = Arming.prototype;
  const { replay } = Search.prototype;
  afterEach(() => {
    Arming.prototype.mayBeReached = mayBeReached;
    Search.prototype.replay = replay;
  });

  /** Each rest lasts for several snapshots. */
  const SOURCE = `
        org     $1000
main    sta     $2000           ; @first
        bsr     rest
        lda     $2100           ; @second
        bsr     rest
        ldb     #3
again   inc     $2200           ; @third
        bsr     rest
        decb
        bne     again
        tst     flag
        beq     last
        sta     $2300           ; @unused
last    bsr     rest
        std     $23FF           ; @last
        bsr     rest
        rts
rest    ldy     #20
outer   ldx     #0
inner   leax    -1,x
        bne     inner
        leay    -1,y
        bne     outer
        rts
flag    fcb     0
`;

  async function watch(client: Client, watches: [number, string][]) {
    const breakpoints = [];
    for (const [address, accessType] of watches) {
      const { dataId } = await client.request('dataBreakpointInfo', { name: `${address}`, asAddress: true, bytes: 1 });
      breakpoints.push({ dataId, accessType });
    }
    await client.request('setDataBreakpoints', { breakpoints });
  }

  it('plays only the stretches in which something could stop it', async () => {
    const client = await debugToStop(SOURCE, { board: 'bare6809', stopOnEntry: false });
    let replays = 0;
    Search.prototype.replay = function (...args) {
      replays++;
      return replay.apply(this, args);
    };
    await client.setBreakpoints('unused');
    await watch(client, [[0x2000, 'write'], [0x2100, 'write']]); // prettier-ignore
    assert.match((await client.go('reverseContinue')).description, /\$2000 was written/);
    assert.ok(replays <= 9, `${replays} of about 45 stretches were played`);
  });

  it('finds each access after its snapshot has been thinned out', async () => {
    const client = await debugToStop(SOURCE, { board: 'bare6809', stopOnEntry: false, historyMegabytes: 0.015 });
    for (const address of [0x2400, 0x2200, 0x2200, 0x2200, 0x2000]) {
      await watch(client, [[address, 'write']]);
      assert.match((await client.go('reverseContinue')).description, new RegExp(`${address.toString(16)} was written`));
    }
  });

  for (const board of ['bare6809', 'assist09']) {
    it(`stops as it would if it played them all, on ${board}`, async () => {
      const watches = fc.array(
        fc.tuple(fc.constantFrom(0x2000, 0x2100, 0x2200, 0x2300, 0x2400), fc.constantFrom('read', 'write')),
        { maxLength: 3 },
      );
      const breakpoints = fc.tuple(
        fc.subarray(['first', 'second', 'third', 'unused', 'last'], { maxLength: 2 }),
        watches,
      );
      const move = fc.tuple(breakpoints, fc.constantFrom('reverseContinue', 'reverseContinue', 'continue', 'edit'));
      const stopsOf = async (moves) => {
        const client = await debugToStop(SOURCE, { board, stopOnEntry: false });
        const stops = [client.firstStop];
        for (const [[markers, watched], command] of moves) {
          await client.setBreakpoints(...markers);
          await watch(client, watched);
          if (command === 'edit') await client.evaluate('[flag] = 1');
          const isOver = stops.at(-1).reason === 'end';
          const stop = await client.go(isOver ? 'reverseContinue' : command.replace('edit', 'continue'));
          stops.push({ ...stop, cycles: client.adapter.session.debugger.threads[0].cycles });
        }
        closeClients();
        return stops.map(({ reason, description, line, cycles }) => [reason, description, line, cycles]);
      };
      const property = fc.asyncProperty(fc.array(move, { minLength: 6, maxLength: 9 }), async (moves) => {
        Arming.prototype.mayBeReached = () => true;
        const expected = await stopsOf(moves);
        Arming.prototype.mayBeReached = mayBeReached;
        assert.deepEqual(await stopsOf(moves), expected);
      });
      await fc.assert(property, fuzzOptions(3));
    });
  }
});
