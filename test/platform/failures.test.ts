import assert from 'node:assert/strict';
import fc from 'fast-check';
import { blankDisk, offsetOf, WRITE_SECTOR } from '../boards/flex-disk';
import { fuzzOptions } from '../fuzz';
import { Client, closeClients } from '../support/client';
import { MemoryPlatform, type MemoryOptions } from '../support/memory-platform';
import { hostOn } from '../support/workspace';

const CODES = ['ENOSPC', 'EIO', 'EACCES', 'EMFILE'];
const text = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');

interface Scenario {
  files: Record<string, string>;
  config: object;
  written: string[];
  drive(client: Client): Promise<unknown>;
}

const PORTS: Scenario = {
  files: {
    '/w/a.x68': ' include "a.inc"\n org $1000\nstart moveq #N,d0\n end start\n',
    '/w/a.inc': 'N equ 1\n',
    '/w/in.txt': 'IN\r\n',
    '/w/tape.txt': 'OLD\r\n',
    '/w/paper.txt': 'old paper',
    '/w/lcov.info': 'old counts',
  },
  config: { program: 'a.x68', hostInput: 'in.txt', tape: 'tape.txt', printer: 'paper.txt', coverage: 'lcov.info' },
  written: ['/w/tape.txt', '/w/paper.txt', '/w/lcov.info'],
  async drive(client) {
    await client.stopped();
    await client.command('DU4 1000 1001\rMD3 1000\rMD 2000\r', /002000.*\r/);
  },
};

const DISK: Scenario = {
  files: { '/w/a.asm': ` include "ptmon69.inc"\n org $1000\n lda #$77${WRITE_SECTOR}`, '/w/a.dsk': text(blankDisk()) },
  config: { program: 'a.asm', disks: [{ path: 'a.dsk', writable: true }] },
  written: ['/w/a.dsk'],
  drive: (client) => client.stopped(),
};

/** Returns all that the user was told. */
async function run(platform: MemoryPlatform, { config, drive }: Scenario, folder = '/w') {
  const client = new Client(folder, hostOn(folder, platform));
  const refusal = await client.launch(config).then(
    () => '',
    ({ message }) => message,
  );
  if (!refusal) await drive(client);
  await client.request('disconnect');
  closeClients();
  return refusal + client.log;
}

/** A draft is left only if the disk will not even delete it. */
const withoutDrafts = (files: Record<string, string>) => Object.keys(files).filter((path) => !path.endsWith('.tmp'));

describe('a run whose disk fails', function () {
  this.timeout(120_000);

  for (const [name, scenario] of Object.entries({ 'ports and coverage': PORTS, 'a disk image': DISK })) {
    it(`leaves each file old or new, and says so, wherever it fails: ${name}`, async () => {
      const { files: old, written } = scenario;
      const sound = new MemoryPlatform(old);
      // What a kill would leave is what is there before each operation.
      const moments: Record<string, string>[] = [];
      sound.before = () => void moments.push(sound.contents);
      await run(sound, scenario);
      const fresh = sound.contents;
      assert.deepEqual(
        Object.keys(fresh)
          .filter((path) => fresh[path] !== old[path])
          .sort(),
        [...written].sort(),
      );
      const check = (files: Record<string, string>, when: string) => {
        assert.deepEqual(withoutDrafts(files).sort(), Object.keys(old).sort(), when);
        for (const path of Object.keys(old))
          assert.ok([old[path], fresh[path]].includes(files[path]), `${path} ${when}`);
      };
      for (const [index, files] of moments.entries()) check(files, `before ${sound.operations[index]}`);

      const { seed } = fuzzOptions(1);
      const faults = fc.sample(fc.tuple(fc.constantFrom(...CODES), fc.boolean()), { seed, numRuns: moments.length });
      for (const [index, [code, isLasting]] of faults.entries()) {
        const platform = new MemoryPlatform(old);
        let count = 0;
        platform.before = () => (count++ === index || (isLasting && count > index) ? code : undefined);
        const told = await run(platform, scenario);
        const when = `after ${code} at ${sound.operations[index]} (${index})`;
        check(platform.contents, when);
        if (written.some((path) => platform.contents[path] !== fresh[path]))
          assert.match(told, /Cannot (read|write)/, when);
      }
    });
  }

  it('says that it is full', async () => {
    const platform = new MemoryPlatform(DISK.files);
    const drive = (client: Client) =>
      client.stopped().then(() => (platform.before = (verb) => (verb === 'write' ? 'ENOSPC' : undefined)));
    assert.match(await run(platform, { ...DISK, drive }), /Cannot write \/w\/a\.dsk: the disk is full/);
    assert.deepEqual(platform.contents, DISK.files);
  });

  for (const locked of ['/w/a.dsk', '/w']) {
    it(`is refused if a writable disk could not be saved, because ${locked} is read-only`, async () => {
      const platform = new MemoryPlatform(DISK.files);
      platform.readOnly.add(locked);
      assert.match(await run(platform, { ...DISK, drive: () => assert.fail('It ran') }), /Cannot write \/w\/a\.dsk/);
    });
  }

  it('waits on Windows for a scanner to let go', async () => {
    const options: MemoryOptions = { system: 'windows' };
    const files = Object.fromEntries(Object.entries(DISK.files).map(([path, each]) => [`C:${path}`, each]));
    const platform = new MemoryPlatform(files, options);
    const codes = ['EPERM', 'EBUSY', 'EACCES'];
    platform.before = (verb) => (verb === 'rename' ? codes.pop() : undefined);
    assert.doesNotMatch(await run(platform, DISK, 'C:\\w'), /Cannot/);
    assert.equal(platform.contents['C:\\w\\a.dsk'].charCodeAt(offsetOf(0, 5)), 0x77);
    assert.deepEqual(codes, []);
  });

  it('keeps what another run records on a tape in the middle of a save', async () => {
    const platform = new MemoryPlatform(PORTS.files);
    let hasRead = false;
    const interfere = (verb: string, path: string) => {
      hasRead ||= verb === 'read' && path === '/w/tape.txt';
      if (!hasRead || verb !== 'write') return;
      platform.put('/w/tape.txt', 'OLD\r\nOTHER');
      platform.before = () => {};
    };
    await run(platform, { ...PORTS, drive: (client) => PORTS.drive(client).then(() => (platform.before = interfere)) });
    assert.match(platform.contents['/w/tape.txt'], /^OLD\r\nOTHER\r\n\s*S0[^]*S10510007001/);
  });
});
