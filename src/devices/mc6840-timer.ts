/** One of the MC6840's three timers, as arithmetic on plain data. Times are in E cycles. */
export interface Timer {
  control: number;
  latch: number;
  /** What the counter was given at the start of this period. */
  loaded: number;
  /** Cycles counted in this period. */
  elapsed: number;
  /** E cycles for each count: 8 for timer 3 with its prescaler on. */
  divider: number;
  flag: boolean;
  /** Whether it has timed out since it was started. */
  repeated: boolean;
  /** Whether it has timed out an odd number of times since it was started. */
  toggled: boolean;
}

export const CONTROL = {
  special: 0x01,
  internalClock: 0x02,
  dual: 0x04,
  measure: 0x08,
  keepCountOnWrite: 0x10,
  singleShot: 0x20,
  interrupt: 0x40,
  output: 0x80,
} as const;

export function timerAfterReset(control: number): Timer {
  return {
    control,
    latch: 0xffff,
    loaded: 0xffff,
    elapsed: 0,
    divider: 1,
    flag: false,
    repeated: false,
    toggled: false,
  };
}

export function restart(timer: Timer): void {
  Object.assign(timer, { loaded: timer.latch, elapsed: 0, flag: false, repeated: false, toggled: false });
}

/** The external clocks and the gates are tied low, so a timer that needs an edge from either never counts. */
export function hasClock({ control }: Timer): boolean {
  return (control & (CONTROL.internalClock | CONTROL.measure)) === CONTROL.internalClock;
}

export function count(timer: Timer, cycles: number): void {
  timer.elapsed += cycles;
  if (timer.elapsed < period(timer)) return;
  timer.elapsed -= period(timer);
  timer.loaded = timer.latch;
  const timeOuts = 1 + Math.floor(timer.elapsed / period(timer));
  timer.elapsed %= period(timer);
  timer.flag = timer.repeated = true;
  if (timeOuts % 2 === 1) timer.toggled = !timer.toggled;
}

export function counterValue(timer: Timer): number {
  const counts = Math.floor(timer.elapsed / timer.divider);
  if (!(timer.control & CONTROL.dual)) return (timer.loaded - counts) & 0xffff;
  const low = timer.loaded & 0xff;
  return ((((timer.loaded >> 8) - Math.floor(counts / (low + 1))) & 0xff) << 8) | (low - (counts % (low + 1)));
}

export function cyclesToTimeOut(timer: Timer): number {
  return Math.max(period(timer) - timer.elapsed, 1);
}

export function outputLevel(timer: Timer): boolean {
  if (!drivesOutput(timer)) return false;
  const rise = riseTime(timer);
  return rise === undefined ? timer.toggled : timer.elapsed >= rise;
}

export function cyclesToOutputChange(timer: Timer): number {
  if (!drivesOutput(timer)) return Infinity;
  const rise = riseTime(timer);
  return rise !== undefined && timer.elapsed < rise ? rise - timer.elapsed : cyclesToTimeOut(timer);
}

export function describeMode({ control, divider }: Timer): string {
  const shape = control & CONTROL.singleShot ? 'single-shot' : 'continuous';
  return [
    control & CONTROL.measure ? 'measures the gate' : shape,
    control & CONTROL.dual ? 'dual 8-bit' : '16-bit',
    `${control & CONTROL.internalClock ? 'E' : 'external'} clock${divider > 1 ? `/${divider}` : ''}`,
    control & CONTROL.interrupt ? 'interrupt on' : '',
    control & CONTROL.output ? 'output on' : '',
  ]
    .filter(Boolean)
    .join(', ');
}

function period({ control, loaded, divider }: Timer): number {
  return divider * (control & CONTROL.dual ? ((loaded >> 8) + 1) * ((loaded & 0xff) + 1) : loaded + 1);
}

function drivesOutput({ control, repeated }: Timer): boolean {
  return (control & CONTROL.output) !== 0 && !(control & CONTROL.singleShot && repeated);
}

/** How far into a period the output goes high, or undefined where it toggles at each time-out instead. */
function riseTime({ control, loaded, divider }: Timer): number | undefined {
  const low = loaded & 0xff;
  if (control & CONTROL.dual && low > 0) return divider * ((loaded >> 8) * (low + 1) + 1);
  return control & CONTROL.singleShot ? divider : undefined;
}
