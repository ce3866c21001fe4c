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
    const notices = [];
    const fdc = new Wd2797(clock, [disk], (message) => notices.push(message));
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
    return { fdc, disk, run, read, finish, notices };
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

  it('refuses to write to a protected disk, and says once that a drive is empty', () => {
    const { fdc, run, notices } = drive(mount(false));
    assert.deepEqual([run(0xa8), run(0xf4)], [0x40, 0x40]);
    fdc.selectDrive(1);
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
