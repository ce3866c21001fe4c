/** Keys that are held down and the mouse come from the screen, so each of these tasks opens it. */
import type { Simulator } from '../simulator';
import { task, type Task } from './task';

function readKeys({ d, keysAndMouse, machine, state }: Simulator): void {
  const { lastPressed, lastReleased } = keysAndMouse.state;
  state.showsPicture = true;
  // A loop that only looks here is waiting for a key, as one that uses task 7 is.
  machine.console.hasKey();
  if (keysAndMouse.isSettling) machine.noteTimeRead();
  let down = 0;
  for (let shift = 0; shift < 32; shift += 8) if (keysAndMouse.isDown((d[1] >> shift) & 0xff)) down |= 0xff << shift;
  d[1] = d[1] === 0 ? (lastReleased << 16) | lastPressed : down;
}

function readMouse({ d, keysAndMouse, state }: Simulator): void {
  const mouse = keysAndMouse.state.mouse[d[1] & 0xff];
  state.showsPicture = true;
  if (!mouse) return;
  d[0] = mouse.flags;
  d[1] = (mouse.y << 16) | (mouse.x & 0xffff);
}

const setInterrupts =
  (source: 'keys' | 'mouse') =>
  ({ d, keysAndMouse, state }: Simulator): void => {
    const { levels } = keysAndMouse.state;
    state.showsPicture = true;
    levels[source] = levels[source].map((level, bit) => (d[1] & (1 << bit) ? (d[1] >> 8) & 0xff : level));
  };

export const CONTROL_TASKS: readonly Task[] = [
  task(
    19,
    'KEYS_DOWN',
    'Says which of four keys are held down',
    [
      'Each byte of D1.L is a key: a capital letter, a digit, $20 for space, or $25 to $28 for left, up, right and down',
      'Each byte is $FF if its key is down, else 0. After D1.L = 0, it is the last keys released:pressed',
    ],
    readKeys,
  ),
  task(
    60,
    'MOUSE_INTERRUPT',
    'Has the mouse raise an interrupt',
    ['D1.W is level:events, where the events are 1 press, 2 release and 4 move; level 0 is off'],
    setInterrupts('mouse'),
  ),
  task(
    61,
    'READ_MOUSE',
    'Reads the mouse',
    [
      'D1.B is 0 for now, 1 for the last release or 2 for the last press',
      'D1.L is y:x; bits 0 to 6 of D0 are left, right, middle, double click, Shift, Alt and Ctrl',
    ],
    readMouse,
  ),
  task(
    62,
    'KEY_INTERRUPT',
    'Has keys raise an interrupt',
    ['D1.W is level:events, where the events are 1 press and 2 release; level 0 is off'],
    setInterrupts('keys'),
  ),
];
