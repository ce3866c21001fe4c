import type { Machine } from '../machine/machine';
import type { History } from './history';
import type { Outputs } from './outputs';
import { Pacer, type Scheduler } from './pacer';
import type { Task } from './rewinder';
import type { Outcome, Runner } from './runner';
import type { Stop } from './stop';

export interface RunLoopOwner {
  /** Deals with what the run came to. Returns whether the machine should go on. */
  handle(outcome: Outcome): boolean;
  /** Whether the machine is doing something for which the board's speed does not matter, such as booting. */
  isHurried(): boolean;
  fail(error: unknown): void;
}

/** A slice ends once it has printed this much. */
const BYTES_IN_A_SLICE = 4096;

/** Keeps the machine, or a search of its past, going in the background. It sleeps while the machine is idle. */
export class RunLoop {
  /** Cycles a second for each processor, or Infinity. */
  speed = Infinity;
  /** Console bytes a second that the reader can take. */
  outputRate = Infinity;
  /** The machine is never run beyond this. */
  lastPosition = Infinity;
  private readonly pacer: Pacer;
  private task: Task<Stop> | undefined = undefined;
  private idleSince: number | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    private readonly runner: Runner,
    private readonly history: History,
    outputs: Outputs,
    private readonly scheduler: Scheduler,
    private readonly owner: RunLoopOwner,
  ) {
    this.pacer = new Pacer(scheduler, {
      position: () => machine.position,
      rate: () => (this.task || owner.isHurried() ? Infinity : this.speed * machine.processors.length),
      run: (limit) => this.run(limit),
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

  get isSearching(): boolean {
    return this.task !== undefined;
  }

  /** Timers do not stand still while a program waits for a key, so the time that was slept is made good. */
  catchUpClock(): void {
    if (this.idleSince === undefined || this.speed === Infinity || this.owner.isHurried()) return;
    const cycles = Math.floor(((this.scheduler.now() - this.idleSince) * this.speed) / 1000);
    this.history.perform(() => this.machine.skip(cycles));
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

  search(task: Task<Stop>): void {
    this.task = task;
    this.hurry();
  }

  sleep(): void {
    this.task?.return(undefined as never);
    this.task = this.idleSince = undefined;
    this.pacer.sleep();
  }

  private run(limit: number): boolean {
    try {
      const progress = this.task?.next();
      if (progress && !progress.done) return true;
      this.task = undefined;
      const outcome: Outcome = progress
        ? { kind: 'found', stop: progress.value }
        : this.runner.run(Math.min(limit, this.lastPosition));
      if (outcome.kind === 'idle') this.idleSince = this.scheduler.now();
      const goesOn = this.owner.handle(outcome);
      if (goesOn) this.idleSince = undefined;
      return goesOn;
    } catch (error) {
      this.task = undefined;
      this.owner.fail(error);
      return false;
    }
  }
}
