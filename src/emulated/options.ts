import type { BreakpointList } from '../debugger/breakpoints/breakpoint-list';
import type { ExceptionFilter } from '../debugger/exception-filters';
import type { MonitorReports } from './console/reports';
import type { Host } from './host-link';
import type { Scheduler } from '../debugger/debuggee';
import type { Director } from './run/staging';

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
  /** Sets the machine up as the program starts. */
  director?: Director;
  historyBytes?: number;
  /** Ends the run with an error after so many cycles. */
  maxCycles?: number;
}
