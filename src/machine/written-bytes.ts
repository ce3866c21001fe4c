import { IN_PAGE } from './page-cache';
import type { PagedMemory } from './paged-memory';

const PAGE_BYTES = (IN_PAGE + 1) / 8;

/** A bit for each byte of a memory, set once it has been loaded or written. The bits are in snapshots too. */
export class WrittenBytes {
  /** @param bits an eighth of the memory's size, rounded up */
  constructor(private readonly bits: PagedMemory) {
    bits.isSeenByGuest = false;
  }

  has(offset: number): boolean {
    return (this.bits.bytes[offset >> 3] & (1 << (offset & 7))) !== 0;
  }

  add(offset: number): void {
    this.bits.touch(offset >> 3);
    this.bits.bytes[offset >> 3] |= 1 << (offset & 7);
  }

  /** Whether nothing in its page has been written but, perhaps, the eight bytes around it. */
  isAloneInPage(offset: number): boolean {
    const { bytes } = this.bits;
    const first = (offset & ~IN_PAGE) >> 3;
    for (let at = first; at < first + PAGE_BYTES; at++) if (bytes[at] !== 0 && at !== offset >> 3) return false;
    return true;
  }

  hasPageOf(offset: number): boolean {
    const { bytes } = this.bits;
    const first = (offset & ~IN_PAGE) >> 3;
    // Memory is mostly filled in order, so the byte's own neighbours settle it.
    if (bytes[offset >> 3] !== 0xff) return false;
    for (let index = 0; index < PAGE_BYTES; index++) if (bytes[first + index] !== 0xff) return false;
    return true;
  }
}
