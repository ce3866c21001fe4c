import type { Clock, Device, Reading } from './device';
import {
  CONTROL,
  count,
  counterValue,
  cyclesToOutputChange,
  cyclesToTimeOut,
  describeMode,
  hasClock,
  outputLevel,
  restart,
  type Timer,
  timerAfterReset,
} from './mc6840-timer';

/** A pin that changes in an instruction's last cycle is too late for the processor to act on before the next one. */
const PIN_DELAY = 1;

interface PtmState {
  timers: Timer[];
  /** The cycle up to which the timers have counted. */
  countedTo: number;
  writtenHighByte: number;
  capturedLowByte: number;
  /** The flags that a status read has shown, which a read of their counter then clears. */
  flagsSeen: number;
  outputs: boolean[];
}

function stateAfterReset(): PtmState {
  return {
    timers: [timerAfterReset(CONTROL.special), timerAfterReset(0), timerAfterReset(0)],
    countedTo: 0,
    writtenHighByte: 0xff,
    capturedLowByte: 0xff,
    flagsSeen: 0,
    outputs: [false, false, false],
  };
}

/** The MC6840 programmable timer (PTM). It counts only when it is looked at, or when a pin is due to change. */
export class Mc6840 implements Device {
  state = stateAfterReset();
  /** These follow from the state, by `plan`. The machine asks for them far more often than they change. */
  irq = false;
  private nextPinChange = Infinity;
  private counts = false;

  /** @param outputPins told of each change of O1, O2 and O3, for those that are wired */
  constructor(
    private readonly clock: Clock,
    private readonly outputPins: readonly (((high: boolean) => void) | undefined)[] = [],
  ) {}

  reset(): void {
    this.state = { ...stateAfterReset(), outputs: this.state.outputs };
    this.drivePins();
  }

  restored(): void {
    this.plan();
  }

  isCounting(): boolean {
    return this.counts;
  }

  /** Whether an output that is wired to something will change by itself. */
  get willDriveOutput(): boolean {
    const isDue = (timer: Timer): boolean => this.isRunning(timer) && cyclesToOutputChange(timer) < Infinity;
    return this.state.timers.some((timer, index) => this.outputPins[index] !== undefined && isDue(timer));
  }

  nextEvent(): number {
    return this.nextPinChange + PIN_DELAY;
  }

  advance(): void {
    this.catchUp(this.clock.now - PIN_DELAY);
  }

  read(offset: number): number {
    this.catchUp(this.clock.now);
    const value = this.peek(offset);
    const { state } = this;
    const register = offset & 7;
    if (register === 1) state.flagsSeen = value & 7;
    if (register >= 2 && register % 2 === 0) {
      const index = register / 2 - 1;
      state.capturedLowByte = counterValue(state.timers[index]) & 0xff;
      if (state.flagsSeen & (1 << index)) state.timers[index].flag = false;
      state.flagsSeen &= ~(1 << index);
      this.plan();
    }
    return value;
  }

  peek(offset: number): number {
    const register = offset & 7;
    if (register === 0) return 0;
    const timers = this.timersNow();
    if (register === 1) {
      const flags = (timers[0].flag ? 1 : 0) | (timers[1].flag ? 2 : 0) | (timers[2].flag ? 4 : 0);
      return flags | (timers.some(requestsInterrupt) ? 0x80 : 0);
    }
    return register % 2 === 0 ? counterValue(timers[register / 2 - 1]) >> 8 : this.state.capturedLowByte;
  }

  write(offset: number, value: number): void {
    this.catchUp(this.clock.now);
    const { state } = this;
    state.countedTo = this.clock.now;
    const register = offset & 7;
    if (register === 0) this.writeControl(state.timers[1].control & CONTROL.special ? 0 : 2, value);
    else if (register === 1) this.writeControl(1, value);
    else if (register % 2 === 0) state.writtenHighByte = value;
    else this.writeLatch((register - 3) / 2, (state.writtenHighByte << 8) | value);
    if (this.isPreset) state.timers.forEach(restart);
    state.flagsSeen &= this.peek(1);
    this.drivePins();
  }

  describe(): Reading[] {
    const timers = this.timersNow().map((timer, index) => ({
      name: `Timer ${index + 1}`,
      value: counterValue(timer),
      bits: 16,
      note: this.isRunning(timer) ? 'counting' : 'stopped',
      children: [
        { name: 'Control', value: timer.control, bits: 8, note: describeMode(timer) },
        { name: 'Latch', value: timer.latch, bits: 16 },
        { name: 'Timed out', value: Number(timer.flag) },
        { name: 'Output', value: Number(outputLevel(timer)) },
      ],
    }));
    return [{ name: 'Status', value: this.peek(1), bits: 8 }, ...timers];
  }

  private get isPreset(): boolean {
    return (this.state.timers[0].control & CONTROL.special) !== 0;
  }

  private isRunning(timer: Timer): boolean {
    return !this.isPreset && hasClock(timer);
  }

  private writeControl(index: number, value: number): void {
    const timer = this.state.timers[index];
    const divider = index === 2 && value & CONTROL.special ? 8 : 1;
    if (divider !== timer.divider) timer.elapsed = Math.floor(timer.elapsed / timer.divider) * divider;
    timer.divider = divider;
    timer.control = value;
  }

  private writeLatch(index: number, value: number): void {
    const timer = this.state.timers[index];
    timer.latch = value;
    timer.flag = false;
    if (!(timer.control & (CONTROL.measure | CONTROL.keepCountOnWrite))) restart(timer);
  }

  private timersNow(): Timer[] {
    if (this.state.countedTo === this.clock.now) return this.state.timers;
    return this.state.timers.map((timer) => {
      const copy = { ...timer };
      if (this.isRunning(timer)) count(copy, this.clock.now - this.state.countedTo);
      return copy;
    });
  }

  private plan(): void {
    const { timers, countedTo } = this.state;
    let soonest = Infinity;
    this.irq = this.counts = false;
    for (let index = 0; index < timers.length; index++) {
      const timer = timers[index];
      this.irq ||= requestsInterrupt(timer);
      if (!this.isRunning(timer)) continue;
      this.counts = true;
      if (timer.control & CONTROL.interrupt && !timer.flag) soonest = Math.min(soonest, cyclesToTimeOut(timer));
      if (this.outputPins[index]) soonest = Math.min(soonest, cyclesToOutputChange(timer));
    }
    this.nextPinChange = countedTo + soonest;
  }

  /** Goes from one pin change to the next, so that a pulse shorter than an instruction is still delivered. */
  private catchUp(cycle: number): void {
    const { state } = this;
    while (state.countedTo < cycle && this.counts) {
      const stop = Math.min(this.nextPinChange, cycle);
      const { timers, countedTo } = state;
      for (let index = 0; index < timers.length; index++)
        if (hasClock(timers[index])) count(timers[index], stop - countedTo);
      state.countedTo = stop;
      this.drivePins();
    }
  }

  private drivePins(): void {
    const { timers, outputs } = this.state;
    this.plan();
    for (let index = 0; index < this.outputPins.length; index++) {
      const pin = this.outputPins[index];
      const level = outputLevel(timers[index]);
      if (!pin || level === outputs[index]) continue;
      outputs[index] = level;
      pin(level);
    }
  }
}

function requestsInterrupt(timer: Timer): boolean {
  return timer.flag && (timer.control & CONTROL.interrupt) !== 0;
}
