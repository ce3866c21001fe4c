import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { assemble } from '../../src';
import { writeSRecords } from '../../src/formats/srecords';
import { Client, debug, debugToStop } from '../support/client';
import { folderWith } from '../support/files';

const SOURCE = `
        org     $1000
        fcb     0
first   lda     #1              ; @first
second  ldb     #2              ; @second
third   rts                     ; @third
`;

describe('launching', () => {
  it('starts at "entry", else the operand of END, else the first instruction', async () => {
    const lineOfStart = async (ending: string, entry?: string | number) =>
      (await debugToStop(SOURCE + ending, { entry })).firstStop.line;
    const lines = [
      await lineOfStart(''),
      await lineOfStart(' end second'),
      ...(await Promise.all(['third', '$1005', '0x1005', 0x1005].map((entry) => lineOfStart(' end second', entry)))),
    ];
    assert.deepEqual(lines, [4, 5, 6, 6, 6, 6]);
  });

  it('runs only the monitor when there is no program', async () => {
    const client = await new Client().launch({});
    await client.printed(/ASSIST09\s+>/);
    await client.command('B 1+2\r', /0003/);
  });

  it('takes the board from the launch, else from a comment', async () => {
    const threadOf = async (options: object) =>
      (await (await debugToStop(`; mon68: board=bare6809${SOURCE}`, { ...options })).request('threads')).threads[0]
        .name;
    assert.deepEqual([await threadOf({}), await threadOf({ board: 'assist09' })], ['6809', '6809 under ASSIST09']);
  });

  it('starts from reset on a bare board when the program sets the vector', async () => {
    const client = await debugToStop(`${SOURCE} org $FFFE\n fdb second\n`, { board: 'bare6809' });
    assert.equal(client.firstStop.line, client.line('second'));
  });

  it('passes on defines and include paths', async () => {
    const client = await debugToStop(' org $1000\n include "value.inc"\n ldd #GIVEN*256+FOUND\n rts ; @end\n', {
      files: { 'lib/value.inc': 'FOUND equ 2\n' },
      includePaths: ['lib'],
      defines: { GIVEN: 1 },
      breakpoints: ['end'],
    });
    assert.equal(await client.number('D'), 0x0102);
  });

  it('debugs S-records in disassembly', async () => {
    const records = writeSRecords(assemble(SOURCE).segments, { entry: 0x1001 });
    const client = await debugToStop(records, { fileName: 'main.s19' });
    assert.deepEqual([client.firstStop.frame.source, await client.number('PC')], [undefined, 0x1001]);
    await client.go('next');
    assert.equal(await client.number('A'), 1);
  });

  it('reports every assembly error, and fails with the first', async () => {
    const client = new Client(folderWith({ 'bad.asm': ' org $1000\n lda nowhere\n frob\n' }));
    const message = await client.refusal('launch', { program: 'bad.asm' });
    assert.match(message, /bad\.asm:2:6: .*nowhere.* \(and 1 more error\)$/);
    assert.match(client.log, /bad\.asm:2:6: [^]*bad\.asm:3:2: /);
  });

  const refusals: [object, RegExp][] = [
    [{ program: 'missing.asm' }, /missing\.asm: there is no such file/],
    [{ program: '.' }, /it is a folder/],
    [{ program: 'empty.asm' }, /empty\.asm: there is nothing to run/],
    [{ program: 7 }, /"program" must be text, not 7/],
    [{ board: 'asist09' }, /Did you mean "assist09"\?/],
    [{ stopOnEntrie: true }, /Did you mean "stopOnEntry"\?/],
    [{ stoponentry: true }, /Did you mean "stopOnEntry"\?/],
    [{ speed: 0 }, /"speed" must be .* a number above 0/],
    [{ includePaths: ['a', 1] }, /"includePaths"\[1\] must be text/],
    [{ program: 'main.asm', entry: 'nowhere' }, /"entry" is "nowhere", which is no address/],
    [{ program: 'main.asm', entry: 0x10000 }, /outside memory/],
    [{ program: 'main.asm', acia: '$A000' }, /assist09 has no "acia" option/],
    [{ program: 'main.asm', cpu: '6809', board: 'bare68000' }, /bare68000 has no 6809/],
  ];
  for (const [config, message] of refusals) {
    it(`refuses ${JSON.stringify(config)}, and can launch afterwards`, async () => {
      const client = new Client(folderWith({ 'main.asm': SOURCE, 'empty.asm': '' }));
      assert.match(await client.refusal('launch', config), message);
      await client.launch({ program: 'main.asm' });
      assert.equal((await client.stopped()).description, 'Program ended');
    });
  }
});

describe('restarting and stopping', () => {
  it('assembles again, and keeps the breakpoints', async () => {
    const client = await debugToStop(SOURCE, { breakpoints: ['second'] });
    fs.writeFileSync(client.path, SOURCE.replace('#1', '#9'));
    await client.goTo('restart', 'second');
    assert.equal(await client.number('A'), 9);
  });

  it('goes on with the old run if the new source has an error', async () => {
    const client = await debugToStop(SOURCE, { breakpoints: ['second'] });
    fs.appendFileSync(client.path, ' frob\n');
    assert.match(await client.refusal('restart'), new RegExp(`${path.basename(client.path)}:7:2`));
    await client.goTo('next', 'third');
  });

  for (const command of ['terminate', 'disconnect']) {
    it(`ends an endless loop on ${command}`, async () => {
      const client = await debug(' org $1000\nloop leax 1,x\n bra loop\n');
      await client.request(command);
      await client.event('terminated');
      assert.equal(await client.refusal('evaluate', { expression: 'X' }), 'The run has ended.');
    });
  }
});
