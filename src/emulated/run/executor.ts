import type { Machine, Pause } from '../../machine/machine';
import { Mark } from '../../machine/processor';
import type { EmulatedStop, EmulatedThread } from '../emulated-thread';
import type { MonitorEvent } from '../monitor/link';

export type Outcome =
  | { kind: 'limit' | 'idle' }
  | { kind: 'stop'; stop: EmulatedStop }
  | { kind: 'fault'; thread: EmulatedThread }
  | { kind: 'monitor'; thread: EmulatedThread; event: MonitorEvent };

/** Whoever decides where a run stops. */
export interface Watcher {
  /** Whether it wants to look at every instruction of this thread, rather than only the marked ones. */
  isClose(thread: EmulatedThread): boolean;
  /** @param isDeparture whether a logged input comes next, after which the instruction is looked at again */
  look(thread: EmulatedThread, isDeparture: boolean): EmulatedStop | undefined;
}

/** A logged input with which a thread left a stop. The instruction there is looked at first, as it was then. */
export interface Departure {
  thread: number;
  play(): void;
}

/** The machine itself, or its history, which also plays the logged inputs. */
export interface Timeline {
  advance(limit: number): Pause | Departure;
  /** The instruction that is about to run means something to a monitor. */
  noteEvent?(): void;
}

export const UNWATCHED: Watcher = { isClose: () => false, look: () => undefined };

/** Looking at an instruction is slow, so after this many the caller gets to see the time. */
const MOST_LOOKS = 1000;

/** The one loop that moves the machine: for a run, a replay, a search of the past and a monitor's report alike. */
export class Executor {
  constructor(
    private readonly machine: Machine,
    private readonly threads: readonly EmulatedThread[],
  ) {}

  /** Runs at full speed between marks. It may return `limit` before it has got there. */
  run(timeline: Timeline, limit: number, watcher: Watcher): Outcome {
    const { machine, threads } = this;
    for (let looks = 0; looks < MOST_LOOKS; looks++) {
      for (const thread of threads) thread.processor.stopsEverywhere = watcher.isClose(thread);
      const pause = timeline.advance(limit);
      if (pause === 'halt') continue;
      if (pause === 'limit' || pause === 'idle') return { kind: pause };
      const isDeparture = typeof pause === 'object';
      const thread = threads[isDeparture ? pause.thread - 1 : machine.processors.indexOf(machine.active)];
      if (pause === 'fault') return { kind: 'fault', thread };
      const stop = thread.processor.isWaiting ? undefined : watcher.look(thread, isDeparture);
      if (stop) return { kind: 'stop', stop };
      const event = isDeparture ? void pause.play() : this.runInstruction(thread, timeline);
      if (event) return { kind: 'monitor', thread, event };
    }
    return { kind: 'limit' };
  }

  private runInstruction({ link, processor, passing }: EmulatedThread, timeline: Timeline): MonitorEvent | undefined {
    const isMonitors = link !== undefined && (processor.marks[processor.address] & Mark.monitor) !== 0;
    if (isMonitors) timeline.noteEvent?.();
    if (isMonitors && !passing.isHere) link.table?.countPass(processor.address);
    passing.pass();
    if (isMonitors) return link.pass();
    this.machine.step();
    return undefined;
  }
}
