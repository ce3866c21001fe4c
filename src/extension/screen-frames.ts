import type { ColourPicture, FrontPanel, Picture, Screen } from '../devices/display/screen';
import { sameData } from '../machine/plain-data';
import { sameBytes } from '../text/bytes';

/**
 * What the screen's page is sent. Of a colour picture, that is the rows which have changed. Each of their `runs` is a
 * colour, with one less than its number of pixels in the top byte.
 */
export interface Frame {
  picture?: Picture | { width: number; height: number; top: number; rows: number; runs: Uint32Array };
  frontPanel?: FrontPanel;
  showsPicture: boolean;
  hasLightPen: boolean;
  hasControls: boolean;
  takesAllKeys: boolean;
}

/** How often a screen is looked at. Timers run late, so this is a little more often than 60 times a second. */
export const FRAME_MS = 13;
const LONGEST_RUN = 256;

/** Makes a frame of a screen only when it has changed. */
export class Frames {
  picture: Picture | ColourPicture | undefined;
  private last: Frame | undefined;
  private revision: number | undefined;

  /** All that the page needs in order to start afresh. */
  get whole(): Frame | undefined {
    return this.last && { ...this.last, picture: this.picture && packed(this.picture) };
  }

  next(screen: Screen): Frame | undefined {
    const frame: Frame = {
      frontPanel: screen.frontPanel?.(),
      showsPicture: screen.isInUse ?? true,
      hasLightPen: screen.touch !== undefined,
      hasControls: screen.operate !== undefined,
      takesAllKeys: screen.takesAllKeys ?? false,
    };
    const isSame = sameData(frame, this.last);
    this.last = frame;
    const picture = this.takeChanges(screen);
    return isSame && !picture ? undefined : { ...frame, picture };
  }

  private takeChanges(screen: Screen): Frame['picture'] {
    if (screen.revision !== undefined && screen.revision === this.revision) return undefined;
    const [before, picture] = [this.picture, screen.draw()];
    this.revision = screen.revision;
    this.picture = picture;
    if (before?.width !== picture.width || before.height !== picture.height) return packed(picture);
    if ('bits' in picture) return 'bits' in before && sameBytes(before.bits, picture.bits) ? undefined : picture;
    const [now, old] = [picture.colours, (before as ColourPicture).colours];
    let [first, last] = [0, now.length - 1];
    while (first <= last && now[first] === old[first]) first++;
    while (first < last && now[last] === old[last]) last--;
    const [top, bottom] = [first, last].map((pixel) => Math.floor(pixel / picture.width));
    return first > last ? undefined : packed(picture, top, bottom - top + 1);
  }
}

/** A game's picture is mostly flat colour, and the page may be on another computer. */
function packed(picture: Picture | ColourPicture, top = 0, rows = picture.height): Frame['picture'] {
  if ('bits' in picture) return picture;
  const { width, height } = picture;
  const colours = picture.colours.subarray(top * width, (top + rows) * width);
  const runs = new Uint32Array(colours.length);
  let count = 0;
  for (let start = 0, end = 1; start < colours.length; start = end++) {
    const limit = Math.min(colours.length, start + LONGEST_RUN);
    while (end < limit && colours[end] === colours[start]) end++;
    runs[count++] = ((end - start - 1) << 24) | colours[start];
  }
  return { width, height, top, rows, runs: runs.slice(0, count) };
}
