import { GLYPH_HEIGHT, GLYPH_WIDTH, isGlyphDot } from '../../src/devices/display/font';
import type { Picture } from '../../src/devices/display/screen';
import type { Client } from './client';

const times = <T>(length: number, make: (index: number) => T) => Array.from({ length }, (_, index) => make(index));
const shapeOf = (isSet: (column: number, row: number) => boolean) =>
  times(GLYPH_HEIGHT, (row) => times(GLYPH_WIDTH, (column) => Number(isSet(column, row))).join('')).join('');
const CHARACTERS = new Map(
  times(95, (index) => [
    shapeOf((column, row) => isGlyphDot(32 + index, column, row)),
    String.fromCharCode(32 + index),
  ]),
);

export async function screenOf(client: Client): Promise<Picture> {
  const { width, height, data } = await client.request('mon68/screen');
  return { width, height, bits: Buffer.from(data, 'base64') };
}

export function isLit({ width, bits }: Picture, x: number, row: number) {
  return (bits[(row * width + x) >> 3] & (0x80 >> (x & 7))) !== 0;
}

/** The character whose top left dot is here, in either colour, or "?". */
export function characterAt(picture: Picture, x: number, top: number) {
  const read = (lit: boolean) =>
    CHARACTERS.get(shapeOf((column, row) => isLit(picture, x + column, top + row) === lit));
  return read(true) ?? read(false) ?? '?';
}

/** The lines of a text or a graphics screen, read from its dots. */
export function linesOf(picture: Picture) {
  const [cellHeight, top] = picture.height === 256 ? [8, 0] : [10, 1];
  return times(picture.height / cellHeight, (line) =>
    times(Math.floor(picture.width / 6), (column) => characterAt(picture, column * 6, line * cellHeight + top))
      .join('')
      .trimEnd(),
  );
}
