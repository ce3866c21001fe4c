import type { EmulatedThread } from '../emulated-thread';
import { Tally } from './tally';

const PAGE = 256;
const NONE = -1;

/** How often each instruction of a program has run, and for how many cycles. */
export class AddressCounts {
  /** For each page that the program uses, the entry of its first address. */
  private readonly firstEntries: Int32Array;
  private readonly tally: Tally;

  constructor({ machine, loaded, space }: EmulatedThread) {
    this.firstEntries = new Int32Array((space.lastAddress + 1) / PAGE).fill(NONE);
    let entries = 0;
    for (const { address, bytes } of loaded?.segments ?? []) {
      for (let page = address >> 8; page * PAGE < address + bytes.length; page++) {
        if (this.firstEntries[page] !== NONE) continue;
        this.firstEntries[page] = entries;
        entries += PAGE;
      }
    }
    this.tally = new Tally(machine, entries);
  }

  add(address: number, count: number, cycles: number): void {
    const first = this.firstEntries[address >> 8];
    if (first !== NONE) this.tally.add(first + (address & 0xff), count, cycles);
  }

  count(address: number): number {
    const first = this.firstEntries[address >> 8];
    return first >= 0 ? this.tally.count(first + (address & 0xff)) : 0;
  }

  cycles(address: number): number {
    const first = this.firstEntries[address >> 8];
    return first >= 0 ? this.tally.cycles(first + (address & 0xff)) : 0;
  }
}
