import { hex } from '../text/hex';
import type { Device, Reading } from './device';

const PAGES = 16;
const TASKS = 16;
const OTHER_ROM = 0x20;
/** Offsets from the task select register, at $FF7F, to the map at $FFF0. */
const MAP_OFFSET = 0x71;

/** The Gimix CPU board's task select register and address translator, both write-only: 16 maps of 16 pages. */
export class GimixDat implements Device {
  /** The real one starts at random. This starts with each page at its own address, so that a program can be loaded. */
  state = { select: 0, maps: Uint8Array.from({ length: TASKS * PAGES }, (_, index) => index % PAGES) };

  constructor(private readonly onChange: () => void) {}

  get selectsOtherRom(): boolean {
    return (this.state.select & OTHER_ROM) !== 0;
  }

  /** The 20-bit address on the bus. */
  translate(address: number): number {
    return (this.state.maps[this.mapStart + (address >> 12)] << 12) | (address & 0xfff);
  }

  reset(): void {
    this.write(0, 0);
  }

  read(): number {
    return 0xff;
  }

  peek(): number {
    return 0xff;
  }

  write(offset: number, value: number): void {
    if (offset === 0) this.state.select = value;
    else if (offset >= MAP_OFFSET) this.state.maps[this.mapStart + offset - MAP_OFFSET] = value;
    this.onChange();
  }

  describe(): Reading[] {
    const pages = [...this.state.maps.subarray(this.mapStart, this.mapStart + PAGES)];
    const note = `task ${this.mapStart / PAGES}${this.selectsOtherRom ? ', alternate ROM' : ''}`;
    return [
      { name: 'Task select', value: this.state.select, bits: 8, note },
      { name: 'Map', children: pages.map((value, page) => ({ name: `$${hex(page, 1)}000`, value, bits: 8 })) },
    ];
  }

  private get mapStart(): number {
    return (this.state.select % TASKS) * PAGES;
  }
}
