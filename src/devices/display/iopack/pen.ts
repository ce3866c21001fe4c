import { HEIGHT, type Bitmap } from './bitmap';
import { signed16, type Command } from './command';
import type { IopackState } from './state';

type Point = { x: number; y: number };
type Motion = (state: IopackState, to: Point, bitmap: Bitmap) => void;

function sum(origin: Point, [x = 0, y = 0]: readonly number[]): Point {
  return { x: signed16(origin.x + x), y: signed16(origin.y + y) };
}

const absolute =
  (motion: Motion): Command =>
  (state, parameters, bitmap) =>
    motion(state, sum(state.offset, parameters), bitmap);

const relative =
  (motion: Motion): Command =>
  (state, parameters, bitmap) =>
    motion(state, sum(state.pen, parameters), bitmap);

const move: Motion = ({ pen }, to) => void Object.assign(pen, to);

const dot: Motion = (state, to, bitmap) => {
  move(state, to, bitmap);
  bitmap.plot(to.x, HEIGHT - 1 - to.y, state.pen.colour ^ state.background);
};

const vector: Motion = (state, to, bitmap) => {
  const { x, y } = state.pen;
  const [across, up] = [signed16(to.x - x), signed16(to.y - y)];
  const steps = Math.max(Math.abs(across), Math.abs(up), 1);
  for (let step = 0; step < steps; step++) {
    dot(state, { x: x + Math.round((across * step) / steps), y: y + Math.round((up * step) / steps) }, bitmap);
  }
  dot(state, to, bitmap);
};

/** The colour and graphics groups. */
export const PEN_COMMANDS: Readonly<Record<string, Command>> = {
  BC: (state, [colour = 0]) => void (state.background = colour & 0xff),
  IN(state, _parameters, bitmap) {
    state.background ^= 0xff;
    bitmap.invert();
  },
  PC: ({ pen }, [colour = -1]) => void (pen.colour = colour & 0xff),
  OF: (state, parameters) => void (state.offset = sum({ x: 0, y: 0 }, parameters)),
  OR: (state, parameters) => void (state.offset = sum(state.offset, parameters)),
  MA: absolute(move),
  MR: relative(move),
  PA: absolute(vector),
  PR: relative(vector),
  DA: absolute(dot),
  DR: relative(dot),
};
