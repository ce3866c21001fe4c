import type { Scheduler } from '../emulated/run/pacer';

export const nodeScheduler: Scheduler = {
  now: () => performance.now(),
  schedule(callback, delay) {
    if (delay >= 1) {
      const timer = setTimeout(callback, delay);
      return () => clearTimeout(timer);
    }
    const immediate = setImmediate(callback);
    return () => clearImmediate(immediate);
  },
};
