/** One bit a dot, in rows from the top, with bit 7 of each byte leftmost. The width is a multiple of 8. */
export interface Picture {
  width: number;
  height: number;
  bits: Uint8Array;
}

/** What a video board shows. */
export interface Screen {
  /** The picture as it is now. Looking changes nothing. */
  draw(): Picture;
  /** Where there is a light pen: a hit on this dot, counted from the top left. */
  touch?(x: number, y: number): void;
}

/** The part of a machine's memory that a video board shows. */
export interface VideoRam {
  read(offset: number): number;
  write(offset: number, value: number): void;
}

export function flipDot({ width, bits }: Picture, x: number, y: number): void {
  bits[(y * width + x) >> 3] ^= 0x80 >> (x & 7);
}
