import type { Machine } from '../../machine/machine';
import { Mark } from '../../machine/processor';
import type { EmulatedStop, EmulatedThread } from '../emulated-thread';
import type { Arming } from '../run/arming';
import { UNWATCHED, type Executor, type Watcher } from '../run/executor';
import type { StopConditions } from '../run/stop-conditions';
import type { History, Keyframe } from './log';

/** Work that yields now and then, so that it can be spread over time slices. */
export type Task<T> = Generator<void, T>;

/** The program as it was when it called the service that it is in. */
export interface Caller {
  registers: Record<string, number>;
  keyframe: Keyframe;
}

interface Observer extends Watcher {
  /** A monitor has reported a program that came to it by itself. */
  reported?(thread: EmulatedThread): void;
}

const CHUNK_CYCLES = 100_000;
/** The previous instruction is first looked for this close by. */
const FIRST_REACH = 1024;
/** A stretch is played on by this much at a time, until an access at its very end has shown itself. */
const OVERRUN = 64;

const START_OF_HISTORY = 'This is as far back as the history goes';

/** Moves back in time, by playing stretches of the past again and noting the last place of interest in each. */
export class Search {
  constructor(
    private readonly machine: Machine,
    private readonly executor: Executor,
    private readonly conditions: readonly StopConditions[],
    private readonly history: History,
    private readonly arming: Arming,
  ) {}

  /** Goes to the program's last instruction before `origin`, passing over monitor services and interrupts. */
  *stepBack(thread: EmulatedThread, origin: number): Task<EmulatedStop> {
    const mostInterrupts = interruptsOf(thread);
    const isShown = (): boolean => thread.isLive && !thread.runsFirmware && interruptsOf(thread) <= mostInterrupts;
    return (yield* this.findLast(thread, origin, isShown)) ? { thread, reason: 'step' } : this.goToStart(thread);
  }

  /** Looks back for the call that the program made from `site`, and comes back to the present. */
  *findCaller(thread: EmulatedThread, site: number): Task<Caller | undefined> {
    const { history, machine } = this;
    const { processor, model } = thread;
    const present = history.bookmark();
    try {
      if (!(yield* this.findLast(thread, machine.position, () => processor.address === site, site))) return undefined;
      const registers = Object.fromEntries(model.registers.map(({ name }) => [name, processor.cpu.getRegister(name)]));
      return { registers, keyframe: history.bookmark() };
    } finally {
      history.goTo(present);
    }
  }

  /**
   * Goes to the last place before `origin` where a breakpoint would have stopped the program.
   * @param includesLastAccess whether an access by the instruction just before `origin` has yet to be shown
   */
  *reverseContinue(thread: EmulatedThread, origin: number, includesLastAccess: boolean): Task<EmulatedStop> {
    const { machine, history } = this;
    let found: { position: number; stop: EmulatedStop } | undefined;
    const note = (stop: EmulatedStop | undefined): undefined => {
      const { position } = machine;
      const isLast = position === origin && includesLastAccess && stop?.reason === 'data breakpoint';
      if (stop && (position < origin || isLast)) found = { position, stop };
    };
    const observer: Observer = {
      isClose: ({ id }) => this.conditions[id - 1].isPending,
      look: ({ id }) => note(this.conditions[id - 1].lookBack()),
      reported: ({ id }) => note(this.conditions[id - 1].lookAtRest(true)),
    };
    const isPending = (): boolean => this.conditions.some((each) => each.isPending);
    for (let end = origin; end > history.start;) {
      const keyframe = history.keyframeBefore(end)!;
      const to = end;
      end = keyframe.snapshot.position;
      if (!keyframe.isEventful && !this.arming.mayBeReached(keyframe.footprint, to)) continue;
      yield* this.replay(keyframe, to, observer);
      while (isPending() && machine.position < origin)
        yield* this.play(Math.min(origin, machine.position + OVERRUN), observer);
      if (machine.position === origin) for (const each of this.conditions) note(each.takeAccess(true));
      if (found) {
        yield* this.land(keyframe, found.position);
        return found.stop;
      }
    }
    return this.goToStart(thread);
  }

  /** @param site the one address at which `isWanted` can hold, which spares looking at every instruction */
  private *findLast(thread: EmulatedThread, end: number, isWanted: () => boolean, site?: number): Task<boolean> {
    const { machine, history } = this;
    let found: number | undefined;
    const observer: Observer = {
      isClose: (each) => each === thread && site === undefined,
      look(each, isDeparture): undefined {
        if (each === thread && !isDeparture && isWanted()) found = machine.position;
      },
    };
    if (site !== undefined) thread.processor.setMark(site, Mark.until, true);
    try {
      for (let reach = FIRST_REACH; end > history.start; reach *= 8) {
        const keyframe = history.keyframeBefore(end)!;
        yield* this.replay(keyframe, Math.max(keyframe.snapshot.position, end - reach));
        // One long step, such as a wait, may have led right up to the end.
        if (machine.position >= end) continue;
        const from = history.bookmark();
        yield* this.play(end, observer);
        if (found !== undefined) yield* this.land(from, found);
        if (found !== undefined) return true;
        end = from.snapshot.position;
      }
      return false;
    } finally {
      if (site !== undefined) thread.processor.setMark(site, Mark.until, false);
    }
  }

  /** What the user did there has been done, as it had when the place was found. */
  private *land(from: Keyframe, position: number): Task<void> {
    yield* this.replay(from, position);
    this.history.playUpToDeparture();
  }

  private goToStart(thread: EmulatedThread): EmulatedStop {
    this.history.goTo(this.history.first);
    return { thread, reason: 'entry', description: START_OF_HISTORY };
  }

  *replay(from: Keyframe, to: number, observer: Observer = UNWATCHED): Task<void> {
    this.history.goTo(from);
    for (const each of this.conditions) each.clear();
    yield* this.play(to, observer);
  }

  private *play(to: number, observer: Observer): Task<void> {
    const { machine } = this;
    while (machine.position < to) {
      const limit = Math.min(to, machine.position + CHUNK_CYCLES);
      while (machine.position < limit) {
        const outcome = this.executor.run(this.history, limit, observer);
        if (outcome.kind === 'monitor' && outcome.event === 'reported') observer.reported?.(outcome.thread);
        // The fault was where a run stopped. What the user then did about it comes next in the log.
        if (outcome.kind === 'fault')
          throw new Error(`The history cannot be played past this: ${outcome.thread.processor.cpu.fault}`);
      }
      for (const port of machine.outputs) port.take();
      yield;
    }
  }
}

function interruptsOf({ callStack }: EmulatedThread): number {
  return callStack.list().filter(({ kind }) => kind === 'interrupt').length;
}
