import type { Machine } from '../machine/machine';
import { Mark } from '../machine/processor';
import type { History, Keyframe } from './history';
import type { Stop } from './stop';
import type { Thread } from './thread';
import type { Triggers } from './triggers';

/** Work that yields now and then, so that it can be spread over time slices. */
export type Task<T> = Generator<void, T>;

const CHUNK_CYCLES = 100_000;
/** The previous instruction is first looked for this close by. */
const FIRST_REACH = 1024;

const START_OF_HISTORY = 'This is as far back as the history goes';

/** Moves back in time, by playing stretches of the past again and noting the last place of interest in each. */
export class Rewinder {
  constructor(
    private readonly machine: Machine,
    private readonly threads: readonly Thread[],
    private readonly triggers: readonly Triggers[],
    private readonly history: History,
  ) {}

  /** Goes to the program's previous instruction, passing over monitor services and interrupts. */
  stepBack(thread: Thread): Task<Stop> {
    return this.lookingBack(this.findPreviousInstruction(thread));
  }

  /** Goes to the last place where a breakpoint would have stopped the program. */
  reverseContinue(thread: Thread): Task<Stop> {
    return this.lookingBack(this.findPreviousBreakpoint(thread));
  }

  private *lookingBack(search: Task<Stop>): Task<Stop> {
    for (const triggers of this.triggers) triggers.isLookingBack = true;
    try {
      return yield* search;
    } finally {
      for (const triggers of this.triggers) triggers.isLookingBack = false;
    }
  }

  private *findPreviousInstruction(thread: Thread): Task<Stop> {
    const interrupts = (): number => thread.calls.filter(({ kind }) => kind === 'interrupt').length;
    const mostInterrupts = interrupts();
    let end = this.machine.position;
    for (let reach = FIRST_REACH; end > this.history.start; reach *= 8) {
      const keyframe = this.history.keyframeBefore(end)!;
      yield* this.replay(keyframe, Math.max(keyframe.snapshot.position, end - reach));
      // One long step, such as a wait, may have led right up to the end.
      if (this.machine.position >= end) continue;
      const from = this.history.bookmark();
      let found: number | undefined;
      yield* this.replay(from, end, thread, (running) => {
        const isShown = running === thread && thread.isLive && !thread.inFirmware();
        if (isShown && interrupts() <= mostInterrupts) found = this.machine.position;
      });
      if (found !== undefined) {
        yield* this.land(from, found);
        return { thread, reason: 'step' };
      }
      end = from.snapshot.position;
    }
    return this.goToStart(thread);
  }

  private *findPreviousBreakpoint(thread: Thread): Task<Stop> {
    const origin = this.machine.position;
    for (let end = origin; end > this.history.start;) {
      const keyframe = this.history.keyframeBefore(end)!;
      let found: { position: number; stop: Stop } | undefined;
      const isPending = (): boolean => this.triggers.some((triggers) => triggers.isPending);
      const look = (running: Thread): void => {
        const triggers = this.triggers[running.id - 1];
        if (!running.isLive || this.machine.position >= origin) return;
        const accessed = running.inFirmware() ? undefined : triggers.checkPending();
        const stop = triggers.checkInstruction() ?? accessed;
        if (stop) found = { position: this.machine.position, stop };
      };
      yield* this.replay(keyframe, end, undefined, look);
      // An access just before the end of this stretch shows itself just after it.
      while (isPending() && this.machine.position < origin)
        yield* this.play(Math.min(origin, this.machine.position + 64), undefined, look);
      if (found) {
        yield* this.land(keyframe, found.position);
        return found.stop;
      }
      end = keyframe.snapshot.position;
    }
    return this.goToStart(thread);
  }

  /** What the user did there has been done, as it had when the place was found. */
  private *land(from: Keyframe, position: number): Task<void> {
    yield* this.replay(from, position);
    this.history.playDueActions();
  }

  private goToStart(thread: Thread): Stop {
    this.history.goTo(this.history.first);
    return { thread, reason: 'entry', description: START_OF_HISTORY };
  }

  private *replay(from: Keyframe, to: number, traced?: Thread, look?: (thread: Thread) => void): Task<void> {
    this.history.goTo(from);
    for (const triggers of this.triggers) triggers.clear();
    yield* this.play(to, traced, look);
  }

  /** @param look is told of each marked instruction, and of all those of the `traced` thread */
  private *play(to: number, traced: Thread | undefined, look: ((thread: Thread) => void) | undefined): Task<void> {
    const { machine, threads } = this;
    while (machine.position < to) {
      const limit = Math.min(to, machine.position + CHUNK_CYCLES);
      while (machine.position < limit) {
        for (const thread of threads) {
          thread.processor.stopsEverywhere =
            thread === traced || (look !== undefined && this.triggers[thread.id - 1].isPending);
        }
        const pause = this.history.advance(limit);
        const thread = threads[machine.processors.indexOf(machine.active)];
        if (pause === 'mark') this.passMark(thread, look);
        // The fault was where a run stopped. What the user then did about it comes next in the log.
        else if (pause === 'fault')
          throw new Error(`The history cannot be played past this: ${thread.processor.cpu.fault}`);
      }
      for (const port of machine.outputs) port.take();
      yield;
    }
  }

  private passMark(thread: Thread, look: ((thread: Thread) => void) | undefined): void {
    const { link, processor } = thread;
    look?.(thread);
    link?.countPass();
    if (link && processor.marks[processor.address] & Mark.monitor) link.pass();
    else this.machine.step();
  }
}
