/** One bit a dot, in rows from the top, with bit 7 of each byte leftmost. The width is a multiple of 8. */
export interface Picture {
  width: number;
  height: number;
  bits: Uint8Array;
}

/** Each pixel is $BBGGRR, in rows from the top. */
export interface ColourPicture {
  width: number;
  height: number;
  colours: Uint32Array;
}

/** Seven-segment digits from the left, with bit 0 as segment a; and rows of eight, with bit 7 leftmost. */
export interface FrontPanel {
  digits: number[];
  leds: number;
  switches: number;
  takesInterrupts: boolean;
}

/** Something that the user does to a screen or its front panel. */
export type Control =
  /** `code` is a Windows virtual key. */
  | { kind: 'key'; code: number; isDown: boolean }
  /** `buttons` has 1 for left, 2 for right and 4 for middle. */
  | {
      kind: 'pointer';
      action: 'press' | 'release' | 'move';
      x: number;
      y: number;
      buttons: number;
      isDouble: boolean;
      shift: boolean;
      alt: boolean;
      ctrl: boolean;
    }
  | { kind: 'switch' | 'pushButton'; index: number; isOn: boolean }
  | { kind: 'interrupt'; level: number };

/** What a video board shows. Looking changes nothing. */
export interface Screen {
  /** False while the program has shown nothing that the terminal does not. */
  readonly isInUse?: boolean;
  /** Where it is kept, a number that changes whenever the picture may have. */
  readonly revision?: number;
  /** Whether the program wants the keys that are the editor's shortcuts too. */
  readonly takesAllKeys?: boolean;
  draw(): Picture | ColourPicture;
  frontPanel?(): FrontPanel | undefined;
  /** Where there is a light pen: a hit on this dot, counted from the top left. */
  touch?(x: number, y: number): void;
  operate?(control: Control): void;
}

/** The part of a machine's memory that a video board shows. */
export interface VideoRam {
  read(offset: number): number;
  write(offset: number, value: number): void;
}

export function flipDot({ width, bits }: Picture, x: number, y: number): void {
  bits[(y * width + x) >> 3] ^= 0x80 >> (x & 7);
}

/** Three bytes a pixel: red, green and blue. */
export function rgbOf({ colours }: ColourPicture): Uint8Array {
  const bytes = new Uint8Array(3 * colours.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = colours[Math.floor(at / 3)] >> (8 * (at % 3));
  return bytes;
}
