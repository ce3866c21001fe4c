import type { SourceLocation } from '../../assembler/program';
import { messageOf } from '../../text/errors';
import { compileCondition, compileLogMessage, evaluateNumber } from '../expressions/evaluate';
import type { Thread } from '../thread';
import { HitCondition } from './hit-condition';

export interface SourcePlace extends SourceLocation {
  kind: 'source';
  /** The line's number in the running program, whose file may have been edited since. */
  lineAtLaunch?: number | 'new';
}

/** Where a breakpoint is wanted. A `function` is a label or any expression for an address. */
export type BreakpointPlace =
  | SourcePlace
  | { kind: 'function'; name: string }
  | { kind: 'instruction'; threadId: number; address: number }
  | { kind: 'data'; threadId: number; address: number; size: number; access: number }
  | { kind: 'invalid'; problem: string };

export interface BreakpointRequest {
  place: BreakpointPlace;
  condition?: string;
  hitCondition?: string;
  logMessage?: string;
}

interface Site {
  thread: Thread;
  address: number;
  macroLevel?: number;
}

/** What a breakpoint does when it is reached. `problem` is a condition that could not be worked out. */
type Verdict = { stops: boolean; log?: string; problem?: string };

/** A request, and what became of it in the present run. */
export class Breakpoint {
  /** Empty if it could not be set. */
  sites: Site[] = [];
  location: SourceLocation | undefined = undefined;
  /** Why it could not be set, or who holds it. */
  message: string | undefined = undefined;
  /** Whether it was set by a command of the monitor's, rather than in the editor. */
  isFromConsole = false;
  private condition: ((thread: Thread) => boolean) | undefined;
  private log: ((thread: Thread) => string) | undefined;
  private hits: HitCondition | undefined;

  constructor(
    readonly id: number,
    public request: BreakpointRequest,
  ) {}

  /** Whether it always stops, as one in a monitor's table does. */
  get isPlain(): boolean {
    return !this.condition && !this.hits && !this.log;
  }

  resolve(threads: readonly Thread[]): void {
    const { place, condition, hitCondition, logMessage } = this.request;
    this.location = this.message = undefined;
    try {
      this.sites = this.findSites(place, threads);
      const [{ thread, address }] = this.sites;
      if (place.kind !== 'data') this.location ??= thread.infoAt(address).lines.locationAt(address);
      this.condition = condition?.trim() ? compileCondition(condition, thread) : undefined;
      this.hits = hitCondition?.trim() ? new HitCondition(hitCondition) : undefined;
      this.log = logMessage ? compileLogMessage(logMessage, thread) : undefined;
    } catch (error) {
      this.sites = [];
      this.message = messageOf(error);
    }
  }

  /** @param isLookingBack whether this is a search of the past, which counts and logs nothing */
  reach(thread: Thread, isLookingBack: boolean): Verdict {
    try {
      if (this.condition && !this.condition(thread)) return { stops: false };
    } catch (error) {
      return { stops: true, problem: `The condition "${this.request.condition}" failed: ${messageOf(error)}` };
    }
    const position = thread.machine.position;
    if (this.hits && !(isLookingBack ? this.hits.didFire(position) : this.hits.hit(position))) return { stops: false };
    return this.log ? { stops: false, log: isLookingBack ? undefined : this.log(thread) } : { stops: true };
  }

  forgetAfter(position: number): void {
    this.hits?.forgetAfter(position);
  }

  private findSites(place: BreakpointPlace, threads: readonly Thread[]): Site[] {
    switch (place.kind) {
      case 'invalid':
        throw new Error(place.problem);
      case 'source':
        return this.findLine(place, threads);
      case 'function': {
        const knowing = threads.filter(({ program }) => program.symbols.find(place.name.trim()));
        return (knowing.length > 0 ? knowing : threads.slice(0, 1)).map((thread) =>
          siteAt(thread, evaluateNumber(place.name, thread), 1),
        );
      }
      default: {
        const thread = threads[place.threadId - 1];
        if (!thread) throw new Error('This board has no such processor.');
        return [siteAt(thread, place.address, place.kind === 'data' ? place.size : 1)];
      }
    }
  }

  private findLine(
    { file, line: lineNow, lineAtLaunch: line = lineNow }: SourcePlace,
    threads: readonly Thread[],
  ): Site[] {
    if (line === 'new') throw new Error('This line is not in the running program. Restart to assemble it.');
    const maps = threads.map((thread) => (file.startsWith('mon68:') ? thread.firmware : thread.program).lines);
    const found = maps.map((map) => map.resolve(file, line));
    const nearest = Math.min(...found.map((each) => each?.line ?? Infinity));
    if (nearest === Infinity) {
      throw new Error(
        maps.some((map) => map.hasFile(file))
          ? 'There is no instruction on this line or after it.'
          : 'The running program has no code from this file.',
      );
    }
    this.location = { file, line: nearest };
    return found.flatMap((each, index) =>
      each?.line === nearest ? each.sites.map((site) => ({ ...site, thread: threads[index] })) : [],
    );
  }
}

function siteAt(thread: Thread, address: number, size: number): Site {
  const { lastAddress } = thread.space;
  if (address < 0 || address + size - 1 > lastAddress) {
    throw new Error(`That is outside memory, which ends at ${thread.formatAddress(lastAddress)}.`);
  }
  return { thread, address };
}
