import type { Device, Reading } from '../device';
import { GLYPH_HEIGHT, GLYPH_WIDTH, isGlyphDot } from './font';
import { flipDot, type Picture, type Screen, type VideoRam } from './screen';

const COLUMNS = 80;
const ROWS = 24;
const CELL_WIDTH = 6;
const CELL_HEIGHT = 10;
const INVERSE = 0x80;
const OFFSET_MASK = 0x7ff;

/**
 * A memory-mapped display of 24 rows of 80 characters, where bit 7 makes one inverse. Its two registers are the
 * address of the character that has the cursor under it, of which the low 11 bits count.
 */
export class TextDisplay implements Device, Screen {
  state = { cursor: 0 };

  constructor(private readonly ram: VideoRam) {}

  read(offset: number): number {
    return this.peek(offset);
  }

  peek(offset: number): number {
    return offset & 1 ? this.state.cursor & 0xff : this.state.cursor >> 8;
  }

  write(offset: number, value: number): void {
    const { cursor } = this.state;
    this.state.cursor = offset & 1 ? (cursor & 0xff00) | value : (value << 8) | (cursor & 0xff);
  }

  describe(): Reading[] {
    const { cursor } = this.state;
    const place = cursor & OFFSET_MASK;
    const note = place < COLUMNS * ROWS ? `row ${Math.floor(place / COLUMNS)}, column ${place % COLUMNS}` : 'hidden';
    return [{ name: 'Cursor', value: cursor, bits: 16, note }];
  }

  draw(): Picture {
    const [width, height] = [COLUMNS * CELL_WIDTH, ROWS * CELL_HEIGHT];
    const picture = { width, height, bits: new Uint8Array((width * height) / 8) };
    for (let place = 0; place < COLUMNS * ROWS; place++) {
      const [left, top] = [(place % COLUMNS) * CELL_WIDTH, Math.floor(place / COLUMNS) * CELL_HEIGHT];
      drawCell(picture, left, top, this.ram.read(place), place === (this.state.cursor & OFFSET_MASK));
    }
    return picture;
  }
}

function drawCell(picture: Picture, left: number, top: number, byte: number, hasCursor: boolean): void {
  if (byte <= 0x20 && !hasCursor) return;
  for (let row = 0; row < CELL_HEIGHT; row++) {
    for (let column = 0; column < CELL_WIDTH; column++) {
      const isCursor = hasCursor && row === GLYPH_HEIGHT + 2 && column < GLYPH_WIDTH;
      const isMarked = isCursor || isGlyphDot(byte & ~INVERSE, column, row - 1);
      if (isMarked !== byte >= INVERSE) flipDot(picture, left + column, top + row);
    }
  }
}
