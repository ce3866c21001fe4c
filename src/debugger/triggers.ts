import { WATCH_WRITE } from '../machine/address-space';
import { Mark } from '../machine/processor';
import type { Breakpoint } from './breakpoints/breakpoint';
import type { BreakpointList } from './breakpoints/breakpoint-list';
import { CodeGuard } from './code-guard';
import type { ExceptionFilter } from './exception-filters';
import type { Stop, StopReason } from './stop';
import type { Thread } from './thread';

interface DataAccess {
  breakpoint: Breakpoint;
  address: number;
  access: number;
  /** The program's instruction that made it, or called the service that did. */
  by: number;
}

export interface TriggerSettings {
  breakpoints: BreakpointList;
  filters: ReadonlySet<ExceptionFilter>;
  log(text: string): void;
}

const REASONS: Partial<Record<string, StopReason>> = {
  function: 'function breakpoint',
  instruction: 'instruction breakpoint',
};

/**
 * All that can stop one thread unasked: breakpoints, data breakpoints and exception filters. What happens during an
 * instruction is kept until the program is next between instructions, outside the firmware.
 */
export class Triggers {
  /** Whether this is a search of the past, in which only breakpoints count and nothing is logged. */
  isLookingBack = false;
  private accesses: DataAccess[] = [];
  private exception: Stop | undefined = undefined;
  private isInterrupt = false;
  private readonly guard: CodeGuard;

  constructor(
    private readonly thread: Thread,
    private readonly settings: TriggerSettings,
  ) {
    this.guard = new CodeGuard(thread);
    thread.space.onWatched = (address, access) => this.noteAccess(address, access);
    thread.space.onRomWrite = (address) => this.noteRomWrite(address);
    thread.processor.onException = (kind) => {
      if (kind !== 'trap' && settings.filters.has(kind === 'interrupt' ? 'interrupts' : 'illegal'))
        this.noteException();
    };
  }

  /** Whether something has happened that needs `check` at the very next instruction. */
  get isPending(): boolean {
    return this.exception !== undefined || this.accesses.length > 0;
  }

  /** Marks whatever in the program could be a call to the monitor. A mark inside an instruction is never reached. */
  markServices(): void {
    const { thread } = this;
    const isOn = this.settings.filters.has('services');
    for (const { address: start, bytes } of thread.loaded?.segments ?? []) {
      for (let address = start; address < start + bytes.length; address += thread.model.alignment) {
        thread.processor.setMark(address, Mark.service, isOn && thread.serviceAt(address) !== undefined);
      }
    }
  }

  clear(): void {
    this.accesses = [];
    this.exception = undefined;
  }

  /** The interrupt turned out to be the monitor's own, for stepping. */
  forgetInterrupt(): void {
    if (this.isInterrupt) this.exception = undefined;
  }

  /** The user has chosen to go on from here. */
  overrule(): void {
    const { processor } = this.thread;
    if (processor.marks[processor.address] & Mark.notCode) this.guard.allow();
  }

  /** What the last instructions did. */
  checkPending(): Stop | undefined {
    const { accesses, exception, thread } = this;
    this.clear();
    const hits = accesses.filter(({ breakpoint }) => this.stopsAt(breakpoint));
    if (exception || hits.length === 0) return exception;
    const [{ address, access, by }] = hits;
    return {
      thread,
      reason: 'data breakpoint',
      description: `${thread.describeAddress(address)} was ${access === WATCH_WRITE ? 'written' : 'read'} at ${thread.describeAddress(by)}`,
      breakpointIds: hits.map(({ breakpoint }) => breakpoint.id),
    };
  }

  /** Whether to stop before the instruction at PC. */
  checkInstruction(): Stop | undefined {
    const { thread } = this;
    const { address, marks } = thread.processor;
    const mark = marks[address];
    if (thread.link?.state.isTracing) return undefined;
    const stop = mark & (Mark.breakpoint | Mark.monitor) ? this.checkBreakpoints(address) : undefined;
    if (stop || this.isLookingBack) return stop;
    const problem = mark & Mark.notCode ? this.checkCode() : undefined;
    if (problem)
      return { thread, reason: 'exception', title: 'Not code', description: problem, address: this.guard.culprit() };
    const service = mark & Mark.service && thread.isLive ? thread.serviceAt(address) : undefined;
    return (
      service && { thread, reason: 'exception', title: 'Monitor service', description: `About to call ${service.text}` }
    );
  }

  private checkCode(): string | undefined {
    if (this.settings.filters.has('notCode')) return this.guard.check();
    this.thread.processor.setMark(this.thread.processor.address, Mark.notCode, false);
    return undefined;
  }

  private checkBreakpoints(address: number): Stop | undefined {
    const { thread } = this;
    const { link } = thread;
    const breakpoints = this.settings.breakpoints.at(thread, address);
    const isTemporary = link?.state.temporary.includes(address);
    if (breakpoints.length === 0 && !isTemporary) return undefined;
    // Conditions are about the running code, even where that is a command of the monitor's.
    const followed = thread.followsCommand;
    thread.followsCommand = link?.state.inMonitor ?? false;
    const isCounted = link?.isPassing(address) ?? false;
    const isPassed = ({ isPlain, isFromConsole }: Breakpoint): boolean =>
      (isCounted && isPlain) || (isFromConsole && link?.state.isDirect === true);
    const hits = breakpoints.filter((breakpoint) => !isPassed(breakpoint) && this.stopsAt(breakpoint));
    thread.followsCommand = followed;
    if (hits.length === 0 && (!isTemporary || isCounted)) return undefined;
    const levels = hits.flatMap(({ sites }) => sites.find((site) => site.address === address)?.macroLevel ?? []);
    return {
      thread,
      reason: REASONS[hits[0]?.request.place.kind] ?? 'breakpoint',
      breakpointIds: hits.map(({ id }) => id),
      macroLevel: levels.length > 0 ? Math.min(...levels) : undefined,
      showsMonitor: thread.inFirmware(address),
    };
  }

  private stopsAt(breakpoint: Breakpoint): boolean {
    const { stops, log, problem } = breakpoint.reach(this.thread, this.isLookingBack);
    const text = log ?? (this.isLookingBack ? undefined : problem);
    if (text !== undefined) this.settings.log(text);
    return stops;
  }

  private noteAccess(address: number, access: number): void {
    const { thread } = this;
    if (!thread.isLive || thread.link?.state.isTracing) return;
    for (const breakpoint of this.settings.breakpoints.watching(thread, address, access)) {
      if (this.accesses.some((each) => each.breakpoint === breakpoint)) continue;
      const instruction = thread.processor.cpu.instructionAddress;
      const caller = thread.inFirmware(instruction)
        ? thread.calls.find(({ site }) => !thread.inFirmware(site))
        : undefined;
      this.accesses.push({ breakpoint, address, access, by: caller?.site ?? instruction });
      thread.machine.requestHalt();
    }
  }

  private noteRomWrite(address: number): void {
    const { thread } = this;
    const culprit = thread.processor.cpu.instructionAddress;
    // Monitors, the user's own too, write to ROM to find out what is there.
    if (thread.inFirmware(culprit) || thread.space.regionAt(culprit)?.kind !== 'ram') return;
    const region = thread.space.regionAt(address)?.name ?? 'ROM';
    const description = `The program wrote to ${thread.formatAddress(address)}, which is in the ${region}.`;
    this.raise('romWrite', { title: 'Write to ROM', description, address: culprit });
  }

  private noteException(): void {
    const { thread } = this;
    const [{ kind, vector, site }] = thread.processor.calls.list(1);
    const { name, cause } = thread.model.describeVector(vector);
    if (kind === 'interrupt') {
      this.raise('interrupts', {
        title: name,
        description: `${name} interrupted the program at ${thread.describeAddress(site)}`,
      });
    } else if (thread.inFirmware(site) === false && thread.space.regionAt(site)?.kind !== 'rom') {
      this.raise('illegal', { title: name, description: cause ?? name, address: site });
    }
  }

  private raise(filter: ExceptionFilter, details: Pick<Stop, 'title' | 'description' | 'address'>): void {
    const { thread } = this;
    if (this.isLookingBack || this.exception || !this.settings.filters.has(filter)) return;
    if (!thread.isLive || thread.link?.state.isTracing) return;
    this.exception = { thread, reason: 'exception', ...details };
    this.isInterrupt = filter === 'interrupts';
    thread.machine.requestHalt();
  }
}
