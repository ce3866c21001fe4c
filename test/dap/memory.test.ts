import assert from 'node:assert/strict';
import { debugToStop, type Client } from '../support/client';

const SOURCE = `
        org     $1000
start   lda     #$4C            ; @start
        sta     patch
        ldx     #text
        swi
        fcb     3
patch   nop                     ; @patch
        bra     start
text    fcc     "Text"
        fcb     4
`;

async function disassemble(client: Client, memoryReference: string, instructionOffset: number, count: number) {
  const wanted = { memoryReference, instructionOffset, instructionCount: count };
  return (await client.request('disassemble', wanted)).instructions as any[];
}

describe('the Disassembly view', () => {
  it('shows labels, source lines, services by name, and data as data', async () => {
    const client = await debugToStop(SOURCE);
    const rows = await disassemble(client, '0x1000', 0, 7);
    assert.deepEqual(
      rows.map(({ symbol = '', instruction }) => `${symbol}:${instruction}`),
      [
        'start:LDA #$4C',
        ':STA patch',
        ':LDX #$100D',
        ':SWI PDATA',
        'patch:NOP',
        ':BRA start',
        'text:FCB $54,$65,$78,$74',
      ],
    );
    assert.deepEqual([rows[0].location.path, rows[0].line], [client.path, client.line('start')]);
    assert.equal(rows[3].instructionBytes, '3F 03');
  });

  it('scrolls both ways onto the same boundaries', async () => {
    const client = await debugToStop(SOURCE);
    const forward = await disassemble(client, '0x1000', -20, 25);
    const back = await disassemble(client, forward[24].address, -24, 25);
    assert.deepEqual(back, forward);
    assert.equal(forward[20].address, '0x1000');
  });

  it('pads beyond both ends of memory', async () => {
    const client = await debugToStop(SOURCE);
    const isReal = ({ presentationHint }: any) => presentationHint !== 'invalid';
    assert.deepEqual((await disassemble(client, '0x0000', -2, 4)).map(isReal), [false, false, true, true]);
    assert.deepEqual((await disassemble(client, '0xFFFF', 0, 3)).map(isReal), [true, false, false]);
  });

  it('is right after self-modification, and makes the editor ask again', async () => {
    const client = await debugToStop(SOURCE);
    await disassemble(client, '0x1000', 0, 7);
    await client.setBreakpoints('patch');
    const reference = (await client.go('continue')).frame.instructionPointerReference;
    assert.equal((await disassemble(client, reference, 0, 1))[0].instruction, 'INCA');
    assert.notEqual(reference.length, client.firstStop.frame.instructionPointerReference.length);
  });
});

describe('the memory view', () => {
  it('reads and writes, and tells the editor of changes', async () => {
    const client = await debugToStop(SOURCE);
    assert.deepEqual([...(await client.memory(0x1000, 2))], [0x86, 0x4c]);
    const data = Buffer.from([0x12]).toString('base64');
    const { bytesWritten } = await client.request('writeMemory', { memoryReference: '0x1000', offset: 1, data });
    assert.equal(bytesWritten, 1);
    await client.event('memory', ({ memoryReference }) => memoryReference === '0x1000');
    await client.go('next');
    assert.equal(await client.number('A'), 0x12);
  });

  it('stops at the ends of memory', async () => {
    const client = await debugToStop(SOURCE);
    assert.equal((await client.memory(0xfffe, 16)).length, 2);
    const below = await client.request('readMemory', { memoryReference: '0x0', offset: -4, count: 8 });
    assert.equal(below.unreadableBytes, 4);
  });

  it('writes nothing if a part is ROM, unless a part will do', async () => {
    const client = await debugToStop(SOURCE, {
      board: 'bare6809',
      roms: { $2001: 'rom.bin' },
      files: { 'rom.bin': 'R' },
    });
    const write = { memoryReference: '0x2000', data: Buffer.from('ab').toString('base64') };
    assert.match(await client.refusal('writeMemory', write), /\$2001 cannot be written/);
    assert.equal((await client.memory(0x2000, 2)).toString(), '\0R');
    assert.equal((await client.request('writeMemory', { ...write, allowPartial: true })).bytesWritten, 1);
    assert.equal((await client.memory(0x2000, 2)).toString(), 'aR');
  });
});
