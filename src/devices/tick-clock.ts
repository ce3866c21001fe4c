import type { Clock, Device, Reading } from './device';

const TICK = 0x80;
const SECOND = 0x40;
const TICK_CYCLES = 15_000;
const SECOND_CYCLES = 1_000_000;

/**
 * The source of the QASAR's time. Register 0 has a flag for a 15 ms tick and one for a second, which are cleared by
 * writing them back. A tick can be missed, but seconds wait in a queue. Bit 0 of register 1 makes ticks interrupt.
 */
export class TickClock implements Device {
  state = { ticksSeen: 0, secondsSeen: 0, interrupts: false };

  /** @param isCounting whether anything awaits the next tick. If not, a machine that polls this may sleep. */
  constructor(
    private readonly clock: Clock,
    readonly isCounting: () => boolean,
  ) {}

  get irq(): boolean {
    return this.state.interrupts && this.hasTicked;
  }

  reset(): void {
    this.state.interrupts = false;
  }

  nextEvent(): number {
    return this.state.interrupts && !this.hasTicked ? (this.state.ticksSeen + 1) * TICK_CYCLES : Infinity;
  }

  /** The flag follows from the time alone. */
  advance(): void {}

  read(offset: number): number {
    return this.peek(offset);
  }

  peek(offset: number): number {
    if (offset === 1) return Number(this.state.interrupts);
    return (this.hasTicked ? TICK : 0) | (this.owesSecond ? SECOND : 0);
  }

  write(offset: number, value: number): void {
    const { state } = this;
    if (offset === 1) state.interrupts = (value & 1) !== 0;
    if (offset === 0 && value & TICK && this.hasTicked) state.ticksSeen = Math.floor(this.clock.now / TICK_CYCLES);
    if (offset === 0 && value & SECOND && this.owesSecond) state.secondsSeen++;
  }

  describe(): Reading[] {
    return [
      { name: 'Flags', value: this.peek(0), bits: 8 },
      { name: 'Control', value: this.peek(1), bits: 8, note: this.state.interrupts ? 'ticks interrupt' : undefined },
    ];
  }

  private get hasTicked(): boolean {
    return this.clock.now >= (this.state.ticksSeen + 1) * TICK_CYCLES;
  }

  private get owesSecond(): boolean {
    return this.clock.now >= (this.state.secondsSeen + 1) * SECOND_CYCLES;
  }
}
