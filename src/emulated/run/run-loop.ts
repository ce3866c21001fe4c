import type { Machine } from '../../machine/machine';
import type { Outputs } from '../console/output';
import type { History } from '../history/log';
import type { Scheduler } from '../../debugger/debuggee';
import { Pacer } from './pacer';

/** What the loop keeps going. */
export interface Job {
  /** Does a little, no further than `limit`. `idle` means that nothing will change until something comes from outside. */
  advance(limit: number): 'more' | 'idle' | 'done';
  /** Whether the machine is doing something for which the board's speed does not matter, such as booting. */
  isHurried(): boolean;
}

/** A slice ends once it has printed this much. */
const BYTES_IN_A_SLICE = 4096;

/** Keeps the machine, or a search of its past, going in the background. It sleeps while the machine is idle. */
export class RunLoop {
  /** Cycles a second for each processor, or Infinity. */
  speed = Infinity;
  /** Console bytes a second that the reader can take. */
  outputRate = Infinity;
  private readonly pacer: Pacer;
  private idleSince: number | undefined = undefined;

  constructor(
    machine: Machine,
    private readonly history: History,
    outputs: Outputs,
    private readonly scheduler: Scheduler,
    job: Job,
  ) {
    this.pacer = new Pacer(scheduler, {
      position: () => machine.position,
      rate: () => (job.isHurried() ? Infinity : this.speed * machine.processors.length),
      run: (limit) => {
        const progress = job.advance(limit);
        this.idleSince = progress === 'idle' && this.pacer.isAsleep ? scheduler.now() : undefined;
        return progress === 'more';
      },
      flush: () => (outputs.takeCount() * 1000) / this.outputRate,
      isBackedUp: () => outputs.backlog > BYTES_IN_A_SLICE,
    });
  }

  get isIdle(): boolean {
    return this.idleSince !== undefined;
  }

  get isBusy(): boolean {
    return !this.pacer.isAsleep;
  }

  /** Timers do not stand still while a program waits for a key, so the time that was slept is made good. */
  catchUpClock(): void {
    if (this.idleSince === undefined || this.speed === Infinity) return;
    const cycles = Math.floor(((this.scheduler.now() - this.idleSince) * this.speed) / 1000);
    this.history.perform({ kind: 'skip', cycles });
  }

  wake(): void {
    this.idleSince = undefined;
    this.pacer.wake();
  }

  /** Wakes it without waiting for a reader of output to catch up. */
  hurry(): void {
    this.idleSince = undefined;
    this.pacer.hurry();
  }

  sleep(): void {
    this.idleSince = undefined;
    this.pacer.sleep();
  }
}
