import assert from 'node:assert/strict';
import { debug, debugToStop, type Client } from '../support/client';
import { timerRoutines } from '../support/programs';

const withFilters = (...filters: string[]) => ({
  configure: (client: Client) => client.request('setExceptionBreakpoints', { filters }),
});
const program = (body: string) => ` org $1000\n${body}\n`;

describe('exception filters', () => {
  it('declares which are on by default', async () => {
    const client = await debugToStop(program(' rts'));
    const { exceptionBreakpointFilters } = client.messages[0].body;
    assert.deepEqual(Object.fromEntries(exceptionBreakpointFilters.map((each) => [each.filter, each.default])), {
      illegal: true,
      romWrite: true,
      notCode: true,
      interrupts: false,
      services: false,
      unwritten: false,
    });
  });

  const faults: Record<string, [string, RegExp]> = {
    'an illegal opcode': [' lda #$01\n sta spot\nspot nop ; @guilty\n rts ; @end', /[Ii]llegal.*\$01.*\$1005/],
    'a write to ROM': [' nop\n sta $F900 ; @guilty\n rts ; @end', /wrote to \$F900, which is in the .*ROM/],
    'running into data': [' nop\nbytes fcb $12,$12 ; @guilty\n rts ; @end', /ran into its data at \$1001 \(bytes\)/],
  };
  for (const [name, [body, message]] of Object.entries(faults)) {
    it(`stops on the line of ${name}, unless that is turned off`, async () => {
      const client = await debug(program(body));
      const stop = await client.stopped();
      assert.deepEqual([stop.reason, stop.line], ['exception', client.line('guilty')]);
      assert.match((await client.request('exceptionInfo', { threadId: 1 })).description, message);
      const lenient = await debug(program(body), withFilters());
      assert.equal((await lenient.stopped()).reason, 'end');
    });
  }

  it('stops at memory that was never loaded, and says how it got there', async () => {
    const client = await debug(program('main nop\n jsr $3000 ; @call\n rts'));
    const stop = await client.stopped();
    assert.match(stop.description, /never loaded, at \$3000, after the instruction at \$1001 \(main\+1\)/);
    assert.equal(stop.line, client.line('call'));
  });

  it('lets a program run code that it has put in memory', async () => {
    const body = ' ldd #$1239\n std $3000\n std room\n jsr $3000\n jsr room\n fcb $21\n clra\n rts\nroom rmb 2';
    assert.equal((await (await debug(program(body))).stopped()).reason, 'end');
  });

  it('goes on from an illegal opcode once it is mended', async () => {
    const client = await debug(program(faults['an illegal opcode'][0]));
    await client.stopped();
    await client.goTo('continue', 'guilty');
    await client.evaluate('[spot] = $12');
    await client.goTo('continue', 'end');
  });

  it('stops in the handler of an interrupt when asked to', async () => {
    const source = program(` jsr startTimer\nstay bra stay\n${timerRoutines(500)}`);
    const client = await debug(source, withFilters('interrupts'));
    const stop = await client.stopped();
    assert.deepEqual(
      [stop.line, stop.description],
      [client.line('tick'), 'IRQ interrupted the program at $1003 (stay)'],
    );
  });

  it('stops before a monitor service when asked to', async () => {
    const client = await debug(program(' nop\n swi ; @service\n fcb 6\n rts ; @end'), withFilters('services'));
    const stop = await client.stopped();
    assert.deepEqual([stop.line, stop.description], [client.line('service'), 'About to call SWI PCRLF']);
    await client.goTo('continue', 'end');
  });
});

describe('what ASSIST09 stops a program for', () => {
  const causes: Record<string, [string, string, RegExp]> = {
    BRKPT: [' nop\n swi ; @guilty\n fcb 10\n rts', 'breakpoint', /BRKPT/],
    'an unknown service code': [' nop\n swi ; @guilty\n fcb 99\n rts', 'exception', /code \$63/],
    'a stack fault': [' lds #$F900\n swi ; @guilty\n fcb 6\n rts', 'exception', /stack/i],
    'an interrupt with no handler': [' nop\n swi2 ; @guilty\n rts', 'exception', /SWI2/],
  };
  for (const [name, [body, reason, message]] of Object.entries(causes)) {
    it(`shows ${name} on its line, with the console live`, async () => {
      const client = await debug(program(body), withFilters());
      const stop = await client.stopped();
      assert.match(stop.description, message);
      assert.deepEqual([stop.reason, stop.line], [reason, client.line('guilty')]);
      await client.command('E ,X\r', /84\s+>$/);
    });
  }

  it('goes on after BRKPT', async () => {
    const client = await debug(program(' swi\n fcb 10\n ldb #7\n rts ; @end'));
    await client.stopped();
    await client.goTo('continue', 'end');
    assert.equal(await client.number('B'), 7);
  });

  it('stops at Abort, and goes on from there', async () => {
    const client = await debugToStop(program('loop tstb ; @loop\n beq loop\n rts ; @end'));
    await client.request('continue');
    await client.idle();
    await client.request('mon68/press', { button: 'abort' });
    const stop = await client.stopped();
    assert.match(stop.description, /Abort/);
    assert.ok([0, 1].includes(stop.line - client.line('loop')));
    await client.evaluate('B = 1');
    await client.goTo('continue', 'end');
  });
});
