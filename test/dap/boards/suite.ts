import assert from 'node:assert/strict';
import fc from 'fast-check';
import { closeClients, debug, debugToStop, type Client, type DebugOptions } from '../../support/client';
import { fuzzOptions } from '../../fuzz';

export const byte = (value: number) => value.toString(16).toUpperCase().padStart(2, '0');

/** What the shared suite needs to know of one monitor. Addresses are given as upper-case hex digits. */
export interface BoardFixture {
  title: string;
  /** Launch attributes, and `fileName`. */
  launch: DebugOptions;
  /**
   * A program with these lines marked in comments, in this order:
   * `@first`, its first instruction, which with the next ones sets the counter to 3;
   * `@call`, a call of the routine `greet`, whose first line is `@inside`;
   * `@service`, in `greet`, a monitor call that prints "%"; `@after`, the next instruction;
   * `@count`, back in the loop, which takes one from the counter; the loop ends when it is 0;
   * `@last`, the return to the monitor. Each of those has a label of the same name with "at" before it (`atCall`).
   * It also has a byte variable `spare`, and twelve NOPs on consecutive lines, from `@nops`, which run after the loop.
   */
  source: string;
  counter: string;
  serviceName: RegExp;
  banner: RegExp;
  /** The end of the output when the monitor waits for a command. */
  prompt: RegExp;
  capacity: number;
  report(pc: string): RegExp;
  /** Commands, as typed at the prompt. Each ends at the prompt again. */
  listBreakpoints?: string;
  addBreakpoint?(address: string): string;
  removeBreakpoint?(address: string): string;
  showRegisters: string;
  /** Matches the counter with this value in the output of `showRegisters`. */
  counterShown(value: number): RegExp;
  setCounter(value: number): string;
  setByte(address: string, value: string): string;
  go: string;
  trace?: string;
}

/** How the editor and a monitor share one program. Every board runs this. */
export function describeBoard(board: BoardFixture) {
  const start = (options: DebugOptions = {}) => debugToStop(board.source, { ...board.launch, ...options });
  const addressOf = async (client: Client, label: string) =>
    (await client.number(label)).toString(16).toUpperCase().padStart(4, '0');
  const counter = async (client: Client) => (await client.number(board.counter)) & 0xff;

  describe(`the editor and ${board.title}`, () => {
    it('boots, calls the program, and stops on its last line when it ends', async () => {
      const client = await debug(board.source, board.launch);
      const stop = await client.stopped();
      assert.equal(stop.description, 'Program ended');
      assert.equal(stop.line, client.line('last'));
      assert.match(client.console, board.banner);
      assert.match(client.console, /%%%/);
      assert.equal(await counter(client), 0);
      assert.match(await client.command(board.showRegisters, board.prompt), board.counterShown(0));
      await client.request('continue', { threadId: client.threadId });
      await client.event('terminated');
    });

    it('shows the return address that ends the program, and the devices by address', async () => {
      const client = await start({ breakpoints: ['first'] });
      const stacks = await Promise.all(
        (await client.variables('Stacks')).rows.map(({ name }) => client.variables('Stacks', name)),
      );
      assert.ok(stacks.some(({ rows }) => /^\$\w+ ends the program$/.test(rows[0].value)));
      const addresses = (await client.variables('Devices')).rows.map(({ value }) => parseInt(value.slice(1), 16));
      assert.deepEqual(
        addresses,
        addresses.toSorted((a, b) => a - b),
      );
    });

    it("shows the monitor's own report and prompt at a breakpoint, on a fresh line", async () => {
      const client = await start({ breakpoints: ['after'] });
      assert.equal(client.firstStop.reason, 'breakpoint');
      const report = client.console.slice(client.console.lastIndexOf('%') + 1);
      assert.match(report, /^[\r\n]/);
      assert.match(report, board.report(await addressOf(client, 'atAfter')));
      assert.match(report, board.prompt);
    });

    it('is quiet after a step until a key is typed', async () => {
      const client = await start({ breakpoints: ['count'] });
      const before = client.console;
      await client.go('next');
      assert.equal(client.console, before);
      const pc = await addressOf(client, 'PC');
      assert.match(await client.command(board.showRegisters, board.counterShown(2)), board.report(pc));
    });

    it('reports every step with monitorReports "all", and nothing with "none"', async () => {
      const talkative = await start({ breakpoints: ['call'], monitorReports: 'all' });
      const before = talkative.console.length;
      await talkative.goTo('stepIn', 'inside');
      assert.match(talkative.console.slice(before), board.report(await addressOf(talkative, 'greet')));
      const quiet = await start({ breakpoints: ['after'], monitorReports: 'none' });
      assert.match(quiet.console, /%$/);
    });

    it('makes a service one step, and names it', async () => {
      const client = await start({ breakpoints: ['service'] });
      const memoryReference = client.firstStop.frame.instructionPointerReference;
      const { instructions } = await client.request('disassemble', { memoryReference, instructionCount: 2 });
      assert.match(instructions[0].instruction, board.serviceName);
      assert.equal(instructions[1].line, client.line('after'));
      await client.goTo('stepIn', 'after');
      assert.match(client.console, /%$/);
      await client.goTo('stepOut', 'count');
    });

    it("enters the monitor's source when asked to", async () => {
      const client = await start({ breakpoints: ['service'], stepIntoMonitor: true });
      const { frame, frames } = await client.go('stepIn');
      const { content } = await client.request('source', {
        source: frame.source,
        sourceReference: frame.source.sourceReference,
      });
      assert.match(content.split('\n')[frame.line - 1], /\w/);
      assert.match(frames[0].name, board.serviceName);
      await client.goTo('stepOut', 'after');
    });

    if (board.listBreakpoints) {
      it("enters gutter breakpoints in the monitor's table, and shows the program's bytes", async () => {
        const client = await start();
        const address = await addressOf(client, 'atCount');
        const bytes = await client.memory(parseInt(address, 16), 2);
        await client.setBreakpoints('count');
        assert.match(
          await client.command(board.listBreakpoints!, new RegExp(`${address}[^]*${board.prompt.source}`)),
          new RegExp(address),
        );
        assert.deepEqual(await client.memory(parseInt(address, 16), 2), bytes);
        assert.match((await client.variables('Monitor')).values.Breakpoints, new RegExp(address));
      });
    }

    if (board.addBreakpoint) {
      it('puts a breakpoint that is set at the console in the gutter, and takes it out again', async () => {
        const client = await start();
        const address = await addressOf(client, 'atCount');
        const bytes = await client.memory(parseInt(address, 16), 2);
        await client.type(board.addBreakpoint(address));
        const { breakpoint } = await client.event('breakpoint', ({ reason }) => reason === 'new');
        assert.deepEqual(
          [breakpoint.source.path, breakpoint.line, breakpoint.verified],
          [client.path, client.line('count'), true],
        );
        assert.deepEqual(await client.memory(parseInt(address, 16), 2), bytes);
        await client.goTo('continue', 'count');
        await client.type(board.removeBreakpoint(address));
        assert.equal(
          (await client.event('breakpoint', ({ reason }) => reason === 'removed')).breakpoint.id,
          breakpoint.id,
        );
        await client.goTo('continue', 'last');
      });
    }

    it('has the emulator hold what the table cannot', async () => {
      const client = await start();
      const lines = Array.from({ length: board.capacity + 1 }, (_, index) => client.line('nops') + index);
      const { breakpoints } = await client.request('setBreakpoints', {
        source: { path: client.path },
        breakpoints: lines.map((line) => ({ line })),
      });
      assert.deepEqual(
        breakpoints.map(({ message }) => /emulator/.test(message)),
        lines.map((_, index) => index === board.capacity),
      );
      for (const line of lines) {
        await client.type(board.go);
        assert.equal((await client.stopped()).line, line);
      }
    });

    it('goes on from the console, and a gutter breakpoint fires every time', async () => {
      const client = await start({ breakpoints: ['count'] });
      for (const expected of [2, 1]) {
        await client.type(board.go);
        await client.event('continued');
        const stop = await client.stopped();
        assert.deepEqual(
          [stop.reason, stop.line, await counter(client)],
          ['breakpoint', client.line('count'), expected],
        );
      }
      await client.type(board.go);
      assert.equal((await client.stopped()).description, 'Program ended');
    });

    it('keeps the call stack across a visit to the monitor', async () => {
      const client = await start({ breakpoints: ['after'] });
      const lines = async () => (await client.frames()).map(({ line }) => line);
      assert.deepEqual(await lines(), [client.line('after'), client.line('call')]);
      await client.command(board.showRegisters, board.prompt);
      assert.deepEqual(await lines(), [client.line('after'), client.line('call')]);
      await client.goTo('stepOut', 'count');
    });

    it('shares registers and memory in both directions', async () => {
      const client = await start({ breakpoints: ['count'] });
      await client.evaluate(`${board.counter} = 7`);
      assert.match(await client.command(board.showRegisters, board.counterShown(7)), board.counterShown(7));
      await client.event('invalidated');
      await client.command(board.setCounter(2), board.prompt);
      await client.command(board.setByte(await addressOf(client, 'spare'), '5A'), board.prompt);
      assert.equal(await counter(client), 2);
      assert.match((await client.variables('Variables')).values.spare, /^\$5A/);
      await client.evaluate(`${board.counter} = 9`);
      await client.command(board.showRegisters, board.counterShown(9));
      await client.goTo('continue', 'count');
      assert.equal(await counter(client), 8);
    });

    if (board.trace) {
      it("moves the editor with the monitor's trace, over a service in one step", async () => {
        const client = await start({ breakpoints: ['service'] });
        await client.type(board.trace!);
        const stop = await client.stopped();
        assert.deepEqual([stop.reason, stop.line, stop.frames.length], ['step', client.line('after'), 2]);
        await client.goTo('stepOut', 'count');
      });
    }

    it('ends in the same state whatever stops and steps were made', async () => {
      const plain = await debug(board.source, board.launch);
      await plain.stopped();
      const expected = await plain.state();
      const markers = fc.subarray(['call', 'inside', 'service', 'after', 'count', 'nops', 'last']);
      const moves = fc.array(fc.constantFrom('continue', 'next', 'stepIn', 'stepOut', 'stepBack'), { maxLength: 25 });
      const property = fc.asyncProperty(markers, moves, async (breakpoints, commands) => {
        const client = await start({ breakpoints, stopOnEntry: true });
        let stop = client.firstStop;
        while (stop.reason !== 'end') stop = await client.go(commands.shift() ?? 'continue');
        assert.deepEqual(await client.state(), expected);
        closeClients();
      });
      await fc.assert(property, fuzzOptions(8));
    });

    it('steps back across a visit to the monitor, and forward again without printing twice', async () => {
      const client = await start({ breakpoints: ['count'] });
      const first = await client.state();
      await client.type(board.go);
      await client.stopped();
      const second = await client.state();
      const printed = client.console.split('%').length;
      await client.goTo('reverseContinue', 'count');
      assert.deepEqual((await client.state()).registers, first.registers);
      await client.goTo('continue', 'count');
      assert.deepEqual(await client.state(), second);
      assert.equal(client.console.split('%').length, printed);
    });

    it('goes forward again after going back from the console', async () => {
      for (const back of ['stepBack', 'reverseContinue']) {
        const client = await start({ breakpoints: ['count'] });
        await client.command(board.showRegisters, board.counterShown(3));
        await client.go(back);
        await client.setBreakpoints();
        assert.equal((await client.go('continue')).reason, 'end');
      }
    });

    it('finds what last wrote a byte, and says when there is no more history', async () => {
      const client = await start({ stopOnEntry: true, breakpoints: ['nops'] });
      const entry = await client.state();
      await client.goTo('continue', 'nops');
      const stack = await client.number(
        client.adapter.session.debugger.threads[client.threadId - 1].model.stackRegister,
      );
      await client.setBreakpoints();
      const name = `0x${(stack - 1).toString(16)}`;
      const { dataId } = await client.request('dataBreakpointInfo', { name, asAddress: true, bytes: 1 });
      await client.request('setDataBreakpoints', { breakpoints: [{ dataId, accessType: 'write' }] });
      const stop = await client.goTo('reverseContinue', 'inside');
      assert.deepEqual([stop.reason, await counter(client)], ['data breakpoint', 1]);
      await client.request('setDataBreakpoints', { breakpoints: [] });
      for (const back of ['reverseContinue', 'stepBack']) {
        assert.match((await client.goTo(back, 'first')).description, /as far back as the history goes/);
        assert.deepEqual(await client.state(), entry);
      }
    });

    it('starts a new future from an edit in the past, made in the editor or in the monitor', async () => {
      const edits = [
        (client: Client) => client.evaluate(`${board.counter} = 5`),
        (client: Client) => client.type(board.setCounter(5)).then(() => client.idle()),
      ];
      for (const edit of edits) {
        const client = await start({ breakpoints: ['nops'], profile: true });
        await client.setBreakpoints('count');
        await client.goTo('reverseContinue', 'count');
        await edit(client);
        await client.setBreakpoints('nops');
        await client.goTo('continue', 'nops');
        assert.equal(client.console.split('%').length - 1, 3 + 4);
        const { files } = await client.request('mon68/profile');
        assert.equal(files[0].lines.find(({ line }) => line === client.line('call')).count, 3 + 4);
      }
    });

    it('profiles the program, with a service as one routine and nothing of the prompt', async () => {
      const client = await start({ breakpoints: ['nops'], profile: true });
      await client.command(board.showRegisters, board.counterShown(0));
      const { files, routines } = await client.request('mon68/profile');
      const count = (marker: string) => files[0].lines.find(({ line }) => line === client.line(marker)).count;
      assert.deepEqual(['first', 'call', 'service', 'nops'].map(count), [1, 3, 3, 0]);
      const greet = routines.find(({ name }) => name === 'greet');
      assert.ok(greet.calls === 3 && greet.total > greet.self);
      assert.deepEqual(routines.map(({ calls }) => calls).sort(), [1, 3, 3], JSON.stringify(routines));
      const cycles = Number((await client.variables('Cycles')).values.Total.replace(/\D/g, ''));
      assert.equal(Math.max(...routines.map(({ total }) => total)), cycles);
    });

    it('starts the monitor again on Reset, and keeps the gutter breakpoints', async () => {
      const client = await start({ breakpoints: ['count'] });
      await client.printed(board.banner);
      await client.request('mon68/press', { button: 'reset' });
      await client.event('continued');
      await client.printed(new RegExp(`(?=${board.banner.source})[^]*${board.prompt.source}`));
      await client.idle();
      await client.go('pause');
      await client.evaluate('PC = atCall');
      await client.stopped();
      await client.goTo('continue', 'count');
    });

    it('runs without debugging, past breakpoints, to the end', async () => {
      const client = await debug(board.source, { ...board.launch, noDebug: true, breakpoints: ['count'] });
      await client.event('terminated');
      assert.match(client.console, /%%%/);
      assert.ok(!client.messages.some(({ event }) => event === 'stopped'));
    });
  });
}
