import { type AddressRange, isInRanges } from '../../machine/memory-map';
import type { Firmware } from '../monitor-bridge';

const maps = new WeakMap<Firmware, FirmwareMap>();

/** Where things are in a monitor's firmware. */
export class FirmwareMap {
  private values: ReadonlyMap<string, number> | undefined = undefined;
  private readonly ranges: readonly AddressRange[];

  static of(firmware: Firmware): FirmwareMap {
    return maps.get(firmware) ?? maps.set(firmware, new FirmwareMap(firmware)).get(firmware)!;
  }

  constructor(private readonly firmware: Firmware) {
    this.ranges = firmware.segments.map(({ address, bytes }) => ({ start: address, end: address + bytes.length - 1 }));
  }

  at(name: string): number {
    this.values ??= new Map(this.firmware.symbols.map((symbol) => [symbol.name, symbol.value]));
    const value = this.values.get(name);
    if (value === undefined) throw new Error(`The firmware has no symbol "${name}".`);
    return value;
  }

  contains(address: number): boolean {
    return isInRanges(this.ranges, address);
  }
}
