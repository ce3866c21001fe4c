import type { Scheduler } from './pacer';
import type { Parts } from './parts';
import type { Supervisor } from './supervisor';

/** A key this soon after the last one at the monitor is typing ahead, and not meant to freeze the output. */
const TYPE_AHEAD_MS = 250;

/** Sends what is typed to whoever should have it: a running program, or the monitor of a stopped one. */
export class ConsoleInput {
  private lastMonitorKeyAt = -Infinity;
  /** Typed while the past was being searched. */
  private heldKeys = '';

  constructor(
    private readonly parts: Parts,
    private readonly supervisor: Supervisor,
    private readonly scheduler: Scheduler,
  ) {
    supervisor.afterHalt = () => this.passOnWaitingText();
  }

  type(text: string, isPaced: boolean): void {
    const { console, keyboard, outputs, starter, threads } = this.parts;
    const { loop, stop } = this.supervisor;
    if (loop.isSearching) {
      this.heldKeys += text;
      return;
    }
    const wasBusy = loop.isBusy;
    if (!stop) loop.catchUpClock();
    const thread =
      stop?.thread ?? (threads.some(({ isLive }) => isLive) ? undefined : threads.find(({ hasConsole }) => hasConsole));
    const reachesMonitor =
      thread?.link !== undefined && !thread.followsCommand && !thread.link.bridge.isSwitchedOut?.();
    const isEntering = reachesMonitor && console.canEnter(thread);
    const now = this.scheduler.now();
    const isTypingAhead = now - this.lastMonitorKeyAt < TYPE_AHEAD_MS || starter.isBooting;
    if (reachesMonitor) {
      console.open(thread, threads);
      outputs.keepLine();
      this.lastMonitorKeyAt = now;
    }
    this.supervisor.isAtConsole = true;
    keyboard.send(text, isPaced || isTypingAhead || isEntering, !wasBusy);
    if (!stop || reachesMonitor) loop.wake();
  }

  /** What was typed after the command that ran the program is the monitor's next command. */
  private passOnWaitingText(): void {
    const { machine, history } = this.parts;
    const { thread } = this.supervisor.stop!;
    let text = this.heldKeys;
    this.heldKeys = '';
    const isForMonitor = thread.isAtPrompt || (this.supervisor.isRunFromConsole && !thread.followsCommand);
    if (isForMonitor && machine.console.backlog > 0 && !history.hasFuture) {
      text = machine.console.waitingText + text;
      history.perform(() => machine.console.clear());
    }
    if (text) this.type(text, true);
  }
}
