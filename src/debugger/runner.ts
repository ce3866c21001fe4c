import type { Machine } from '../machine/machine';
import { Mark } from '../machine/processor';
import type { History } from './history';
import type { MonitorEvent } from './monitor-link';
import type { Starter } from './starter';
import type { Step } from './stepping';
import type { Stop } from './stop';
import type { Thread } from './thread';
import type { Triggers } from './triggers';

/** `found` is the end of a search of the past. */
export type Outcome =
  | { kind: 'limit' | 'idle' }
  | { kind: 'stop' | 'fault' | 'found'; stop: Stop }
  | { kind: 'monitor'; thread: Thread; event: MonitorEvent };

/** How long a pause waits for a monitor service to finish, before it stops inside it. */
const PAUSE_PATIENCE = 20_000;
/** An interrupt handler that has not come back after so long may never do so. */
const PASS_PATIENCE = 1_000_000;
/** Looking at an instruction is slow, so after this many the caller gets to see the time. */
const MOST_LOOKS = 1000;

/** Runs the machine forward, at full speed between marks, and decides where it stops. */
export class Runner {
  step: Step | undefined = undefined;
  /** A stop that is wanted at the program's next instruction. */
  private wanted: { stop: Stop; deadline: number } | undefined = undefined;
  /** The instruction that a run begins with, whose breakpoints have had their turn. */
  private passing: { thread: Thread; depth: number; deadline: number } | undefined = undefined;

  /** @param triggers one for each thread, or none to run without debugging */
  constructor(
    private readonly machine: Machine,
    private readonly threads: readonly Thread[],
    private readonly triggers: readonly Triggers[],
    private readonly history: History,
    private readonly starter: Starter,
  ) {
    for (const { processor } of threads) {
      processor.onUnwound = () => {
        this.step?.noteInstruction();
        machine.requestHalt();
      };
    }
  }

  /** Forgets all that the last run was waiting for. */
  settle(): void {
    this.step = this.wanted = this.passing = undefined;
    for (const triggers of this.triggers) triggers.clear();
    this.watch();
  }

  stopSoon(stop: Stop): void {
    this.wanted = { stop, deadline: this.machine.position + PAUSE_PATIENCE };
  }

  isStopWanted(thread: Thread): boolean {
    return this.wanted?.stop.thread === thread;
  }

  passFirstInstruction(thread: Thread): void {
    const depth = thread.isAtPrompt ? thread.calls.length : thread.processor.calls.depth;
    this.passing = { thread, depth, deadline: this.machine.position + PASS_PATIENCE };
  }

  run(limit: number): Outcome {
    for (let looks = 0; looks < MOST_LOOKS; looks++) {
      this.watch();
      const pause = this.history.advance(limit);
      const thread = this.threads[this.machine.processors.indexOf(this.machine.active)];
      if (pause === 'halt') continue;
      if (pause === 'fault') return { kind: 'fault', stop: this.takeFault(thread) };
      const { wanted } = this;
      if (wanted && (pause === 'idle' || this.machine.position >= wanted.deadline))
        return { kind: 'stop', stop: wanted.stop };
      if (pause !== 'mark') return { kind: pause };
      const stop = this.check(thread);
      if (stop) return { kind: 'stop', stop };
      const event = this.runInstruction(thread);
      if (event) return { kind: 'monitor', thread, event };
    }
    return { kind: 'limit' };
  }

  /** Has every instruction of a thread looked at, while anything depends on its next one. */
  private watch(): void {
    const { step, wanted } = this;
    if (this.passing && this.machine.position > this.passing.deadline) this.passing = undefined;
    for (const thread of this.threads) {
      const isStepping = step?.thread === thread;
      const awaitedDepth = isStepping && thread.isLive ? step.awaitedDepth : undefined;
      thread.processor.watchedDepth = awaitedDepth ?? -1;
      thread.processor.stopsEverywhere =
        (isStepping && awaitedDepth === undefined) ||
        wanted?.stop.thread === thread ||
        this.passing?.thread === thread ||
        (this.triggers[thread.id - 1]?.isPending ?? false);
    }
  }

  private check(thread: Thread): Stop | undefined {
    const triggers = this.triggers.at(thread.id - 1);
    const ending = this.starter.checkEnd(thread);
    if (ending) return ending;
    if (thread.isLive && !thread.inFirmware()) {
      const pending = triggers?.checkPending();
      if (pending) return pending;
    }

    let triggered: Stop | undefined;
    if (this.passing?.thread === thread && thread.isLive && thread.processor.calls.depth <= this.passing.depth) {
      this.passing = undefined;
      triggers?.overrule();
    } else {
      triggered = triggers?.checkInstruction();
    }
    const { step, wanted } = this;
    const stepped =
      step?.thread === thread && step.awaitedDepth === undefined && thread.isLive ? step.check() : undefined;
    const asked = wanted?.stop.thread === thread && thread.isLive && !thread.inFirmware() ? wanted.stop : undefined;
    return triggered?.reason === 'exception' ? triggered : (stepped ?? asked ?? triggered);
  }

  private runInstruction(thread: Thread): MonitorEvent | undefined {
    const { link, processor } = thread;
    link?.countPass();
    let event: MonitorEvent | undefined;
    if (link && processor.marks[processor.address] & Mark.monitor) event = link.pass();
    else this.machine.step();
    if (this.step?.thread === thread) this.step.noteInstruction();
    if (event === 'resumed' || event === 'continued') this.triggers[thread.id - 1]?.forgetInterrupt();
    if (event === 'continued') this.passFirstInstruction(thread);
    return event;
  }

  /** Leaves the processor ready to try the same instruction again, in case the user mends it. */
  private takeFault(thread: Thread): Stop {
    const { cpu } = thread.processor;
    const description = cpu.fault;
    cpu.setRegister('pc', cpu.pc);
    return { thread, reason: 'exception', title: 'The processor cannot go on', description };
  }
}
