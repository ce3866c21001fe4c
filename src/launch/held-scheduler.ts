import type { Scheduler } from '../debugger/debuggee';

/** A scheduler whose callbacks can be put off. */
export class HeldScheduler implements Scheduler {
  private holds = 0;
  private readonly due = new Set<() => void>();

  constructor(private readonly scheduler: Scheduler) {}

  now(): number {
    return this.scheduler.now();
  }

  schedule(callback: () => void, delay: number): () => void {
    const fire = (): void => (this.holds > 0 ? void this.due.add(again) : callback());
    const again = (): void => void (cancel = this.scheduler.schedule(fire, 0));
    let cancel = this.scheduler.schedule(fire, delay);
    return () => {
      this.due.delete(again);
      cancel();
    };
  }

  async holdUntil<T>(done: Promise<T>): Promise<T> {
    this.holds++;
    try {
      return await done;
    } finally {
      this.holds--;
      const due = [...this.due];
      this.due.clear();
      for (const again of due) again();
    }
  }
}
