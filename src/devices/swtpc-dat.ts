import { hex } from '../text/hex';
import type { Device, Reading } from './device';

/** SWTPC's write-only address translator: for each 4K page, the complement of the page that it reaches. */
export class SwtpcDat implements Device {
  /** The real one starts at random. This starts with each page at its own address, so that a program can be loaded. */
  state = { map: Uint8Array.from({ length: 16 }, (_, page) => 0x0f - page) };

  constructor(private readonly onChange: () => void) {}

  translate(address: number): number {
    return ((~this.state.map[address >> 12] & 0x0f) << 12) | (address & 0xfff);
  }

  read(): number {
    return 0xff;
  }

  peek(): number {
    return 0xff;
  }

  write(offset: number, value: number): void {
    this.state.map[offset] = value;
    this.onChange();
  }

  describe(): Reading[] {
    return [...this.state.map].map((value, page) => ({
      name: `$${hex(page, 1)}000`,
      value,
      bits: 8,
      note: `reaches $${hex(this.translate(page << 12), 4)}`,
    }));
  }
}
