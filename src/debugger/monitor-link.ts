import type { Monitor } from '../boards/board';
import type { Arrival, MonitorBridge } from '../boards/monitor-bridge';
import type { Component } from '../devices/device';
import { CallStack, type Call, type CallStackState } from '../machine/call-stack';
import type { Machine } from '../machine/machine';
import { isInRanges } from '../machine/memory-map';
import { Mark, type Processor } from '../machine/processor';

/** How the program came to be in the monitor. `entered` is by the debugger's doing. */
export interface Visit extends Omit<Arrival, 'kind'> {
  kind: Arrival['kind'] | 'entered';
}

/** `reported` is the first prompt of a visit that the program began. `continued` is a resume from where it stopped. */
export type MonitorEvent = 'arrived' | 'reported' | 'prompted' | 'resumed' | 'continued';

interface TableEdit {
  before: number[];
  after: number[];
}

interface LinkState {
  /** Whether the monitor has the processor: booting, reporting or taking commands. A service does not count. */
  inMonitor: boolean;
  /** Whether it has prompted since then, so that its saved registers are the program's. */
  hasPrompted: boolean;
  /** Whether its last prompt was a silent one: another processor has the console. */
  isResting?: boolean;
  /** The cycle since which its program has stood still, while the user is at another processor's monitor. */
  frozenAt?: number;
  visit: Visit | undefined;
  /** The program's call stack and address, put aside during a visit. */
  calls: CallStackState | undefined;
  stoppedAt: number | undefined;
  /** The program's last jump or return into the monitor. */
  leftFrom?: number;
  /** Whether a trace command is running the program. */
  isTracing: boolean;
  /** The breakpoints that the monitor planted for this run, and those of them that are not in its table. */
  lifted: number[];
  temporary: number[];
  /** Whether the monitor was told to run without its breakpoints. */
  isDirect?: boolean;
  /** The cycle at which the program last went on. Its first instruction is not an arrival at a breakpoint. */
  resumedAt?: number;
  /** The table as the debugger last wrote or read it, during this visit. */
  table: number[] | undefined;
  /** Text that was on its way to the program when the monitor was entered. */
  heldInput: string;
  /** Whether an odd number of apostrophes has been typed since the prompt. */
  isInQuotes: boolean;
  monitorCycles: number;
  enteredAtCycle: number;
}

/** A monitor that has not prompted after so long has had its console taken away. */
const REPORT_CYCLES = 3_000_000;

/** Follows the processor between a program and its monitor. Its state is part of the machine's, and so of history. */
export class MonitorLink implements Component {
  state: LinkState = {
    ...this.freshVisit(undefined),
    lifted: [],
    temporary: [],
    heldInput: '',
    isInQuotes: false,
    monitorCycles: 0,
    enteredAtCycle: 0,
  };
  readonly bridge: MonitorBridge;
  /** Those of the other processors. */
  peers: readonly MonitorLink[] = [];
  private markedBreakpoints: number[] = [];
  private tableEdit: TableEdit | undefined = undefined;

  /** @param watchesBreakpoints if not, nothing else would stop the program, so the monitor's stay planted */
  constructor(
    private readonly machine: Machine,
    private readonly processor: Processor,
    readonly monitor: Monitor,
    private readonly watchesBreakpoints: boolean,
  ) {
    this.bridge = monitor.connect(machine, processor);
    machine.add(this);
    processor.onJump = (target) => this.noteJump(target);
  }

  /** The monitor's code, and what it keeps in its own RAM. */
  contains(address: number): boolean {
    return this.bridge.contains(address) || isInRanges(this.monitor.workAreas, address);
  }

  /** The cycles that the program has run, with its services. */
  get programCycles(): number {
    const { inMonitor, enteredAtCycle, frozenAt, monitorCycles } = this.state;
    return (inMonitor ? enteredAtCycle : (frozenAt ?? this.machine.timeOf(this.processor))) - monitorCycles;
  }

  /** Whether a key would go to the monitor's own commands, and is not part of a quoted text. */
  get isReadingCommand(): boolean {
    const { inMonitor, hasPrompted, isResting, isInQuotes } = this.state;
    if (isResting) return false;
    return (
      inMonitor && hasPrompted && !isInQuotes && this.processor.calls.list().every(({ site }) => this.contains(site))
    );
  }

  /** The program's calls while the monitor has the processor, innermost first. */
  suspendedCalls(): Call[] {
    const calls = new CallStack();
    if (this.state.calls) calls.restore(this.state.calls);
    return calls.list();
  }

  /** Runs the instruction at a `Mark.monitor`, and says what it meant. */
  pass(): MonitorEvent | undefined {
    const { bridge, state } = this;
    const address = this.processor.address;
    if (bridge.isSwitchedOut?.() && !this.contains(address)) return void this.machine.step();
    const arrival = bridge.arrivalAddresses.includes(address) ? bridge.arrival() : undefined;
    if (arrival) this.arrive(arrival);
    this.machine.step();
    if (bridge.resumeAddresses.includes(address)) return this.resume();
    if (!bridge.promptAddresses.includes(address)) return arrival && 'arrived';

    if (!state.inMonitor) this.arrive({ kind: 'ended' });
    const isFirst = !state.hasPrompted;
    if (isFirst) state.stoppedAt = bridge.getSavedRegister('pc');
    state.hasPrompted = true;
    state.isResting = address === bridge.restAddress;
    state.isInQuotes = false;
    if (bridge.plantsAtOnce && this.watchesBreakpoints) bridge.liftBreakpoints();
    this.noteTable();
    return isFirst && state.visit && state.visit.kind !== 'entered' ? 'reported' : 'prompted';
  }

  /** Whether the program is to run past this breakpoint, because its count in the monitor's table is not used up. */
  isPassing(address: number): boolean {
    return this.state.lifted.includes(address) && (this.bridge.breakpointCount?.(address) ?? 0) > 1;
  }

  /** Called as the instruction at a mark is run. */
  countPass(): void {
    const { address } = this.processor;
    if (this.state.lifted.length === 0 || this.machine.timeOf(this.processor) === this.state.resumedAt) return;
    if (this.isPassing(address)) this.bridge.countBreakpoint?.(address);
  }

  /** What the last command did to the table. */
  takeTableEdit(): TableEdit | undefined {
    const edit = this.tableEdit;
    this.tableEdit = undefined;
    return edit;
  }

  /** Takes a stopped program into the monitor, by its own break path, as far as its prompt. */
  enter(table: readonly number[], tracedAddress?: number): void {
    const { machine, processor, bridge } = this;
    this.state.heldInput += machine.console.clear();
    this.suspend({ kind: 'entered' });
    this.writeTable(table);
    bridge.enter(tracedAddress);
    this.freezePeers();
    // The report is this processor's work alone, and nothing is watching the others.
    for (const peer of this.peers) peer.processor.frozen = true;

    const tracing = machine.processors.map((each) => each.stopsEverywhere);
    for (const each of machine.processors) each.stopsEverywhere = false;
    const limit = machine.position + REPORT_CYCLES;
    while (!this.state.hasPrompted) {
      const pause = machine.advance(limit);
      if (pause === 'limit' || pause === 'idle' || pause === 'fault') break;
      if (pause !== 'mark') continue;
      if (machine.active === processor && bridge.promptAddresses.includes(processor.address)) this.pass();
      else machine.step();
    }
    machine.processors.forEach((each, index) => (each.stopsEverywhere = tracing[index]));
    for (const peer of this.peers) peer.processor.frozen = peer.isFrozen;
  }

  get isFrozen(): boolean {
    return this.state.frozenAt !== undefined;
  }

  /** Keeps the other processors' programs where they are, while this one's monitor takes commands. */
  freezePeers(): void {
    for (const { state, processor } of this.peers.filter((peer) => !peer.state.inMonitor)) {
      state.frozenAt ??= this.machine.timeOf(processor);
      processor.frozen = true;
    }
  }

  /** Lets every processor's program go on. */
  thaw(): void {
    for (const { state, processor } of [this, ...this.peers]) {
      if (state.frozenAt !== undefined) state.monitorCycles += this.machine.timeOf(processor) - state.frozenAt;
      state.frozenAt = undefined;
      processor.frozen = false;
    }
  }

  /** Gives the processor back to the program, from anywhere in the command handler. */
  leave(): void {
    const { bridge, state } = this;
    // Counts that were typed at the console hold when the editor goes on, too.
    state.lifted = bridge.readBreakpoints().filter((address) => (bridge.breakpointCount?.(address) ?? 0) > 1);
    state.isDirect = false;
    bridge.leave();
    state.table = undefined;
    this.restoreProgram();
    this.placeMarks();
  }

  writeTable(table: readonly number[]): void {
    this.bridge.writeBreakpoints(table);
    this.state.table = this.bridge.readBreakpoints();
  }

  reset(): void {
    this.thaw();
    this.suspend(undefined);
    this.state.calls = undefined;
    this.state.heldInput = '';
  }

  restored(): void {
    this.processor.frozen = this.isFrozen;
    this.tableEdit = undefined;
    this.placeMarks();
  }

  private freshVisit(
    visit: Visit | undefined,
  ): Pick<LinkState, 'inMonitor' | 'hasPrompted' | 'visit' | 'calls' | 'stoppedAt' | 'isTracing' | 'table'> {
    return {
      inMonitor: true,
      hasPrompted: false,
      visit,
      calls: undefined,
      stoppedAt: undefined,
      isTracing: false,
      table: undefined,
    };
  }

  private noteJump(target: number): void {
    const { cpu, space, calls } = this.processor;
    const from = cpu.instructionAddress & space.lastAddress;
    if (!this.contains(from)) {
      if (this.bridge.contains(target)) this.state.leftFrom = from;
    } else if (!this.contains(target) && this.contains(calls.innermostTarget ?? target)) {
      calls.redirect(target);
    }
  }

  private noteTable(): void {
    const before = this.state.table;
    if (!before) return;
    const after = (this.state.table = this.bridge.readBreakpoints());
    this.tableEdit = String(before) === String(after) ? undefined : { before, after };
  }

  private arrive(arrival: Arrival): void {
    const { processor, state } = this;
    if (state.inMonitor) {
      // A restart or a fault within the monitor's own commands. Its table may have been wiped.
      if (arrival.kind === 'reset') state.table = undefined;
      return;
    }
    const previous = processor.cpu.instructionAddress & processor.space.lastAddress;
    const entry = this.dropMonitorCalls();
    const culprit = arrival.address ?? entry?.site ?? (this.contains(previous) ? state.leftFrom : previous);
    this.suspend({ ...arrival, address: arrival.kind === 'trace' ? undefined : culprit });
  }

  /** Removes the monitor's own calls from the top of the stack, and returns the program's call that led to them. */
  private dropMonitorCalls(): Call | undefined {
    const { calls, space } = this.processor;
    const isOurs = (address: number): boolean => this.contains(address & space.lastAddress);
    const list = calls.list();
    let count = 0;
    while (count < list.length && isOurs(list[count].site)) count++;
    const entry = count < list.length && isOurs(list[count].target) ? list[count++] : undefined;
    calls.unwindTo(calls.depth - count);
    return entry;
  }

  private suspend(visit: Visit | undefined): void {
    const { processor, state } = this;
    if (!state.inMonitor) state.enteredAtCycle = this.machine.timeOf(processor);
    Object.assign(state, this.freshVisit(visit), { calls: processor.calls.save(), lifted: [], temporary: [] });
    processor.calls.unwindTo(0);
    this.placeMarks();
  }

  private resume(): MonitorEvent {
    const { bridge, state } = this;
    const isSamePlace = state.inMonitor && this.processor.cpu.pc === state.stoppedAt;
    if (state.inMonitor) this.restoreProgram();
    const kind = bridge.resumeKind?.();
    state.isDirect = kind === 'direct';
    state.lifted = this.watchesBreakpoints ? bridge.liftBreakpoints() : [];
    const table = state.table ?? state.lifted;
    state.temporary = state.lifted.filter((address) => !table.includes(address));
    state.isTracing = bridge.isTracing();
    this.placeMarks();
    const mayPass = kind === 'steppingOff' || !state.lifted.includes(this.processor.address);
    return isSamePlace && mayPass ? 'continued' : 'resumed';
  }

  private restoreProgram(): void {
    const { machine, processor, state } = this;
    this.thaw();
    const isOver = state.visit?.kind === 'ended' || state.visit?.kind === 'reset';
    if (state.calls && !isOver) processor.calls.restore(state.calls);
    else processor.calls.unwindTo(0);
    if (state.heldInput) machine.console.add(state.heldInput + machine.console.clear(), false);
    state.leftFrom = undefined;
    state.resumedAt = machine.timeOf(processor);
    state.monitorCycles += machine.timeOf(processor) - state.enteredAtCycle;
    Object.assign(state, { inMonitor: false, hasPrompted: false, visit: undefined, calls: undefined, heldInput: '' });
  }

  placeMarks(): void {
    const { bridge, processor } = this;
    for (const address of this.markedBreakpoints) processor.setMark(address, Mark.monitor, false);
    this.markedBreakpoints = this.state.lifted;
    const { promptAddresses, resumeAddresses, arrivalAddresses } = bridge;
    for (const address of [...promptAddresses, ...resumeAddresses, ...arrivalAddresses, ...this.markedBreakpoints]) {
      processor.setMark(address, Mark.monitor, true);
    }
  }
}
