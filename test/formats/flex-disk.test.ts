import assert from 'node:assert/strict';
import { flexGeometry } from '../../src/formats/flex-disk';
import { blankDisk } from '../boards/flex-disk';

const shapeOf = (image) => {
  const { tracks, sectorsPerTrack } = flexGeometry(image, 'a.dsk');
  return [tracks, sectorsPerTrack];
};
const resized = (length) =>
  Uint8Array.from(
    { length },
    (
      (image) => (_, index) =>
        image[index] ?? 0
    )(blankDisk()),
  );

describe('FLEX disk images', () => {
  it('takes the shape from the system record, and allows extra tracks', () => {
    assert.deepEqual(shapeOf(blankDisk(12)), [12, 10]);
    assert.deepEqual(shapeOf(resized(36 * 2560)), [36, 10]);
  });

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
});
