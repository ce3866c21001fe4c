import type { BreakpointList } from './breakpoints/breakpoint-list';
import type { ExceptionFilter } from './exception-filters';
import type { MonitorReports } from './monitor-console';
import type { Scheduler } from './pacer';
import type { Stop } from './stop';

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
  log?(text: string): void;
}

export interface DebuggerOptions {
  scheduler: Scheduler;
  breakpoints: BreakpointList;
  filters: ReadonlySet<ExceptionFilter>;
  /** Nothing stops the program, and its end ends the run. */
  noDebug?: boolean;
  /** With `noDebug`, leaves the monitor running after the end. */
  keepsMonitor?: boolean;
  stopOnEntry?: boolean;
  monitorReports?: MonitorReports;
  /** Whether to count each instruction, which slows the run. */
  isProfiled?: boolean;
  historyBytes?: number;
  /** Ends the run with an error after so many cycles. */
  maxCycles?: number;
}
