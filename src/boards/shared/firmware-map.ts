import type { Firmware } from '../monitor-bridge';

/** Where things are in a monitor's firmware. */
export class FirmwareMap {
  private readonly values: ReadonlyMap<string, number>;

  constructor(private readonly firmware: Firmware) {
    this.values = new Map(firmware.symbols.map(({ name, value }) => [name, value]));
  }

  at(name: string): number {
    const value = this.values.get(name);
    if (value === undefined) throw new Error(`The firmware has no symbol "${name}".`);
    return value;
  }

  contains(address: number): boolean {
    return this.firmware.segments.some(
      ({ address: start, bytes }) => address >= start && address < start + bytes.length,
    );
  }
}
