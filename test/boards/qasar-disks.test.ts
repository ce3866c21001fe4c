import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createMachine } from '../../src/index';
import { fuzzOptions } from '../fuzz';
import { DUAL, MIXED, qasarDisk, SEATS, sitAt } from './qasar-terminal';
import { build, plain } from './terminal';

const word = (value) => [value >> 8, value & 0xff];
const sectors = (image, first, count = 1) => [...image.subarray(first * 128, (first + count) * 128)];
const [SINGLE, DOUBLE] = [qasarDisk(1), qasarDisk(2)];

/** Its boot block loads sector 100 through the disk ROM, and runs it. */
function bootDisk() {
  const image = qasarDisk();
  const boot = ' org $20|ldx #100|stx STRSCT|ldx #1|stx NUMSCT|ldx #$100|stx CURADR|jsr READSC|jsr CHKERR|jmp $100';
  image.set(build('qasar6800', boot).segments[0].bytes, 0x17 * 128);
  image.set(build('qasar6800', ` org $100|ldaa #'!|jsr OPCHV|rts`).segments[0].bytes, 100 * 128);
  return image;
}

for (const seat of SEATS) {
  describe(`${seat.title}: disk routines`, () => {
    /** Drive 0 is empty, 1 is single-sided and protected, and 2 is double-sided and writable. */
    function start() {
      const disks = [
        { bytes: SINGLE, drive: 1 },
        { bytes: DOUBLE, drive: 2, writable: true },
      ];
      const board = sitAt(seat, '', { disks });
      const run = (name, drive, first = 0, count = 1, length = 0) => {
        board.machine.load(build(seat.board, ` jsr ${name}|rts`, seat.cpu));
        const parameters = [drive, ...word(first), ...word(count), length, 0x30, 0];
        board.poke(0, parameters);
        assert.equal(board.call(), '');
        assert.deepEqual(board.bytes(0, 5), parameters.slice(0, 5));
        const [high, low, status] = board.bytes(6, 3);
        assert.equal(board.get('C') & 1, Number(status !== 0x30));
        return { status, end: high * 256 + low };
      };
      return { ...board, run, image: () => board.machine.diskImage(1) };
    }
    const moved = (count) => ({ status: 0x30, end: 0x3000 + count });

    it('READSC reads whole sectors, up to the last of either kind of disk', () => {
      const board = start();
      assert.deepEqual(board.run('READSC', 1, 2000, 2), moved(256));
      assert.deepEqual(board.bytes(0x3000, 257), [...sectors(SINGLE, 2000, 2), 0]);
      assert.deepEqual([board.machine.peek(5), board.machine.peek(13)], [128, 0x80]);
      assert.deepEqual(board.run('READSC', 2, 3950, 54), moved(54 * 128));
      assert.deepEqual(board.bytes(0x3000, 54 * 128), sectors(DOUBLE, 3950, 54));
      assert.equal(board.machine.peek(13), 0);
    });

    it('READPS rounds the last sector up to eight bytes', () => {
      const board = start();
      assert.deepEqual(board.run('READPS', 1, 25, 2, 9), moved(144));
      assert.deepEqual(board.bytes(0x3000, 145), [...sectors(SINGLE, 25, 2).slice(0, 144), 0]);
    });

    for (const name of ['FDINIT', 'RDCRC', 'RESTOR', 'SEEK']) {
      it(`${name} succeeds, and moves nothing`, () => {
        const board = start();
        assert.deepEqual(board.run(name, 1, 5), moved(0));
        assert.equal(board.machine.peek(0x3000), 0);
      });
    }

    for (const [name, isTest] of Object.entries({ WRITSC: false, WRVERF: false, WRTEST: true, RWTEST: true })) {
      it(`${name} writes its sectors alone, and not to a protected disk`, () => {
        const board = start();
        const data = Array.from({ length: 256 }, (_, index) => 255 - index);
        board.poke(0x3000, data);
        assert.deepEqual(board.run(name, 2, 51, 2), moved(isTest ? 0 : 256));
        const expected = DOUBLE.slice();
        expected.set(isTest ? data.map((_, index) => data[index % 2]) : data, 51 * 128);
        assert.ok(Buffer.from(expected).equals(board.image()));
        assert.equal(board.run(name, 1).status, 0x32);
        assert.ok(Buffer.from(SINGLE).equals(board.machine.diskImage(0)));
      });
    }

    it('WRDDAM marks sectors until they are written, and SCTCNT finds the one at fault', () => {
      const board = start();
      assert.deepEqual(board.run('WRDDAM', 2, 12), moved(0));
      assert.deepEqual(board.run('READSC', 2, 10, 6), { status: 0x34, end: 0x3100 });
      assert.equal(10 + 6 - board.machine.peek(0x0c) - 1, 12);
      assert.equal(board.run('RDCRC', 2, 12).status, 0x34);
      board.run('WRITSC', 2, 12);
      assert.equal(board.run('RDCRC', 2, 12).status, 0x30);
    });

    it('reports an empty drive, and sectors beyond the end before it moves any', () => {
      const board = start();
      for (const name of ['READSC', 'RESTOR', 'SEEK']) assert.equal(board.run(name, 0).status, 0x33);
      assert.equal(board.run('READSC', 7).status, 0x33);
      assert.equal(board.run('SEEK', 1, 2002).status, 0x36);
      for (const [first, count] of [
        [2001, 2],
        [0xffff, 2],
      ])
        assert.deepEqual(board.run('READSC', 1, first, count), { status: 0x36, end: 0x3000 });
    });

    it('PRNTER prints the error, and CHKERR goes to the monitor only after one', () => {
      const board = sitAt(seat, ` jsr FDINIT|jsr CHKERR|jsr PRNTER|jsr RESTOR|jsr CHKERR|jsr PRNTER|rts`);
      assert.equal(board.call(), 'E0  E3  ');
    });

    it('OSLOAD runs the boot block, or reports the error', () => {
      const board = sitAt(seat, ' jmp OSLOAD', { disks: [{ bytes: bootDisk() }] });
      assert.equal(board.type('1000;G'), '1000;G!\n:');
      assert.equal(sitAt(seat, ' jmp OSLOAD').type('1000;G'), '1000;GE3  \n:');
    });
  });
}

describe('QASAR disks', () => {
  it('boots at restart, unless the boot block is blank', () => {
    for (const seat of [DUAL, MIXED]) {
      assert.equal(sitAt(seat, '', { disks: [{ bytes: bootDisk() }] }).banner, '\nLOAD SYSTEM DISK IN DRIVE 0!\n:');
      assert.match(sitAt(seat, '', { disks: [{ bytes: new Uint8Array(256_256).fill(0xe5) }] }).banner, /MONTR\n:$/);
    }
  });

  it('refuses an image of any other size by name, and an IDE drive', () => {
    const mount = (disk) => () => createMachine({ board: 'qasar', disks: [{ name: 'a.dsk', ...disk }] });
    const sizes = fc.nat(600_000).filter((size) => size % 256_256 !== 0 || size === 0);
    const refuses = (size) =>
      assert.throws(mount({ bytes: new Uint8Array(size) }), /a\.dsk (is empty|is truncated|has an odd size)/);
    fc.assert(fc.property(sizes, refuses), fuzzOptions(30));
    assert.throws(
      mount({ bytes: SINGLE, drive: 'ide' }),
      /no drive for the disk image a\.dsk: the drives are 0 to 3\./,
    );
  });

  it('survives any boot block, and leaves a protected disk as it is', () => {
    const property = fc.property(fc.uint8Array({ minLength: 64, maxLength: 256 }), (block) => {
      const bytes = SINGLE.slice();
      bytes.set(block, 0x17 * 128);
      const machine = createMachine({ board: 'qasar6800', disks: [{ bytes }] });
      try {
        machine.run({ maxCycles: 40_000 });
      } catch (error) {
        assert.match(error.message, /^Illegal opcode/);
      }
      assert.match(plain(machine.takeOutput()), /^\nLOAD SYSTEM/);
      assert.ok(Buffer.from(bytes).equals(machine.diskImage(0)));
    });
    fc.assert(property, fuzzOptions(20));
  });
});
