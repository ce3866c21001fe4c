import type { Device, Reading } from './device';

/** Registers that only keep what is stored in them. They stand in for a chip that we lack. */
export class Latches implements Device {
  state: { values: number[] };

  constructor(count: number) {
    this.state = { values: new Array<number>(count).fill(0) };
  }

  read(offset: number): number {
    return this.peek(offset);
  }

  peek(offset: number): number {
    return this.state.values[offset];
  }

  write(offset: number, value: number): void {
    this.state.values[offset] = value;
  }

  describe(): Reading[] {
    return this.state.values.map((value, offset) => ({ name: `+${offset}`, value, bits: 8 }));
  }
}
