export const PAGE_BITS = 8;
export const IN_PAGE = (1 << PAGE_BITS) - 1;
const MISS = -1;

/** For the pages that are plain memory and have been used, where they start in that memory. Others are negative. */
export class PageCache {
  readonly offsets: Int32Array;
  private readonly filled: number[] = [];

  constructor(addressBits: number) {
    this.offsets = new Int32Array(1 << (addressBits - PAGE_BITS)).fill(MISS);
  }

  add(address: number, offset: number): void {
    this.offsets[address >> PAGE_BITS] = offset - (address & IN_PAGE);
    this.filled.push(address >> PAGE_BITS);
  }

  clear(): void {
    for (const page of this.filled) this.offsets[page] = MISS;
    this.filled.length = 0;
  }
}
