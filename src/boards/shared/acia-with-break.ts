import type { Device, Reading } from '../../devices/device';
import type { Mc6850 } from '../../devices/mc6850';

const RECEIVE_FULL = 0x01;
const FRAMING_ERROR = 0x10;

/** An ACIA whose terminal has a BREAK key, which arrives as a zero with a framing error. */
export class AciaWithBreak implements Device {
  state = { isBreaking: false };

  constructor(private readonly acia: Mc6850) {}

  get irq(): boolean {
    return this.acia.irq;
  }

  pressBreak(): void {
    this.state.isBreaking = true;
  }

  reset(): void {
    this.state.isBreaking = false;
  }

  read(register: number): number {
    if (!this.state.isBreaking) return this.acia.read(register);
    const value = this.peek(register);
    this.state.isBreaking = register === 0;
    return value;
  }

  peek(register: number): number {
    const value = this.acia.peek(register);
    if (!this.state.isBreaking) return value;
    return register === 0 ? value | RECEIVE_FULL | FRAMING_ERROR : 0;
  }

  write(register: number, value: number): void {
    this.acia.write(register, value);
  }

  describe(): Reading[] {
    return this.acia.describe();
  }
}
