import type { Entry } from '../../boards/monitor-bridge';
import type { BreakpointList } from '../../debugger/breakpoints/breakpoint-list';
import type { Machine } from '../../machine/machine';
import type { EmulatedStop, EmulatedThread } from '../emulated-thread';
import type { InputApplier, LoggedInput } from '../history/apply-input';
import type { History } from '../history/log';
import type { SharedConsole } from '../monitor/shared-console';
import type { Outputs } from './output';

export type MonitorReports = 'breakpoints' | 'all' | 'none';

interface ReportParts {
  machine: Machine;
  threads: readonly EmulatedThread[];
  history: History;
  applier: InputApplier;
  outputs: Outputs;
  breakpoints: BreakpointList;
  shared: SharedConsole | undefined;
}

/** Shows a stopped program to its monitor: on a copy of the machine for a report, and in earnest once a key is typed. */
export class Reports {
  /** The report that is on the screen, with its prompt still waiting. */
  private shownReport: string | undefined = undefined;
  /** How the last stop is to be put to the monitor. */
  private entry: { entry: Entry; address?: number } = { entry: { kind: 'break' } };

  constructor(
    private readonly parts: ReportParts,
    private readonly wanted: MonitorReports,
  ) {}

  /** Whether the monitor could take over this thread, and has not. */
  canEnter({ link }: EmulatedThread): boolean {
    return link !== undefined && !link.inMonitor && !link.prompt.isSwitchedOut?.();
  }

  /** @param steppedFrom for a step, the instruction that it began with */
  report(stop: EmulatedStop, steppedFrom: number | undefined, isInPast: boolean): void {
    const { machine, outputs, applier } = this.parts;
    const { thread, reason } = stop;
    if (this.shownReport !== undefined) outputs.breakLine();
    this.shownReport = undefined;
    const isQuiet = reason === 'step' || reason === 'goto' || reason === 'entry';
    const isWanted = !isInPast && (this.wanted === 'all' || (this.wanted === 'breakpoints' && !isQuiet));
    this.prepare(stop, isWanted && reason === 'step' ? steppedFrom : undefined);
    if (!isWanted || !this.canEnter(thread)) return;

    outputs.flush();
    const snapshot = machine.save();
    applier.apply(this.entering(thread));
    const report = machine.consoleOutput.take();
    for (const port of machine.outputs) port.take();
    machine.restore(snapshot);
    this.show(report);
  }

  /** Notes how a stop is to be put to the monitor, if the user types. */
  prepare({ reason, address }: EmulatedStop, tracedAddress?: number): void {
    if (reason === 'end') this.entry = { entry: { kind: 'end' }, address };
    else
      this.entry = {
        entry: tracedAddress === undefined ? { kind: 'break' } : { kind: 'trace', address: tracedAddress },
      };
  }

  /** Makes the monitor ready for commands about this thread. Returns false if it cannot get to its prompt. */
  open(thread: EmulatedThread): boolean {
    const { machine, outputs, history, threads, shared } = this.parts;
    if (this.canEnter(thread)) {
      outputs.flush();
      const before = history.bookmark();
      history.perform(this.entering(thread));
      if (!thread.link!.hasPrompted && history.goTo(before)) {
        history.forgetFuture();
        return false;
      }
      const report = machine.consoleOutput.take();
      outputs.catchUp();
      // If the editor has changed nothing, the report on the screen is this very one.
      if (report !== this.shownReport) this.show(report);
    } else if (shared?.hasRunningProgram) {
      history.perform({ kind: 'holdPrograms' });
    }
    // A command may switch to another processor's monitor.
    for (const each of threads)
      if (each.isAtPrompt && each.link!.table && !each.link!.table.known) this.performTable(each);
    return true;
  }

  /** The program is going on, and its output should not run on from a prompt. */
  close(thread: EmulatedThread): void {
    if (this.shownReport !== undefined || thread.hasConsole) this.parts.outputs.breakLine();
    this.shownReport = undefined;
  }

  /** Brings the editor's breakpoints into step with what the user has typed. That may leave room for more of them. */
  readTable(thread: EmulatedThread): void {
    const edit = thread.link?.table?.takeEdit();
    if (!edit || this.parts.history.hasFuture) return;
    this.parts.breakpoints.followTable(thread, edit.before, edit.after);
    this.writeTable(thread);
  }

  /** Brings the monitor's table into step with the editor, if the user is at its console. */
  writeTable(thread: EmulatedThread): void {
    const known = thread.link?.table?.known;
    if (!known || !thread.isAtPrompt || this.parts.history.hasFuture) return;
    if (String(this.tableOf(thread)) !== String(known)) this.performTable(thread);
  }

  private performTable(thread: EmulatedThread): void {
    this.parts.history.perform({ kind: 'table', thread: thread.id, table: this.tableOf(thread) });
  }

  private tableOf(thread: EmulatedThread): number[] {
    return [...this.parts.breakpoints.tableOf(thread)];
  }

  private entering(thread: EmulatedThread): LoggedInput {
    return { kind: 'enterMonitor', thread: thread.id, table: this.tableOf(thread), ...this.entry };
  }

  private show(report: string): void {
    this.parts.outputs.breakLine();
    this.parts.outputs.print(report);
    this.shownReport = report;
  }
}
