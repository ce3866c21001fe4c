/** Each shape sets a pixel once at most, so that drawing it again in exclusive-or rubs it out. */
import type { Box, Canvas, Mix } from './canvas';

export interface Pen {
  colour: number;
  width: number;
  mix?: Mix;
}

export interface Point {
  x: number;
  y: number;
}

/** How far in from each side of its box a shape starts, in one of the box's rows. */
export type Outline = (box: Box, y: number) => number;

export const rectangle: Outline = () => 0;

export const ellipse: Outline = ({ left, top, right, bottom }, y) => {
  const rise = (2 * y - top - bottom) / (bottom - top + 1);
  const inset = Math.round(((right - left + 1) / 2) * (1 - Math.sqrt(1 - rise * rise)));
  return Math.min(inset, (right - left) >> 1);
};

/** The pen's width is centred on the box's edge. With no `fill`, the inside is left alone. */
export function drawShape(canvas: Canvas, outline: Outline, box: Box, pen: Pen, fill?: number): void {
  const { width, colour, mix } = pen;
  const outer = grown(box, width >> 1, (width - 1) >> 1);
  const inner = grown(outer, -width, -width);
  const { left, right } = outer;
  const last = Math.min(outer.bottom, canvas.state.height - 1);
  for (let y = Math.max(outer.top, 0); y <= last; y++) {
    const inset = outline(outer, y);
    const hasInside = y >= inner.top && y <= inner.bottom && inner.left <= inner.right;
    // The edge must reach that of the rows on either side, or a flood would leak through it.
    const inside = hasInside
      ? Math.max(width + outline(inner, y), inset + 1, outline(outer, y - 1), outline(outer, y + 1))
      : Infinity;
    if (fill === colour || left + inside > right - inside) {
      canvas.span(y, left + inset, right - inset, colour, mix);
      continue;
    }
    canvas.span(y, left + inset, left + inside - 1, colour, mix);
    if (fill !== undefined) canvas.span(y, left + inside, right - inside, fill, mix);
    canvas.span(y, right - inside + 1, right - inset, colour, mix);
  }
}

function grown({ left, top, right, bottom }: Box, before: number, after: number): Box {
  return { left: left - before, top: top - before, right: right + after, bottom: bottom + after };
}

/** Both ends are drawn. A wide line has round ends. */
export function drawLine(canvas: Canvas, from: Point, to: Point, { colour, width, mix }: Pen): void {
  const nib = grown({ left: 0, top: 0, right: 0, bottom: 0 }, width >> 1, (width - 1) >> 1);
  const insets = Array.from({ length: width }, (_, row) => ellipse(nib, nib.top + row));
  const top = Math.max(0, Math.min(from.y, to.y) + nib.top);
  const bottom = Math.min(canvas.state.height - 1, Math.max(from.y, to.y) + nib.bottom);
  if (top > bottom) return;
  const lefts = new Array<number>(bottom - top + 1).fill(Infinity);
  const rights = new Array<number>(bottom - top + 1).fill(-Infinity);
  const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y), 1);
  for (let step = 0; step <= steps; step++) {
    const x = Math.round(from.x + ((to.x - from.x) * step) / steps);
    const first = Math.round(from.y + ((to.y - from.y) * step) / steps) + nib.top - top;
    for (let row = Math.max(0, first); row < Math.min(lefts.length, first + width); row++) {
      lefts[row] = Math.min(lefts[row], x + nib.left + insets[row - first]);
      rights[row] = Math.max(rights[row], x + nib.right - insets[row - first]);
    }
  }
  canvas.work += steps * width;
  lefts.forEach((left, row) => canvas.span(top + row, left, rights[row], colour, mix));
}

/** Fills the pixels that have the colour of the first, and are joined to it by their sides. */
export function flood(canvas: Canvas, start: Point, colour: number): void {
  const old = canvas.colourAt(start.x, start.y);
  if (old === undefined || old === colour) return;
  const seeds = [start];
  for (let seed = seeds.pop(); seed; seed = seeds.pop()) {
    const { x, y } = seed;
    if (canvas.colourAt(x, y) !== old) continue;
    let [left, right] = [x, x];
    while (canvas.colourAt(left - 1, y) === old) left--;
    while (canvas.colourAt(right + 1, y) === old) right++;
    canvas.span(y, left, right, colour);
    canvas.work += 3 * (right - left);
    for (const next of [y - 1, y + 1]) {
      for (let at = left, wasOld = false; at <= right; at++) {
        const isOld = canvas.colourAt(at, next) === old;
        if (isOld && !wasOld) seeds.push({ x: at, y: next });
        wasOld = isOld;
      }
    }
  }
}
