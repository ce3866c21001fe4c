import { PageEntry } from '../cpu/cpu';

export const PAGE_BITS = 8;
export const IN_PAGE = (1 << PAGE_BITS) - 1;

/** For the pages that are plain memory and have been used, where they start in that memory. */
export class PageCache {
  readonly offsets: Int32Array;
  private readonly filled: number[] = [];

  constructor(addressBits: number) {
    this.offsets = new Int32Array(1 << (addressBits - PAGE_BITS)).fill(PageEntry.Miss);
  }

  add(address: number, offset: number, isGuarded: boolean): void {
    const page = address >> PAGE_BITS;
    const start = offset - (address & IN_PAGE);
    if (this.offsets[page] === PageEntry.Miss) this.filled.push(page);
    this.offsets[page] = isGuarded ? PageEntry.Guarded - start : start;
  }

  has(address: number): boolean {
    return this.offsets[address >> PAGE_BITS] !== PageEntry.Miss;
  }

  /** The first address of each guarded page. */
  get guarded(): number[] {
    return this.filled.filter((page) => this.offsets[page] <= PageEntry.Guarded).map((page) => page << PAGE_BITS);
  }

  clear(): void {
    for (const page of this.filled) this.offsets[page] = PageEntry.Miss;
    this.filled.length = 0;
  }
}
