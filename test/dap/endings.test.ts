import assert from 'node:assert/strict';
import { boards } from '../../src/boards/boards';
import { mon68 } from '../support/cli';
import { debug, debugToStop, type Client } from '../support/client';
import { folderWith } from '../support/files';
import { timerRoutines } from '../support/programs';

/** Statements are separated by "|", and a label ends with a colon. */
const program = (text: string) =>
  ` org $2000\n${text
    .split(' | ')
    .map((each) => (/^\w+:/.test(each) ? each : ` ${each}`))
    .join('\n')}\n`;
const cycles = async (client: Client) => Number((await client.variables('Cycles')).values.Total);

const EIGHT_BIT = {
  first: 'start: ldaa #12',
  register: 'A',
  push: 'psha',
  pushed: '1 byte',
  nop: 2,
  spelt: 'fcb $4C',
  again: 'inca',
};
const FORMS = {
  6809: { ...EIGHT_BIT, push: 'pshs a', endings: ['swi', 'bra *', 'jmp *', 'cwai #$FF'] },
  6800: { ...EIGHT_BIT, endings: ['swi', 'bra *', 'wai'] },
  68000: {
    first: 'start: moveq #12,d0',
    register: 'D0',
    push: 'move.l #$6000,-(sp)',
    pushed: '4 bytes',
    nop: 4,
    spelt: 'dc.w $5280',
    again: 'addq.l #1,d0',
    endings: ['bra *', 'stop #$2700', 'simhalt'],
  },
};
/** Each board's command to run from an address, and to go on. */
const GO = {
  assist09: ['G 2000\r', 'G\r'],
  gmxbug09: ['J2000\r', 'G\r'],
  ptmon69: ['E2000', 'G'],
  mikbug: ['G'],
  qasar: ['2000;G'],
  qasar6800: ['2000;G'],
  tutor: ['GO 2000\r', 'GO\r'],
};

for (const { id: board, processors } of boards.filter(({ id }) => id in GO || id.startsWith('bare'))) {
  const { cpu } = processors[0];
  const { first, register, endings, push, pushed, nop, spelt, again } = FORMS[cpu];
  const run = async (text: string) => {
    const client = await debug(program(text), { board, cpu });
    const stop = await client.stopped();
    assert.ok(stop.frames[0].source, 'the top frame has no line');
    return Object.assign(client, { stop });
  };

  describe(`endings on ${board}`, () => {
    for (const ending of [...endings, 'rts']) {
      it(`ends at ${ending}, with the program's registers, and runs again from there`, async () => {
        const client = await run(`${first} ; @start | ${ending} ; @end`);
        assert.deepEqual([client.stop.reason, client.stop.line], ['end', client.line('end')]);
        assert.equal(await client.number(register), 12);
        const total = await cycles(client);
        const { targets } = await client.request('gotoTargets', {
          source: { path: client.path },
          line: client.line('start'),
        });
        await client.go('goto', { targetId: targets[0].id });
        assert.equal((await client.goTo('continue', 'end')).reason, 'end');
        assert.equal(await cycles(client), 2 * total);
        for (const command of GO[board] ?? []) {
          await client.evaluate(`${register} = 0`);
          await client.type(command);
          const stop = await client.stopped();
          assert.deepEqual(
            [stop.reason, stop.line, await client.number(register)],
            ['end', client.line('end'), 12],
            command,
          );
        }
      });
    }

    it("counts and profiles none of the monitor's way in or out", async () => {
      const client = await debug(program('start: nop | rts'), { board, cpu, profile: true });
      await client.stopped();
      const { routines } = await client.request('mon68/profile');
      const total = nop + (cpu === '68000' ? 16 : 5);
      assert.deepEqual([await cycles(client), ...routines.map(({ self }) => self)], [total, total]);
    });

    const strays = {
      'runs off its end': [`${first} ; @guilty`, /run off its end/],
      'runs into a variable': [
        `${first} ; @guilty | sum: ${cpu === '68000' ? 'dc.w' : 'fdb'} 0`,
        /data at .*sum.*run off its end/,
      ],
      'runs off its end after a call': [`${first} | bra on | part: rts | on: bsr part ; @guilty`, /run off its end/],
      'jumps to nowhere': [`${first} | jmp $6000 ; @guilty`, /never loaded, at \$0*6000/],
      'calls nowhere': [`${first} | jsr $6000 ; @guilty | rts`, /never loaded, at \$0*6000/],
      'returns with its stack unbalanced': [
        `${first} | bsr work | rts | work: ${push} | rts ; @guilty`,
        new RegExp(`unbalanced: ${pushed} more went on`),
      ],
      'leaves with its stack unbalanced': [
        `${first} | ${push} | rts ; @guilty`,
        new RegExp(`unbalanced: ${pushed} more went on`),
      ],
    } as const;
    for (const [name, [text, message]] of Object.entries(strays)) {
      it(`stops on the line that ${name}`, async () => {
        const client = await run(text);
        assert.deepEqual([client.stop.reason, client.stop.line], ['exception', client.line('guilty')]);
        assert.match(client.stop.description, message);
        assert.equal(await client.number(register), 12);
      });
    }

    it('takes an instruction that is spelt as data for code, with a label or without', async () => {
      const client = await run(
        `${first} | ${spelt} | ${again} | named: ${spelt} | bra there | nop | there: ${spelt} | rts`,
      );
      assert.deepEqual([client.stop.reason, await client.number(register)], ['end', 16]);
    });
  });
}

describe('what is an ending', () => {
  const afterSwi = {
    nothing: '',
    'an instruction': ' | part: asla | rts',
    'a variable': ' | sum: fcb 1',
    'reserved space': ' | rmb 1 | rts',
    'two variables': ' | one: fcb 1 | two: fdb 2',
  };
  for (const [name, rest] of Object.entries(afterSwi)) {
    it(`is an SWI followed by ${name}, and the monitor shows the registers`, async () => {
      const client = await debug(program(`lda #12 | swi ; @end${rest}`));
      const stop = await client.stopped();
      assert.deepEqual([stop.description, stop.line], ['Program ended (SWI)', client.line('end')]);
      assert.match(client.console, /PC-2002 A-0C/);
    });
  }

  it('is not an SWI with a code byte, labelled or not', async () => {
    const client = await debug(program("lda #'~ | swi | fcb 1 | swi | code: fcb 1 | rts ; @end"));
    assert.equal((await client.stopped()).line, client.line('end'));
    assert.match(client.console, /~~/);
  });

  it('is not an SWI that the program handles', async () => {
    const installs = { assist09: 'lda #14 | swi | fcb 9', ptmon69: 'stx $DFCA', bare6809: 'stx $FFFA' };
    for (const [board, install] of Object.entries(installs)) {
      const client = await debug(program(`ldx #mine | ${install} | clrb | swi | bra * ; @end | mine: inc 2,s | rti`), {
        board,
      });
      assert.equal((await client.stopped()).line, client.line('end'));
      assert.equal(await client.number('B'), 1);
    }
  });

  it('is not a branch to itself while interrupts come', async () => {
    const client = await debug(`${program('jsr startTimer | bra *')}${timerRoutines(500)}`, {
      breakpoints: [{ at: 'tick', hitCondition: '3' }],
    });
    assert.equal((await client.stopped()).reason, 'breakpoint');
  });

  it('is not a branch to itself that a timer is about to interrupt with NMI', async () => {
    const text = 'ldx #woken | lda #16 | swi | fcb 9 | ldd #$2001 | std $E002 | bra * | woken: nop ; @woken | rts';
    const client = await debugToStop(program(text), { breakpoints: ['woken'] });
    assert.equal(client.firstStop.reason, 'breakpoint');
  });

  it('says where a program waits for an interrupt that cannot come', async () => {
    const client = await debug(program('nop | cwai #$EF | rts'), { board: 'assist09' });
    await client.until(() => /main\.asm:3: The program is waiting for an interrupt/.test(client.log), 'the note');
  });

  it("counts a call of the monitor's prompt as that instruction alone", async () => {
    const calls = {
      assist09: ['swi | fcb 8', 19],
      qasar: ['swi | fcb $1A', 19],
      ptmon69: ['jmp [$F802]', 8],
      tutor: ['move.b #228,d7 | trap #14', 42],
    } as const;
    for (const [board, [text, total]] of Object.entries(calls)) {
      const client = await debug(program(text), { board, cpu: board === 'tutor' ? '68000' : '6809' });
      assert.equal((await client.stopped()).reason, 'end');
      assert.equal(await cycles(client), total, board);
    }
  });
});

describe('a pause inside a service', () => {
  const readers = {
    assist09: ['ldb #7 | swi ; @read | fcb 0', 'B'],
    ptmon69: ['ldb #7 | jsr [$F804] ; @read', 'B'],
    mikbug: ['ldab #7 | jsr $E1AC ; @read', 'B'],
    tutor: ['moveq #7,d1 | move.b #247,d7 | trap #14 ; @read', 'D1'],
  };
  for (const [board, [text, register]] of Object.entries(readers)) {
    it(`is shown on the call, with the program's registers, which can be changed, on ${board}`, async () => {
      const client = await debugToStop(program(`${text} | rts ; @end`), { board, breakpoints: ['read'] });
      const before = (await client.variables('Registers')).values;
      await client.setBreakpoints();
      await client.request('continue');
      await client.idle();
      const stop = await client.go('pause');
      assert.equal(stop.frames[0].line, client.line('read'));
      assert.deepEqual((await client.variables('Registers')).values, before);
      await client.evaluate(`${register} = 9`);
      await client.stopped();
      await client.request('continue');
      await client.type('k');
      assert.equal((await client.stopped()).line, client.line('end'));
      if (board !== 'tutor') assert.equal(await client.number(register), 9);
    });
  }
});

describe('mon68 run and F5', () => {
  const programs = {
    'ldb #1 | swi': [0, 3],
    'ldb #1 | bra *': [0, 3],
    'ldb #1 | ldy #2': [1, 3],
    'ldb #1 | pshs b | rts': [1, 4],
    'ldb #1 | ldy #2 | swi | fcb 99 | rts': [1, 4],
    'ldy #1 | fcb 1 | rts': [1, 3],
    'moveq #1,d0 | move.w $2001,d0 | rts': [1, 3],
    'moveq #0,d0 | divu d0,d1 | rts': [1, 3],
  };
  for (const [text, [status, line]] of Object.entries(programs)) {
    it(`give the same stop for ${text}`, async () => {
      const stop = await (await debug(program(text))).stopped();
      const result = mon68(['run', 'main.asm'], { cwd: folderWith({ 'main.asm': program(text) }) });
      assert.deepEqual([result.status, stop.line], [status, line]);
      assert.ok(result.stderr.includes(`main.asm:${line}: ${stop.description}`), result.stderr);
    });
  }
});
