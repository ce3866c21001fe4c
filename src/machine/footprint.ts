import { PAGE_BITS } from './page-cache';

/** Pages that are so many apart share an entry, which can only cause a stretch to be played in vain. */
const PAGES = 4096;

/** At least all the pages that were read and written in a stretch of a run. */
export class Footprint {
  /** Two bits for each page: `WATCH_READ` and `WATCH_WRITE`. */
  private readonly words = new Int32Array(PAGES / 16);

  addAccess(address: number, access: number): void {
    const page = (address >> PAGE_BITS) % PAGES;
    this.words[page >> 4] |= access << (2 * (page & 15));
  }

  add(other: Footprint): void {
    for (let index = 0; index < this.words.length; index++) this.words[index] |= other.words[index];
  }

  /** Whether the page of this address may have had such an access. */
  hasAccess(address: number, access: number): boolean {
    const page = (address >> PAGE_BITS) % PAGES;
    return ((this.words[page >> 4] >> (2 * (page & 15))) & access) !== 0;
  }
}
