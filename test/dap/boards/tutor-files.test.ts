import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { writeSRecords } from '../../../src/formats/srecords';
import { Client, debugToStop } from '../../support/client';
import { folderWith } from '../../support/files';

const SOURCE = " org $1000\nstart rts\ntext dc.b 'Hello'\n end start\n";
const RECORDS = writeSRecords([{ address: 0x3000, bytes: Buffer.from('From a file') }]);
const DUMP = 'S0030000FC\r\nS108100248656C6C6FF1\r\nS9030000FC\r\n';

const start = (options: object) => debugToStop(SOURCE, { fileName: 'main.x68', ...options });
const command = (client: Client, text: string) => client.command(`${text}\r`, new RegExp(`${text.slice(-3)}\r[^]*> $`));
const read = (client: Client, name: string) => fs.readFileSync(path.join(client.folder, name), 'latin1');

async function finish(client: Client) {
  await client.request('terminate');
  await client.event('terminated');
}

describe("TUTOR's ports and their files", () => {
  const forms = {
    LF: RECORDS.replaceAll('\r', ''),
    'CR alone': RECORDS.replace(/\r?\n/g, '\r'),
    'no last line end': RECORDS.trimEnd(),
    'a byte-order mark': `\ufeff${RECORDS}`,
    'UTF-16': Buffer.from(`\ufeff${RECORDS}`, 'utf16le'),
  };
  for (const [form, content] of Object.entries(forms)) {
    for (const [port, attribute] of [
      ['2', 'hostInput'],
      ['4', 'tape'],
    ]) {
      it(`loads and verifies ${attribute} with ${form}`, async () => {
        const client = await start({ [attribute]: 'in.s19', files: { 'in.s19': content } });
        await command(client, `LO${port}`);
        assert.equal((await client.memory(0x3000, 11)).toString(), 'From a file');
        assert.doesNotMatch(await command(client, `VE${port}`), /ERROR|TIMEOUT/);
        await finish(client);
        assert.deepEqual(fs.readFileSync(path.join(client.folder, 'in.s19')), Buffer.from(content));
      });
    }
  }

  it('writes what goes to the host and the printer', async () => {
    const client = await start({ hostOutput: 'host.txt', printer: 'paper.txt' });
    for (const text of ['*LOGIN', 'DU2 1002 1006', 'PA ', 'DC 10', 'NOPA', 'DC 20'])
      await command(client, text.padStart(3));
    await finish(client);
    assert.equal(read(client, 'host.txt'), `LOGIN\r${DUMP}`);
    assert.match(read(client, 'paper.txt'), /DC 10\r\n\$10=&16\r\n[^]*NOPA\r\n$/);
  });

  it('shows in the Debug Console what goes to a port with no file', async () => {
    const client = await start({});
    await command(client, 'DU3 1002 1006');
    await client.until(() => client.log.includes(DUMP), 'the dump');
  });

  it('records after what a tape holds, and a restart plays all of it', async () => {
    const client = await start({ tape: 'side1.txt', files: { 'side1.txt': RECORDS.trimEnd() } });
    await command(client, 'DU4 1002 1006');
    await client.request('restart');
    await client.stopped();
    assert.equal(read(client, 'side1.txt'), `${RECORDS.trimEnd()}\r\n${DUMP}`);
    for (const text of ['MS 1002 00', 'LO4', 'LO4']) await command(client, text);
    assert.equal((await client.memory(0x1002, 5)).toString(), 'Hello');
  });

  it('makes a new tape, and leaves an earlier file alone until its port sends', async () => {
    const client = await start({ tape: 'new.txt', printer: 'paper.txt', files: { 'paper.txt': 'yesterday' } });
    await command(client, 'DU4 1002 1006');
    await finish(client);
    assert.deepEqual([read(client, 'new.txt'), read(client, 'paper.txt')], [DUMP, 'yesterday']);
  });

  it('has more RAM when asked', async () => {
    const client = await debugToStop(' org $20000\nstart move.l #1,$27FFC\n rts\n end start\n', {
      fileName: 'main.x68',
      ram: 64,
    });
    assert.equal((await client.go('continue')).description, 'Program ended');
    assert.match(await command(client, 'MD 28000'), /BUS {2}TRAP ERROR/);
  });

  for (const [config, message] of [
    [{ ram: 16 }, /"ram" is a whole number of KB from 32 to \d+, not 16/],
    [{ hostInput: 'none.s19' }, /Cannot read .*none\.s19: there is no such file/],
    [{ printer: 'no/paper.txt' }, /Cannot write .*paper\.txt: there is no such file or folder/],
    [{ hostOutput: '.' }, /Cannot write .*: it is a folder/],
    [{ printer: 'main.x68' }, /"printer" would write to .*main\.x68, which is also the program/],
    [{ hostInput: 'a.s19', hostOutput: 'a.s19' }, /also "hostInput"/],
    [{ printer: 'b.txt', tape: 'b.txt' }, /also "printer"/],
    [{ board: 'bare68000', printer: 'b.txt' }, /bare68000 has no "printer" option/],
    [{ board: 'bare68000', tape: 'b.txt' }, /bare68000 has no "tape" option/],
  ] as const) {
    it(`refuses ${JSON.stringify(config)}`, async () => {
      const client = new Client(folderWith({ 'main.x68': SOURCE, 'a.s19': RECORDS }));
      await client.request('initialize', {});
      assert.match(await client.refusal('launch', { program: 'main.x68', ...config }), message);
      assert.deepEqual([read(client, 'main.x68'), read(client, 'a.s19')], [SOURCE, RECORDS]);
    });
  }
});
