import assert from 'node:assert/strict';
import { IdePort } from '../../src/devices/ide-port';
import { Wd2797 } from '../../src/devices/wd2797';
import { flexGeometry } from '../../src/formats/flex-disk';
import { Machine } from '../../src/machine/machine';
import { blankDisk, offsetOf } from '../boards/flex-disk';

function mount(writable = true) {
  const image = blankDisk().fill(0x21, offsetOf(2, 9), offsetOf(2, 10)).fill(0x22, offsetOf(2, 10), offsetOf(3, 1));
  return new Machine().addDisk('a.dsk', image, flexGeometry(image, 'a.dsk'), writable);
}
const filled = (value) => new Array(256).fill(value);

describe('WD2797', () => {
  const [COMMAND, TRACK, SECTOR, DATA] = [0, 1, 2, 3];

  function drive(disk = mount()) {
    const clock = { now: 0 };
    const [notices, warnings, disks] = [[], [], [disk]];
    const fdc = new Wd2797(
      { clock, notify: (message) => notices.push(message), warn: (message) => warnings.push(message) },
      { diskIn: (drive) => disks[drive] },
    );
    const finish = () => {
      if (fdc.nextEvent() < Infinity) {
        clock.now = fdc.nextEvent();
        fdc.advance();
      }
      return fdc.read(COMMAND);
    };
    const run = (command) => (fdc.write(COMMAND, command), finish());
    const read = (command) => {
      const bytes = [];
      for (fdc.write(COMMAND, command); fdc.dataRequest;) bytes.push(fdc.read(DATA));
      return bytes;
    };
    fdc.write(DATA, 2);
    run(0x10);
    return { fdc, disk, run, read, finish, notices, warnings, disks, clock };
  }

  it('seeks, steps and restores', () => {
    const { fdc, run } = drive();
    const tracks = [0x50, 0x30, 0x70].map((command) => (run(command), fdc.read(TRACK)));
    assert.deepEqual(tracks, [3, 4, 3]);
    assert.equal(run(0x44), 0x30, 'a step that leaves the track register behind fails to verify');
    assert.deepEqual([run(0x08), fdc.read(TRACK)], [0x24, 0]);
  });

  it('reads sectors to the end of the track', () => {
    const { fdc, read, finish } = drive();
    fdc.write(SECTOR, 9);
    assert.deepEqual([read(0x88), fdc.interruptRequest, finish()], [filled(0x21), true, 0]);
    assert.deepEqual([read(0x98), finish()], [[...filled(0x21), ...filled(0x22)], 0x10]);
  });

  it('ends a transfer that is neglected or interrupted, and finds no sector on the wrong track', () => {
    const { fdc, run } = drive();
    assert.equal(run(0x88), 0x04);
    fdc.write(COMMAND, 0x88);
    assert.deepEqual([fdc.read(COMMAND), run(0xd0)], [0x03, 0]);
    fdc.write(TRACK, 5);
    assert.equal(run(0x88), 0x10);
  });

  it('reads an address, with its CRC', () => {
    const { read, run } = drive();
    run(0x00);
    assert.deepEqual(read(0xc2), [0, 0, 1, 1, 0xfa, 0x0c]);
  });

  it('formats a track, which reads back whole', () => {
    const { fdc, disk, read } = drive();
    const stream = [0xff, 0, 0xfe, 2, 0, 4, 1, 0xf7, 0xff, 0, 0xfb, ...filled(0xe5), 0xf7];
    for (fdc.write(COMMAND, 0xf4); fdc.dataRequest;) fdc.write(DATA, stream.shift() ?? 0xff);
    assert.deepEqual([...disk.readSector(2, 4)], filled(0xe5));
    assert.ok(Buffer.from(read(0xe4)).includes(Buffer.from([0xfb, ...filled(0xe5)])));
  });

  for (const [name, command] of [
    ['a sector', 0x88],
    ['a track to verify', 0x44],
  ] as const) {
    it(`is busy for five turns while it looks for ${name} that is not there`, () => {
      const { fdc, clock, finish } = drive();
      fdc.write(SECTOR, 99);
      fdc.write(COMMAND, command);
      assert.deepEqual([fdc.read(COMMAND) & 0x11, fdc.interruptRequest, fdc.nextEvent() - clock.now], [1, false, 1e6]);
      assert.equal(finish() & 0x11, 0x10);
    });
  }

  it('restores at a master reset', () => {
    const { fdc, finish } = drive();
    fdc.write(SECTOR, 7);
    fdc.reset();
    assert.deepEqual([fdc.read(COMMAND) & 1, finish() & 5, fdc.read(TRACK), fdc.read(SECTOR)], [1, 4, 0, 1]);
  });

  it('interrupts at each index pulse after $D4, until the next command', () => {
    const { fdc, clock, run } = drive();
    fdc.write(COMMAND, 0xd4);
    for (const time of [196_000, 396_000]) {
      assert.deepEqual([fdc.interruptRequest, (clock.now = fdc.nextEvent())], [false, time]);
      fdc.advance();
      assert.deepEqual([fdc.interruptRequest, fdc.read(COMMAND) & 2], [true, 2]);
    }
    run(0x00);
    assert.equal(fdc.nextEvent(), Infinity);
  });

  it('holds an immediate interrupt until $D0, and raises none for $D0 alone', () => {
    const { fdc, run } = drive();
    const after = (command) => (run(command), fdc.interruptRequest);
    assert.deepEqual([0xd8, 0x00, 0xd0].map(after), [true, true, false]);
    fdc.write(COMMAND, 0x88);
    fdc.write(COMMAND, 0xd0);
    assert.equal(fdc.interruptRequest, false);
  });

  for (const [command, expected] of [
    [0xd1, [false, true]],
    [0xd2, [true, false]],
  ] as const) {
    it(`interrupts as $${command.toString(16)} asks when the disk is taken out and put back`, () => {
      const { fdc, disk, disks, clock } = drive();
      fdc.write(COMMAND, command);
      const after = (held) => {
        fdc.read(COMMAND);
        disks[0] = held;
        if (fdc.nextEvent() <= clock.now) fdc.advance();
        return fdc.interruptRequest;
      };
      assert.deepEqual([undefined, disk].map(after), expected);
    });
  }

  for (const [command, cycles, isWarned] of [
    [0x88, 64, false],
    [0x88, 66, true],
    [0x8a, 32, false],
    [0x8a, 40, true],
    [0xa8, 64, false],
    [0xa8, 500, true],
  ] as const) {
    it(`${isWarned ? 'warns of' : 'accepts'} ${cycles} cycles a byte for command $${command.toString(16)}, and moves the sector`, () => {
      const { fdc, clock, warnings } = drive();
      fdc.write(COMMAND, command);
      clock.now += 3000;
      let count = 0;
      for (; fdc.dataRequest; clock.now += cycles, count++) {
        if (command === 0xa8) fdc.write(DATA, 0);
        else fdc.read(DATA);
      }
      assert.deepEqual(
        [count, fdc.read(COMMAND), warnings.map((text) => /too slow/.test(text))],
        [256, 0, isWarned ? [true] : []],
      );
    });
  }

  for (const [sectors, command, lastOfSideZero] of [
    [20, 0x88, 10],
    [36, 0x8a, 18],
    [72, 0x88, undefined],
  ] as const) {
    it(`warns of the wrong side, and only that, on a disk of ${sectors} sectors a track`, () => {
      const shape = { tracks: 40, sectorsPerTrack: sectors, sectorSize: 256 };
      const { fdc, read, warnings } = drive(
        new Machine().addDisk('b.dsk', new Uint8Array(40 * sectors * 256), shape, false),
      );
      for (let sector = 1; sector <= sectors; sector++) {
        for (const side of [0, 1]) {
          fdc.select({ drive: 0, side });
          fdc.write(SECTOR, sector);
          const isWrong = lastOfSideZero !== undefined && side !== Number(sector > lastOfSideZero);
          assert.deepEqual([read(command).length, warnings.splice(0).length], [256, Number(isWrong)]);
        }
      }
    });
  }

  it('refuses to write to a protected disk, and says once that a drive is empty', () => {
    const { fdc, run, notices } = drive(mount(false));
    assert.deepEqual([run(0xa8), run(0xf4)], [0x40, 0x40]);
    fdc.select({ drive: 1, side: 0 });
    assert.deepEqual([run(0x88), run(0x88), notices.length], [0x80, 0x80, 1]);
  });
});

describe('IDE port', () => {
  function command(disk, code, sector, count = 1) {
    const ide = new IdePort(disk, assert.fail);
    [count, sector, 2, 0, 0xe0, code].forEach((value, index) => ide.write(2 + index, value));
    return ide;
  }

  it('reads and writes sectors', () => {
    const disk = mount();
    const writer = command(disk, 0x30, 9);
    while (writer.read(7) & 8) writer.write(0, 0x55);
    const reader = command(disk, 0x20, 9, 2);
    const bytes = [];
    while (reader.read(7) & 8) bytes.push(reader.read(0));
    assert.deepEqual(bytes, [...filled(0x55), ...filled(0x22)]);
  });

  const drain = (ide) => {
    const bytes = [];
    while (ide.read(7) & 8) bytes.push(ide.read(0));
    return Buffer.from(bytes);
  };

  it('identifies itself, in whole words once it is set to send bytes', () => {
    const ide = command(mount(), 0xec, 1);
    assert.deepEqual([drain(ide).length, ide.read(7)], [256, 0x50]);
    for (const [register, value] of [
      [1, 1],
      [7, 0xef],
      [7, 0xec],
    ])
      ide.write(register, value);
    const identity = drain(ide);
    assert.deepEqual([identity.length, identity.readUInt32LE(120)], [512, 35 * 256]);
    assert.match(identity.subarray(54, 94).swap16().toString(), /^Mon68/);
  });

  it('verifies, tests itself and keeps a buffer', () => {
    const outcome = (...args) => ((ide) => [ide.read(7), ide.read(1)])(command(mount(), ...args));
    assert.deepEqual(
      [outcome(0x40, 9, 2), outcome(0x40, 9, 3), outcome(0x90, 1)],
      [
        [0x50, 0],
        [0x51, 0x10],
        [0x50, 1],
      ],
    );
    for (const code of [0x1f, 0x7f, 0x91, 0xe0, 0xe1, 0xe5, 0xe7]) assert.deepEqual(outcome(code, 1), [0x50, 0]);
    const ide = command(mount(false), 0xe8, 1);
    while (ide.read(7) & 8) ide.write(0, 0x66);
    ide.write(7, 0xe4);
    assert.deepEqual([...drain(ide)], filled(0x66));
  });

  it('reports a missing sector, a protected disk and an unknown command', () => {
    const failures = [command(mount(), 0x20, 11), command(mount(false), 0x30, 1), command(mount(), 0x55, 1)];
    assert.deepEqual(
      failures.map((ide) => [ide.read(7), ide.read(1)]),
      [
        [0x51, 0x10],
        [0x51, 4],
        [0x51, 4],
      ],
    );
  });
});
