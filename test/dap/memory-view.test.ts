import assert from 'node:assert/strict';
import { debug, debugToStop, type Client } from '../support/client';

const SOURCE = `
        org     $1000
start   ldx     #buffer
        lda     #$41
        sta     ,x+     ; @first
        sta     $3000   ; @far
        rts             ; @last
        org     $2000
buffer  fcb     0,0,0,0
`;

const pageOf = (client: Client, query: object) => client.request('mon68/memory', { count: 8, columns: 8, ...query });
const cellOf = async (client: Client, address: number, threadId?: number) =>
  (await pageOf(client, { address, count: 1, columns: 1, threadId })).cells[0];

describe('debug adapter: the memory view', () => {
  it('starts at the variables, with their labels, and follows an expression', async () => {
    const client = await debugToStop(SOURCE, { breakpoints: ['far'] });
    const { address, cells } = await pageOf(client, {});
    assert.deepEqual([address, cells[0].label, cells[0].value, cells[1].name], [0x2000, 'buffer', 0x41, 'buffer+1']);
    assert.deepEqual(cells[1].pointers, ['X']);
    const followed = await pageOf(client, { address: 0, expression: 'pc' });
    assert.deepEqual([followed.address, followed.target, followed.cells[7].pointers], [0x1000, 0x1007, ['PC']]);
    assert.equal((await pageOf(client, { address: 0x1ff8, count: 32, expression: 'x' })).address, 0x1ff8);
    assert.match((await pageOf(client, { expression: 'FF00' })).problem, /written \$FF00/);
    assert.match((await pageOf(client, { expression: '$10000' })).problem, /outside memory/);
  });

  it('lights what changed since the last stop, whether it was on show or not, backwards too', async () => {
    const client = await debugToStop(SOURCE, { breakpoints: ['first'] });
    const changes = async () => [(await cellOf(client, 0x2000)).was, (await cellOf(client, 0x3000)).was];
    await client.goTo('next', 'far');
    assert.equal((await cellOf(client, 0x2000)).was, 0);
    await client.goTo('next', 'last');
    assert.deepEqual(await changes(), [undefined, 0]);
    await client.goTo('stepBack', 'far');
    assert.deepEqual(await changes(), [undefined, 0x41]);
  });

  it('marks ROM, devices and empty space in 16 MB, and takes no byte from a device', async () => {
    const client = await debug(' org $1000\nstart addq.l #1,d0\n bra start\n', { board: 'tutor' });
    await client.printed(/TUTOR/);
    await client.type('k');
    const kinds = [];
    for (const address of [0x1000, 0x8000, 0x10040, 0xffffff]) kinds.push((await cellOf(client, address)).kind);
    assert.deepEqual(kinds, ['ram', 'rom', 'device', 'unmapped']);
    for (let look = 0; look < 2; look++) {
      assert.equal((await cellOf(client, 0x10042)).value, 'k'.charCodeAt(0));
      assert.equal((await cellOf(client, 0x10040)).value & 1, 1);
    }
    assert.equal((await pageOf(client, { address: 0xfffffc, count: 64 })).cells.length, 8);
  });

  it("shows either of QASAR's processors", async () => {
    const client = await debugToStop(SOURCE, { board: 'qasar' });
    const pages = [
      await pageOf(client, { threadId: 1, expression: 'pc' }),
      await pageOf(client, { threadId: 2, expression: 'pc' }),
    ];
    assert.equal(pages[0].threads.length, 2);
    assert.deepEqual(pages.map(({ target }) => target === 0x1000).sort(), [false, true]);
    assert.deepEqual(
      pages.map(({ memoryReference }) => Number(memoryReference)),
      [0, 0x1000000],
    );
  });

  it('takes a named data breakpoint, and marks its bytes', async () => {
    const client = await debugToStop(SOURCE);
    const names = ['write $2FFF,2', 'read buffer', 'write 0,0', 'write 0 on 2'];
    const { breakpoints } = await client.request('setFunctionBreakpoints', {
      breakpoints: names.map((name) => ({ name })),
    });
    assert.deepEqual(
      breakpoints.map(({ verified }) => verified),
      [true, true, false, false],
    );
    assert.deepEqual(
      [(await cellOf(client, 0x3000)).watch, (await cellOf(client, 0x3001)).watch],
      ['write', undefined],
    );
    assert.equal((await client.goTo('continue', 'last')).reason, 'data breakpoint');
  });
});
