import type { CycleBudget } from '../cpu/cpu';
import type { Clock } from '../devices/device';

/** Keeps `remaining` a small integer, which engines handle fastest. */
const LONGEST_BURST = 1 << 28;

/** The time of the running processor, kept as a count-down so that a core tests only one number. */
export class CycleClock implements Clock, CycleBudget {
  remaining = 0;
  private end = 0;

  get now(): number {
    return this.end - this.remaining;
  }

  setTime(now: number): void {
    this.end = now;
    this.remaining = 0;
  }

  /** Lets the core run for so many cycles. Zero ends its burst after the current instruction. */
  allow(cycles: number): void {
    const now = this.now;
    this.remaining = Math.min(cycles, LONGEST_BURST) | 0;
    this.end = now + this.remaining;
  }
}
