import type { Machine } from '../machine/machine';
import type { BreakpointList } from './breakpoints/breakpoint-list';
import type { History } from './history';
import type { Outputs } from './outputs';
import type { Stop } from './stop';
import type { Thread } from './thread';

export type MonitorReports = 'breakpoints' | 'all' | 'none';

/** Shows a stopped program to its monitor: on a copy of the machine for a report, and in earnest once a key is typed. */
export class MonitorConsole {
  /** The report that is on the screen, with its prompt still waiting. */
  private shownReport: string | undefined = undefined;
  private tracedAddress: number | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    private readonly history: History,
    private readonly outputs: Outputs,
    private readonly breakpoints: BreakpointList,
    private readonly reports: MonitorReports,
  ) {}

  /** Whether the monitor could take over this thread, and has not. */
  canEnter({ link }: Thread): boolean {
    return link !== undefined && !link.state.inMonitor && !link.bridge.isSwitchedOut?.();
  }

  /** @param tracedAddress for a step, the instruction that it began with */
  reportStop({ thread, reason }: Stop, tracedAddress: number | undefined, isInPast: boolean): void {
    if (this.shownReport !== undefined) this.outputs.breakLine();
    this.shownReport = undefined;
    const isQuiet = reason === 'step' || reason === 'goto' || reason === 'entry';
    const isWanted = !isInPast && (this.reports === 'all' || (this.reports === 'breakpoints' && !isQuiet));
    this.tracedAddress = isWanted && reason === 'step' ? tracedAddress : undefined;
    if (!isWanted || !this.canEnter(thread)) return;

    this.outputs.flush();
    const snapshot = this.machine.save();
    thread.link!.enter(this.breakpoints.tableOf(thread), this.tracedAddress);
    const report = this.machine.consoleOutput.take();
    for (const port of this.machine.outputs) port.take();
    this.machine.restore(snapshot);
    this.show(report);
  }

  /** Makes the monitor ready for commands about this thread. */
  open(thread: Thread, threads: readonly Thread[]): void {
    const link = thread.link!;
    const table = [...this.breakpoints.tableOf(thread)];
    if (this.canEnter(thread)) {
      const traced = this.tracedAddress;
      this.outputs.flush();
      this.history.perform(() => link.enter(table, traced));
      const report = this.machine.consoleOutput.take();
      this.outputs.catchUp();
      // If the editor has changed nothing, the report on the screen is this very one.
      if (report !== this.shownReport) this.show(report);
    } else if (link.peers.some((peer) => !peer.state.inMonitor && !peer.isFrozen)) {
      this.history.perform(() => link.freezePeers());
    }
    // A command may switch to another processor's monitor.
    for (const each of threads.filter(({ isAtPrompt, link }) => isAtPrompt && !link!.state.table)) {
      const entries = [...this.breakpoints.tableOf(each)];
      this.history.perform(() => each.link!.writeTable(entries));
    }
  }

  /** The program is going on, and its output should not run on from a prompt. */
  close(thread: Thread): void {
    if (this.shownReport !== undefined || thread.hasConsole) this.outputs.breakLine();
    this.shownReport = undefined;
  }

  /** Brings the editor's breakpoints into step with what the user has typed. */
  readTable(thread: Thread): void {
    const edit = thread.link?.takeTableEdit();
    if (edit && !this.history.hasFuture) this.breakpoints.followTable(thread, edit.before, edit.after);
  }

  /** Brings the monitor's table into step with the editor, if the user is at its console. */
  writeTable(thread: Thread): void {
    const { link } = thread;
    if (!link || !thread.isAtPrompt || !link.state.table || this.history.hasFuture) return;
    const table = [...this.breakpoints.tableOf(thread)];
    if (String(table) !== String(link.state.table)) this.history.perform(() => link.writeTable(table));
  }

  private show(report: string): void {
    this.outputs.breakLine();
    this.outputs.print(report);
    this.shownReport = report;
  }
}
