import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { readSRecords, writeSRecords } from '../../src/formats/srecords';
import { Client, debug, debugToStop } from '../support/client';
import { folderWith } from '../support/files';

const SOURCE = `
        org     $1000
start   clrb                    ; @start
        incb
        bsr     double          ; @call
        incb                    ; @back
        rts                     ; @end
double  aslb                    ; @double
        rts
`;
const ECHO = ' org $1000\nloop swi\n fcb 0\n bra loop\n';

async function monitorAlone(files = {}) {
  const client = await new Client(folderWith(files)).launch({});
  await client.printed(/>/);
  return client;
}

describe("ASSIST09's console", () => {
  it('takes commands in lower case, and leaves a quoted text and a program their case', async () => {
    const client = await monitorAlone();
    await client.command("m 2000\r'ab'\r", /\s>$/);
    assert.match(await client.command('d 2000\r', /2000 .*\s+>$/), /2000 61 62/);
    const program = await debug(ECHO);
    await program.printed(/>/);
    await program.command('abc', /abc$/);
  });

  it('takes back a key on Backspace, typed or pasted', async () => {
    const client = await monitorAlone();
    for (const key of 'B 12') await client.command(key, /./);
    await client.command('\x7f', /[\b] [\b]/);
    assert.match(await client.command('3\r', />$/), /0013/);
    assert.match(await client.command('B 45\x7f6\r', />$/), /0046/);
  });

  it('cancels a command on Ctrl-X', async () => {
    const client = await monitorAlone();
    await client.command('M 20', /20$/);
    await client.command('\x18', />$/);
    assert.match(await client.command('B 1\r', />$/), /0001/);
  });

  it('loses nothing of 100 KB of pasted S-records', async () => {
    const bytes = Uint8Array.from({ length: 44_000 }, (_, index) => (index * 7 + (index >> 8)) & 0xff);
    const records = writeSRecords([{ address: 0x1000, bytes }]);
    assert.ok(records.length > 100_000);
    const client = await monitorAlone();
    await client.command(`L\r${records.replaceAll('\n', '\r')}`, /L[^]*>/);
    assert.ok((await client.memory(0x1000, bytes.length)).equals(bytes));
  });

  it('loads a file that is sent, and captures what is punched', async () => {
    const segments = [{ address: 0x3000, bytes: Uint8Array.from(Buffer.from('Round the tape loop')) }];
    const client = await monitorAlone({ 'in.s19': writeSRecords(segments) });
    await client.command('L\r', /L/);
    await client.request('mon68/sendFile', { path: 'in.s19' });
    await client.printed(/>/);
    await client.request('mon68/capture', { path: 'out.s19' });
    await client.command('P 3000 3012\r', /S9[^]*>/);
    await client.request('mon68/capture', {});
    const captured = fs.readFileSync(path.join(client.folder, 'out.s19'), 'latin1');
    assert.deepEqual(readSRecords(captured, 'out.s19').segments, segments);
    assert.match(await client.refusal('mon68/sendFile', { path: 'none.s19' }), /none\.s19: there is no such file/);
    assert.match(await client.refusal('mon68/capture', { path: 'no/such.s19' }), /Cannot write .*such\.s19/);
  });

  it('moves the editor on ".", "T n", "C" and "G"', async () => {
    const client = await debugToStop(SOURCE);
    const after = async (text: string) => {
      await client.type(text);
      return (await client.stopped()).line;
    };
    assert.equal(await after('T 2\r'), client.line('call'));
    assert.equal(await after('.'), client.line('double'));
    await client.setBreakpoints('back');
    assert.equal(await after('G\r'), client.line('back'));
    await client.setBreakpoints('double');
    assert.equal(await after('C 1000\r'), client.line('double'));
  });

  it('steps five times for five dots that are typed ahead', async () => {
    const client = await debugToStop(SOURCE);
    for (const dot of '.....') void client.type(dot);
    await client.until(() => client.console.match(/OP-/g)?.length === 5 && />$/.test(client.console), 'five traces');
    assert.equal((await client.frames())[0].line, client.line('back'));
  });

  it('takes a line from the Debug Console after ">"', async () => {
    const client = await debugToStop(SOURCE);
    await client.evaluate('>B 20+22');
    await client.printed(/0042/);
  });

  it('keeps text that was on its way to the program across a visit to the monitor', async () => {
    const client = await debug(ECHO.replace('bra loop', 'bra loop ; @got'), { breakpoints: ['got'] });
    await client.printed(/>/);
    await client.type('xyz');
    await client.stopped();
    await client.command('B 1\r', /0001\s+>/);
    await client.setBreakpoints();
    await client.request('continue');
    await client.printed(/yz/);
  });
});
