import { GLYPH_HEIGHT, GLYPH_WIDTH, isGlyphDot } from '../font';
import { HEIGHT, WIDTH, type Bitmap } from './bitmap';
import { moveCursor } from './cursor';
import type { IopackState } from './state';

type Control = (state: IopackState, bitmap: Bitmap) => void;

const [BS, HT, LF, VT, FF, CR, SYN] = [0x08, 0x09, 0x0a, 0x0b, 0x0c, 0x0d, 0x16];
const OBEYED_IN_A_FIELD = [BS, CR, SYN];

const CONTROLS: Readonly<Record<number, Control>> = {
  [BS]: ({ cursor }) => void (cursor.x = Math.max(cursor.field?.left ?? 0, cursor.x - cursor.cell.width)),
  [HT]({ cursor }) {
    if (cursor.x + 2 * cursor.cell.width <= WIDTH) cursor.x += cursor.cell.width;
  },
  [LF]({ cursor, scrollTop, background }, bitmap) {
    if (cursor.row < scrollTop) return;
    if (cursor.row + cursor.cell.height < HEIGHT) cursor.row += cursor.cell.height;
    else bitmap.scroll(scrollTop, cursor.cell.height, background);
  },
  [VT]({ cursor }) {
    if (cursor.row + 1 >= 2 * cursor.cell.height) cursor.row -= cursor.cell.height;
  },
  [FF](state, bitmap) {
    bitmap.fill(state.background);
    state.fields = [];
    moveCursor(state.cursor, 0, 0);
  },
  [CR]: ({ cursor }) => void (cursor.x = cursor.field?.left ?? 0),
  [SYN]: (state) => void ([state.cursor, state.otherCursor] = [state.otherCursor, state.cursor]),
};

/** Prints a character or obeys a control code. */
export function showCharacter(state: IopackState, code: number, bitmap: Bitmap): void {
  const { cursor } = state;
  if (code < 0x20) {
    if (!cursor.field || OBEYED_IN_A_FIELD.includes(code)) CONTROLS[code]?.(state, bitmap);
    return;
  }
  if (cursor.mode < 0 || code === 0x7f) return;
  if (cursor.x + cursor.cell.width > (cursor.field?.right ?? WIDTH)) {
    if (cursor.field) return;
    CONTROLS[CR](state, bitmap);
    CONTROLS[LF](state, bitmap);
  }
  drawCell(state, code, bitmap);
  cursor.x += cursor.cell.width;
}

/** The character stands in the cell's bottom left corner, above a row that is kept for the cursor. */
function drawCell({ cursor: { x, row, cell }, background }: IopackState, code: number, bitmap: Bitmap): void {
  for (let up = 0; up < Math.max(cell.height, GLYPH_HEIGHT + 1); up++) {
    for (let across = 0; across < Math.max(cell.width, GLYPH_WIDTH); across++) {
      if (isGlyphDot(code, across, GLYPH_HEIGHT - up)) bitmap.plot(x + across, row - up, ~background);
      else if (up < cell.height && across < cell.width) bitmap.plot(x + across, row - up, background);
    }
  }
}
