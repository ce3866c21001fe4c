import type { Placement, SourceLocation } from '../../assembler/program';
import type { Expression } from '../../assembler/expressions/parse';
import type { Gate } from '../../cpu/cpu';
import { messageOf } from '../../text/errors';
import { passOnMiss } from '../debuggee';
import { compile, compileLogMessage, evaluateNumber, valueOf } from '../expressions/evaluate';
import { specializeCondition, type Probe } from '../expressions/specialize';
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
  /** With `variable`, the address counts from that label, wherever this run has put it. */
  | { kind: 'data'; threadId: number; address: number; variable?: string; size: number; access: number }
  | { kind: 'invalid'; problem: string };

export interface BreakpointRequest {
  place: BreakpointPlace;
  condition?: string;
  hitCondition?: string;
  logMessage?: string;
}

export interface Site {
  thread: Thread;
  address: number;
  /** The line that it belongs to, whose bytes may be at another address, or at none, while the program runs. */
  placement?: Placement;
  /** The monitor's service that the instruction must be calling. */
  service?: string;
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
  private condition: Expression | undefined;
  /** By thread and address. A gate that stays the same spares translating its code again. */
  private readonly gates = new Map<string, Gate | undefined>();
  private log: ((thread: Thread) => string) | undefined;
  private hits: HitCondition | undefined;

  constructor(
    readonly id: number,
    public request: BreakpointRequest,
  ) {}

  /** Whether it always stops, as one in a monitor's table does. */
  get isPlain(): boolean {
    return !this.condition && !this.hits && !this.log && !this.sites.at(0)?.service;
  }

  resolve(threads: readonly Thread[]): void {
    const { place, condition, hitCondition, logMessage } = this.request;
    this.location = this.message = undefined;
    this.gates.clear();
    try {
      this.sites = this.findSites(place, threads);
      const [{ thread, address }] = this.sites;
      const refusals = this.sites.map((site) =>
        site.thread.whyNoBreakpointAt(site.address, place.kind === 'data' ? 'data' : 'code'),
      );
      if (!refusals.includes(undefined)) throw new Error(refusals[0]);
      if (place.kind !== 'data') this.location ??= thread.locationAt(address);
      this.condition = condition?.trim() ? compile(condition, thread) : undefined;
      this.hits = hitCondition?.trim() ? new HitCondition(hitCondition) : undefined;
      this.log = logMessage ? compileLogMessage(logMessage, thread) : undefined;
    } catch (error) {
      this.sites = [];
      this.message = messageOf(error);
    }
  }

  /** @param isLookingBack whether this is a search of the past, which counts and logs nothing */
  reach(thread: Thread, position: number, isLookingBack: boolean): Verdict {
    try {
      if (this.condition && valueOf(this.condition, thread) === 0) return { stops: false };
    } catch (error) {
      passOnMiss(error);
      return { stops: true, problem: `The condition "${this.request.condition}" failed: ${messageOf(error)}` };
    }
    // The message may need memory that has yet to be fetched, and then all this is done again. So it is counted last.
    const log = isLookingBack ? undefined : this.log?.(thread);
    if (this.hits && !(isLookingBack ? this.hits.didFire(position) : this.hits.hit(position))) return { stops: false };
    return this.log ? { stops: false, log } : { stops: true };
  }

  /** A quick test that the condition is false at the probe's instruction, in which case `reach` would do nothing. */
  gateAt(probe: Probe): Gate | undefined {
    const key = `${probe.thread.id} ${probe.thread.address}`;
    if (this.condition && !this.gates.has(key)) this.gates.set(key, specializeCondition(this.condition, probe));
    return this.gates.get(key);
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
        return (knowing.length > 0 ? knowing : threads.slice(0, 1)).flatMap((thread) =>
          findFunction(place.name.trim(), thread),
        );
      }
      default: {
        const thread = threads[place.threadId - 1];
        if (!thread) throw new Error('This board has no such processor.');
        if (place.kind !== 'data') return [siteAt(thread, place.address, 1)];
        const label = place.variable === undefined ? { value: 0 } : thread.program.symbols.find(place.variable);
        if (!label) throw new Error(`The program has no variable "${place.variable}".`);
        return [siteAt(thread, label.value + place.address, place.size)];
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

/** A monitor's service has no address of its own to stop at, so the breakpoint is on each call of it. */
function findFunction(name: string, thread: Thread): Site[] {
  const own = thread.program.symbols.find(name);
  const published = thread.monitor?.symbols.find((symbol) => symbol.name.toLowerCase() === name.toLowerCase());
  const isService = own?.kind !== 'label' && (published?.kind === 'service' || published?.kind === 'entry');
  // A routine may be named like a register.
  const site = isService
    ? undefined
    : siteAt(thread, own?.kind === 'label' ? own.value : evaluateNumber(name, thread), 1);
  if (site) {
    const { placements } = thread.program.lines;
    const isLabelled = ({ address, file, line }: Placement): boolean =>
      address === site.address && own?.kind === 'label' && file === own.file && line >= own.line;
    return [{ ...site, placement: placements.find(isLabelled) }];
  }
  const service = published!.name;
  const sites = callsOf(service, thread).map((address) => ({ thread, address, service }));
  if (sites.length === 0)
    throw new Error(`${service} is a service of ${thread.monitor!.name}, and the program has no call of it.`);
  return sites;
}

function callsOf(service: string, thread: Thread): number[] {
  return [...thread.instructionAddresses()].filter((address) => {
    const call = thread.serviceAt(address, false);
    return call !== undefined && (call.name === service || call.isChosenAtRunTime === true);
  });
}

function siteAt(thread: Thread, pointer: number, size: number): Site {
  const address = thread.onBus(pointer);
  const { lastAddress } = thread.space;
  if (address < 0 || address + size - 1 > lastAddress) {
    throw new Error(`That is outside memory, which ends at ${thread.formatAddress(lastAddress)}.`);
  }
  return { thread, address };
}
