import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { assemble } from '../../src/index';
import { blankDisk, bootDisk, offsetOf, WRITE_SECTOR } from '../boards/flex-disk';
import { Client, debug, debugToStop } from '../support/client';
import { folderWith } from '../support/files';

const board = 'ptmon69';
const SYSTEM = `
        org     $1000
start   ldx     #text
        jmp     later
        fill    7,900
later   jsr     [$F810]         ; @booted
        jmp     [$F802]
text    fcc     "Booted"
        fcb     4
        org     $CD03
        jmp     start           ; @warm
`;
const WRITER = `
        include "ptmon69.inc"
        org     $1000
        lda     #$77
        bsr     write           ; @write
        rts                     ; @written
${WRITE_SECTOR}`;
const WRITTEN = Buffer.from(blankDisk().fill(0x77, offsetOf(0, 5), offsetOf(0, 6)));

describe('disks in the editor', () => {
  const files = { 'system.dsk': bootDisk(assemble(SYSTEM), 0x1000), 'a.dsk': blankDisk() };
  const read = (client: Client, name = 'a.dsk') => fs.readFileSync(path.join(client.folder, name));
  const startWriter = (writable: boolean) =>
    debugToStop(WRITER, { board, files, disks: [{ path: 'a.dsk', writable }], breakpoints: ['write', 'written'] });

  for (const [command, disk] of [
    ['U', 'system.dsk'],
    ['W', { path: 'system.dsk', drive: 'ide' }],
  ] as const) {
    it(`${command} boots a linked file, whose code hits a gutter breakpoint, and H enters it again`, async () => {
      const client = await debugToStop(SYSTEM, { board, files, disks: [disk] });
      await client.setBreakpoints('booted', 'warm');
      await client.command('I10001FFF00ICD03CD0500', /CD05 00\s+>$/);
      assert.deepEqual([...(await client.memory(0x1000, 2))], [0, 0]);
      await client.type(command);
      const stop = await client.stopped();
      assert.deepEqual([stop.reason, stop.line], ['breakpoint', client.line('booted')]);
      assert.equal((await client.go('continue')).reason, 'end');
      await client.printed(/Booted\s+>$/);
      await client.type('H');
      assert.equal((await client.stopped()).line, client.line('warm'));
    });

    it(`${command} with no disk hangs until Reset, and the Debug Console says why`, async () => {
      const client = await new Client().launch({ board });
      await client.type(command);
      await client.until(() => /has no (disk|drive).*"disks"/.test(client.log), 'the notice');
      await client.request('mon68/press', { button: 'reset' });
      await client.printed(new RegExp(`>${command}\\s+PTMON-69.*\\s+>$`));
    });
  }

  it('leaves a disk alone unless it is marked writable', async () => {
    const client = await startWriter(false);
    await client.goTo('continue', 'written');
    assert.equal(await client.number('B'), 0x40);
    await client.request('disconnect');
    assert.deepEqual(read(client), Buffer.from(blankDisk()));
  });

  it('saves a writable disk during the run, and takes the write back on Step Back', async () => {
    const client = await startWriter(true);
    await client.goTo('next', 'written');
    await client.until(() => read(client).equals(WRITTEN), 'the image to be saved');
    await client.goTo('stepBack', 'write');
    await client.until(() => read(client).equals(blankDisk()), 'the image to be as it was');
    assert.deepEqual(fs.readdirSync(client.folder).sort(), ['a.dsk', 'main.asm', 'system.dsk']);
  });

  for (const request of ['disconnect', 'restart']) {
    it(`saves at once on ${request}`, async () => {
      const client = await startWriter(true);
      await client.goTo('continue', 'written');
      await client.request(request);
      assert.deepEqual(read(client), WRITTEN);
    });
  }

  it('keeps both images if something else has changed the file', async () => {
    const client = await startWriter(true);
    fs.writeFileSync(path.join(client.folder, 'a.dsk'), blankDisk(40));
    await client.goTo('continue', 'written');
    await client.request('disconnect');
    assert.deepEqual([read(client), read(client, 'a-2.dsk')], [Buffer.from(blankDisk(40)), WRITTEN]);
    assert.match(client.log, /Something else has changed .*a\.dsk.*a-2\.dsk/);
  });

  for (const [config, message] of [
    [{ disks: ['none.dsk'] }, /Cannot read .*none\.dsk: there is no such file/],
    [{ disks: ['short.dsk'] }, /short\.dsk is truncated/],
    [{ disks: [{ path: 'a.dsk', drive: 7 }] }, /no drive for the disk image .*a\.dsk/],
    [{ disks: [{ path: 'a.dsk', writeable: true }] }, /has no "writeable".*writable/],
    [{ disks: ['a.dsk', { path: './a.dsk', writable: true }] }, /a\.dsk is writable, so it can be in only one drive/],
    [{ disks: ['a.dsk'], printer: 'a.dsk' }, /which is also one of "disks"/],
    [{ disks: ['a.dsk'], board: 'assist09' }, /assist09 has no "disks"/],
  ] as const) {
    it(`refuses ${JSON.stringify(config)}`, async () => {
      const folder = folderWith({ ...files, 'short.dsk': blankDisk().subarray(0, 5000) });
      await assert.rejects(new Client(folder).launch({ board, ...config }), message);
    });
  }
});

describe('choosing a board by the entry points that a program calls', () => {
  for (const [source, banner, notice] of [
    [' jsr [$F80A]', /GMXBUG/, /Running on gmxbug09, because the program calls its monitor \(OUTCH\)/],
    [' jsr [$F80A]\n jsr [$F814]', /PTMON/, /Running on ptmon69.*\(OUTCH, OUT2HS\)/],
    ['out4hs equ $F816\n jsr [out4hs]', /PTMON/, /OUT4HS/],
    ['PSPACE equ $F816\n jsr [PSPACE]', /GMXBUG/, /PSPACE/],
    [' jmp [$F802]', /GMXBUG/, /NXTCMD/],
    [' ldy #0\n rts\n fcb $AD,$9F,$F8,$0A', /ASSIST09/, /^$/],
    ['; mon68: board=ptmon69\n jsr [$F80A]', /PTMON/, /^$/],
  ] as const) {
    it(`${JSON.stringify(source)} runs under ${banner.source}`, async () => {
      const client = await debug(` org $1000\n${source}\n rts\n`);
      assert.equal((await client.stopped()).reason, 'end');
      assert.match(client.console, banner);
      assert.match(client.log, notice);
    });
  }

  it('looks into an object file too', async () => {
    const client = await debug('S1081000AD9FF80E395C\nS9031000EC\n', { fileName: 'main.s19' });
    await client.stopped();
    assert.match(client.log, /gmxbug09.*PCRLF/);
  });
});
