import type { BreakpointList } from '../debugger/breakpoints/breakpoint-list';
import type { Debuggee, DebuggerEvents, NotFetched, Scheduler } from '../debugger/debuggee';
import type { Input } from '../debugger/input';
import { enterMacro } from '../debugger/step-range';
import { PROGRAM_ENDED, shownLine, type StepRequest, type Stop } from '../debugger/stop';
import type { Thread } from '../debugger/thread';
import type { Target } from '../emulated/target';
import { CONSOLE } from '../machine/machine';
import { messageOf } from '../text/errors';
import { Conversation, type LineSettings } from './conversation';
import type { Dialogue } from './dialogues/dialogue';
import { dialoguesFor } from './dialogues/dialogues';
import { Driver } from './driver';
import { greet, wake } from './greeting';
import type { Lines } from './line';
import { RealBoard } from './real-board';
import { SerialThread } from './serial-thread';
import { Stepper } from './stepper';
import { upload } from './upload';

export interface SerialOptions {
  connection: string;
  baud: number;
  lines: Lines;
  scheduler: Scheduler;
  breakpoints: BreakpointList;
  noDebug?: boolean;
  /** With `noDebug`, leaves the user at the monitor after the end. */
  keepsMonitor?: boolean;
  stopOnEntry?: boolean;
}

/** At the `console` the user is typing at the monitor, of a stopped program or of none. */
type State =
  | { kind: 'loading' | 'ended' }
  | { kind: 'running'; isPauseWanted: boolean }
  | { kind: 'stopped' | 'console'; stop: Stop | undefined };

/** Typed keys are sent no faster than a monitor that prints as it reads can take them. */
const KEY_CYCLES = 10_000;
/** The editor's request waits this long for a command at the console to finish. */
const CONSOLE_PATIENCE_MS = 2000;
/** A program that has said nothing for so long may be waiting for a key. */
const SILENCE_MS = 700;

/** One run of a program on a real board, through its own monitor. One job at a time has the line. */
export class SerialDebuggee implements Debuggee {
  readonly threads: readonly SerialThread[];
  readonly talk: Conversation;
  private readonly thread: SerialThread;
  private readonly settings: LineSettings;
  private readonly dialogues: readonly Dialogue[];
  private state: State = { kind: 'loading' };
  private connected: { board: RealBoard; stepper: Stepper } | undefined = undefined;
  private jobs: Promise<unknown> = Promise.resolve();
  private jobCount = 0;
  private keys = '';
  private isSilent = false;
  /** Whether the terminal ends in the monitor's prompt. The debugger's own dialogue is never shown there. */
  private isPromptShown = false;

  constructor(
    readonly target: Target,
    private readonly options: SerialOptions,
    private readonly events: DebuggerEvents,
  ) {
    const { board, machine, programs, fileKey } = target;
    const [{ monitor }] = board.processors;
    this.dialogues = dialoguesFor(monitor?.name);
    this.thread = new SerialThread(machine.processors[0], monitor!, programs[0]?.program, programs[0]?.entry, fileKey);
    this.threads = [this.thread];
    this.settings = { ...options, clockHz: board.clockHz };
    this.talk = new Conversation(this.settings);
    options.breakpoints.onArm = () => {};
    options.breakpoints.attach(this.threads, fileKey);
  }

  get stop(): Stop | undefined {
    return 'stop' in this.state && !this.options.noDebug ? this.state.stop : undefined;
  }

  get activity(): Debuggee['activity'] {
    return this.jobCount === 0 ? 'prompt' : this.isSilent ? 'silent' : 'running';
  }

  get isProgramRunning(): boolean {
    return this.state.kind === 'running';
  }

  start(): void {
    this.background(() => this.load());
  }

  reconfigure(): void {
    if (this.isProgramRunning)
      this.events.log?.('A real board takes a change of breakpoints when the program next stops.');
  }

  continue(): void {
    this.resume((stepper) => stepper.continue());
  }

  step(_thread: Thread, request: StepRequest): void {
    const from = this.stop!;
    const inMacro = enterMacro(from, request);
    if (inMacro) this.show(inMacro);
    else this.resume((stepper) => stepper.step(from, request));
  }

  pause(): void {
    if (this.state.kind === 'stopped' && !this.state.stop) return this.show({ thread: this.thread, reason: 'pause' });
    if (this.state.kind !== 'running') return;
    // The monitor may have the processor already, if the program has gone to it by a way that was not foreseen.
    this.state.isPauseWanted = true;
    this.talk.interrupt();
    throw new Error(
      `No key can stop a program on a real board. Press the board's ${this.connected!.board.driver.dialogue.button}.`,
    );
  }

  async edit(input: Input): Promise<void> {
    if (input.kind === 'keys') return this.queueKeys(input.text);
    const { address } = this.thread;
    await this.whileStopped((board) => {
      if (input.kind === 'register') return this.setRegister(board, input.name, input.value);
      if (input.kind === 'memory') return board.write(input.address, input.bytes);
      throw new Error('That cannot be done to a real board from here.');
    });
    if (this.thread.address !== address) this.show({ thread: this.thread, reason: 'goto' });
  }

  async jump(_thread: Thread, address: number): Promise<void> {
    await this.whileStopped((board) => this.setRegister(board, 'pc', address));
    this.show({ thread: this.thread, reason: 'goto' });
  }

  type(text: string): void {
    this.queueKeys(text.replaceAll('\x7f', '\b'));
  }

  press(button: string): void {
    throw new Error(`Press the ${button} button on the board itself.`);
  }

  fetch(miss: NotFetched): Promise<void> {
    return this.whileStopped((board) => board.fetch(miss));
  }

  async dispose(): Promise<void> {
    const { state, connected, talk } = this;
    if (state.kind === 'ended') return;
    this.state = { kind: 'ended' };
    talk.interrupt();
    if (state.kind === 'running') {
      const places = connected!.board.planter.addresses.map((address) => this.thread.formatAddress(address));
      const { button } = connected!.board.driver.dialogue;
      if (places.length > 0)
        this.events.log?.(
          `The program is still running, so the breakpoints at ${places.join(', ')} stay until the next launch. To stop it, press the board's ${button}.`,
        );
    }
    if (state.kind === 'loading' || state.kind === 'running') talk.abandon(new Error('The run has ended.'));
    await this.enqueue(async () => {
      if (state.kind === 'console') await wake(talk, connected!.board.driver.dialogue);
      await connected?.board.planter.clear();
    }).catch(() => {});
    await talk.line?.close();
  }

  private async load(): Promise<void> {
    const { options, talk, thread, events } = this;
    talk.line = await options.lines.open(options.connection, options.baud, {
      received: (text) => talk.received(text),
      lost: () => {
        talk.lost();
        this.background(() => talk.listen(0));
      },
    });
    const driver = new Driver(talk, await greet(talk, this.dialogues, this.settings), options.connection);
    const board = new RealBoard(driver, thread, {
      show: (text) => this.print(text),
      attend: () => this.attend(),
      timeSilence: () => this.timeSilence(),
    });
    const canTrace =
      driver.dialogue.trace !== undefined &&
      (!driver.dialogue.trace.needsTimer || thread.monitor.hasTraceTimer === true);
    const stepper = new Stepper(board, options.breakpoints, { canTrace, log: (text) => events.log?.(text) });
    this.connected = { board, stepper };
    await board.planter.clear();
    await upload(driver, thread.loaded?.segments ?? [], (fraction) => events.progress?.(fraction));
    await board.refresh();
    if (thread.entry === undefined) return this.rest(undefined);
    await board.prepareCall(thread.entry);
    if (options.stopOnEntry && !options.noDebug) return this.rest({ thread, reason: 'entry' });
    this.state = { kind: 'running', isPauseWanted: false };
    this.rest(await stepper.continue(true));
  }

  private resume(run: (stepper: Stepper) => Promise<Stop>): void {
    if (this.stop!.reason === 'end') return this.events.ended();
    const wasAtConsole = this.state.kind === 'console';
    this.state = { kind: 'running', isPauseWanted: false };
    this.talk.interrupt();
    this.background(async () => {
      const { board, stepper } = this.connected!;
      if (wasAtConsole) await wake(this.talk, board.driver.dialogue).then(() => board.refresh());
      this.rest(await run(stepper));
    });
  }

  /** The monitor has the processor. */
  private rest(stop: Stop | undefined): void {
    const { events, options } = this;
    if (this.state.kind === 'ended') return;
    this.state = { kind: 'stopped', stop };
    if (stop && !options.noDebug) events.stopped?.(stop, false);
    if (stop && options.noDebug) {
      const location = this.thread.program.lines.locationOf(shownLine(stop, this.thread)?.placement);
      if (stop.description && stop.description !== PROGRAM_ENDED) events.log?.(stop.description, location);
      if (stop.reason === 'exception') events.faulted?.();
      if (!options.keepsMonitor) return events.ended();
    }
    if (this.keys) this.type('');
  }

  private show(stop: Stop, isAtConsole: boolean = false): void {
    if ('stop' in this.state) this.state.stop = stop;
    this.events.stopped?.(stop, isAtConsole);
  }

  private async setRegister(board: RealBoard, name: string, value: number): Promise<void> {
    // A program that has ended has no stack left to return with.
    if (name === 'pc' && this.stop?.reason === 'end') await board.prepareCall(value);
    else await board.setRegisters({ [name]: value });
  }

  private queueKeys(text: string): void {
    this.keys += text;
    if (this.state.kind !== 'stopped') return this.talk.interrupt();
    this.state = { ...this.state, kind: 'console' };
    this.background(() => this.converse());
  }

  private print(text: string): void {
    this.isPromptShown = false;
    this.events.output(CONSOLE, text);
  }

  private timeSilence(): () => void {
    const cancel = this.settings.scheduler.schedule(() => {
      this.isSilent = true;
      this.events.silent?.();
    }, SILENCE_MS);
    return () => {
      cancel();
      this.isSilent = false;
    };
  }

  private async attend(): Promise<boolean> {
    await this.sendKeys();
    if (this.state.kind !== 'running' || !this.state.isPauseWanted) return false;
    this.state.isPauseWanted = false;
    return true;
  }

  /** One at a time, so that the echo of each is shown before the next. */
  private async sendKeys(): Promise<void> {
    if (!this.keys) return;
    const [key] = this.keys;
    this.keys = this.keys.slice(1);
    await this.talk.pour(key, KEY_CYCLES);
    if (this.keys) this.settings.scheduler.schedule(() => this.talk.interrupt(), key === '\r' ? this.talk.quietMs : 0);
  }

  /** The user is at the monitor's console, until it is back at its prompt or has run the program. */
  private async converse(): Promise<void> {
    const { talk, thread, events } = this;
    const { board, stepper } = this.connected!;
    const { dialogue } = board.driver;
    const { address } = thread;
    await board.planter.plant(stepper.sites.filter((site) => site !== address));
    let line = dialogue.shownPrompt;
    if (!this.isPromptShown) events.output(CONSOLE, line);
    while (
      this.state.kind === 'console' &&
      (this.keys || !dialogue.prompt.test(line) || line === dialogue.shownPrompt)
    ) {
      await this.sendKeys();
      const text = await talk.drain(this.keys ? talk.quietMs : Infinity);
      line = (line + text).slice(-2000);
      const typed = dialogue.typedGo.exec(line);
      if (!typed) {
        events.output(CONSOLE, text);
        continue;
      }
      const rest = line.slice(typed.index + typed[0].length);
      events.output(CONSOLE, text.slice(0, text.length - rest.length));
      talk.putBack(rest);
      this.isPromptShown = false;
      this.state = { kind: 'running', isPauseWanted: false };
      events.continued?.();
      return this.rest(await stepper.follow(await board.awaitStop()));
    }
    if (this.state.kind !== 'console') return;
    this.isPromptShown = true;
    await board.refresh();
    const edit = await board.planter.catchUp();
    if (edit) this.options.breakpoints.followTable(thread, edit.before, edit.after);
    if (this.state.kind !== 'console') return;
    this.state = { ...this.state, kind: 'stopped' };
    if (this.stop && thread.address !== address) this.show({ thread, reason: 'goto' }, true);
    else events.changed?.();
    if (this.keys) this.type('');
  }

  private async whileStopped(job: (board: RealBoard) => Promise<void>): Promise<void> {
    const deadline = this.settings.scheduler.now() + CONSOLE_PATIENCE_MS;
    while (this.state.kind === 'console' && this.settings.scheduler.now() < deadline) await this.talk.rest(20);
    if (this.state.kind === 'console')
      throw new Error('The monitor is in the middle of a command. Finish it in the terminal.');
    if (this.state.kind !== 'stopped')
      throw new Error('A real board can be looked at only while its program is stopped.');
    return this.enqueue(() => job(this.connected!.board));
  }

  /** What fails in the background ends the run, before the board can be called idle. */
  private background(job: () => Promise<unknown>): void {
    const fail = (error: unknown): unknown => this.state.kind !== 'ended' && this.events.ended(messageOf(error));
    void this.enqueue(() => Promise.resolve().then(job).catch(fail));
  }

  private enqueue<T>(job: () => Promise<T>): Promise<T> {
    this.jobCount++;
    const result = this.jobs.then(job).finally(() => --this.jobCount === 0 && this.events.idle?.());
    this.jobs = result.catch(() => {});
    return result;
  }
}
