import assert from 'node:assert/strict';
import path from 'node:path';
import { assemble } from '../../src/assembler/assemble';
import { formatListing } from '../../src/assembler/listing';
import { OBJECT_FORMATS, writeObjectFile } from '../../src/formats/object-file';
import { writeSRecords } from '../../src/formats/srecords';
import { sampleListings } from '../formats/sample-listings';
import { Client, debug, debugToStop } from '../support/client';
import { folderWith } from '../support/files';

const placeOf = ({ frame }) => `${path.basename(frame.source.path)}:${frame.line}`;
const breakAt = (client, file, line) =>
  client.request('setBreakpoints', { source: { path: path.join(client.folder, file) }, breakpoints: [{ line }] });

describe("another assembler's build", () => {
  const clientFor = ({ sources, listing, program }, more = {}) =>
    new Client(
      folderWith({ ...sources, 'p/count.s19': writeSRecords(program.segments), 'p/count.lst': listing, ...more }),
    );

  for (const sample of sampleListings) {
    it(`is debugged in its source, with a listing from ${sample.name}`, async () => {
      const lines = sample.sources['p/count.asm'].split('\n');
      const lineOf = (pattern) => lines.findIndex((text) => pattern.test(text)) + 1;
      const client = clientFor(sample);
      await client.launch({ program: 'p/count.s19', stopOnEntry: true }, async () => {
        await breakAt(client, 'p/show.inc', 1);
        await breakAt(client, 'p/count.asm', lineOf(/^AGAIN/));
      });
      assert.equal(placeOf(await client.stopped()), `count.asm:${lineOf(/^BEGIN/)}`);
      assert.match((await client.request('threads')).threads[0].name, new RegExp(`^${sample.cpu}\\b`));
      assert.equal(placeOf(await client.go('next')), `count.asm:${lineOf(/^BEGIN/) + 1}`);
      const inShow = await client.go('continue');
      assert.deepEqual([placeOf(inShow), inShow.frame.name], ['show.inc:2', 'SHOW']);
      assert.equal(placeOf(await client.go('next')), 'show.inc:3');
      assert.equal(placeOf(await client.go('continue')), 'show.inc:2');
      assert.equal(placeOf(await client.go('continue')), `count.asm:${lineOf(/BRA/)}`);
      assert.equal(await client.number('LIMIT'), 3);
      assert.doesNotMatch(client.log, /warning/);
    });
  }

  const [lwasm] = sampleListings;

  it('takes a listing from elsewhere through "listing"', async () => {
    const client = clientFor(lwasm, { 'out/rom.s19': writeSRecords(lwasm.program.segments) });
    await client.launch({ program: 'out/rom.s19', listing: 'p/count.lst', stopOnEntry: true });
    assert.equal(placeOf(await client.stopped()), 'count.asm:8');
  });

  it('warns of a stale listing, and runs all the same', async () => {
    const client = clientFor(lwasm, { 'p/count.asm': lwasm.sources['p/count.asm'].replace('BRA ', 'BNE ') });
    await client.launch({ program: 'p/count.s19', stopOnEntry: true });
    await client.stopped();
    assert.match(client.log, /count\.asm:13:1: warning: count\.lst is stale/);
  });

  it('takes the start and the board from the listing', async () => {
    const source = '; mon68: board=bare6809\n ORG $2000\nSUB RTS\nGO BSR SUB\n END GO\n';
    const program = assemble(source, { fileName: 'a.asm' });
    const files = { 'a.asm': source, 'a.lst': formatListing(program) };
    const client = await debugToStop(writeSRecords(program.segments), { fileName: 'a.s19', files });
    assert.equal(placeOf(client.firstStop), 'a.asm:4');
    assert.equal((await client.request('threads')).threads[0].name, '6809');
  });
});

describe('an object file with no listing', () => {
  const { segments } = assemble(' ORG $2000\n LDA #1\n INCA\n RTS');
  const names = { srec: 'a.s19', ihex: 'a.hex', decb: 'a.bin', flex: 'a.cmd', raw: 'a.rom' };

  for (const format of OBJECT_FORMATS) {
    it(`is debugged in disassembly, as ${format}`, async () => {
      const client = new Client(folderWith({ [names[format]]: writeObjectFile(format, segments, { entry: 0x2000 }) }));
      await client.launch({ program: names[format], loadAddress: format === 'raw' ? '$2000' : undefined }, () =>
        client.request('setInstructionBreakpoints', { breakpoints: [{ instructionReference: '0x2002' }] }),
      );
      const { frame } = await client.stopped();
      const { instructions } = await client.request('disassemble', {
        memoryReference: frame.instructionPointerReference,
        instructionCount: 1,
      });
      assert.deepEqual([frame.source, instructions[0].instruction.trim()], [undefined, 'INCA']);
      await client.go('next', { granularity: 'instruction' });
      assert.equal(await client.number('A'), 2);
    });
  }

  it('is refused with the line of a bad checksum, or for want of an address', async () => {
    const client = new Client(folderWith({ 'a.s19': 'S9030000FC\nS104200039A3\n', 'a.bin': Uint8Array.of(0x86, 1) }));
    assert.match(
      await client.refusal('launch', { program: 'a.s19' }),
      /a\.s19:2:1: The checksum is \$A3, but should be \$A2/,
    );
    assert.match(await client.refusal('launch', { program: 'a.bin' }), /a\.bin:1:1: .*give "loadAddress"/);
  });
});

describe('a program that overlaps', () => {
  const refusalOf = (source, board) =>
    new Client(folderWith({ 'a.asm': source })).refusal('launch', { program: 'a.asm', board });

  it('is told of ROM, and of a board that would fit', async () => {
    const message = await refusalOf(' ORG $1000\nGO RTS\n ORG $FFFE\n FDB GO\n', 'assist09');
    assert.match(
      message,
      /a\.asm:4:1: on assist09, the program's bytes at \$FFFE-\$FFFF fall on the .*ROM\. It would fit bare6809:/,
    );
  });

  it('is told of I/O', async () => {
    assert.match(
      await refusalOf(' ORG $E008\n LDA #1\n', 'assist09'),
      /a\.asm:2:1: .*\$E008-\$E009 fall on the .*ACIA/,
    );
  });

  it('is told of addresses with no memory', async () => {
    assert.match(await refusalOf(' ORG $400000\n MOVE.L D0,D1\n', 'tutor'), /no memory\. It would fit bare68000/);
  });

  it("is warned of the monitor's work area, and runs", async () => {
    const client = await debug(' ORG $2000\n RTS\n MOVE.L D0,D1\n ORG $8FE\n DC.W 0\n', { board: 'tutor' });
    assert.equal((await client.stopped()).description, 'Program ended');
    assert.match(client.log, /:5:1: warning: on tutor, .* \$0008FE-\$0008FF fall in TUTOR's work area\. It would fit/);
  });
});
