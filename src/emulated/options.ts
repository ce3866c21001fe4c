import type { SourceLocation } from '../assembler/program';
import type { BreakpointList } from '../debugger/breakpoints/breakpoint-list';
import type { ExceptionFilter } from '../debugger/exception-filters';
import type { MonitorReports } from './console/reports';
import type { Host } from './host-link';
import type { Scheduler } from './run/pacer';
import type { Stop } from '../debugger/stop';

export interface DebuggerEvents {
  /** @param isAtConsole whether the user has been typing since the editor last resumed the program */
  stopped?(stop: Stop, isAtConsole: boolean): void;
  /** The program has been resumed other than by the editor's own commands. */
  continued?(): void;
  /** Commands at the console may have changed registers or memory. */
  changed?(): void;
  idle?(): void;
  ended(problem?: string): void;
  output(port: string, text: string): void;
  /** A note for the user, about a line of the program if it has a location. */
  log?(text: string, location?: SourceLocation): void;
  /** Without debugging: the launched program has gone wrong, and the log says how. */
  faulted?(): void;
}

export interface DebuggerOptions {
  scheduler: Scheduler;
  breakpoints: BreakpointList;
  filters: ReadonlySet<ExceptionFilter>;
  /** No breakpoint stops the program, and its end or a fault ends the run. */
  noDebug?: boolean;
  /** With `noDebug`, leaves the monitor running after the end. */
  keepsMonitor?: boolean;
  stopOnEntry?: boolean;
  monitorReports?: MonitorReports;
  /** Whether to count each instruction, which slows the run. */
  isProfiled?: boolean;
  /** Takes a line for each instruction of the program, which slows the run. */
  trace?: { write(line: string): void };
  /** For a board whose programs use the computer's clock and files. */
  host?: Host;
  historyBytes?: number;
  /** Ends the run with an error after so many cycles. */
  maxCycles?: number;
}
