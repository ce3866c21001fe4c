import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { boards } from '../../src/boards/boards';
import { mon68 } from '../support/cli';
import { closeClients, debug, debugToStop, type Client } from '../support/client';
import { folderWith } from '../support/files';
import { timerRoutines } from '../support/programs';
import { fuzzOptions } from '../fuzz';

// The comments give the data sheet's cycles.
const SOURCE = `
twice   macro
        inca                    ; @body 2
        inca                    ; 2
        endm
        org     $1000
main    ldb     #3              ; @first 2
again   bsr     outer           ; @call 7
        decb                    ; 2
        bne     again           ; @loop 3
        rts                     ; @last 5
        nop                     ; @never
outer   bsr     inner           ; 7
        twice                   ; @macro
        rts                     ; 5
inner   twice
        rts                     ; 5
data    fcb     1               ; @data
`;

/** Without the paths, which differ from one run to the next. */
const profileOf = async (client: Client) =>
  JSON.parse(
    JSON.stringify(await client.request('mon68/profile'), (key, value) => (key === 'file' ? undefined : value)),
  );
const table = ({ routines }) =>
  Object.fromEntries(routines.map(({ name, calls, self, total }) => [name, [calls, self, total]]));
const allCycles = ({ routines }) => routines.reduce((sum, { self }) => sum + self, 0);
const shownCycles = async (client: Client) =>
  Number((await client.variables('Cycles')).values.Total.replace(/\D/g, ''));

async function lineOf(client: Client, marker: string) {
  const found = (await profileOf(client)).files[0].lines.find(({ line }) => line === client.line(marker));
  return found && [found.count, found.cycles];
}

const toEnd = (source: string, options = {}) => debugToStop(source, { profile: true, stopOnEntry: false, ...options });

describe('profiling', () => {
  for (const board of ['assist09', 'bare6809']) {
    it(`counts each line and routine exactly on ${board}`, async () => {
      const client = await toEnd(SOURCE, { board });
      const expected = {
        first: [1, 2],
        call: [3, 21],
        loop: [3, 9],
        never: [0, 0],
        macro: [3, 12],
        body: [6, 12],
        data: undefined,
      };
      for (const [marker, counts] of Object.entries(expected))
        assert.deepEqual(await lineOf(client, marker), counts, marker);
      const { main, outer, inner } = table(await profileOf(client));
      assert.deepEqual(
        [outer, inner],
        [
          [3, 48, 75],
          [3, 27, 27],
        ],
      );
      assert.equal(main[2], await shownCycles(client));
      if (board === 'bare6809') assert.deepEqual(main, [1, 43, 118]);
    });
  }

  it('counts recursion once in a total', async () => {
    for (const depth of [3, 1500]) {
      const client = await toEnd(
        ` org $1000\nmain ldx #${depth}\n bsr even\n rts\neven leax -1,x\n beq out\n bsr odd\nout rts\nodd bsr even\n rts\n`,
        { board: 'bare6809' },
      );
      const { main, even, odd } = table(await profileOf(client));
      assert.deepEqual(even, [depth, 20 * depth - 7, main[2] - 15]);
      assert.deepEqual(odd, [depth - 1, 12 * (depth - 1), even[2] - 20]);
    }
  });

  it("names the monitor's services, and leaves its prompt out", async () => {
    const source =
      " org $1000\nstart bsr star\n bsr star ; @second\n rts\nstar moveq #'*',d0\n move.b #248,d7\n trap #14 ; @trap\n rts\n end start\n";
    const client = await debugToStop(source, { fileName: 'main.x68', profile: true, breakpoints: ['second'] });
    await client.command('DF\r', /DF[^]*> $/);
    await client.go('continue');
    const profile = await profileOf(client);
    assert.deepEqual(Object.keys(table(profile)).sort(), ['TRAP #14 (OUTCH)', 'star', 'start']);
    assert.equal(table(profile)['TRAP #14 (OUTCH)'][0], 2);
    assert.deepEqual(await lineOf(client, 'trap'), [2, 68]);
    assert.equal(allCycles(profile), await shownCycles(client));
  });

  it('charges an interrupt to its handler, and a wait to no line', async () => {
    const client = await toEnd(
      ` org $1000\nmain bsr startTimer\nwait cwai #$EF ; @wait\n lda ticks\n cmpa #4\n blo wait\n orcc #$10\n rts\n${timerRoutines(5000)}`,
    );
    const profile = await profileOf(client);
    assert.deepEqual([(await lineOf(client, 'wait'))![0], await lineOf(client, 'tick')], [4, [4, 20]]);
    assert.deepEqual([table(profile).tick[0], table(profile).countTick], [4, [4, 48, 48]]);
    assert.ok(allCycles(profile) < 2000 && (await shownCycles(client)) > 20_000);
  });

  it('gives the same counts whatever stops, steps and steps back were made', async () => {
    const source = ` org $1000\nmain lbsr startTimer\n ldb #40\nagain bsr work ; @call\n decb ; @count\n bne again\n orcc #$10\n rts
work lda #'*\n swi\n fcb 1\n rts ; @return\n${timerRoutines(700)}`;
    const expected = await profileOf(await toEnd(source));
    const moves = fc.array(fc.constantFrom('continue', 'next', 'stepIn', 'stepOut', 'stepBack', 'reverseContinue'), {
      minLength: 10,
      maxLength: 40,
    });
    const property = fc.asyncProperty(
      fc.subarray(['call', 'count', 'return', 'tick']),
      moves,
      async (breakpoints, commands) => {
        const client = await debugToStop(source, { profile: true, stopOnEntry: true, breakpoints });
        let stop = client.firstStop;
        for (const command of commands) {
          if (stop.reason === 'end') break;
          stop = await client.go(command);
          assert.equal(allCycles(await profileOf(client)), await shownCycles(client));
        }
        await client.setBreakpoints();
        if (stop.reason !== 'end') await client.go('continue');
        assert.deepEqual(await profileOf(client), expected);
        closeClients();
      },
    );
    await fc.assert(property, fuzzOptions(12));
  });

  it('goes back with the program, and forgets a future that an edit has replaced', async () => {
    const client = await debugToStop(SOURCE, { profile: true, breakpoints: ['loop'] });
    const first = await profileOf(client);
    await client.goTo('continue', 'loop');
    await client.goTo('reverseContinue', 'loop');
    assert.deepEqual(await profileOf(client), first);
    await client.evaluate('B = 1');
    await client.setBreakpoints();
    await client.goTo('continue', 'last');
    assert.deepEqual(await lineOf(client, 'call'), [2, 14]);
  });

  it('does not change the run', async () => {
    const [profiled, plain] = [await toEnd(SOURCE), await toEnd(SOURCE, { profile: false })];
    assert.deepEqual(await profiled.state(), await plain.state());
    assert.match(await plain.refusal('mon68/profile'), /not being profiled/);
  });

  it('writes its files when a run without debugging ends', async () => {
    const client = await debug(SOURCE, { noDebug: true, coverage: 'lcov.info' });
    await client.event('terminated');
    assert.match(fs.readFileSync(path.join(client.folder, 'lcov.info'), 'utf8'), /^DA:8,3$/m);
  });
});

describe('profiling from the command line', () => {
  function run(flags: string[], source = SOURCE, input = '') {
    const cwd = folderWith({ 'main.asm': source });
    const read = (name: string) => fs.readFileSync(path.join(cwd, name), 'utf8');
    return { ...mon68(['run', 'main.asm', ...flags], { cwd, input }), read, file: path.join(cwd, 'main.asm') };
  }

  it('writes a .cpuprofile and lcov coverage', () => {
    const { status, read, file } = run(['--board', 'bare6809', '--profile', 'p.cpuprofile', '--coverage', 'lcov.info']);
    assert.equal(status, 0);
    const counts = '3,6 4,6 7,1 8,3 9,3 10,3 11,1 12,0 13,3 14,3 15,3 16,3 17,3'
      .split(' ')
      .map((each) => `DA:${each}\n`);
    assert.equal(read('lcov.info'), `TN:\nSF:${file}\n${counts.join('')}LF:13\nLH:12\nend_of_record\n`);
    const { nodes, samples, timeDeltas, startTime, endTime } = JSON.parse(read('p.cpuprofile'));
    assert.deepEqual(
      nodes.map(({ id, callFrame, children }) => [
        callFrame.functionName,
        callFrame.lineNumber,
        timeDeltas[samples.indexOf(id) + 1],
        children,
      ]),
      [
        ['(root)', -1, undefined, [2]],
        ['main', 6, 43, [3]],
        ['outer', 12, 48, [4]],
        ['inner', 15, 27, []],
      ],
    );
    assert.deepEqual(
      [endTime - startTime, timeDeltas.length, nodes[1].callFrame.url],
      [118, samples.length, pathToFileURL(file).href],
    );
  });

  for (const { id, processors } of boards) {
    it(`writes coverage and a report on ${id}`, () => {
      const { cpu } = processors[0];
      const [load, count] = cpu === '68000' ? ['moveq #3,d0', 'subq.w #1,d0'] : ['ldaa #3', 'deca'];
      const ending = id === 'easy68k' ? 'simhalt' : 'rts';
      const source = ` org $1000\nmain ${load}\nagain bsr work\n bne again\n ${ending}\n nop\nwork ${count}\n rts\n end main\n`;
      const { status, stderr, read } = run(
        ['--board', id, '--cpu', cpu, '--profile', 'p.txt', '--coverage', 'c'],
        source,
      );
      assert.equal(status, 0, stderr);
      assert.equal(
        read('c')
          .match(/(?<=DA:).*/g)!
          .join(' '),
        '2,1 3,3 4,3 5,1 6,0 7,3 8,3',
      );
      const cycles = 3 * { 6809: 2 + 5, 6800: 2 + 5, 68000: 4 + 16 }[cpu];
      assert.match(read('p.txt'), new RegExp(`^ +3 +${cycles} +${cycles} {2}work`, 'm'));
    });
  }

  for (const [board, ending] of [
    ['assist09', 'swi'],
    ['assist09', 'bra *'],
    ['bare6809', 'swi'],
    ['bare68000', 'stop #$2700'],
  ]) {
    it(`counts an ending of ${ending} on ${board} as reached`, () => {
      const { read } = run(['--board', board, '--coverage', 'c'], ` org $1000\nmain nop\n ${ending}\n end main\n`);
      assert.match(read('c'), /DA:2,1\nDA:3,1\nLF:2\nLH:2/);
    });
  }

  it('writes a report, for a program that is left waiting for a key', () => {
    const { status, read } = run(['--profile', 'p.txt'], ' org $1000\nmain swi\n fcb 0\n bra main\n rts\n', 'ab');
    assert.equal(status, 0);
    assert.match(read('p.txt'), /^ +3 +\d+ +\d+ {2}SWI INCHP$[^]*^ +2 +6 +4 +bra main\n +never +5 +rts$/m);
  });

  it('keeps the profile of a run that reaches its limit', () => {
    const { status, read } = run(
      ['--board', 'bare6809', '--max-cycles', '800', '--coverage', 'c'],
      ' org 0\nmain leax 1,x\n bra main\n',
    );
    assert.deepEqual([status, /DA:2,100\n/.test(read('c'))], [1, true]);
  });

  it('refuses to replace the source, or to write where it cannot, before it runs', () => {
    const { status, stderr, read } = run(['--profile', 'main.asm']);
    assert.deepEqual([status, read('main.asm')], [1, SOURCE]);
    assert.match(stderr, /"profile" would write to .*main\.asm, which is also the program/);
    assert.match(run(['--coverage', 'no/lcov.info']).stderr, /Cannot write .*lcov\.info: there is no such file/);
  });
});
