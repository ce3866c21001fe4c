import type { BreakpointTable, ResumeKind } from '../../boards/monitor-bridge';
import type { Component } from '../../devices/device';

export interface TableEdit {
  before: number[];
  after: number[];
}

interface TableState {
  /** The table as the debugger last wrote or read it, during this visit to the monitor. */
  known: number[] | undefined;
  /** The breakpoints that the monitor planted for this run, and those of them that are not in its table. */
  lifted: number[];
  temporary: number[];
}

/** Follows a monitor's breakpoint table, and takes over the breakpoints that the monitor plants. */
export class TableLink implements Component {
  state: TableState = { known: undefined, lifted: [], temporary: [] };
  private edit: TableEdit | undefined = undefined;

  constructor(
    private readonly table: BreakpointTable,
    private readonly watchesBreakpoints: boolean,
  ) {}

  get known(): readonly number[] | undefined {
    return this.state.known;
  }

  get lifted(): readonly number[] {
    return this.state.lifted;
  }

  isTemporary(address: number): boolean {
    return this.state.temporary.includes(address);
  }

  /** Whether a count in the table says that the program is to go on past here. A trace does its own counting. */
  isCounted(address: number, kind: ResumeKind): boolean {
    const count = this.table.counts?.at(address) ?? 0;
    return kind === 'trace' ? count > 0 : count > 1 && this.state.lifted.includes(address);
  }

  countPass(address: number): void {
    if (this.state.lifted.length > 0 && this.isCounted(address, 'run')) this.table.counts!.takeOne(address);
  }

  write(addresses: readonly number[]): void {
    this.table.write(addresses);
    this.state.known = this.table.read();
  }

  /** What the last command did to the table. */
  takeEdit(): TableEdit | undefined {
    const { edit } = this;
    this.edit = undefined;
    return edit;
  }

  /** Some monitors plant a breakpoint as soon as it is set. */
  notePrompt(): void {
    if (this.watchesBreakpoints) this.table.lift();
    const before = this.state.known;
    if (!before) return;
    const after = (this.state.known = this.table.read());
    this.edit = String(before) === String(after) ? undefined : { before, after };
  }

  /** A command is about to run the program. */
  noteResume(): void {
    const { state } = this;
    state.lifted = this.watchesBreakpoints ? this.table.lift() : [];
    state.temporary = state.lifted.filter((address) => !(state.known ?? state.lifted).includes(address));
  }

  /** The editor is about to run the program. Counts that were typed at the console still hold. */
  noteLeave(): void {
    const lifted = this.table.read().filter((address) => (this.table.counts?.at(address) ?? 0) > 1);
    this.state = { known: undefined, lifted, temporary: [] };
  }

  /** The monitor has the processor, and may have wiped its table. */
  forget(): void {
    this.state = { known: undefined, lifted: [], temporary: [] };
  }

  restored(): void {
    this.edit = undefined;
  }
}
