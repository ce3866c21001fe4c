import type { Device, Reading, SerialLine } from './device';

const RECEIVE_FULL = 0x01;
const TRANSMIT_EMPTY = 0x02;
const INTERRUPT_REQUEST = 0x80;

const MASTER_RESET = 0x03;
const EIGHT_BITS = 0x10;
const TRANSMIT_CONTROL = 0x60;
const TRANSMIT_INTERRUPT = 0x20;
const RECEIVE_INTERRUPT = 0x80;

const FORMATS = ['7E2', '7O2', '7E1', '7O1', '8N2', '8N1', '8E1', '8O1'];
const DIVIDERS = ['clock/1', 'clock/16', 'clock/64'];

/**
 * The MC6850 serial port (ACIA). Sending takes no time and a received byte waits on the line, so nothing is overrun.
 * It has no reset pin. Unlike the chip it works from power-on, because much code relies on a monitor to set it up.
 */
export class Mc6850 implements Device {
  state = { control: 0x15, received: 0 };

  constructor(private readonly line: SerialLine) {}

  get irq(): boolean {
    const { control } = this.state;
    if (this.heldInReset) return false;
    if ((control & TRANSMIT_CONTROL) === TRANSMIT_INTERRUPT) return true;
    return (control & RECEIVE_INTERRUPT) !== 0 && this.line.hasByte;
  }

  read(offset: number): number {
    if ((offset & 1) === 0) {
      if (!this.heldInReset) this.line.poll();
      return this.status;
    }
    if (this.receiverFull) this.state.received = this.line.take() & this.dataMask;
    return this.state.received;
  }

  peek(offset: number): number {
    if ((offset & 1) === 0) return this.status;
    return this.receiverFull ? this.line.nextByte & this.dataMask : this.state.received;
  }

  write(offset: number, value: number): void {
    if ((offset & 1) === 0) {
      this.state.control = value;
      this.line.listen(!this.heldInReset && (value & RECEIVE_INTERRUPT) !== 0);
    } else if (!this.heldInReset) {
      this.line.send(value & this.dataMask);
    }
  }

  describe(): Reading[] {
    const { control } = this.state;
    const settings = [FORMATS[(control >> 2) & 7], DIVIDERS[control & 3]];
    if (control & RECEIVE_INTERRUPT) settings.push('receive interrupt');
    if ((control & TRANSMIT_CONTROL) === TRANSMIT_INTERRUPT) settings.push('transmit interrupt');
    const flags = [this.receiverFull && 'RDRF', !this.heldInReset && 'TDRE', this.irq && 'IRQ'];
    return [
      { name: 'Control', value: control, bits: 8, note: this.heldInReset ? 'master reset' : settings.join(', ') },
      { name: 'Status', value: this.status, bits: 8, note: flags.filter(Boolean).join(' ') },
      { name: 'Received', value: this.peek(1), bits: 8 },
    ];
  }

  private get heldInReset(): boolean {
    return (this.state.control & MASTER_RESET) === MASTER_RESET;
  }

  private get receiverFull(): boolean {
    return !this.heldInReset && this.line.hasByte;
  }

  private get dataMask(): number {
    return this.state.control & EIGHT_BITS ? 0xff : 0x7f;
  }

  private get status(): number {
    if (this.heldInReset) return 0;
    return TRANSMIT_EMPTY | (this.receiverFull ? RECEIVE_FULL : 0) | (this.irq ? INTERRUPT_REQUEST : 0);
  }
}
