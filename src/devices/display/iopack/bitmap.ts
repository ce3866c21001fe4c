import type { Picture, VideoRam } from '../screen';

export const WIDTH = 512;
export const HEIGHT = 256;
export const BITMAP_BYTES = (WIDTH * HEIGHT) / 8;
const ROW_BYTES = WIDTH / 8;

/** The graphics RAM. Rows count from the top, and dots beyond an edge wrap round. A colour is a mask of eight dots. */
export class Bitmap {
  constructor(private readonly ram: VideoRam) {}

  picture(): Picture {
    const bits = new Uint8Array(BITMAP_BYTES);
    for (let offset = 0; offset < BITMAP_BYTES; offset++) bits[offset] = this.ram.read(offset);
    return { width: WIDTH, height: HEIGHT, bits };
  }

  plot(x: number, row: number, colour: number): void {
    const offset = (row & (HEIGHT - 1)) * ROW_BYTES + ((x & (WIDTH - 1)) >> 3);
    const dot = 0x80 >> (x & 7);
    this.ram.write(offset, (this.ram.read(offset) & ~dot) | (colour & dot));
  }

  invert(): void {
    for (let offset = 0; offset < BITMAP_BYTES; offset++) this.ram.write(offset, this.ram.read(offset) ^ 0xff);
  }

  /** Moves all from row `top` down up by so many rows, and fills what that leaves. */
  scroll(top: number, rows: number, colour: number): void {
    for (let offset = top * ROW_BYTES; offset < BITMAP_BYTES; offset++) {
      const source = offset + rows * ROW_BYTES;
      this.ram.write(offset, source < BITMAP_BYTES ? this.ram.read(source) : colour);
    }
  }

  fill(colour: number): void {
    this.scroll(0, HEIGHT, colour);
  }
}
