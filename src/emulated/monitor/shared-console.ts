import type { Component } from '../../devices/device';
import type { Machine } from '../../machine/machine';
import type { EmulatedStop, EmulatedThread } from '../emulated-thread';

/** For a board whose processors each have a monitor, and take turns at one console. */
export class SharedConsole implements Component {
  /** For each thread, the cycle since which its program has stood still while the user is at another's monitor. */
  state: { heldSince: (number | undefined)[] };
  /** A stop that waits for another processor's monitor to finish its part of the report. */
  private delayed: EmulatedStop | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    private readonly threads: readonly EmulatedThread[],
  ) {
    this.state = { heldSince: threads.map(() => undefined) };
    for (const { link } of threads) link!.peers = this;
  }

  get isHolding(): boolean {
    return this.state.heldSince.some((since) => since !== undefined);
  }

  /** Whether some program would go on while a monitor took commands. */
  get hasRunningProgram(): boolean {
    return this.threads.some(({ id, link }) => !link!.inMonitor && this.state.heldSince[id - 1] === undefined);
  }

  /** The cycles for which a program has been held so far. */
  heldCycles({ id, processor }: EmulatedThread): number {
    const since = this.state.heldSince[id - 1];
    return since === undefined ? 0 : this.machine.timeOf(processor) - since;
  }

  /** Keeps the programs where they are, while a monitor takes commands. */
  hold(): void {
    for (const { id, link, processor } of this.threads) {
      if (!link!.inMonitor) this.state.heldSince[id - 1] ??= this.machine.timeOf(processor);
    }
    this.restored();
  }

  release(): void {
    for (const thread of this.threads) thread.link!.discount(this.heldCycles(thread));
    this.state.heldSince.fill(undefined);
    this.restored();
  }

  /** A report is one processor's work alone, and nothing watches the others meanwhile. */
  alone(thread: EmulatedThread, report: () => void): void {
    this.hold();
    for (const each of this.threads) each.processor.frozen = each !== thread;
    report();
    this.restored();
  }

  restored(): void {
    for (const { id, processor } of this.threads) processor.frozen = this.state.heldSince[id - 1] !== undefined;
  }

  /**
   * A monitor has come to its prompt. Returns the stop to show, if it is time for one.
   * @param own the stop that this monitor has to report, if any
   */
  stopAtPrompt(thread: EmulatedThread, own: EmulatedStop | undefined, isStepped: boolean): EmulatedStop | undefined {
    const isOtherLive = this.threads.some((each) => each !== thread && each.isLive);
    // The end of what one program started on the other processor is no reason to stop that program.
    const isErrand = own?.reason === 'end' && isOtherLive && thread.entry === undefined && !isStepped;
    if (own && !isErrand && (thread.hasConsole || !this.delayed)) this.delayed = own;
    const isOtherReporting = this.threads.some(({ link }) => link!.visit && !link!.hasPrompted);
    const awaitsPrompt = !thread.hasConsole && !this.delayed?.thread.hasConsole && !isOtherLive;
    return isOtherReporting || awaitsPrompt ? undefined : this.takeDelayed();
  }

  takeDelayed(): EmulatedStop | undefined {
    const { delayed } = this;
    this.delayed = undefined;
    return delayed;
  }
}
