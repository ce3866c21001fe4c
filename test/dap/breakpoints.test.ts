import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { debug, debugToStop, type Client } from '../support/client';

const LOOP = `
        org     $1000
start   clrb
* A comment                     ; @comment

loop    incb                    ; @loop
        stb     count           ; @store
        lda     table+2         ; @load
        cmpb    #10             ; @compare
        bne     loop
done    rts                     ; @done
count   rmb     1               ; @data
table   fcb     1,2,3,4
`;

/** The value of B at each stop before the end. */
async function stopsOf(client: Client) {
  const values = [];
  for (let stop = await client.stopped(); stop.reason !== 'end'; stop = await client.go('continue')) {
    values.push(await client.number('B'));
  }
  return values;
}

describe('gutter breakpoints', () => {
  it('moves one on a comment to the next instruction, and refuses one below all code', async () => {
    const client = await debugToStop(LOOP);
    const [moved, refused] = await client.setBreakpoints('comment', 'data');
    assert.deepEqual([moved.verified, moved.line], [true, client.line('loop')]);
    assert.deepEqual([refused.verified, refused.message], [false, 'There is no instruction on this line or after it.']);
    assert.deepEqual((await client.goTo('continue', 'loop')).hitBreakpointIds, [moved.id]);
  });

  it('stops on the first instruction, and at address 0', async () => {
    const source = ' org 0\n nop ; @zero\n nop ; @one\n rts\n';
    for (const board of ['assist09', 'bare6809']) {
      const client = await debugToStop(source, { board, breakpoints: ['zero', 'one'] });
      assert.deepEqual([client.firstStop.reason, client.firstStop.line], ['breakpoint', client.line('zero')]);
      await client.goTo('continue', 'one');
    }
  });

  it('stops in an include file in a subfolder', async () => {
    const client = await debugToStop(' org $1000\n bsr helper\n rts\n include "lib/helper.asm"\n', {
      files: { 'lib/helper.asm': '* Does little\nhelper nop\n rts\n' },
    });
    const source = { path: path.join(client.folder, 'lib', 'helper.asm') };
    await client.request('setBreakpoints', { source, breakpoints: [{ line: 3 }] });
    const { frames } = await client.go('continue');
    assert.deepEqual(
      frames.map((frame) => [frame.source.path, frame.line]),
      [
        [source.path, 3],
        [client.path, 2],
      ],
    );
  });

  it('stops in every expansion of a macro, and on a macro call', async () => {
    const source = `
twice   macro
        incb
        incb                    ; @body
        endm
        org     $1000
        clrb
        twice
        twice                   ; @second
        twice
        rts`;
    assert.deepEqual(await stopsOf(await debug(source, { breakpoints: ['body'] })), [1, 3, 5]);
    const client = await debugToStop(source, { breakpoints: ['second'] });
    assert.deepEqual([client.firstStop.line, await client.number('B')], [client.line('second'), 2]);
  });

  it('matches a path whatever its separators, case or links', async () => {
    const client = await debugToStop(LOOP);
    const link = path.join(client.folder, 'link');
    fs.symlinkSync(client.folder, link, 'junction');
    const spellings = [
      client.path.replaceAll('/', '\\'),
      client.path.toUpperCase(),
      path.join(client.folder, 'lib') + '/../main.asm',
      path.join(link, 'main.asm'),
    ];
    for (const spelling of spellings) {
      const wanted = { source: { path: spelling }, breakpoints: [{ line: client.line('loop') }] };
      assert.ok((await client.request('setBreakpoints', wanted)).breakpoints[0].verified, spelling);
    }
  });

  it('says when a file is not part of the program', async () => {
    const client = await debugToStop(LOOP);
    const wanted = { source: { path: path.join(client.folder, 'other.asm') }, breakpoints: [{ line: 1 }] };
    const [{ verified, message }] = (await client.request('setBreakpoints', wanted)).breakpoints;
    assert.deepEqual([verified, message], [false, 'The running program has no code from this file.']);
  });

  it('can be set and cleared while the program runs or waits for a key', async () => {
    const client = await debug(' org $1000\nloop swi\n fcb 0\n nop ; @key\nspin bra spin ; @spin\n');
    await client.printed(/>/);
    await client.setBreakpoints('key');
    await client.type('k');
    assert.equal((await client.stopped()).line, client.line('key'));
    await client.setBreakpoints();
    await client.request('continue');
    await client.setBreakpoints('spin');
    assert.equal((await client.stopped()).line, client.line('spin'));
  });

  it('has the emulator hold one in ROM, and says so', async () => {
    const source = ' org $1000\n jsr inRom\n rts\n org $F100\ninRom nop ; @rom\n rts\n';
    const client = await debugToStop(source);
    const [{ message }] = await client.setBreakpoints('rom');
    assert.equal(message, 'Held by the emulator: ASSIST09 cannot put a breakpoint at $F100');
    await client.type('G\r');
    assert.equal((await client.stopped()).line, client.line('rom'));
  });
});

describe('conditions, hit counts and log points', () => {
  const cases: [Record<string, string>, number[]][] = [
    [{ condition: 'B == 4' }, [4]],
    [{ condition: '[count] > 8 || B = 1' }, [1, 9, 10]],
    [{ condition: 'B & 3 == 0' }, [4, 8]],
    [{ hitCondition: '3' }, [3]],
    [{ hitCondition: '>= 9' }, [9, 10]],
    [{ hitCondition: '% 4' }, [4, 8]],
    [{ condition: 'B > 5', hitCondition: '2' }, [7]],
  ];
  for (const [options, expected] of cases) {
    it(`stops by ${JSON.stringify(options)}`, async () => {
      assert.deepEqual(await stopsOf(await debug(LOOP, { breakpoints: [{ at: 'compare', ...options }] })), expected);
    });
  }

  it('logs without stopping', async () => {
    const breakpoints = [{ at: 'compare', logMessage: 'B is {B,d}, or {[count]}', condition: 'B > 8' }];
    const client = await debug(LOOP, { breakpoints });
    assert.deepEqual(await stopsOf(client), []);
    assert.equal(client.log, 'B is 9, or $09\nB is 10, or $0A\n');
  });

  it('refuses one that makes no sense, and keeps the others', async () => {
    const client = await debugToStop(LOOP);
    const results = await client.setBreakpoints(
      { at: 'loop', condition: 'cuont == 1' },
      { at: 'store', hitCondition: 'often' },
      { at: 'load', logMessage: '{1 +}' },
      'done',
    );
    assert.deepEqual(
      results.map(({ verified }) => verified),
      [false, false, false, true],
    );
    assert.match(results[0].message, /"cuont" is not a register.*Did you mean "count"/);
    assert.match(results[1].message, /"often" is not a hit count/);
    await client.goTo('continue', 'done');
  });

  it('stops and says why when a condition fails as it runs', async () => {
    const client = await debugToStop(LOOP, { breakpoints: [{ at: 'loop', condition: '1 / B' }] });
    assert.match(client.log, /The condition "1 \/ B" failed: Division by zero/);
  });
});

describe('function and instruction breakpoints', () => {
  it('stops at a label or an address', async () => {
    const client = await debugToStop(LOOP);
    const names = ['done', '$1001', 'nowhere'].map((name) => ({ name }));
    const { breakpoints } = await client.request('setFunctionBreakpoints', { breakpoints: names });
    assert.deepEqual(
      breakpoints.map(({ verified, line }) => [verified, line]),
      [
        [true, client.line('done')],
        [true, client.line('loop')],
        [false, undefined],
      ],
    );
    assert.equal((await client.goTo('continue', 'loop')).reason, 'function breakpoint');
  });

  it('stops at a reference and an offset', async () => {
    const client = await debugToStop(LOOP);
    const wanted = [{ instructionReference: '0x1005', offset: -3 }, { instructionReference: 'there' }];
    const { breakpoints } = await client.request('setInstructionBreakpoints', { breakpoints: wanted });
    assert.match(breakpoints[1].message, /not a memory reference/);
    assert.equal((await client.goTo('continue', 'store')).reason, 'instruction breakpoint');
  });

  it('makes one for a console breakpoint that has no source line', async () => {
    const client = await debugToStop(' org $1000\n ldd #$1239\n std $2000\n jsr $2000\n rts\n');
    await client.type('B 2001\r');
    const { breakpoint } = await client.event('breakpoint', ({ reason }) => reason === 'new');
    assert.deepEqual([breakpoint.source, breakpoint.instructionReference], [undefined, '0x2001']);
    await client.go('continue');
    assert.equal(await client.number('PC'), 0x2001);
  });
});

describe('data breakpoints', () => {
  async function watch(client: Client, info: object, options: object) {
    const { dataId, description } = await client.request('dataBreakpointInfo', info);
    assert.ok(dataId, description);
    const { breakpoints } = await client.request('setDataBreakpoints', { breakpoints: [{ dataId, ...options }] });
    assert.ok(breakpoints[0].verified);
  }

  it('stops after a write to a variable, and names the writer', async () => {
    const client = await debugToStop(LOOP);
    const { reference } = await client.variables('Variables');
    await watch(client, { variablesReference: reference, name: 'count' }, { condition: '[count] == 3' });
    const stop = await client.goTo('continue', 'load');
    assert.deepEqual(
      [stop.reason, stop.description, await client.number('B')],
      ['data breakpoint', '$100D (count) was written at $1002 (loop+1)', 3],
    );
  });

  const ranges: [string, string, string | undefined][] = [
    ['read', 'table', 'compare'],
    ['write', 'table', undefined],
    ['read', 'count-3', undefined],
    ['readWrite', 'count', 'load'],
    ['readWrite', 'table', 'compare'],
  ];
  for (const [accessType, name, marker] of ranges) {
    it(`${marker ? 'stops' : 'does not stop'} for ${accessType} of 3 bytes at ${name}`, async () => {
      const client = await debugToStop(LOOP);
      await watch(client, { name, asAddress: true, bytes: 3 }, { accessType });
      assert.equal((await client.goTo('continue', marker ?? 'done')).reason, marker ? 'data breakpoint' : 'end');
    });
  }

  it('blames the call when a monitor service makes the access', async () => {
    const source = " org $1000\n ldx #text\ncall swi\n fcb 3\n rts ; @after\ntext fcb 'h,'i,4\n";
    const client = await debugToStop(source);
    await watch(client, { name: 'text' }, { accessType: 'read' });
    assert.match((await client.goTo('continue', 'after')).description, /was read at \$1003 \(call\)/);
  });

  it('is not set off by looking', async () => {
    const client = await debugToStop(LOOP, { breakpoints: ['done'] });
    await watch(client, { name: 'count' }, { accessType: 'readWrite' });
    await client.evaluate('[count] = 5');
    await client.command('D 1000\r', />$/);
    assert.equal((await client.go('continue')).reason, 'end');
  });

  it('declines what cannot be watched', async () => {
    const client = await debugToStop(LOOP);
    const refusals: [object, RegExp][] = [
      [{ name: 'A' }, /Only memory/],
      [{ name: '0x1000', asAddress: true, bytes: -4 }, /from 1 to/],
      [{ name: '0xFFFF', asAddress: true, bytes: 2 }, /outside memory/],
    ];
    for (const [info, message] of refusals) {
      const { dataId, description } = await client.request('dataBreakpointInfo', info);
      assert.equal(dataId, null);
      assert.match(description, message);
    }
  });
});
