import assert from 'node:assert/strict';
import fc from 'fast-check';
import { flexGeometry } from '../../src/formats/flex-disk';
import { createMachine } from '../../src/index';
import { Machine } from '../../src/machine/machine';
import { blankDisk, offsetOf } from '../boards/flex-disk';
import { fuzzOptions } from '../fuzz';

const shapeOf = (image) => {
  const { tracks, sectorsPerTrack } = flexGeometry(image, 'a.dsk');
  return [tracks, sectorsPerTrack];
};
const resized = (length) => Buffer.concat([blankDisk()], length);

describe('FLEX disk images', () => {
  it('takes the shape from the system record, and allows extra tracks', () => {
    assert.deepEqual(shapeOf(blankDisk(12)), [12, 10]);
    assert.deepEqual(shapeOf(resized(36 * 2560)), [36, 10]);
  });

  for (const [tracks, sectors, onTrackZero] of [
    [40, 18, 10],
    [80, 36, 20],
    [77, 26, 15],
    [77, 52, 30],
  ]) {
    it(`reads ${tracks} tracks of ${sectors} sectors, where track 0 has only ${onTrackZero}`, () => {
      const image = new Uint8Array((onTrackZero + (tracks - 1) * sectors) * 256);
      image.set([tracks - 1, sectors], offsetOf(0, 3) + 0x26);
      [image[onTrackZero * 256], image[image.length - 256]] = [1, 2];
      const disk = new Machine().addDisk('a.ima', image, flexGeometry(image, 'a.ima'), false);
      const firstBytes = [
        [1, 1],
        [tracks - 1, sectors],
        [0, onTrackZero + 1],
      ].map((at) => disk.readSector(...at)?.[0]);
      assert.deepEqual(firstBytes, [1, 2, undefined]);
    });
  }

  it('knows an unformatted image by its size', () => {
    for (const filler of [0, 0xe5, 0xff])
      assert.deepEqual(shapeOf(new Uint8Array(77 * 26 * 256).fill(filler)), [77, 26]);
  });

  for (const [length, message] of [
    [0, /a\.dsk is empty/],
    [300, /a\.dsk is not a FLEX disk/],
    [34 * 2560, /a\.dsk is truncated: it has 87040 bytes, but .* 35 tracks of 10 sectors, or 89600 bytes/],
    [35 * 2560 + 1, /a\.dsk has an odd size/],
  ]) {
    it(`refuses an image of ${length} bytes`, () => assert.throws(() => shapeOf(resized(length)), message));
  }

  it('refuses any damaged image by name, or boots it without a crash or a change', () => {
    const lengths = fc.oneof(
      fc.constant(35 * 2560),
      fc.nat(400).map((count) => count * 256),
      fc.nat(100_000),
    );
    const places = fc.oneof(fc.constantFrom(5, 6, offsetOf(0, 3) + 0x26, offsetOf(0, 3) + 0x27), fc.nat(4096));
    const damage = fc.array(fc.tuple(places, fc.oneof(fc.nat(10), fc.nat(255))), { maxLength: 12 });
    let booted = 0;
    const property = fc.property(lengths, damage, fc.boolean(), (length, changes, isIde) => {
      const bytes = resized(length);
      for (const [place, value] of changes) bytes[place] = value;
      try {
        const [tracks, sectors] = shapeOf(bytes);
        assert.equal(tracks * sectors * 256, length);
      } catch (error) {
        return assert.match(error.message, /^The disk image a\.dsk (is empty|is not a FLEX|is truncated|has an odd)/);
      }
      const machine = createMachine({ board: 'ptmon69', disks: [{ bytes, drive: isIde ? 'ide' : 0 }] });
      machine.type(isIde ? 'W' : 'U');
      try {
        machine.run({ maxCycles: 100_000 });
      } catch (error) {
        assert.match(error.message, /^Illegal .*\$[\dA-F]{4}/);
      }
      assert.ok(bytes.equals(machine.diskImage(0)));
      booted++;
    });
    fc.assert(property, fuzzOptions(200));
    assert.ok(booted > 20);
  });
});
