import type { Visit } from './monitor-link';
import type { Thread } from './thread';

export type StopReason =
  | 'entry'
  | 'step'
  | 'pause'
  | 'goto'
  | 'breakpoint'
  | 'function breakpoint'
  | 'instruction breakpoint'
  | 'data breakpoint'
  | 'exception'
  | 'end';

/** Why the editor shows the program as stopped. */
export interface Stop {
  thread: Thread;
  reason: StopReason;
  description?: string;
  /** For an exception, a short name for its kind. */
  title?: string;
  /** The instruction to show, where that is not the next one: the one at fault, or the program's last. */
  address?: number;
  /** How deep into a macro's expansion to show it. */
  macroLevel?: number;
  breakpointIds?: number[];
  /** Whether the user asked to be in the monitor's source. */
  showsMonitor?: boolean;
}

export const PROGRAM_ENDED = 'Program ended';

/** The stop for a program that is at rest in the monitor. */
export function stopOfVisit(thread: Thread, { kind, message, address }: Visit): Stop {
  switch (kind) {
    case 'ended':
    case 'reset':
      return { thread, reason: 'end', description: PROGRAM_ENDED, address };
    case 'break':
      return { thread, reason: 'breakpoint', description: message, address };
    case 'fault':
      return {
        thread,
        reason: 'exception',
        title: `${thread.link!.monitor.name} stopped the program`,
        description: message,
        address,
      };
    case 'trace':
      return { thread, reason: 'step' };
    case 'entered':
      return { thread, reason: 'pause' };
  }
}
