import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { debug, debugToStop, type Client } from '../support/client';

const SOURCE = `
        org     $1000
start   ldb     #2
loop    decb            ; @loop
        bne     loop
        swi
        fcb     0
        nop             ; @after
        rts
`;

const fieldsOf = (line: string) =>
  line
    .replace(/ ?CC=\$../, '')
    .trim()
    .split(/ {2,}/);

async function traceOf(client: Client) {
  await client.request('disconnect');
  return fs.readFileSync(path.join(client.folder, 'run.txt'), 'utf8').trimEnd().split('\n');
}

describe('debug adapter: tracing', () => {
  it('writes each instruction once, however often it is played, and a service as one', async () => {
    const client = await debugToStop(SOURCE, { trace: 'run.txt', breakpoints: ['after', 'loop'], profile: true });
    await client.goTo('continue', 'loop');
    await client.goTo('reverseContinue', 'loop');
    await client.goTo('continue', 'loop');
    await client.request('continue', { threadId: 1 });
    await client.type('k');
    await client.stopped();
    await client.go('continue');
    const lines = (await traceOf(client)).map(fieldsOf);
    assert.deepEqual(lines.slice(0, 3), [
      ['$1000', 'LDB #$02', 'B=$02', '2'],
      ['$1002', 'DECB', 'B=$01', '2'],
      ['$1003', 'BNE loop', '3'],
    ]);
    assert.deepEqual(
      lines.slice(3).map(([, text]) => text),
      ['DECB', 'BNE loop', 'SWI INCHP', 'NOP', 'RTS'],
    );
    assert.equal(lines[5][2], 'A=$6B');
  });

  it('says where the past was changed', async () => {
    const client = await debugToStop(SOURCE, { trace: 'run.txt', breakpoints: ['loop'] });
    await client.go('next');
    await client.go('stepBack');
    await client.evaluate('B = 9');
    await client.go('next');
    assert.match(
      (await traceOf(client)).slice(1).join('\n'),
      /^.*DECB +B=\$01.*\n; The run was changed.*\n.*DECB +B=\$08.*$/,
    );
  });

  it('writes a long trace as it goes, with every cycle', async () => {
    const source = ' org $1000\n move.w #19999,d0\nloop addq.l #1,d1\n dbra d0,loop\n nop ; @end\n rts\n';
    const client = await debugToStop(source, { trace: 'run.txt', breakpoints: ['end'] });
    const { Total } = (await client.variables('Cycles')).values;
    const lines = (await traceOf(client)).map(fieldsOf);
    assert.equal(lines.length, 40_001);
    const total = lines.reduce((sum, fields) => sum + Number(fields.at(-1)), 0);
    assert.equal(String(total), Total);
  });

  it('refuses to write over the program', async () => {
    await assert.rejects(debug(SOURCE, { trace: 'main.asm' }), /trace/);
  });

  it('finds the last thousand instructions in the history, and changes nothing', async () => {
    const source = ' org $1000\n ldx #30000\nloop leax -1,x ; @loop\n bne loop\n nop ; @end\n rts\n';
    const client = await debugToStop(source, { breakpoints: ['end'] });
    const recent = async () => (await client.request('mon68/recentInstructions')).instructions;
    const [before, printed] = [await client.state(), client.console];
    const instructions = await recent();
    assert.equal(instructions.length, 1000);
    assert.deepEqual(fieldsOf(instructions[0].text), ['$1003', 'LEAX -1,X', 'X=$01F3', '5']);
    assert.deepEqual([instructions[998].path, instructions[998].line], [client.path, client.line('loop')]);
    assert.deepEqual([await client.state(), client.console], [before, printed]);
    await client.go('stepBack');
    assert.match((await recent()).at(-1).text, /LEAX -1,X +X=\$0000/);
    await client.goTo('continue', 'end');
    assert.equal((await client.go('continue')).reason, 'end');
    assert.match((await recent()).at(-1).text, /NOP|RTS/);
  });
});
