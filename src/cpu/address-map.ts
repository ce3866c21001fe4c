const RECENT = 1 << 13;
/** Runaway code would otherwise fill it without end. */
const MOST_ITEMS = 1 << 16;

/** Items by their `start`, with an array in front because every return asks. When it is full, it forgets them all. */
export class AddressMap<T extends { readonly start: number }> {
  private readonly all = new Map<number, T>();
  private readonly recent = new Array<T | undefined>(RECENT).fill(undefined);

  get(address: number): T | undefined {
    const item = this.recent[address & (RECENT - 1)];
    return item !== undefined && item.start === address ? item : this.find(address);
  }

  add(item: T): T {
    if (this.all.size >= MOST_ITEMS) {
      this.all.clear();
      this.recent.fill(undefined);
    }
    this.all.set(item.start, item);
    return (this.recent[item.start & (RECENT - 1)] = item);
  }

  private find(address: number): T | undefined {
    const item = this.all.get(address);
    if (item !== undefined) this.recent[address & (RECENT - 1)] = item;
    return item;
  }
}
