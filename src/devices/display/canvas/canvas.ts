import type { Component } from '../../device';
import type { ColourPicture } from '../screen';

/** Bytes that snapshots cover. `touch` comes before a change to the 256 bytes around an offset. */
export interface PixelMemory {
  readonly bytes: Uint8Array;
  touch(offset: number): void;
}

/** Makes a pixel's new colour from the one that it has and the one that is drawn. */
export type Mix = (screen: number, colour: number) => number;

/** Both corners are inside it. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const WHITE = 0xffffff;
export const LARGEST = { width: 2560, height: 1600 };
export const PIXEL_BYTES = 4;
/** No memory of a picture's size has chunks smaller than this. */
const PIXELS_IN_A_CHUNK = 1024;
/** For fewer pixels, a loop is quicker than the call. */
const SHORTEST_FILL = 24;

/** A picture in colours of the form $BBGGRR, with a second buffer that can be shown while the first is drawn on. */
export class Canvas implements Component {
  /** Rows are a ring that starts at `firstRow`, so that scrolling moves nothing. */
  state = { width: 640, height: 480, firstRow: 0, isBuffered: false };
  /** Grows whenever what is shown may have changed. */
  revision = 0;
  /** How many pixels have been set or moved. Its reader zeroes it. */
  work = 0;
  private readonly pixels: Uint32Array;
  private readonly shownPixels: Uint32Array;

  constructor(
    private readonly drawn: PixelMemory,
    private readonly shown: PixelMemory,
  ) {
    this.pixels = new Uint32Array(drawn.bytes.buffer);
    this.shownPixels = new Uint32Array(shown.bytes.buffer);
  }

  restored(): void {
    this.revision++;
  }

  picture(): ColourPicture {
    const { width, height, isBuffered } = this.state;
    const colours = isBuffered
      ? this.shownPixels.slice(0, width * height)
      : this.unrollInto(new Uint32Array(width * height));
    return { width, height, colours };
  }

  resize(width: number, height: number): void {
    Object.assign(this.state, { width, height, firstRow: 0 });
    this.clear();
    this.show();
  }

  clear(): void {
    const count = this.state.width * this.state.height;
    this.change(0, count);
    this.pixels.fill(0, 0, count);
  }

  setBuffered(isBuffered: boolean): void {
    if (isBuffered === this.state.isBuffered) return;
    this.state.isBuffered = isBuffered;
    this.show();
  }

  /** Shows all that has been drawn. */
  show(): void {
    const { width, height, isBuffered } = this.state;
    this.revision++;
    if (!isBuffered) return;
    touch(this.shown, 0, width * height);
    this.unrollInto(this.shownPixels);
    this.work += width * height;
  }

  /** Undefined off the picture. */
  colourAt(x: number, y: number): number | undefined {
    return this.contains(x, y) ? this.pixels[this.rowStart(y) + x] : undefined;
  }

  setPixel(x: number, y: number, colour: number): void {
    if (!this.contains(x, y)) return;
    const index = this.rowStart(y) + x;
    this.change(index, 1);
    this.pixels[index] = colour;
  }

  /** Both ends are drawn. */
  span(y: number, left: number, right: number, colour: number, mix?: Mix): void {
    const { pixels, state } = this;
    const from = Math.max(left, 0);
    const count = Math.min(right + 1, state.width) - from;
    if (y < 0 || y >= state.height || count <= 0) return;
    const start = this.rowStart(y) + from;
    const end = start + count;
    this.change(start, count);
    if (mix) for (let at = start; at < end; at++) pixels[at] = mix(pixels[at], colour) & WHITE;
    else if (count < SHORTEST_FILL) for (let at = start; at < end; at++) pixels[at] = colour;
    else pixels.fill(colour, start, end);
  }

  fill({ left, top, right, bottom }: Box, colour: number): void {
    const last = Math.min(bottom, this.state.height - 1);
    for (let y = Math.max(top, 0); y <= last; y++) this.span(y, left, right, colour);
  }

  /** The pixels from `left` to `right` that are on the picture, to be changed. */
  editRow(y: number, left: number, right: number): Uint32Array | undefined {
    const from = Math.max(left, 0);
    const to = Math.min(right + 1, this.state.width);
    if (y < 0 || y >= this.state.height || from >= to) return undefined;
    const start = this.rowStart(y);
    this.change(start + from, to - from);
    return this.pixels.subarray(start + from, start + to);
  }

  /** Moves the whole picture up, leaving black. */
  scroll(rows: number): void {
    const { state } = this;
    const { width, height } = state;
    state.firstRow = (state.firstRow + rows) % height;
    this.fill({ left: 0, top: height - rows, right: width - 1, bottom: height - 1 }, 0);
  }

  /** Moves what is within a box that is on the picture, leaving black. */
  shift(box: Box, right: number, down: number): void {
    const rows = [];
    for (let y = box.top; y <= box.bottom; y++) rows.push(this.editRow(y, box.left, box.right)!.slice());
    this.fill(box, 0);
    rows.forEach((row, index) => {
      const y = box.top + index + down;
      if (y < box.top || y > box.bottom) return;
      const kept = row.subarray(Math.max(0, -right), row.length - Math.max(0, right));
      this.editRow(y, box.left, box.right)!.set(kept, Math.max(0, right));
    });
  }

  private contains(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.state.width && y < this.state.height;
  }

  private rowStart(y: number): number {
    const { width, height, firstRow } = this.state;
    const row = y + firstRow;
    return (row < height ? row : row - height) * width;
  }

  private change(index: number, count: number): void {
    touch(this.drawn, index, count);
    this.work += count;
    if (!this.state.isBuffered) this.revision++;
  }

  private unrollInto(target: Uint32Array): Uint32Array {
    const { width, height, firstRow } = this.state;
    target.set(this.pixels.subarray(firstRow * width, height * width));
    target.set(this.pixels.subarray(0, firstRow * width), (height - firstRow) * width);
    return target;
  }
}

function touch(memory: PixelMemory, index: number, count: number): void {
  const last = index + count - 1;
  for (let at = index; at < last; at += PIXELS_IN_A_CHUNK) memory.touch(at * PIXEL_BYTES);
  memory.touch(last * PIXEL_BYTES);
}
