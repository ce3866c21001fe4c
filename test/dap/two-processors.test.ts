import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { MANUAL_PROGRAM, qasarDisk } from '../boards/qasar-terminal';
import { fuzzOptions } from '../fuzz';
import { Client, closeClients, debug, debugToStop } from '../support/client';
import { folderWith, lineOf, ROOT } from '../support/files';

const MAIN = `
        include "qasar6800.inc"
        org     $2000
start   ldab    #3              ; @start
ask     stab    $4000           ; @ask
wait    tst     $4000
        bne     wait
        adda    $4001           ; @answered
        decb
        bne     ask
        rts                     ; @last
`;
const WORKER = `
        org     $3000
serve   ldaa    $4000
        beq     serve
        bsr     double          ; @call
        bra     serve
double  asla                    ; @double
        staa    $4001           ; @store
        clr     $4000
        rts
`;
const prompt = /\n[:*]$/;

for (const [board, main, other, workerPrompt] of [
  ['qasar', 2, 1, '*'],
  ['qasar6800', 1, 2, ':'],
] as const) {
  describe(`two programs on ${board}`, () => {
    const launch = { board, cpu: '6800', files: { 'worker.asm': WORKER }, otherProgram: 'worker.asm' };
    const breakInWorker = (client: Client, ...markers: string[]) =>
      client.request('setBreakpoints', {
        source: { path: path.join(client.folder, 'worker.asm') },
        breakpoints: markers.map((marker) => ({ line: lineOf(WORKER, marker) })),
      });
    const start = (inMain: string[], inWorker: string[], options = {}) =>
      debugToStop(MAIN, {
        ...launch,
        breakpoints: inMain,
        configure: (c) => breakInWorker(c, ...inWorker),
        ...options,
      });
    async function look(client: Client, threadId: number) {
      const shown = client.threadId;
      client.threadId = threadId;
      const [state, frames] = [await client.state(), await client.frames()];
      client.threadId = shown;
      return { registers: state.registers, cycles: state.cycles, frames: state.frames, top: frames[0] };
    }

    it('stops in each thread in turn, with its own registers, calls, memory and disassembly', async () => {
      const client = await start(['answered'], ['store']);
      assert.deepEqual([client.firstStop.threadId, client.firstStop.line], [other, lineOf(WORKER, 'store')]);
      assert.ok(client.console.endsWith(`B;300A \r\n${workerPrompt}`));
      const { threads } = await client.request('threads');
      assert.match(threads[main - 1].name, /^6800 \(P2\) under MONTR$/);
      const [worker, asker] = [await look(client, other), await look(client, main)];
      assert.deepEqual([worker.frames.length, asker.frames.length], [2, 1]);
      assert.match(worker.registers.A, /^\$06/);
      assert.match(asker.registers.B, /^\$03/);
      assert.equal('Y' in worker.registers, board === 'qasar');

      const at = ({ instructionPointerReference }, address) => ({
        memoryReference: instructionPointerReference,
        offset: address - parseInt(instructionPointerReference.slice(-4), 16),
      });
      await client.request('writeMemory', { ...at(worker.top, 0xff00), data: 'Wg==' });
      const own = async (top) => (await client.request('readMemory', { ...at(top, 0xff00), count: 1 })).data;
      assert.deepEqual([await own(worker.top), await own(asker.top)], ['Wg==', 'AA==']);
      const { instructions } = await client.request('disassemble', { ...at(worker.top, 0x3000), instructionCount: 1 });
      assert.match(instructions[0].instruction, board === 'qasar' ? /^LDA\s/ : /^LDAA\s/);

      assert.equal((await client.goTo('continue', 'answered')).threadId, main);
      assert.equal((await client.go('continue')).threadId, other);
    });

    it('keeps the other program still while a monitor takes commands, and both go on at ;P', async () => {
      const client = await start([], ['store']);
      const before = await look(client, main);
      await client.command('$A\r', /\$A 06\s+[:*]$/);
      await client.command('$A10\r', prompt);
      const after = await look(client, main);
      assert.deepEqual([after.registers, after.cycles], [before.registers, before.cycles]);
      await client.type(';P');
      assert.equal((await client.stopped()).threadId, other);
      client.threadId = main;
      assert.match((await look(client, main)).registers.A, /^\$10/);
    });

    it('steps a thread other than the one that stopped, and steps back in either', async () => {
      const client = await start(['answered'], []);
      client.threadId = other;
      const first = await client.go('stepIn');
      assert.deepEqual([first.threadId, first.reason, first.frame.source.name], [other, 'step', 'worker.asm']);
      await breakInWorker(client, 'store');
      await client.go('continue');
      assert.equal((await client.go('stepBack')).line, lineOf(WORKER, 'double'));
      assert.equal((await client.goTo('reverseContinue', 'answered')).threadId, main);
    });

    it('stops on entry in the main program, and ends with it while the other runs on', async () => {
      const client = await debugToStop(MAIN, launch);
      assert.deepEqual([client.firstStop.threadId, client.firstStop.line], [main, client.line('start')]);
      assert.equal((await client.goTo('continue', 'last')).reason, 'end');
      assert.equal(await client.number('A'), 12);
      await client.command('$B\r', /\$B 00\s+:$/);
      await client.request('continue', { threadId: main });
      assert.equal((await client.go('pause')).frame.source.name, 'worker.asm');
    });

    it('ends in the same state whatever stops and steps were made in either thread', async () => {
      const plain = await debug(MAIN, launch);
      await plain.stopped();
      const expected = [await plain.state(), (await look(plain, other)).registers];
      const commands = fc.constantFrom('continue', 'next', 'stepIn', 'stepBack');
      const moves = fc.array(fc.tuple(commands, fc.constantFrom(1, 2)), { maxLength: 20 });
      const property = fc.asyncProperty(
        fc.subarray(['ask', 'answered']),
        fc.subarray(['call', 'store']),
        moves,
        async (inMain, inWorker, list) => {
          const client = await start(inMain, inWorker, { stopOnEntry: true });
          for (let stop = client.firstStop; stop.reason !== 'end';) {
            const [command, threadId] = list.shift() ?? ['continue', 1];
            stop = await client.go(command, { threadId });
          }
          assert.deepEqual([await client.state(), (await look(client, other)).registers], expected);
          closeClients();
        },
      );
      await fc.assert(property, fuzzOptions(8));
    });

    it('profiles both programs', async () => {
      const client = await start(['last'], [], { profile: true });
      const { files, routines } = await client.request('mon68/profile');
      const count = (name: string, line: number) =>
        files.find(({ file }) => file.endsWith(name)).lines.find((each) => each.line === line).count;
      assert.deepEqual([count('main.asm', client.line('ask')), count('worker.asm', lineOf(WORKER, 'store'))], [3, 3]);
      assert.equal(routines.find(({ name }) => name.includes('double')).calls, 3);
    });

    it('takes the console interrupt in MONTR, and Continue resumes both', async () => {
      const client = await start(['ask'], []);
      await client.request('mon68/press', { button: 'halt p1' });
      await client.setBreakpoints();
      await client.request('continue', { threadId: main });
      await client.until(() => client.adapter.session.debugger.loop.isIdle, 'the machine to sleep');
      assert.equal((await client.go('pause')).threadId, main);
      assert.equal((await client.memory(0x4000, 1))[0], 3);
      await client.request('mon68/press', { button: 'run p1' });
      await client.request('mon68/press', { button: 'abort' });
      const stop = await client.stopped();
      assert.deepEqual([stop.threadId, stop.description], [main, 'Console interrupt (NMI)']);
      await client.printed(/A;20.. \r\n:$/);
      assert.equal((await client.go('continue')).reason, 'end');
      assert.equal(await client.number('A'), 12);
    });

    it('only loads the other program with otherEntry "none", for the trigger', async () => {
      const source = ' org $2000\n ldx #$3000\n stx $FE01\n inc $FE00\nwait tst $FE00\n bne wait\n rts ; @last\n';
      const files = { 'worker.asm': ' org $3000\n inc $4000\n rts\n' };
      const client = await debug(source, { ...launch, files, otherEntry: 'none' });
      const stop = await client.stopped();
      assert.deepEqual([stop.threadId, stop.line, (await client.memory(0x4000, 1))[0]], [main, client.line('last'), 1]);
    });

    it('says why a program waits for the console while the other processor is busy', async () => {
      const print = ` org $2000\n jsr ${board === 'qasar' ? '$F42A' : '$F02A'}\n rts\n`;
      const files = { 'worker.asm': ' org $3000\n bra *\n' };
      const client = await debug(print, { ...launch, files, cpu: board === 'qasar' ? '6809' : '6800' });
      await client.until(() => /is waiting for processor .*, which does its I\/O/.test(client.log), 'the notice');
    });

    it('runs a lone program on processor 1, with the console', async () => {
      const client = new Client(folderWith({ 'p1.asm': ` include "${board}.inc"\n org $3000\n jsr IPCNV\n rts\n` }));
      await client.launch({ board, [board === 'qasar' ? 'program' : 'otherProgram']: 'p1.asm' });
      await client.type('k');
      const stop = await client.stopped();
      assert.deepEqual([stop.threadId, stop.reason, stop.line], [other, 'end', 4]);
      await client.command('3000/\r', /3000\/BD\s+[:*]$/);
    });
  });
}

describe('the QASAR in the editor', () => {
  const SPIN = ' org $2000\nloop inx ; @loop\n bra loop\n';

  it('shares one file between two 6800s, so that a breakpoint stops in each', async () => {
    const source = fs
      .readFileSync(path.join(ROOT, 'examples/qasar6800/trigger.asm'), 'utf8')
      .replace(/^sum .*/m, '$& ; @sum');
    const client = await debugToStop(source, { breakpoints: ['sum'] });
    const second = await client.goTo('continue', 'sum');
    assert.deepEqual([client.firstStop.threadId, second.threadId].sort(), [1, 2]);
    assert.equal((await client.go('continue')).reason, 'end');
    assert.match(client.console, /\$88/);
  });

  it("aborts a 6809 program into MONTR, from which M reaches MON9 and the gutter's breakpoints", async () => {
    const client = await debugToStop(SPIN, { board: 'qasar', cpu: '6809' });
    await client.request('continue', { threadId: 1 });
    await client.request('mon68/press', { button: 'abort' });
    assert.equal((await client.stopped()).threadId, 1);
    assert.match(client.console, /\n:$/);
    await client.setBreakpoints('loop');
    await client.command('M\r;L', /A;200. \s+\*;L 2000 0000[^]*\*$/);
    await client.type(';P');
    assert.equal((await client.stopped()).line, client.line('loop'));
  });

  it('switches monitors at a stop, and the program then goes on', async () => {
    const client = await debugToStop(" org $2000\n lda #'!\n jsr $F418 ; @print\n rts\n", { breakpoints: ['print'] });
    assert.match(client.log, /Running on qasar, .*OPCHV/);
    await client.command('M\r', /\n:$/);
    assert.equal((await client.go('continue')).reason, 'end');
    assert.match(client.console, /!\s+\*$/);
  });

  it('restarts one processor alone', async () => {
    const client = await debugToStop(SPIN, { board: 'qasar6800' });
    await client.request('continue', { threadId: 1 });
    await client.request('mon68/press', { button: 'restart p1' });
    assert.equal((await client.go('pause')).frame.source.name, 'main.asm');
    await client.request('mon68/press', { button: 'restart p2' });
    assert.equal((await client.stopped()).reason, 'end');
    assert.equal(client.console.split('LOAD SYSTEM DISK').length, 3);
  });

  it('keeps the history whole when a switch is thrown while going back', async () => {
    const client = await debugToStop(SPIN, { board: 'qasar6800', breakpoints: [{ at: 'loop', hitCondition: '9' }] });
    const before = await client.state();
    const going = client.goTo('reverseContinue', 'loop');
    assert.match(await client.refusal('mon68/press', { button: 'halt p2' }), /Wait until the program has stopped/);
    await going;
    await client.setBreakpoints({ at: 'loop', condition: 'X == 8' });
    await client.go('continue');
    assert.deepEqual(await client.state(), before);
  });

  for (const launch of [
    { board: 'qasar', cpu: '6809' },
    { board: 'qasar', cpu: '6800' },
    { board: 'qasar6800' },
    { board: 'qasar6800', program: undefined, otherProgram: 'main.asm' },
  ]) {
    it(`runs the program of the manual's section 2.2 with ${JSON.stringify(launch)}`, async () => {
      const client = await debug(MANUAL_PROGRAM, launch);
      const stop = await client.stopped();
      const { threads } = await client.request('threads');
      assert.match(threads[stop.threadId - 1].name, launch.cpu === '6809' || launch.otherProgram ? /P1/ : /P2/);
      assert.deepEqual([stop.reason, stop.line], ['end', 8]);
      assert.match(client.console, /\n YOU'RE WELCOME \r\n/);
    });
  }

  for (const cpu of ['6809', '6800']) {
    it(`makes each system call one step on the ${cpu}, and stops at a missing one by name`, async () => {
      const source = ' org $2000\n swi\n fcb $32\n swi ; @pull\n fcb $33\n swi ; @open\n fcb 2\n';
      const client = await debugToStop(source, { board: 'qasar', cpu });
      await client.goTo('next', 'pull');
      assert.equal((await client.goTo('stepIn', 'open')).frames.length, 1);
      const stop = await client.goTo('continue', 'open');
      assert.deepEqual([stop.reason, stop.description], ['exception', 'OPEN needs QDOS, which is not included']);
    });

    it(`explains a disk error at CHKERR on the ${cpu}`, async () => {
      const client = await debug(' org $2000\n jsr $F813\n jsr $F825 ; @check\n rts\n', { board: 'qasar', cpu });
      const stop = await client.stopped();
      assert.deepEqual([stop.line, stop.description], [client.line('check'), 'Disk error $33: the drive has no disk']);
    });
  }

  it('runs the program rather than the disk, and saves what it writes', async () => {
    const source = ' org $2000\n ldx #1\n stx 3\n jmp $F822\n';
    const files = { 'a.dsk': qasarDisk() };
    const client = await debug(source, { board: 'qasar6800', files, disks: [{ path: 'a.dsk', writable: true }] });
    assert.equal((await client.stopped()).reason, 'end');
    await client.request('disconnect');
    const saved = fs.readFileSync(path.join(client.folder, 'a.dsk'));
    assert.deepEqual([saved[4], saved[100], saved[129]], [1, 0, 2]);
  });

  it('sleeps at the prompt and while a program waits for a key, with Backspace for each', async () => {
    const client = await debug(' org $2000\n jsr $F015\n rts\n', { board: 'qasar6800' });
    const asleep = () => client.until(() => client.adapter.session.debugger.loop.isIdle, 'the machine to sleep');
    await asleep();
    await client.type('\x7f');
    await client.stopped();
    assert.equal(await client.number('A'), 8);
    for (const key of '2009\x7f0/') await client.type(key).then(asleep);
    assert.match(client.console, /2009. .0\/BD$/);
  });

  for (const [config, message] of [
    [{ board: 'assist09', otherProgram: 'main.asm' }, /assist09 has one processor/],
    [{ board: 'qasar', otherProgram: 'main.asm' }, /both have bytes at \$2000/],
    [{ board: 'qasar', otherProgram: 'bad.asm' }, /bad\.asm:1:\d+: /],
    [{ board: 'qasar', otherProgram: 'ok.asm', otherEntry: 'nowhere' }, /"otherEntry" is "nowhere"/],
  ] as const) {
    it(`refuses ${JSON.stringify(config)}`, async () => {
      const files = { 'bad.asm': ' bra nowhere\n', 'ok.asm': ' org $3000\n rts\n' };
      await assert.rejects(debug(SPIN, { files, ...config }), message);
    });
  }
});
