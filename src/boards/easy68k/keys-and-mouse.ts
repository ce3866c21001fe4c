import type { Component } from '../../devices/device';
import type { Control } from '../../devices/display/screen';
import type { ConsoleQueue } from '../../machine/console-queue';
import type { Interrupts } from './interrupts';
import { CYCLES_IN_A_MILLISECOND, type Timekeeper } from './timekeeper';

export const enum Happening {
  Press,
  Release,
  Move,
}

export interface Mouse {
  x: number;
  y: number;
  flags: number;
}

/** A tap counts as down for at least this long, so that a program which looks once a frame sees it. */
const SHORTEST_PRESS = 40 * CYCLES_IN_A_MILLISECOND;
const DOUBLE_CLICK = 0x08;

const atRest = (): KeysAndMouse['state'] => ({
  keys: {},
  lastPressed: 0,
  lastReleased: 0,
  lastKeyAt: 0,
  mouse: [0, 1, 2].map(() => ({ x: 0, y: 0, flags: 0 })),
  levels: { keys: [0, 0], mouse: [0, 0, 0] },
});

/** The keys that are held down, the mouse, and the interrupts that they raise. */
export class KeysAndMouse implements Component {
  state: {
    keys: Record<number, { isDown: boolean; pressedAt: number }>;
    lastPressed: number;
    lastReleased: number;
    lastKeyAt: number;
    /** Now, at the last release, and at the last press. */
    mouse: Mouse[];
    /** For each `Happening`, its interrupt, or 0. */
    levels: Record<'keys' | 'mouse', number[]>;
  } = atRest();

  constructor(
    private readonly typed: ConsoleQueue,
    private readonly interrupts: Interrupts,
    private readonly time: Timekeeper,
  ) {}

  /** Whether time alone may change what `isDown` says. */
  get isSettling(): boolean {
    return this.time.now - this.state.lastKeyAt < SHORTEST_PRESS;
  }

  get levelsInUse(): number[] {
    return Object.values(this.state.levels).flat().filter(Boolean);
  }

  restart(): void {
    this.state = atRest();
  }

  isDown(code: number): boolean {
    const key = this.state.keys[code];
    return key !== undefined && (key.isDown || this.time.now - key.pressedAt < SHORTEST_PRESS);
  }

  key({ code, isDown }: Extract<Control, { kind: 'key' }>): void {
    const { state } = this;
    const { now } = this.time;
    // The original has room for one key, so what a game has left unread does not pile up for its next prompt.
    if (isDown && !this.isSettling && !this.time.isWaitingForever) this.typed.clear();
    state.keys[code] = { isDown, pressedAt: isDown ? now : (state.keys[code]?.pressedAt ?? -Infinity) };
    if (isDown) Object.assign(state, { lastPressed: code, lastKeyAt: now });
    else state.lastReleased = code;
    this.interrupts.request(state.levels.keys[isDown ? Happening.Press : Happening.Release]);
  }

  pointer({ action, x, y, buttons, isDouble, shift, alt, ctrl }: Extract<Control, { kind: 'pointer' }>): void {
    const { mouse, levels } = this.state;
    const modifiers = (Number(shift) << 4) | (Number(alt) << 5) | (Number(ctrl) << 6);
    const flags = (buttons & 7) | (isDouble ? DOUBLE_CLICK : 0) | modifiers;
    mouse[0] = { x, y, flags };
    if (action !== 'move') mouse[action === 'release' ? 1 : 2] = { x, y, flags };
    const happening = { press: Happening.Press, release: Happening.Release, move: Happening.Move }[action];
    this.interrupts.request(levels.mouse[happening]);
  }
}
