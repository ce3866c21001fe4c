import type { Clock } from './device';

const ENABLED = 0x01;
const CLOCKED_BY_TIN = 0x04;
const UNUSED = 0x08;
const WRAPS = 0x10;
const OUTPUT_CONTROL = 0xe0;
const VECTORED = 0xa0;
const AUTOVECTORED = 0xe0;

const PRESCALE = 32;
const COUNTS = 1 << 24;

export interface TimerState {
  control: number;
  vector: number;
  preload: number;
  /** The rest is as of cycle `since`, which is when it was started or last counted. */
  count: number;
  isLoaded: boolean;
  zeroDetected: boolean;
  since: number;
}

export function timerAtReset({ preload, count }: Pick<TimerState, 'preload' | 'count'>): TimerState {
  return { control: 0, vector: 0x0f, preload, count, isLoaded: false, zeroDetected: false, since: 0 };
}

/** TIN is taken to be unconnected, and so always high: it gates nothing and clocks nothing. */
export function isRunning({ control }: TimerState): boolean {
  return (control & (ENABLED | CLOCKED_BY_TIN)) === ENABLED;
}

export function isVectored({ control }: TimerState): boolean {
  return (control & OUTPUT_CONTROL) === VECTORED;
}

export function interruptsEnabled(timer: TimerState): boolean {
  return isVectored(timer) || (timer.control & OUTPUT_CONTROL) === AUTOVECTORED;
}

function periodOf({ control, preload }: TimerState): number {
  return control & WRAPS ? COUNTS : preload + 1;
}

/** The first count after starting only loads the preload. */
function ticksToZero(timer: TimerState): number {
  return timer.isLoaded ? timer.count || periodOf(timer) : timer.preload + 1;
}

/** The MC68230's 24-bit timer as it is now. Nothing ticks: the count follows from the clock. */
export function timerNow(timer: TimerState, { now }: Clock): TimerState {
  const ticks = isRunning(timer) ? Math.floor((now - timer.since) / PRESCALE) : 0;
  if (ticks <= 0) return timer;
  const left = ticksToZero(timer) - ticks;
  const period = periodOf(timer);
  return {
    ...timer,
    count: left >= 0 ? left : (period - (-left % period)) % period,
    isLoaded: true,
    zeroDetected: timer.zeroDetected || left <= 0,
    since: timer.since + ticks * PRESCALE,
  };
}

export function withControl(timer: TimerState, control: number, { now }: Clock): TimerState {
  const changed = { ...timer, control: control & ~UNUSED };
  if (!(control & ENABLED)) return { ...changed, isLoaded: false, zeroDetected: false };
  return isRunning(timer) ? changed : { ...changed, since: now };
}

/** The cycle at which it next asks for an interrupt, or Infinity. */
export function nextInterrupt(timer: TimerState): number {
  const isDue = isRunning(timer) && interruptsEnabled(timer) && !timer.zeroDetected;
  return isDue ? timer.since + ticksToZero(timer) * PRESCALE : Infinity;
}
