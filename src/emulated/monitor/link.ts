import type { Arrival, Entry, Prompt, ResumeKind } from '../../boards/monitor-bridge';
import { CallStack, type Call, type CallStackState } from '../../machine/call-stack';
import { Mark, type Processor } from '../../machine/processor';
import type { EmulatedThread } from '../emulated-thread';
import { TableLink } from './table-link';

/** How the program came to be in the monitor. `entered` is by the debugger's doing. */
export interface Visit extends Omit<Arrival, 'kind'> {
  kind: Arrival['kind'] | 'entered';
}

/** `reported` is the first prompt of a visit that the program began. */
export type MonitorEvent = 'arrived' | 'reported' | 'prompted' | 'resumed';

/** The program has the processor, or a service does. */
interface InProgram {
  kind: 'program';
  resumedBy: ResumeKind;
  /** The program's last jump or return into the monitor. */
  leftFrom?: number;
  /** The cycle at which it called a service that does not return. */
  leftAt?: number;
}

/** The monitor has the processor: booting, reporting or taking commands. */
interface InMonitor {
  kind: 'monitor';
  /** Undefined after a reset, when there is no program. */
  visit: Visit | undefined;
  since: number;
  /** The position at which the editor showed the program as stopped, or would have. */
  stoppedAt: number;
  /** Put aside: the program's calls, its wait for an interrupt, and text that was on its way to it. */
  calls: CallStackState | undefined;
  wait: { kind: number; address: number } | undefined;
  heldInput: string;
  /** From the first prompt on, when the saved registers are the program's: where its PC and stack pointer were. */
  stopped?: { pc: number; stack: number };
  /** Whether its last prompt was a silent one, as another processor has the console. */
  isResting?: boolean;
  /** Whether an odd number of apostrophes has been typed since the prompt. */
  isInQuotes?: boolean;
}

/** Follows the processor between a program and its monitor. Its state is part of the machine's, and so of history. */
export class MonitorLink {
  readonly table: TableLink | undefined;
  /** Set where monitors share a console, and so hold each other's programs still. */
  peers: { release(): void; heldCycles(thread: EmulatedThread): number } | undefined = undefined;
  private readonly processor: Processor;
  private readonly saved: { state: { phase: InProgram | InMonitor; monitorCycles: number } };
  private fixedMarks: readonly number[];
  private marked: readonly number[] = [];

  constructor(
    private readonly thread: EmulatedThread,
    readonly prompt: Prompt,
    watchesBreakpoints: boolean,
  ) {
    const { machine, processor, bridge } = thread;
    this.processor = processor;
    this.table = bridge!.table && machine.add(new TableLink(bridge!.table, watchesBreakpoints));
    this.saved = machine.add({
      state: { phase: { kind: 'program', resumedBy: 'run' }, monitorCycles: 0 },
      reset: () => this.reset(),
      restored: () => this.placeMarks(),
    });
    this.fixedMarks = [
      ...prompt.promptAddresses,
      ...prompt.resumeAddresses,
      ...prompt.arrivalAddresses,
      prompt.returnAddress,
    ];
    processor.onJump = (target) => this.noteJump(target);
  }

  get inMonitor(): boolean {
    return this.saved.state.phase.kind === 'monitor';
  }

  get hasPrompted(): boolean {
    return this.rest?.stopped !== undefined;
  }

  get isResting(): boolean {
    return this.rest?.isResting === true;
  }

  get visit(): Visit | undefined {
    return this.rest?.visit;
  }

  get stoppedAt(): number | undefined {
    return this.rest?.stoppedAt;
  }

  get isProgramWaiting(): boolean {
    return Boolean(this.rest?.wait) && this.rest!.stopped?.pc === this.prompt.getSavedRegister('pc');
  }

  /** How the program that is running was set going. */
  get resumedBy(): ResumeKind {
    return this.run?.resumedBy ?? 'run';
  }

  /** Whether the present cycle is the program's: its own or a service's, and not the monitor's way in or out. */
  get isCounting(): boolean {
    return this.run !== undefined && this.run.leftAt === undefined;
  }

  get programCycles(): number {
    const end = this.rest?.since ?? this.run!.leftAt ?? this.now - (this.peers?.heldCycles(this.thread) ?? 0);
    return end - this.saved.state.monitorCycles;
  }

  /** Whether a key would go to the monitor's own commands, and not to a routine of the user's that it has called. */
  get isReadingCommand(): boolean {
    const isOwn = ({ site }: Call): boolean => this.thread.inFirmware(site);
    return this.hasPrompted && !this.isResting && this.processor.calls.list().every(isOwn);
  }

  get isInQuotes(): boolean {
    return this.rest?.isInQuotes === true;
  }

  noteApostrophe(): void {
    if (this.rest) this.rest.isInQuotes = !this.rest.isInQuotes;
  }

  /** Cycles in which the program stood still for another processor's monitor. */
  discount(cycles: number): void {
    this.saved.state.monitorCycles += cycles;
  }

  /** The program's calls while the monitor has the processor. */
  suspendedCalls(): CallStack {
    const calls = new CallStack();
    if (this.rest?.calls) calls.restore(this.rest.calls);
    return calls;
  }

  /** Runs the instruction at a `Mark.monitor`, and says what it meant. */
  pass(): MonitorEvent | undefined {
    const { prompt, thread } = this;
    const { address } = this.processor;
    if (prompt.isSwitchedOut?.() && !thread.inFirmware(address)) return void thread.machine.step();
    if (prompt.resumeAddresses.includes(address)) return this.resume();
    const arrival = this.arrivalAt(address);
    if (arrival) this.arrive(arrival);
    const leaves = this.run && !thread.inFirmware(address) && thread.serviceAt(address, true)?.leaves;
    thread.machine.step();
    if (leaves) this.run!.leftAt = this.now;
    return prompt.promptAddresses.includes(address) ? this.notePrompt(address) : arrival && 'arrived';
  }

  /** At the prompt, the monitor's or a disk system's: starts a program that has just been loaded. */
  callProgram(entry: number): void {
    const { thread } = this;
    const exits = [...thread.instructionAddresses()].filter((address) => thread.serviceAt(address, false)?.leaves);
    this.fixedMarks = [...this.fixedMarks, ...exits];
    const system = thread.bridge!.system;
    if (!system) {
      this.prompt.prepareCall(entry);
      this.leave();
      return thread.passing.reset();
    }
    system.call(entry, this.prompt.returnAddress);
    this.processor.calls.unwindTo(0);
    this.saved.state = { phase: { kind: 'program', resumedBy: 'run' }, monitorCycles: this.now };
    this.placeMarks();
  }

  /** Turns a stopped program into the monitor's own break path. @param address for an ending, its instruction */
  enter(entry: Entry, table: readonly number[], address?: number): void {
    const heldInput = this.thread.machine.console.clear();
    Object.assign(this.suspend({ kind: entry.kind === 'end' ? 'ended' : 'entered', address }), { heldInput });
    this.table?.write(table);
    this.prompt.enter(entry);
  }

  /** Ends the program at its present instruction, as if it had returned. */
  exit(): void {
    this.suspend({ kind: 'ended', address: this.processor.address });
    this.processor.cpu.pc = this.prompt.returnAddress;
  }

  /** Gives the processor back to the program, from anywhere in the command handler. */
  leave(): void {
    const { stoppedAt } = this.rest!;
    this.table?.noteLeave();
    this.prompt.leave();
    this.rerunIfEnded(this.rest!);
    this.restoreProgram('run');
    this.thread.passing.begin(stoppedAt);
  }

  placeMarks(): void {
    for (const address of this.marked) this.processor.setMark(address, Mark.monitor, false);
    this.marked = this.table?.lifted ?? [];
    for (const address of [...this.fixedMarks, ...this.marked]) this.processor.setMark(address, Mark.monitor, true);
  }

  private get run(): InProgram | undefined {
    const { phase } = this.saved.state;
    return phase.kind === 'program' ? phase : undefined;
  }

  private get rest(): InMonitor | undefined {
    const { phase } = this.saved.state;
    return phase.kind === 'monitor' ? phase : undefined;
  }

  private get now(): number {
    return this.thread.machine.timeOf(this.processor);
  }

  private reset(): void {
    this.peers?.release();
    Object.assign(this.suspend(undefined), { calls: undefined, wait: undefined });
  }

  private noteJump(target: number): void {
    const { cpu, space, calls } = this.processor;
    const { thread, run } = this;
    const from = cpu.instructionAddress & space.lastAddress;
    if (!thread.inFirmware(from)) {
      if (run && thread.bridge!.contains(target)) run.leftFrom = from;
    } else if (!thread.inFirmware(target) && thread.inFirmware(calls.innermostTarget ?? target)) {
      calls.redirect(target);
    }
  }

  private arrivalAt(address: number): Arrival | undefined {
    if (this.prompt.arrivalAddresses.includes(address)) return this.prompt.arrival();
    return address === this.prompt.returnAddress ? { kind: 'ended' } : undefined;
  }

  private notePrompt(address: number): MonitorEvent {
    if (!this.rest) this.arrive({ kind: 'ended' });
    const { prompt } = this;
    const rest = this.rest!;
    const isFirst = rest.stopped === undefined;
    rest.stopped ??= {
      pc: prompt.getSavedRegister('pc'),
      stack: prompt.getSavedRegister(this.thread.model.stackRegister),
    };
    rest.isResting = address === prompt.restAddress;
    rest.isInQuotes = false;
    this.table?.notePrompt();
    if (!isFirst || !rest.visit || rest.visit.kind === 'entered') return 'prompted';
    rest.stoppedAt = this.thread.machine.position;
    return 'reported';
  }

  private arrive(arrival: Arrival): void {
    const { processor, run, thread } = this;
    // A restart or a fault within the monitor's own commands is no visit.
    if (!run) return arrival.kind === 'reset' ? this.table?.forget() : undefined;
    const previous = processor.cpu.instructionAddress & processor.space.lastAddress;
    const entry = this.dropMonitorCalls();
    const culprit = arrival.address ?? entry?.site ?? (thread.inFirmware(previous) ? run.leftFrom : previous);
    this.suspend({ ...arrival, address: arrival.kind === 'trace' ? undefined : culprit });
  }

  /** Removes the monitor's own calls from the top of the stack, and returns the program's call that led to them. */
  private dropMonitorCalls(): Call | undefined {
    const { calls } = this.processor;
    const list = calls.list();
    let count = 0;
    while (count < list.length && this.thread.inFirmware(list[count].site)) count++;
    const entry = count < list.length && this.thread.inFirmware(list[count].target) ? list[count++] : undefined;
    calls.unwindTo(calls.depth - count);
    return entry;
  }

  private suspend(visit: Visit | undefined): InMonitor {
    const { calls, cpu } = this.processor;
    const since = this.rest?.since ?? this.run!.leftAt ?? this.now;
    const rest: InMonitor = {
      kind: 'monitor',
      visit,
      since,
      stoppedAt: this.thread.passing.arrivedAt,
      calls: calls.save(),
      wait: cpu.waiting ? { kind: cpu.wait, address: cpu.instructionAddress } : undefined,
      heldInput: '',
    };
    this.saved.state.phase = rest;
    calls.unwindTo(0);
    this.table?.forget();
    this.placeMarks();
    return rest;
  }

  private resume(): MonitorEvent {
    const { thread, rest } = this;
    const kind = this.prompt.resumeKind();
    this.table?.noteResume();
    thread.machine.step();
    if (rest) {
      this.rerunIfEnded(rest);
      const { address, cpu } = this.processor;
      const mayPass = kind === 'steppingOff' || !this.table?.lifted.includes(address);
      this.restoreProgram(kind);
      if (cpu.pc === rest.stopped?.pc && mayPass) thread.passing.begin(rest.stoppedAt);
      else thread.passing.reset();
    } else {
      this.run!.resumedBy = kind;
      this.placeMarks();
    }
    return 'resumed';
  }

  /** After an ending, a program gets its stack back. With nowhere to go on from, it starts again. */
  private rerunIfEnded(rest: InMonitor): void {
    const { visit, stopped } = rest;
    const { thread } = this;
    const { cpu, address } = this.processor;
    if (visit?.kind !== 'ended' || !stopped || thread.entry === undefined) return;
    const isCode = thread.program.lines.placements.length === 0 || thread.lineAt(address)?.kind === 'code';
    const isDeadEnd = thread.inFirmware(address) || address === visit.address || !isCode;
    if (cpu.pc === stopped.pc && isDeadEnd) [cpu.pc, stopped.pc] = [thread.entry, -1];
    if (cpu.getRegister(thread.model.stackRegister) === stopped.stack && cpu.pc !== stopped.pc) thread.call.renew();
  }

  private restoreProgram(resumedBy: ResumeKind): void {
    const { visit, calls, wait, stopped, heldInput, since } = this.rest!;
    const { processor, thread } = this;
    const { console } = thread.machine;
    this.peers?.release();
    if (calls && visit?.kind !== 'ended' && visit?.kind !== 'reset') processor.calls.restore(calls);
    else processor.calls.unwindTo(0);
    if (wait) processor.cpu.unstackWait(wait.kind);
    if (wait && processor.cpu.pc === stopped?.pc) processor.cpu.enterWait(wait.kind, wait.address);
    if (heldInput) console.add(heldInput + console.clear(), false);
    this.saved.state = {
      phase: { kind: 'program', resumedBy },
      monitorCycles: this.saved.state.monitorCycles + this.now - since,
    };
    this.placeMarks();
  }
}
