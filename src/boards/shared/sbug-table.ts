import type { AddressSpace } from '../../machine/address-space';
import type { BreakpointTable } from '../monitor-bridge';
import { SWI_OPCODE } from './firmware-variables';

/** Where the firmware keeps one breakpoint. */
interface Slot {
  addressAt: number;
  opcodeAt: number;
}

/**
 * The table of a monitor that plants a breakpoint as soon as it is set. The debugger enters its own without planting
 * them, since the emulator watches them in any case.
 */
export class SbugTable implements BreakpointTable {
  /** @param noBreakpoint the address in a slot that is not in use */
  constructor(
    private readonly space: AddressSpace,
    private readonly slots: readonly Slot[],
    private readonly noBreakpoint: number,
  ) {}

  get capacity(): number {
    return this.slots.length;
  }

  canHold(address: number): boolean {
    return address !== this.noBreakpoint && this.space.regionAt(address)?.kind === 'ram';
  }

  read(): number[] {
    const addresses = this.slots.map((slot) => this.addressIn(slot));
    return [...new Set(addresses.filter((address) => address !== this.noBreakpoint))];
  }

  /** A breakpoint that stays keeps its slot, and so its number. */
  write(addresses: readonly number[]): void {
    const held = this.lift();
    const added = addresses.filter((address) => !held.includes(address));
    for (const slot of this.slots) {
      const present = this.addressIn(slot);
      const address = addresses.includes(present) ? present : (added.shift() ?? this.noBreakpoint);
      this.space.pokeNumber(slot.addressAt, 2, address);
      this.space.poke(slot.opcodeAt, address === this.noBreakpoint ? 0 : this.space.peek(address));
    }
  }

  lift(): number[] {
    for (const slot of this.slots) {
      const address = this.addressIn(slot);
      const isPlanted = this.canHold(address) && this.space.peek(address) === SWI_OPCODE;
      if (isPlanted) this.space.poke(address, this.space.peek(slot.opcodeAt));
    }
    return this.read();
  }

  private addressIn(slot: Slot): number {
    return this.space.peekNumber(slot.addressAt, 2);
  }
}
