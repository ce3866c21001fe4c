import type { BreakpointTable } from '../monitor-bridge';
import { FirmwareVariables, SWI_OPCODE } from '../shared/firmware-variables';

export class Assist09Table extends FirmwareVariables implements BreakpointTable {
  readonly capacity = this.at('MOST_BREAKPOINTS');

  canHold(address: number): boolean {
    return this.isRam(address);
  }

  read(): number[] {
    const length = Math.min(this.byte('breakpointCount'), this.capacity);
    return Array.from({ length }, (_, index) => this.space.peekNumber(this.at('breakpoints') + 2 * index, 2));
  }

  write(addresses: readonly number[]): void {
    this.lift();
    const held = addresses.slice(0, this.capacity);
    held.forEach((address, index) => this.space.pokeNumber(this.at('breakpoints') + 2 * index, 2, address));
    this.setByte('breakpointCount', held.length);
  }

  /** With no timer to step off a breakpoint, G plants all the others. */
  get isOneLeftOut(): boolean {
    return this.read().slice(0, this.byte('planted')).includes(this.word('leftOut'));
  }

  lift(): number[] {
    if (this.cpu.pc === this.at('resumeForStep') && this.byte('stepMode') === this.at('STEPPING_OFF')) {
      // With nothing to plant, the timer need not end the first instruction, which interrupts could put off for ever.
      this.space.pokeNumber(this.word('timerAddress') + this.at('TIMER_LATCH_1'), 2, 0);
      for (const flag of ['stepMode', 'stepArmed']) this.setByte(flag, 0);
      return this.read();
    }
    const planted = this.read().slice(0, this.byte('planted'));
    for (const [index, address] of planted.entries()) {
      if (this.space.peek(address) !== SWI_OPCODE) continue;
      this.space.poke(address, this.space.peek(this.at('savedOpcodes') + index));
    }
    this.setByte('planted', 0);
    return planted;
  }
}
