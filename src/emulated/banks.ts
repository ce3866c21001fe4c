import type { Segment } from '../assembler/program';
import { likeliestAt } from '../debugger/program/overlays';
import type { AddressSpace } from '../machine/address-space';
import { IN_PAGE, PAGE_BITS } from '../machine/page-cache';

/** Remembers how memory was mapped when the program was loaded, so that its lines and names stay with its bytes. */
export class Banks {
  /** The physical address of each page then. Empty before that, and on a board that maps nothing. */
  private homes: number[] = [];

  constructor(
    private readonly space: AddressSpace,
    private readonly segments: readonly Segment[],
  ) {}

  /** The physical address of each page now. */
  get mapping(): number[] {
    const { map, lastAddress } = this.space;
    const length = map.translate ? (lastAddress + 1) >> PAGE_BITS : 0;
    return Array.from({ length }, (_, page) => map.translate!(page << PAGE_BITS, false));
  }

  noteLoaded(): void {
    this.homes = this.mapping;
  }

  homeOf(address: number): number | undefined {
    if (this.homes.length === 0 || address < 0 || address > this.space.lastAddress) return address;
    const physical = this.space.map.translate!(address & ~IN_PAGE, false);
    if (physical === this.homes[address >> PAGE_BITS] || this.space.regionAt(address)?.kind !== 'ram') return address;
    const page = this.homes.indexOf(physical);
    if (page >= 0) return (page << PAGE_BITS) | (address & IN_PAGE);
    // A program may copy itself to another bank, and switch that in.
    return likeliestAt(this.segments, address, (at) => this.space.peek(at)) && address;
  }

  /** The addresses at which the byte that was loaded at `home` can be reached now. */
  aliasesOf(home: number, mapping: readonly number[]): number[] {
    if (this.homes.length === 0) return [home];
    const physical = this.homes[home >> PAGE_BITS];
    return mapping.flatMap((each, page) => (each === physical ? (page << PAGE_BITS) | (home & IN_PAGE) : []));
  }
}
