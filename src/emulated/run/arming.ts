import type { Gate } from '../../cpu/cpu';
import type { Breakpoint } from '../../debugger/breakpoints/breakpoint';
import type { BreakpointList } from '../../debugger/breakpoints/breakpoint-list';
import type { WatchedRange } from '../../machine/address-space';
import type { Footprint } from '../../machine/footprint';
import { IN_PAGE } from '../../machine/page-cache';
import { Mark } from '../../machine/processor';
import type { EmulatedThread } from '../emulated-thread';

/** A stretch of one thread's addresses that reaches watched bytes. `shown` is its start as the breakpoint knows it. */
export interface Watch extends WatchedRange {
  breakpoint: Breakpoint;
  shown: number;
}

/** Marks and watches, on every processor, each address that leads to a breakpoint's bytes as memory is now mapped. */
export class Arming {
  /** For each marked address of each thread, the addresses as loaded of the breakpoints that it may lead to. */
  private readonly marked: Map<number, number[]>[];
  private watches: Watch[][];
  private mappings: number[][] = [];

  constructor(
    private readonly threads: readonly EmulatedThread[],
    private readonly breakpoints: BreakpointList,
  ) {
    this.marked = threads.map(() => new Map());
    this.watches = threads.map(() => []);
    breakpoints.onArm = () => this.arm();
    for (const { space } of threads) if (space.map.translate) space.onRemap = () => this.followMapping();
  }

  /** The data breakpoints that an access sets off. */
  watchesOf({ id }: EmulatedThread, at: number, kind: number): Watch[] {
    return this.watches[id - 1].filter(
      ({ address, size, access }) => access & kind && at >= address && at < address + size,
    );
  }

  /** Whether any breakpoint may have been reached in the stretch with this footprint, which ends at `end`. */
  mayBeReached(footprint: Footprint, end: number): boolean {
    return this.threads.some(({ space, model }, index) => {
      const marked = [...this.marked[index].keys()];
      // In another mapping, the same breakpoints were at other addresses.
      if (space.map.translate) return marked.length > 0 || this.breakpoints.onData.length > 0;
      return (
        marked.some((address) => space.firstFetchOf(address) <= end || address % model.alignment !== 0) ||
        this.watches[index].some(({ address, access }) => footprint.hasAccess(address, access))
      );
    });
  }

  arm(): void {
    const { threads, breakpoints } = this;
    this.mappings = threads.map(({ banks }) => banks.mapping);
    this.watches = threads.map(() => []);
    for (const breakpoint of breakpoints.onData) this.addWatches(breakpoint);
    for (const [index, thread] of threads.entries()) {
      const { processor, banks, space } = thread;
      for (const address of this.marked[index].keys()) processor.setMark(address, Mark.breakpoint, false);
      const marked = (this.marked[index] = new Map<number, number[]>());
      for (const home of breakpoints.addressesIn(thread)) {
        for (const address of new Set([home, ...banks.aliasesOf(home, this.mappings[index])]))
          marked.set(address, [...(marked.get(address) ?? []), home]);
      }
      for (const address of marked.keys()) processor.setMark(address, Mark.breakpoint, true);
      const gates = new Map<number, Gate | undefined>();
      processor.breakpointGateAt = (pc) => (gates.has(pc) ? gates : gates.set(pc, this.gateAt(thread, pc))).get(pc);
      space.watch(this.watches[index]);
    }
  }

  /** Lets the core pass an instruction by itself while all the conditions there are false. */
  private gateAt(thread: EmulatedThread, pc: number): Gate | undefined {
    const breakpoints = this.marked[thread.id - 1].get(pc)?.flatMap((home) => this.breakpoints.at(thread, home)) ?? [];
    const gates = breakpoints.map((breakpoint) => breakpoint.gateAt(thread.probeAt(pc)));
    if (gates.length <= 1 || gates.includes(undefined)) return gates.length === 1 ? gates[0] : undefined;
    return () => gates.every((gate) => gate!());
  }

  private followMapping(): void {
    if (this.breakpoints.onData.length === 0 && this.marked.every(({ size }) => size === 0)) return;
    const isSame = ({ id, banks }: EmulatedThread): boolean =>
      banks.mapping.every((page, index) => page === this.mappings[id - 1][index]);
    if (!this.threads.every(isSame)) this.arm();
  }

  /** A variable is its bytes, wherever they are mapped. A plain address is whatever is there. */
  private addWatches(breakpoint: Breakpoint): void {
    const { place } = breakpoint.request;
    if (place.kind !== 'data') return;
    const owner = this.threads[place.threadId - 1];
    const end = breakpoint.sites[0].address + place.size;
    for (let shown = breakpoint.sites[0].address; shown < end; shown = (shown | IN_PAGE) + 1) {
      const watch = { breakpoint, shown, size: Math.min(end, (shown | IN_PAGE) + 1) - shown, access: place.access };
      const own =
        place.variable === undefined ? shown : owner.banks.aliasesOf(shown, this.mappings[owner.id - 1]).at(0);
      const offset = own === undefined ? undefined : owner.space.offsetOf(own);
      for (const { id, space } of this.threads) {
        const aliases =
          offset !== undefined && space.map.memory === owner.space.map.memory ? space.addressesOf(offset) : [];
        const addresses = new Set(id === owner.id && own !== undefined ? [own, ...aliases] : aliases);
        for (const address of addresses) this.watches[id - 1].push({ ...watch, address });
      }
    }
  }
}
