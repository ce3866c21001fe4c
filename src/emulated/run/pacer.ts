import type { Scheduler } from '../../debugger/debuggee';

/** What is paced. */
export interface Work {
  /** The position of the run, in cycles. */
  position(): number;
  /** The cycles a second to keep to just now, or Infinity. */
  rate(): number;
  /** Does a little, no further than `limit`. Returns whether there is more to do. */
  run(limit: number): boolean;
  /** Passes output on. Returns for how long it should rest, to let the reader catch up. */
  flush(): number;
  /** Whether enough output is waiting to end the slice early. */
  isBackedUp(): boolean;
}

const SLICE_MS = 8;
/** The clock is read after at most so many cycles: the second figure if the last chunk went as fast as plain code does. */
const CHUNK_CYCLES = 250_000;
const LONG_CHUNK_CYCLES = 1_000_000;
const QUICK_CYCLES_A_MS = 250_000;
/** A paced machine runs this far ahead of real time, and then rests. */
const LEAD_MS = 10;
/** After a stall longer than this, it does not race to catch up. */
const MOST_ARREARS_MS = 250;

/** Runs work in short slices, so that the editor never waits, and no faster than the board's clock. */
export class Pacer {
  private cancel: (() => void) | undefined = undefined;
  private chunk = CHUNK_CYCLES;
  private origin: { time: number; position: number; rate: number } | undefined = undefined;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly work: Work,
  ) {}

  get isAsleep(): boolean {
    return this.cancel === undefined;
  }

  wake(): void {
    if (!this.isAsleep) return;
    this.origin = undefined;
    this.chunk = CHUNK_CYCLES;
    this.runAfter(0);
  }

  /** Like `wake`, and cuts short any rest. */
  hurry(): void {
    this.sleep();
    this.wake();
  }

  sleep(): void {
    this.cancel?.();
    this.cancel = undefined;
  }

  private runAfter(delay: number): void {
    this.cancel?.();
    this.cancel = this.scheduler.schedule(() => this.runSlice(), delay);
  }

  private runSlice(): void {
    const { scheduler, work } = this;
    this.cancel = undefined;
    const start = scheduler.now();
    let rest = 0;
    let hasMore = true;
    for (let now = start; hasMore && now - start < SLICE_MS && !work.isBackedUp();) {
      const allowed = this.allowedPosition(start);
      const from = work.position();
      if (from >= allowed) {
        rest = LEAD_MS / 2;
        break;
      }
      hasMore = work.run(Math.min(allowed, from + this.chunk));
      const taken = scheduler.now() - now;
      now += taken;
      this.chunk = taken > 0 && work.position() - from > taken * QUICK_CYCLES_A_MS ? LONG_CHUNK_CYCLES : CHUNK_CYCLES;
    }
    rest = Math.max(rest, work.flush());
    if (hasMore) this.runAfter(rest);
  }

  private allowedPosition(now: number): number {
    const rate = this.work.rate();
    const position = this.work.position();
    if (rate === Infinity) {
      this.origin = undefined;
      return Infinity;
    }
    const dueBy = (time: number): number => this.origin!.position + ((time - this.origin!.time) * rate) / 1000;
    if (this.origin?.rate !== rate || position < dueBy(now - MOST_ARREARS_MS))
      this.origin = { time: now, position, rate };
    return Math.ceil(dueBy(now + LEAD_MS));
  }
}
