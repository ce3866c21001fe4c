import type { Machine } from '../../machine/machine';
import { Mark } from '../../machine/processor';
import type { EmulatedStop, EmulatedThread } from '../emulated-thread';
import type { History } from '../history/log';
import type { Executor, Outcome, Watcher } from './executor';
import type { Step } from './step';
import type { StopConditions } from './stop-conditions';

/** How long a pause waits for a monitor service to finish, before it stops inside it. */
const PAUSE_PATIENCE = 20_000;

/** Runs the machine forward, and weighs the reasons to stop: what the user asked for, and each thread's conditions. */
export class Runner implements Watcher {
  private step: Step | undefined = undefined;
  /** A stop that is wanted at the program's next instruction. */
  private wanted: { stop: EmulatedStop; deadline: number } | undefined = undefined;
  /** The stop that this run began from, which is not to be found again. */
  private origin: { stop: EmulatedStop; time: number } | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    private readonly executor: Executor,
    private readonly conditions: readonly StopConditions[],
    private readonly history: History,
  ) {}

  /** For a step, the instruction that it began with. */
  get steppedFrom(): number | undefined {
    return this.step?.startAddress;
  }

  isStepping(thread: EmulatedThread): boolean {
    return this.step?.thread === thread;
  }

  isStopWanted(thread: EmulatedThread): boolean {
    return this.wanted?.stop.thread === thread;
  }

  /** Forgets all that the last run was waiting for. */
  settle(): void {
    this.step?.dispose();
    this.step = this.wanted = this.origin = undefined;
    for (const each of this.conditions) each.clear();
  }

  begin(from: EmulatedStop | undefined, step?: Step): void {
    this.step = step;
    this.origin = from && { stop: from, time: this.machine.timeOf(from.thread.processor) };
    for (const { endings } of this.conditions) endings.mark();
  }

  stopSoon(stop: EmulatedStop): void {
    this.wanted = { stop, deadline: this.wanted?.deadline ?? this.machine.position + PAUSE_PATIENCE };
  }

  run(limit: number): Outcome {
    // Looked at first, as a monitor that is going round in circles ends every run with an event.
    const { wanted } = this;
    if (wanted && this.machine.position >= wanted.deadline) return { kind: 'stop', stop: wanted.stop };
    const outcome = this.executor.run(this.history, limit, this);
    if (wanted && outcome.kind === 'idle') return { kind: 'stop', stop: wanted.stop };
    const behind = outcome.kind === 'idle' ? this.conditions.map((each) => each.lookBehind()).find(Boolean) : undefined;
    return behind ? { kind: 'stop', stop: behind } : outcome;
  }

  isClose(thread: EmulatedThread): boolean {
    const isStepped = this.step?.thread === thread && this.step.isClose;
    return isStepped || this.isStopWanted(thread) || this.conditions[thread.id - 1].isPending;
  }

  look(thread: EmulatedThread, isDeparture: boolean): EmulatedStop | undefined {
    const { step, wanted, origin } = this;
    const { processor } = thread;
    const conditions = this.conditions[thread.id - 1];
    const shown =
      origin?.stop.thread === thread && origin.time === this.machine.timeOf(processor) ? origin.stop : undefined;
    const behind = shown ? undefined : conditions.lookBehind();
    if (behind && behind.reason !== 'data breakpoint') return behind;
    const ahead = conditions.lookAhead(shown !== undefined);
    if (behind || ahead?.reason === 'exception' || !thread.isLive) return behind ?? ahead;
    const stepped = step?.thread === thread && (step.hasBegun || !isDeparture) ? step.look() : undefined;
    const asked = wanted?.stop.thread === thread && !thread.runsFirmware ? wanted.stop : undefined;
    const mayEnd = (processor.marks[processor.address] & Mark.ending) !== 0 && shown?.reason !== 'end';
    return stepped ?? asked ?? ahead ?? (mayEnd ? conditions.endings.check(step?.thread === thread) : undefined);
  }
}
