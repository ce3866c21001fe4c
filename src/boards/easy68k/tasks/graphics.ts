import { WHITE, type Mix } from '../../../devices/display/canvas/canvas';
import {
  drawLine,
  drawShape,
  ellipse,
  flood,
  rectangle,
  type Outline,
  type Pen,
  type Point,
} from '../../../devices/display/canvas/shapes';
import type { Simulator } from '../simulator';
import { signedWord, STRING, task, type Task } from './task';

const COLOUR = 'D1.L is $00BBGGRR';
const POINT = 'D1.W is x; D2.W is y';
const CORNERS = 'D1.W and D2.W are one corner; D3.W and D4.W are the other';
const BUFFER_OFF = 16;
const BUFFER_ON = 17;
/** What a pixel off the picture reads as. */
const NO_COLOUR = -1;

/** By drawing mode. The usual one needs no mixing. */
const MIXES: readonly (Mix | undefined)[] = [
  () => 0,
  () => WHITE,
  (screen) => screen,
  (screen) => ~screen,
  undefined,
  (_, pen) => ~pen,
  (screen, pen) => ~screen | pen,
  (screen, pen) => ~screen & pen,
  (screen, pen) => screen | ~pen,
  (screen, pen) => screen & ~pen,
  (screen, pen) => screen | pen,
  (screen, pen) => ~(screen | pen),
  (screen, pen) => screen & pen,
  (screen, pen) => ~(screen & pen),
  (screen, pen) => screen ^ pen,
  (screen, pen) => ~(screen ^ pen),
];

const pointIn = ({ d }: Simulator, register: number): Point => ({
  x: signedWord(d[register]),
  y: signedWord(d[register + 1]),
});
const penOf = ({ state: { pen } }: Simulator): Pen => ({ colour: pen.colour, width: pen.width, mix: MIXES[pen.mode] });

/** A task that opens the screen. */
function drawing(number: number, name: string, summary: string, inputs: string, draw: (sim: Simulator) => void): Task {
  return task(number, name, summary, [inputs], (sim) => {
    sim.state.showsPicture = true;
    draw(sim);
  });
}

function lineTo(sim: Simulator, from: Point, to: Point): void {
  drawLine(sim.canvas, from, to, penOf(sim));
  Object.assign(sim.state.pen, to);
}

const shape =
  (outline: Outline, isFilled: boolean) =>
  (sim: Simulator): void => {
    const [one, other] = [pointIn(sim, 1), pointIn(sim, 3)];
    const [left, right] = [Math.min(one.x, other.x), Math.max(one.x, other.x)];
    const [top, bottom] = [Math.min(one.y, other.y), Math.max(one.y, other.y)];
    drawShape(
      sim.canvas,
      outline,
      { left, top, right, bottom },
      penOf(sim),
      isFilled ? sim.text.state.paper : undefined,
    );
  };

function setMode({ d, state, canvas }: Simulator): void {
  const mode = d[1] & 0xff;
  if (mode < MIXES.length) state.pen.mode = mode;
  else if (mode === BUFFER_OFF || mode === BUFFER_ON) canvas.setBuffered(mode === BUFFER_ON);
}

export const GRAPHICS_TASKS: readonly Task[] = [
  task(80, 'PEN_COLOR', "Sets the pen's colour", [COLOUR], ({ d, state }) => void (state.pen.colour = d[1] & WHITE)),
  task(
    81,
    'FILL_COLOR',
    "Sets the fill colour, which is the text's background too",
    [COLOUR],
    ({ d, text }) => void (text.state.paper = d[1] & WHITE),
  ),
  drawing(82, 'DRAW_PIXEL', "Sets a pixel to the pen's colour", POINT, ({ canvas, d, state }) =>
    canvas.setPixel(signedWord(d[1]), signedWord(d[2]), state.pen.colour),
  ),
  task(83, 'GET_PIXEL', 'Reads the colour of a pixel', [POINT, 'D0.L is $00BBGGRR'], ({ canvas, d }) => {
    d[0] = canvas.colourAt(signedWord(d[1]), signedWord(d[2])) ?? NO_COLOUR;
  }),
  drawing(
    84,
    'DRAW_LINE',
    'Draws a line, and leaves the pen at its end',
    'D1.W and D2.W are its start; D3.W and D4.W are its end',
    (sim) => lineTo(sim, pointIn(sim, 1), pointIn(sim, 3)),
  ),
  drawing(85, 'LINE_TO', 'Draws a line from the pen', POINT, (sim) => lineTo(sim, sim.state.pen, pointIn(sim, 1))),
  task(86, 'MOVE_TO', 'Moves the pen', [POINT], (sim) => void Object.assign(sim.state.pen, pointIn(sim, 1))),
  drawing(87, 'FILL_RECTANGLE', 'Draws a filled rectangle', CORNERS, shape(rectangle, true)),
  drawing(88, 'FILL_ELLIPSE', 'Draws a filled ellipse within a rectangle', CORNERS, shape(ellipse, true)),
  drawing(89, 'FLOOD_FILL', 'Fills the area that has the colour of a pixel', POINT, (sim) =>
    flood(sim.canvas, pointIn(sim, 1), sim.text.state.paper),
  ),
  drawing(90, 'DRAW_RECTANGLE', 'Draws the outline of a rectangle', CORNERS, shape(rectangle, false)),
  drawing(91, 'DRAW_ELLIPSE', 'Draws the outline of an ellipse within a rectangle', CORNERS, shape(ellipse, false)),
  task(
    92,
    'DRAW_MODE',
    'Sets how drawing mixes with the picture, or double buffering',
    ['D1.B is 0 to 15, such as 4 for plain and 14 for exclusive-or; or 17 to draw out of sight, and 16 to end that'],
    setMode,
  ),
  task(
    93,
    'PEN_WIDTH',
    "Sets the pen's width",
    ['D1.B is the width in pixels'],
    ({ d, state }) => void (state.pen.width = Math.max(1, d[1] & 0xff)),
  ),
  drawing(94, 'REPAINT', 'Shows what has been drawn out of sight', '', ({ canvas }) => canvas.show()),
  drawing(95, 'DRAW_STRING', 'Draws text with its top left at a pixel', `${STRING}; ${POINT}`, (sim) =>
    sim.text.draw(sim.stringAt(sim.a[1]), signedWord(sim.d[1]), signedWord(sim.d[2])),
  ),
  task(96, 'GET_PEN', 'Reads where the pen is', ['', POINT], (sim) => {
    sim.setWord(1, sim.state.pen.x);
    sim.setWord(2, sim.state.pen.y);
  }),
];
