import assert from 'node:assert/strict';
import { assemble } from '../../src';
import { debug } from '../support/client';
import { closeAll, farEnd, stoppedOn, SUBJECTS, type Name } from './support';

for (const board of Object.keys(SUBJECTS) as Name[]) {
  const { source, rounds, total, rom, chip } = SUBJECTS[board];

  describe(`a real board with ${board}'s monitor`, () => {
    afterEach(closeAll);

    it('stops at a breakpoint, steps, shows its calls, takes a key, and ends on its last line', async () => {
      const client = await stoppedOn(board, { breakpoints: ['call'] });
      assert.equal(client.firstStop.line, client.line('call'));
      assert.equal(await client.number(rounds), 5);
      await client.goTo('stepIn', 'twice');
      const { frames } = await client.goTo('stepIn', 'once');
      assert.deepEqual(
        frames.map(({ name, line }) => [name, line]),
        [
          ['once', client.line('once')],
          ['twice', client.line('twice')],
          ['start', client.line('call')],
        ],
      );
      await client.goTo('stepOut', 'second');
      await client.goTo('stepOut', 'after');
      await client.goTo('continue', 'call');
      await client.goTo('next', 'after');
      assert.equal(await client.number(total), 4);
      assert.equal(await client.number('[count]'), 1);

      await client.setBreakpoints('print');
      await client.goTo('continue', 'print');
      assert.equal(client.console, '');
      await client.go('stepIn');
      assert.equal(client.console, '!');
      await client.request('continue', { threadId: 1 });
      await client.type('K');
      const end = await client.stopped();
      assert.deepEqual([end.reason, end.line], ['end', client.line('end')]);
      assert.equal(await client.number('[key]'), 0x4b);
      assert.equal(client.far.overruns, 0);
    });

    it('judges conditions, hit counts and log points on the host', async () => {
      const breakpoints = [
        { at: 'call', logMessage: 'count {[count]}' },
        { at: 'after', condition: `${rounds} == 4 && [count] == 1` },
        { at: 'branch', hitCondition: '3' },
      ];
      const client = await stoppedOn(board, { breakpoints });
      assert.equal(client.firstStop.line, client.line('after'));
      await client.goTo('continue', 'branch');
      assert.equal(await client.number(rounds), 2);
      assert.deepEqual(client.log.match(/count \S+/g), ['count $00', 'count $01', 'count $02']);
    });

    it('changes registers, memory and the next line', async () => {
      const client = await stoppedOn(board, { breakpoints: ['after'] });
      await client.evaluate(`${rounds} = 1`);
      await client.evaluate('count = $40');
      const { reference } = await client.variables('Registers');
      await client.request('setVariable', { variablesReference: reference, name: total, value: '$21' });
      const { targets } = await client.request('gotoTargets', {
        source: { path: client.path },
        line: client.line('call'),
      });
      await client.goTo('goto', 'call', { targetId: targets[0].id });
      await client.setBreakpoints('print');
      await client.goTo('continue', 'print');
      assert.deepEqual([await client.number(total), await client.number('[count]')], [0x23, 0x41]);
    });

    it('holds more breakpoints than the table does, and leaves none behind', async () => {
      const lines = Array.from(
        { length: 11 },
        (_, index) => `at${index} ${board === 'tutor' ? 'moveq #1,d0' : 'lda #1'} ; @l${index}\n`,
      );
      const text = ` org $2000\n nop\n${lines.join('')} rts\n`;
      const client = await stoppedOn(board, { breakpoints: lines.map((_, index) => `l${index}`) }, text);
      for (let index = 1; index < lines.length; index++) await client.goTo('continue', `l${index}`);
      await client.request('disconnect');
      const [{ address, bytes }] = assemble(text, { cpu: board === 'tutor' ? '68000' : '6809' }).segments;
      assert.deepEqual(client.far.peek(address, bytes.length), [...bytes]);
    });

    it('offers only what can be done, and reads no chip unasked', async () => {
      const client = await stoppedOn(board);
      const { capabilities } = await client.event('capabilities');
      assert.deepEqual(capabilities, { supportsStepBack: false, supportsDataBreakpoints: false });
      assert.match(await client.refusal('stepBack', { threadId: 1 }), /not possible on a real board/);
      assert.equal((await client.request('dataBreakpointInfo', { name: 'count' })).dataId, null);
      const wanted = { breakpoints: [{ instructionReference: `0x${rom.toString(16)}` }] };
      const [inRom] = (await client.request('setInstructionBreakpoints', wanted)).breakpoints;
      assert.deepEqual([inRom.verified, /is not in RAM/.test(inRom.message)], [false, true]);

      const { heard } = client.far;
      const read = await client.request('readMemory', { memoryReference: `0x${chip.toString(16)}`, count: 1 });
      assert.deepEqual([read.data, read.unreadableBytes], ['', 1]);
      assert.match(await client.refusal('evaluate', { expression: `[${chip}]` }), /reading could disturb/);
      assert.equal(client.far.heard, heard);
    });

    it('shows memory and disassembly as the board has them', async () => {
      const client = await stoppedOn(board, { breakpoints: ['after', 'once'] });
      assert.deepEqual([...(await client.memory(rom, 40))], client.far.peek(rom, 40));
      const { cells } = await client.request('mon68/memory', { address: 0x2000, count: 32, columns: 16 });
      const { bytes } = assemble(source, { cpu: board === 'tutor' ? '68000' : '6809' }).segments[0];
      assert.deepEqual(
        cells.slice(0, 24).map(({ value }) => value),
        [...bytes.subarray(0, 24)],
      );
      const { instructions } = await client.request('disassemble', { memoryReference: '0x2000', instructionCount: 3 });
      assert.match(instructions[2].instruction, /^BSR(\.[SW])? +twice$/);
    });

    it('restarts, and sends only what the run has changed', async () => {
      const client = await stoppedOn(board, { breakpoints: ['branch'] });
      const before = client.far.heard.length;
      await client.request('restart');
      await client.stopped();
      assert.equal(await client.number('[count]'), 1);
      assert.doesNotMatch(client.far.heard.slice(before), /S1\w\w2000|M2000/);
    });

    it('runs without debugging', async () => {
      const far = await farEnd(board);
      const client = await debug(source, { board, ...far.launch, noDebug: true });
      await client.printed(/!/);
      await client.type('K');
      assert.equal((await client.event('exited')).exitCode, 0);
    });

    it("shows all the program's line ends before a stop, and none of the monitor's", async () => {
      const [print] = /^.*(#'![^]*?; @print\n)( +fcb 1\n)?/m.exec(source);
      const printing = [33, 13, 10, 13, 10].map((code) => print.replace(/#'!'?/, `#${code}`).replace('; @print', ''));
      const text = ` org $2000\n${printing.join('')} nop ; @stop\n nop\n rts\n`;
      const client = await stoppedOn(board, { breakpoints: ['stop'] }, text);
      await client.go('next');
      await client.go('continue');
      assert.equal(client.console, '!\r\n\r\n');
    });

    it('lets the user type at the monitor, and follows what is done there', async () => {
      const client = await stoppedOn(board, { breakpoints: ['after', 'print'] });
      const [look, go, prompt] = {
        assist09: ['B\r', 'G\r', /2\w\w\w[^]*>$/],
        ptmon69: ['R', 'G', /DP +CC[^]*>$/],
        gmxbug09: ['R\r', 'G\r', /EFHI[^]*GMX:$/],
        tutor: ['DF\r', 'GO\r', /A7=[^]*> $/],
      }[board] as [string, string, RegExp];
      await client.command(look, prompt);
      await client.event('invalidated');
      await client.setBreakpoints('print');
      await client.type(go);
      await client.event('continued');
      assert.equal((await client.stopped()).line, client.line('print'));
    });
  });
}

describe('a real board that waits for a key', () => {
  afterEach(closeAll);

  it('is said to be silent, so that the editor can give it the keyboard', async () => {
    const client = await stoppedOn('assist09', { breakpoints: ['print', 'key'] });
    const state = async () => (await client.request('mon68/status')).state;
    await client.request('continue', { threadId: 1 });
    assert.equal(await state(), 'running');
    while ((await state()) === 'running') await client.event('mon68/idle');
    assert.equal(await state(), 'silent');
    await client.type('K');
    assert.equal((await client.stopped()).line, client.line('key'));
    assert.equal(await state(), 'stopped');
  });
});

describe('a fault on a real 68000', () => {
  afterEach(closeAll);

  for (const [instruction, report] of [
    ['move.w 1,d0', /ADDR TRAP ERROR/],
    ['divu d1,d0', /DIV0 TRAP ERROR/],
    ['illegal', /ILLEGAL INSTRUCTION/],
  ] as const) {
    for (const [command, ...breakpoints] of [['continue'], ['continue', 'next'], ['next']]) {
      it(`is reported after ${instruction} and ${command}, with ${breakpoints.length} breakpoints`, async () => {
        const source = ` org $2000\n nop\n ${instruction} ; @fault\n rts ; @next\n`;
        const client = await stoppedOn('tutor', { breakpoints, stopOnEntry: true }, source);
        if (command === 'next') await client.goTo('next', 'fault');
        assert.match((await client.go(command)).description, report);
        assert.equal(client.console, '');
      });
    }
  }
});
