import { EXPIRED, type Perishable } from '../cpu/cpu';
import { PAGE_BITS } from './page-cache';

/** Runaway and self-modifying code would otherwise fill it without end. */
const MOST_BYTES = 1 << 17;

/** Knows which bytes of a memory the processors have decoded, and expires their instructions when one changes. */
export class CodeWatch {
  /** Not zero for each byte that is part of a decoded instruction. */
  readonly isCode: Uint8Array;
  /** Changes whenever an instruction expires. */
  expiries = 0;
  private readonly readers = new Map<number, Perishable[]>();
  private readonly pages = new Set<number>();
  private added = 0;

  /** @param onNewPage is told when a page can no longer be written without a look at `isCode` */
  constructor(
    size: number,
    private readonly onNewPage: () => void,
  ) {
    this.isCode = new Uint8Array(size);
  }

  hasCodeInPageOf(offset: number): boolean {
    return this.pages.has(offset >> PAGE_BITS);
  }

  add(offset: number, instruction: Perishable): void {
    if (this.added >= MOST_BYTES) this.expireAll();
    const readers = this.readers.get(offset) ?? this.readers.set(offset, []).get(offset)!;
    // An instruction that changes its own operand leaves an expired reader on its other bytes each time.
    if (readers.length > 0 && readers[readers.length - 1].address === EXPIRED) {
      readers[readers.length - 1] = instruction;
    } else {
      readers.push(instruction);
      this.added++;
    }
    this.isCode[offset] = 1;
    if (this.hasCodeInPageOf(offset)) return;
    this.pages.add(offset >> PAGE_BITS);
    this.onNewPage();
  }

  /** The entry stays, because a map grows slow if one key is deleted and added again and again. */
  expire(offset: number): void {
    const readers = this.readers.get(offset) ?? [];
    for (let reader = readers.pop(); reader; reader = readers.pop()) reader.address = EXPIRED;
    this.expiries = (this.expiries + 1) & 0x3fffffff;
    this.isCode[offset] = 0;
  }

  expireAll(): void {
    for (const offset of this.readers.keys()) this.expire(offset);
    this.readers.clear();
    this.pages.clear();
    this.added = 0;
  }
}
