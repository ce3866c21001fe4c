import type { Placement } from '../assembler/program';
import type { Call } from '../machine/call-stack';
import type { Breakpoint, Site } from './breakpoints/breakpoint';
import { locationsOf } from './program/source-map';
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
export interface Stop<T extends Thread = Thread> {
  thread: T;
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

export interface StepRequest {
  kind: 'in' | 'over' | 'out';
  byInstruction?: boolean;
  intoMonitor?: boolean;
}

const REASONS: Partial<Record<string, StopReason>> = {
  function: 'function breakpoint',
  instruction: 'instruction breakpoint',
};

export function stopAtBreakpoints<T extends Thread>(
  thread: T,
  hits: readonly { breakpoint: Breakpoint; site: Site }[],
): Stop<T> {
  const levels = hits.flatMap(({ site }) => site.macroLevel ?? []);
  return {
    thread,
    reason: REASONS[hits[0]?.breakpoint.request.place.kind] ?? 'breakpoint',
    breakpointIds: hits.map(({ breakpoint }) => breakpoint.id),
    macroLevel: levels.length > 0 ? Math.min(...levels) : undefined,
  };
}

/** The macro level at which a stop is shown, and the line's placement. */
export function shownLine(stop: Stop, thread: Thread): { placement: Placement; level: number } | undefined {
  const isOwn = stop.thread === thread;
  const address = (isOwn ? stop.address : undefined) ?? thread.address;
  const placement = thread.lineAt(address);
  if (!placement) return undefined;
  const level = (isOwn ? stop.macroLevel : undefined) ?? thread.infoAt(address).lines.naturalLevel(placement);
  return { placement, level: Math.min(level, locationsOf(placement).length - 1) };
}

/** How many of the innermost calls the stop's own instruction began, so that they are not calls that led to it. */
export function callsBegunAt({ thread, address }: Stop, calls: readonly Call[]): number {
  if (address === undefined) return 0;
  const index = calls.findIndex(({ site }) => !thread.inFirmware(site));
  const isBegun =
    index >= 0 &&
    ((calls[index].site & thread.space.lastAddress) === address ||
      (index === 0 && calls[0].kind === 'fault' && (calls[0].target & thread.space.lastAddress) === thread.address));
  return isBegun ? index + 1 : 0;
}
