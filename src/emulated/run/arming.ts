import type { Breakpoint } from '../../debugger/breakpoints/breakpoint';
import type { BreakpointList } from '../../debugger/breakpoints/breakpoint-list';
import type { WatchedRange } from '../../machine/address-space';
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
  private readonly marked: number[][];
  private watches: Watch[][];
  private mappings: number[][] = [];

  constructor(
    private readonly threads: readonly EmulatedThread[],
    private readonly breakpoints: BreakpointList,
  ) {
    this.marked = threads.map(() => []);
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

  arm(): void {
    const { threads, breakpoints } = this;
    this.mappings = threads.map(({ banks }) => banks.mapping);
    this.watches = threads.map(() => []);
    for (const breakpoint of breakpoints.onData) this.addWatches(breakpoint);
    for (const [index, thread] of threads.entries()) {
      const { processor, banks, space } = thread;
      for (const address of this.marked[index]) processor.setMark(address, Mark.breakpoint, false);
      this.marked[index] = [...breakpoints.addressesIn(thread)].flatMap((home) => [
        home,
        ...banks.aliasesOf(home, this.mappings[index]),
      ]);
      for (const address of this.marked[index]) processor.setMark(address, Mark.breakpoint, true);
      space.watch(this.watches[index]);
    }
  }

  private followMapping(): void {
    if (this.breakpoints.onData.length === 0 && this.marked.every(({ length }) => length === 0)) return;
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
