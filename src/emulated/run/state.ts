import type { EmulatedStop, EmulatedThread, Viewpoint } from '../emulated-thread';
import type { Caller, Task } from '../history/search';
import type { DebuggerEvents } from '../../debugger/debuggee';

export interface Stopped {
  kind: 'stopped';
  stop: EmulatedStop;
  /** Where the machine was when it stopped. The monitor may have run on since. */
  position: number;
  /** The program's PC as the editor last showed it. */
  address: number;
  caller?: Caller;
  /** Whether the user has been typing since the editor last moved or changed the program. */
  isAtConsole: boolean;
}

/** What a search of the past came to. */
export type Found = { stop: EmulatedStop; isInPast: true } | { stop: EmulatedStop; isInPast: false; caller?: Caller };

/** What the editor shows of the run. The monitor may run while the program is shown as stopped. */
export type RunState =
  | { kind: 'running'; by: 'editor' | 'console'; isAtConsole: boolean }
  | Stopped
  /** For an earlier `stop`, or for the `caller` of the service in which the program has been paused. */
  | { kind: 'searching'; task: Task<Found>; sought: 'stop' | 'caller' }
  | { kind: 'ended' };

/** Owns the run's state, and tells the editor of each change. */
export class RunStatus implements Viewpoint {
  private current: RunState = { kind: 'running', by: 'editor', isAtConsole: false };
  private readonly followed = new Set<EmulatedThread>();
  private readonly laps = new Map<EmulatedThread, number>();

  constructor(private readonly events: DebuggerEvents) {}

  get state(): Readonly<RunState> {
    return this.current;
  }

  get stopped(): Readonly<Stopped> | undefined {
    return this.current.kind === 'stopped' ? this.current : undefined;
  }

  get stop(): EmulatedStop | undefined {
    return this.stopped?.stop;
  }

  /** Whether the stop is settled, and has only to be shown. */
  get isStopping(): boolean {
    return this.current.kind === 'searching' && this.current.sought === 'caller';
  }

  isFollowingCommand(thread: EmulatedThread): boolean {
    return this.followed.has(thread);
  }

  callerRegisters(thread: EmulatedThread): Readonly<Record<string, number>> | undefined {
    return this.stop?.thread === thread ? this.stopped!.caller?.registers : undefined;
  }

  cyclesAtLastStop(thread: EmulatedThread): number {
    return this.laps.get(thread) ?? 0;
  }

  /** The run has come to a stop. Decides whether that is in code that the monitor is running, rather than at its prompt. */
  follow({ thread, breakpointIds, showsMonitor }: EmulatedStop): void {
    const { link } = thread;
    const isOnCode =
      !thread.runsFirmware ||
      (breakpointIds !== undefined && thread.address === thread.processor.address) ||
      showsMonitor;
    if (!link?.inMonitor) this.followed.delete(thread);
    else if (!link.hasPrompted || isOnCode) this.followed.add(thread);
  }

  /** The monitor has come to its prompt, or let the program go. Returns whether the editor was following a command. */
  stopFollowing(thread: EmulatedThread): boolean {
    return this.followed.delete(thread);
  }

  show(stop: EmulatedStop, caller?: Caller): void {
    const isAtConsole = 'isAtConsole' in this.current && this.current.isAtConsole;
    const position = this.stopped?.position ?? stop.thread.arrivedAt;
    const stopped: Stopped = (this.current = { kind: 'stopped', stop, position, address: 0, caller, isAtConsole });
    stopped.address = stop.thread.address;
    this.events.stopped?.(stop, isAtConsole);
  }

  noteTyping(isAtConsole: boolean): void {
    if ('isAtConsole' in this.current) this.current.isAtConsole = isAtConsole;
  }

  /** @param isUnasked whether the editor has to be told */
  run(threads: readonly EmulatedThread[], by: 'editor' | 'console', isUnasked: boolean): void {
    const wasStopped = this.stopped !== undefined;
    this.current = { kind: 'running', by, isAtConsole: by === 'console' };
    if (wasStopped) for (const thread of threads) this.laps.set(thread, thread.cycles);
    if (wasStopped && isUnasked) this.events.continued?.();
  }

  search(task: Task<Found>, sought: 'stop' | 'caller'): void {
    this.current = { kind: 'searching', task, sought };
  }

  /** Gives up a search of the past, wherever it has got to. */
  cancelSearch(): void {
    if (this.current.kind !== 'searching') return;
    this.current.task.return(undefined as never);
    this.current = { kind: 'running', by: 'editor', isAtConsole: false };
  }

  end(): void {
    this.cancelSearch();
    this.current = { kind: 'ended' };
  }
}
