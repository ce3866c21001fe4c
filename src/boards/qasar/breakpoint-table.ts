import type { BreakpointTable } from '../monitor-bridge';
import { FirmwareVariables, SWI_OPCODE } from '../shared/firmware-variables';

export class QasarTable extends FirmwareVariables implements BreakpointTable {
  readonly capacity = this.at('BREAKPOINT_COUNT');
  private readonly entries = Array.from(
    { length: this.capacity },
    (_, index) => this.at('breakpoints') + index * this.at('ENTRY_SIZE'),
  );

  canHold(address: number): boolean {
    return address !== 0 && this.isRam(address);
  }

  read(): number[] {
    return this.entries.map((entry) => this.space.peekNumber(entry, 2)).filter((address) => address !== 0);
  }

  write(addresses: readonly number[]): void {
    this.lift();
    this.entries.forEach((entry, index) => this.space.pokeNumber(entry, 2, addresses[index] ?? 0));
  }

  lift(): number[] {
    if (!this.byte('planted')) return [];
    this.setByte('planted', 0);
    return this.entries.flatMap((entry) => {
      const address = this.space.peekNumber(entry, 2);
      if (address === 0 || address === this.word('steppedOver')) return [];
      if (this.space.peek(address) === SWI_OPCODE) this.space.poke(address, this.space.peek(entry + 2));
      return address;
    });
  }
}
