import type { Breakpoint } from '../../debugger/breakpoints/breakpoint';
import type { BreakpointList } from '../../debugger/breakpoints/breakpoint-list';
import type { ExceptionFilter } from '../../debugger/exception-filters';
import { PROGRAM_ENDED, stopAtBreakpoints } from '../../debugger/stop';
import type { Thread } from '../../debugger/thread';
import { WATCH_WRITE } from '../../machine/address-space';
import { Mark } from '../../machine/processor';
import type { EmulatedStop, EmulatedThread } from '../emulated-thread';
import { stopOfVisit } from '../monitor/visit-stop';
import type { Arming } from './arming';
import type { CodeGuard, Straying } from './code-guard';
import type { Endings } from './endings';
import type { Mishaps } from './mishaps';

interface DataAccess {
  breakpoint: Breakpoint;
  address: number;
  access: number;
  /** The program's instruction that made it, or called the service that did. */
  by: number;
}

export interface ConditionSettings {
  breakpoints: BreakpointList;
  arming: Arming;
  filters: ReadonlySet<ExceptionFilter>;
  guard: CodeGuard | undefined;
  endings: Endings;
  mishaps: Mishaps;
  /** The instructions at which the source itself asks to stop. */
  writtenBreaks: ReadonlySet<number>;
  log(text: string): void;
}

/**
 * All that can stop one thread unasked, going forward or back. What happens during an instruction is kept until the
 * program is next between instructions, outside the firmware.
 */
export class StopConditions {
  readonly endings: Endings;
  readonly mishaps: Mishaps;
  private accesses: DataAccess[] = [];

  constructor(
    private readonly thread: EmulatedThread,
    private readonly settings: ConditionSettings,
  ) {
    ({ endings: this.endings, mishaps: this.mishaps } = settings);
    thread.space.onWatched = (address, access) => this.noteAccess(address, access);
  }

  /** Whether something has happened that needs a look at the very next instruction. */
  get isPending(): boolean {
    return this.mishaps.isPending || this.accesses.length > 0;
  }

  /** Marks the program's calls to the monitor, if they are to stop it. */
  markServices(): void {
    const { thread } = this;
    if (!thread.bridge) return;
    const isOn = this.settings.filters.has('services');
    for (const address of thread.instructionAddresses())
      thread.processor.setMark(address, Mark.service, isOn && thread.serviceAt(address, false) !== undefined);
    for (const address of this.settings.writtenBreaks) thread.processor.setMark(address, Mark.service, true);
  }

  clear(): void {
    this.accesses = [];
    this.mishaps.take();
  }

  /** What the last instructions did. It comes before any other reason to stop. */
  lookBehind(): EmulatedStop | undefined {
    const { thread } = this;
    if (!thread.isLive || (thread.runsFirmware && !thread.call.hasRoutineReturned)) return undefined;
    const accessed = this.accesses.length > 0 ? this.takeAccess(false) : undefined;
    return this.mishaps.take() ?? accessed ?? this.endings.checkReturn();
  }

  /** Whether to stop before the instruction at PC. @param hasStoppedHere whether it has had its turn already */
  lookAhead(hasStoppedHere: boolean): EmulatedStop | undefined {
    const { thread } = this;
    const { address, marks } = thread.processor;
    const { guard, filters } = this.settings;
    const mark = marks[address];
    if (hasStoppedHere || thread.passing.isHere) return mark & Mark.notCode ? void guard?.allow() : undefined;
    const stop = mark & (Mark.breakpoint | Mark.monitor) ? this.checkBreakpoints(thread.running, false) : undefined;
    if (stop || thread.link?.resumedBy === 'trace') return stop;
    if (mark & Mark.notCode && !filters.has('notCode')) thread.processor.setMark(address, Mark.notCode, false);
    const straying =
      marks[address] & Mark.notCode && !(mark & Mark.ending && thread.lineAt(address)) ? guard?.check() : undefined;
    if (straying) return this.meet(straying);
    if (this.settings.writtenBreaks.has(address))
      return { thread, reason: 'breakpoint', description: 'A breakpoint in the source' };
    const service = mark & Mark.service && thread.isLive ? thread.serviceAt(address) : undefined;
    return (
      service && { thread, reason: 'exception', title: 'Monitor service', description: `About to call ${service.text}` }
    );
  }

  /** In a search of the past, only breakpoints count, and nothing is counted or logged. */
  lookBack(): EmulatedStop | undefined {
    const { thread } = this;
    this.mishaps.take();
    const accessed = thread.isLive && !thread.runsFirmware ? this.takeAccess(true) : undefined;
    return accessed ?? (thread.passing.isHere ? undefined : this.checkBreakpoints(thread.running, true));
  }

  /** The monitor has reported the program. Its trace or break may have left it at a breakpoint. */
  lookAtRest(isLookingBack: boolean): EmulatedStop | undefined {
    const { thread } = this;
    const kind = thread.link!.visit?.kind;
    if (kind === 'trace') return this.takeAccess(isLookingBack) ?? this.checkBreakpoints(thread, isLookingBack);
    return kind === 'break' ? stopOfVisit(thread) : undefined;
  }

  takeAccess(isLookingBack: boolean): EmulatedStop | undefined {
    const { thread } = this;
    const hits = this.accesses.splice(0).filter(({ breakpoint }) => this.stopsAt(breakpoint, thread, isLookingBack));
    if (hits.length === 0) return undefined;
    const [{ breakpoint, address, access, by }] = hits;
    const place = breakpoint.sites[0].thread.describeAddress(address);
    return {
      thread,
      reason: 'data breakpoint',
      description: `${place} was ${access === WATCH_WRITE ? 'written' : 'read'} at ${thread.describeAddress(by)}`,
      breakpointIds: hits.map(({ breakpoint }) => breakpoint.id),
    };
  }

  private meet(straying: Straying): EmulatedStop | undefined {
    const { thread } = this;
    const { description, address } = straying;
    const outcome = thread.bridge?.services.outcomeOfStraying?.(thread.processor.address);
    if (!outcome) return { thread, reason: 'exception', title: 'Not code', description, address };
    if (outcome === 'runs' || straying.isWild) this.mishaps.warn(description, 'straying');
    if (outcome === 'ends')
      return { thread, reason: 'end', description: `${PROGRAM_ENDED} (it ran into empty memory)`, address };
    return void this.settings.guard!.allow();
  }

  /** @param view the thread, with the registers of the code that has reached the breakpoints */
  private checkBreakpoints(view: Thread, isLookingBack: boolean): EmulatedStop | undefined {
    const { thread } = this;
    const { link } = thread;
    const { address } = view;
    const reached = this.settings.breakpoints.reachedAt(thread, address);
    const isTemporary = link?.table?.isTemporary(address);
    if (reached.length === 0 && !isTemporary) return undefined;
    const isCounted = link?.table?.isCounted(address, link.visit?.kind === 'trace' ? 'trace' : link.resumedBy);
    const isPassed = ({ isPlain, isFromConsole }: Breakpoint): boolean =>
      (isCounted === true && isPlain) || (isFromConsole && link?.resumedBy === 'direct');
    const hits = reached.filter(
      ({ breakpoint }) => !isPassed(breakpoint) && this.stopsAt(breakpoint, view, isLookingBack),
    );
    if (hits.length === 0 && (!isTemporary || isCounted)) return undefined;
    return { ...stopAtBreakpoints(thread, hits), showsMonitor: thread.inFirmware(address) };
  }

  private stopsAt(breakpoint: Breakpoint, view: Thread, isLookingBack: boolean): boolean {
    // A data breakpoint's condition is about its own processor, whichever made the access.
    const owner = breakpoint.request.place.kind === 'data' ? breakpoint.sites[0].thread : view;
    const { stops, log, problem } = breakpoint.reach(owner, this.thread.machine.position, isLookingBack);
    const text = log ?? (isLookingBack ? undefined : problem);
    if (text !== undefined) this.settings.log(text);
    return stops;
  }

  private noteAccess(at: number, access: number): void {
    const { thread } = this;
    if (!thread.isLive) return;
    for (const { breakpoint, address, shown } of this.settings.arming.watchesOf(thread, at, access)) {
      if (this.accesses.some((each) => each.breakpoint === breakpoint)) continue;
      const instruction = thread.processor.cpu.instructionAddress;
      const caller = thread.inFirmware(instruction)
        ? thread.callStack.list().find(({ site }) => !thread.inFirmware(site))
        : undefined;
      this.accesses.push({ breakpoint, address: shown + at - address, access, by: caller?.site ?? instruction });
      thread.machine.requestHalt();
    }
  }
}
