import type { Cpu } from '../../cpu/cpu';
import type { AddressSpace } from '../../machine/address-space';
import type { BreakpointTable } from '../monitor-bridge';
import type { FirmwareMap } from '../shared/firmware-map';

export const TRACE_FLAG = 0x8000;

/** TUTOR's breakpoints in its work area. A slot is given by its address. */
export class TutorTable implements BreakpointTable {
  readonly capacity: number;
  readonly counts = {
    at: (address: number): number => {
      const place = this.countPlace(address);
      return place === undefined ? 0 : this.space.peekNumber(place, 4);
    },
    takeOne: (address: number): void => {
      const count = this.counts.at(address);
      if (count > 0) this.space.pokeNumber(this.countPlace(address)!, 4, count - 1);
    },
  };
  /** The last is the temporary one of GT and TT. */
  private readonly slots: readonly number[];

  constructor(
    private readonly cpu: Cpu,
    private readonly space: AddressSpace,
    private readonly map: FirmwareMap,
  ) {
    this.capacity = map.at('BREAKPOINT_SLOTS');
    this.slots = Array.from(
      { length: this.capacity + 1 },
      (_, index) => map.at('breakpoints') + index * map.at('SLOT_SIZE'),
    );
  }

  read(): number[] {
    return this.addressesIn(this.slots.slice(0, this.capacity));
  }

  canHold(address: number): boolean {
    return address % 2 === 0 && this.space.regionAt(address)?.kind === 'ram';
  }

  /** An entry that stays keeps its slot and its count. */
  write(addresses: readonly number[]): void {
    this.lift();
    const slots = this.slots.slice(0, this.capacity);
    for (const slot of slots) if (!addresses.includes(this.addressIn(slot))) this.fill(slot, 0);
    for (const address of addresses) {
      const free = slots.find((slot) => this.addressIn(slot) === 0);
      if (free !== undefined && !this.read().includes(address)) this.fill(free, address);
    }
  }

  lift(): number[] {
    const { cpu, space, map } = this;
    if (cpu.pc === map.at('resumed') && space.peek(map.at('runMode')) === map.at('STEPPING_OFF')) {
      // With nothing to plant, there is no need to trace the first instruction.
      const frame = cpu.getRegister('ssp');
      space.pokeNumber(frame, 2, space.peekNumber(frame, 2) & ~TRACE_FLAG);
      space.poke(map.at('runMode'), map.at('RUNNING'));
      return this.addressesIn(this.slots);
    }
    const planted = this.slots.slice(0, space.peek(map.at('planted')));
    for (const slot of planted) {
      const address = this.addressIn(slot);
      if (address === 0 || space.peekNumber(address, 2) !== map.at('BREAK_OPCODE')) continue;
      space.pokeNumber(address, 2, space.peekNumber(slot + map.at('SLOT_OPCODE'), 2));
    }
    space.poke(map.at('planted'), 0);
    return this.addressesIn(planted);
  }

  private countPlace(address: number): number | undefined {
    const slot = this.slots.find((each) => address !== 0 && this.addressIn(each) === address);
    return slot === undefined ? undefined : slot + this.map.at('SLOT_COUNT');
  }

  private fill(slot: number, address: number): void {
    this.space.pokeNumber(slot, 4, address);
    this.space.pokeNumber(slot + this.map.at('SLOT_COUNT'), 4, 0);
  }

  private addressIn(slot: number): number {
    return this.space.peekNumber(slot, 4);
  }

  private addressesIn(slots: readonly number[]): number[] {
    return slots.map((slot) => this.addressIn(slot)).filter((address) => address !== 0);
  }
}
