import type { EmulatedStop } from '../emulated-thread';
import type { Parts } from '../parts';
import type { Scheduler } from '../../debugger/debuggee';
import { Keyboard } from './keyboard';

/** A key this soon after the last one at the monitor is typing ahead, and not meant to freeze the output. */
const TYPE_AHEAD_MS = 250;

/** Sends what is typed to whoever should have it: a running program, or the monitor of a stopped one. */
export class ConsoleInput {
  private readonly keyboard: Keyboard;
  private lastMonitorKeyAt = -Infinity;
  /** Typed while the past was being searched. */
  private heldKeys = '';

  constructor(
    private readonly parts: Omit<Parts, 'input'>,
    private readonly scheduler: Scheduler,
    private readonly log: (text: string) => void,
  ) {
    this.keyboard = new Keyboard(parts.machine, parts.threads, parts.history, parts.outputs);
  }

  type(text: string, isPaced: boolean): void {
    const { reports, outputs, start, threads, loop, status } = this.parts;
    const { stop, state } = status;
    if (state.kind === 'searching') this.heldKeys += text;
    if (state.kind === 'searching' || state.kind === 'ended') return;
    const wasBusy = loop.isBusy;
    if (!stop) loop.catchUpClock();
    const thread =
      stop?.thread ?? (threads.some(({ isLive }) => isLive) ? undefined : threads.find(({ hasConsole }) => hasConsole));
    const isForMonitor =
      thread?.link !== undefined && !status.isFollowingCommand(thread) && !thread.link.prompt.isSwitchedOut?.();
    const isEntering = isForMonitor && reports.canEnter(thread);
    const now = this.scheduler.now();
    const isTypingAhead = now - this.lastMonitorKeyAt < TYPE_AHEAD_MS || start.isBooting;
    const reachesMonitor = isForMonitor && reports.open(thread);
    if (isForMonitor && !reachesMonitor) {
      this.log(
        `${thread.monitor!.name} cannot answer, because the program has reset or taken over its console. The keys are kept for the program.`,
      );
    }
    if (reachesMonitor) {
      outputs.keepLine();
      this.lastMonitorKeyAt = now;
    }
    status.noteTyping(true);
    this.keyboard.send(text, isPaced || isTypingAhead || isEntering, !wasBusy);
    if (!stop || reachesMonitor) loop.wake();
  }

  /** What was typed after the command that ran the program, or that the program left unread, is the monitor's. */
  passOnWaitingText({ thread, reason }: EmulatedStop, isFromConsole: boolean): void {
    const { history, status } = this.parts;
    const isForMonitor =
      thread.isAtPrompt || (thread.link && (isFromConsole || reason === 'end') && !status.isFollowingCommand(thread));
    const text = (isForMonitor && !history.hasFuture ? this.takeWaitingText() : '') + this.heldKeys;
    this.heldKeys = '';
    if (text) this.type(text, true);
  }

  /** Without debugging, the monitor takes over a program that can go no further. Returns whether it could. */
  handToMonitor(stop: EmulatedStop): boolean {
    const { reports } = this.parts;
    const text = this.takeWaitingText();
    reports.prepare(stop);
    reports.close(stop.thread);
    if (!reports.canEnter(stop.thread) || !reports.open(stop.thread)) return false;
    if (text) this.type(text, true);
    return true;
  }

  private takeWaitingText(): string {
    const { machine, history } = this.parts;
    const text = machine.console.waitingText;
    if (text) history.perform({ kind: 'dropKeys' });
    return text;
  }
}
