/** Our own dot font, smoothed to fill a cell of any size. */
import { GLYPH_HEIGHT, GLYPH_WIDTH, isGlyphDot } from '../font';
import type { Canvas } from './canvas';

export type Style = 'plain' | 'bold' | 'italic' | 'underline' | 'strike';

export interface Font {
  width: number;
  height: number;
  style: Style;
  colour: number;
}

const SAMPLES = 3;
const SOLID = SAMPLES * SAMPLES;
const MOST_KEPT_BYTES = 8 << 20;
/** Where the dots lie, as parts of the cell. */
const BODY = { left: 0.14, width: 0.66, top: 0.2, height: 0.56 };
/** These have tails, which the dot font keeps above the line. */
const TAILED = 'gjpqy';
const SMALL_LETTER_TOP = 2;
const TAIL_STRETCH = 1.4;
const SLANT = 0.18;

type Stroke = [x: number, y: number, toX: number, toY: number];

const masks = new Map<string, Uint8Array>();
let keptBytes = 0;

/** Fills a cell, whose top left is given, with a Latin-1 character on its background. */
export function drawCharacter(canvas: Canvas, code: number, x: number, y: number, font: Font, paper: number): void {
  const { width, height, colour } = font;
  if (x >= canvas.state.width || x <= -width) return;
  const mask = maskOf(code, font);
  const skipped = Math.max(0, -x);
  for (let line = 0; line < height; line++) {
    const row = canvas.editRow(y + line, x, x + width - 1);
    if (!row) continue;
    for (let at = 0, start = line * width + skipped; at < row.length; at++) {
      const ink = mask[start + at];
      row[at] = ink === 0 ? paper : blend(paper, colour, ink / SOLID);
    }
  }
}

function blend(from: number, to: number, part: number): number {
  let colour = 0;
  for (let shift = 0; shift < 24; shift += 8)
    colour |= Math.round(((from >> shift) & 0xff) * (1 - part) + ((to >> shift) & 0xff) * part) << shift;
  return colour;
}

function maskOf(code: number, font: Font): Uint8Array {
  const key = `${code} ${font.width} ${font.height} ${font.style}`;
  let mask = masks.get(key);
  if (mask) return mask;
  if ((keptBytes += font.width * font.height) > MOST_KEPT_BYTES) {
    masks.clear();
    keptBytes = 0;
  }
  masks.set(key, (mask = render(code, font)));
  return mask;
}

/** Each dot is joined to its neighbours. A letter with an accent is drawn without it. */
function strokesOf(code: number, { width, height, style }: Font): Stroke[] {
  const letter = String.fromCharCode(code).normalize('NFD')[0];
  const isDot = (column: number, row: number): boolean => row >= 0 && isGlyphDot(letter.charCodeAt(0), column, row);
  const placeOf = (column: number, row: number): [number, number] => {
    const drop = TAILED.includes(letter) ? Math.max(0, row - SMALL_LETTER_TOP) * (TAIL_STRETCH - 1) : 0;
    const y = Math.round(height * (BODY.top + (BODY.height * (row + drop)) / (GLYPH_HEIGHT - 1))) + 0.5;
    const x = width * (BODY.left + (BODY.width * column) / (GLYPH_WIDTH - 1));
    return [x + (style === 'italic' ? (height / 2 - y) * SLANT : 0), y];
  };
  const strokes: Stroke[] = [];
  for (let row = 0; row < GLYPH_HEIGHT; row++) {
    for (let column = 0; column < GLYPH_WIDTH; column++) {
      if (!isDot(column, row)) continue;
      const join = (across: number, down: number): void => {
        const turnsCorner = across !== 0 && down !== 0 && (isDot(column + across, row) || isDot(column, row + down));
        if (isDot(column + across, row + down) && !turnsCorner)
          strokes.push([...placeOf(column, row), ...placeOf(column + across, row + down)]);
      };
      for (const [across, down] of [
        [0, 0],
        [1, 0],
        [0, 1],
        [1, 1],
        [-1, 1],
      ])
        join(across, down);
    }
  }
  const rule = { underline: 0.9, strike: 0.52 }[style as string];
  if (rule) strokes.push([0, Math.floor(height * rule) + 0.5, width, Math.floor(height * rule) + 0.5]);
  return strokes;
}

function render(code: number, font: Font): Uint8Array {
  const { width, height, style } = font;
  const radius = Math.max(0.6, width * (style === 'bold' ? 0.115 : 0.085));
  const [columns, rows] = [width * SAMPLES, height * SAMPLES];
  const isInked = new Uint8Array(columns * rows);
  const mask = new Uint8Array(width * height);
  for (const [x, y, toX, toY] of strokesOf(code, font)) {
    const [across, down] = [toX - x, toY - y];
    const length = across * across + down * down || 1;
    const first = (a: number, b: number): number => Math.max(0, Math.floor((Math.min(a, b) - radius) * SAMPLES));
    const end = (a: number, b: number): number => (Math.max(a, b) + radius) * SAMPLES;
    for (let row = first(y, toY); row < Math.min(rows, end(y, toY)); row++) {
      for (let column = first(x, toX); column < Math.min(columns, end(x, toX)); column++) {
        const [dx, dy] = [(column + 0.5) / SAMPLES - x, (row + 0.5) / SAMPLES - y];
        const along = Math.max(0, Math.min(1, (dx * across + dy * down) / length));
        if (isInked[row * columns + column] || Math.hypot(dx - along * across, dy - along * down) > radius) continue;
        isInked[row * columns + column] = 1;
        mask[Math.floor(row / SAMPLES) * width + Math.floor(column / SAMPLES)]++;
      }
    }
  }
  return mask;
}
