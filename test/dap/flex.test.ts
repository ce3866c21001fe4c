import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { blankDisk, FLEX_UTILITY, flexLikeDisk, offsetOf, WRITE_SECTOR } from '../boards/flex-disk';
import { mon68 } from '../support/cli';
import { Client, debug, debugToStop } from '../support/client';
import { folderWith } from '../support/files';

const files = { 'flex.dsk': flexLikeDisk(), 'blank.dsk': blankDisk(), 'bad.dsk': 'no disk' };

describe('a FLEX utility', () => {
  for (const [name, launch, banner] of [
    ['with no board named', { disks: ['flex.dsk'] }, /PTMON/],
    ['from the IDE drive', { disks: [{ path: 'flex.dsk', drive: 'ide' }] }, />W/],
    ['on the Gimix', { disks: ['flex.dsk'], board: 'gmxbug09' }, /GMX:U/],
  ] as const) {
    it(`is called once FLEX has booted, ${name}`, async () => {
      const client = await debugToStop(FLEX_UTILITY, { files, ...launch, breakpoints: ['print'] });
      assert.equal(client.firstStop.line, client.line('print'));
      assert.match(client.console, banner);
      assert.match(client.console, /\(MM,DD,YY\)\? \d\d,\d\d,\d\d\s+\+\+\+/);
      assert.equal((await client.variables('Cycles')).values.Total, '3');

      const memoryReference = client.firstStop.frame.instructionPointerReference;
      const { instructions } = await client.request('disassemble', { memoryReference, instructionCount: 1 });
      assert.match(instructions[0].instruction, /JSR PSTRNG/);
      await client.goTo('stepIn', 'read');
      assert.match(client.console, /Hello$/);
      await client.goTo('stepBack', 'print');

      await client.setBreakpoints();
      await client.request('continue');
      await client.idle();
      await client.type('k');
      const stop = await client.stopped();
      assert.deepEqual([stop.reason, stop.line, await client.number('A')], ['end', client.line('last'), 0x6b]);
    });
  }

  it('leaves FLEX to the user after its end', async () => {
    const client = await debug(FLEX_UTILITY.replace('jsr     $CD15', 'nop'), { files, disks: ['flex.dsk'] });
    assert.equal((await client.stopped()).reason, 'end');
    assert.match(await client.command('HCAT\r', /CAT\s+\+\+\+$/), /^H\s+\+\+\+CAT/);
  });

  it('gets the keys that were typed during the boot, under mon68 run', async () => {
    const folder = folderWith({ ...files, 'u.asm': FLEX_UTILITY });
    const { stdout, status } = await mon68(['run', 'u.asm', '--disks', 'flex.dsk'], { cwd: folder, input: 'k' });
    assert.deepEqual([/Hellok/.test(stdout), status], [true, 0], stdout);
  });

  it('says so if the disk does not boot FLEX', async () => {
    const disk = flexLikeDisk().fill(0x20, 0, 1).fill(0xfe, 1, 2);
    const client = await debug(FLEX_UTILITY, { files: { 'stuck.dsk': disk }, disks: ['stuck.dsk'] });
    await client.event('terminated');
    assert.match(client.log, /did not boot FLEX on ptmon69/);
  });
});

describe('changing disks during a run', () => {
  const WRITER = ` include "ptmon69.inc"\n org $1000\n lda #$77 ; @first\n bsr write ; @write\n rts ; @written\n${WRITE_SECTOR}`;
  const start = () => debugToStop(WRITER, { files, breakpoints: ['write', 'written'] });
  const byteOnDisk = (client) => fs.readFileSync(path.join(client.folder, 'blank.dsk'))[offsetOf(0, 5)];

  it('lets a boot that is waiting go on', async () => {
    const client = await new Client().launch({ board: 'ptmon69' });
    await client.command('U', /U/);
    await client.idle();
    await client.request('mon68/disk', { drive: 0, path: path.join(folderWith(files), 'flex.dsk') });
    await client.printed(/DATE/);
  });

  for (const [name, changes, status, byte] of [
    ['a writable disk', [{ path: 'blank.dsk', writable: true }], 0, 0x77],
    ['a protected disk', [{ path: 'blank.dsk' }], 0x40, 0],
    ['a disk that was ejected', [{ path: 'blank.dsk', writable: true }, {}], 0x80, 0],
    ['a disk that was moved', [0, 1].map((drive) => ({ drive, path: 'blank.dsk', writable: true })), 0x80, 0],
  ] as const) {
    it(`has the controller find ${name}`, async () => {
      const client = await start();
      for (const change of changes) await client.request('mon68/disk', { drive: 0, ...change });
      await client.goTo('continue', 'written');
      assert.equal(await client.number('B'), status);
      await client.request('disconnect');
      assert.equal(byteOnDisk(client), byte);
    });
  }

  it('takes back an insertion and its writes, and replays them', async () => {
    const client = await start();
    await client.request('mon68/disk', { drive: 0, path: 'blank.dsk', writable: true });
    await client.goTo('continue', 'written');
    await client.setBreakpoints('written');
    await client.goTo('reverseContinue', 'first');
    const { machine } = client.adapter.session.debugger;
    assert.deepEqual([machine.drives.diskIn(0), machine.disks[0].readSector(0, 5)[0]], [undefined, 0]);
    await client.goTo('continue', 'written');
    assert.equal(machine.drives.diskIn(0).readSector(0, 5)[0], 0x77);
  });

  it('refuses what cannot be done, by its cause', async () => {
    const client = await start();
    assert.match(await client.refusal('mon68/disk', { drive: 0, path: 'bad.dsk' }), /bad\.dsk is not a FLEX disk/);
    assert.match(await client.refusal('mon68/disk', { drive: 4 }), /no drive 4/);
    assert.match(await client.refusal('mon68/disk', { drive: 0, path: 'none.dsk' }), /none\.dsk/);
    const other = await new Client().launch({ board: 'assist09' });
    assert.match(await other.refusal('mon68/disk', { drive: 0 }), /assist09 has no disk drives/);
  });
});
