import { dollarHex } from '../text/hex';
import type { Device, Reading, TimedLine } from './device';

const RECEIVE_FULL = 0x01;
const TRANSMIT_EMPTY = 0x02;
const INTERRUPT_REQUEST = 0x80;

const MASTER_RESET = 0x03;
const EIGHT_BITS = 0x10;
const TRANSMIT_CONTROL = 0x60;
const TRANSMIT_INTERRUPT = 0x20;
const RECEIVE_INTERRUPT = 0x80;

const USUAL_MODE = 0x15;
/** So many reads of the status, with no mode written, are a wait that would never end. */
const POLLS_OF_A_WAIT = 50;

const FORMATS = ['7E2', '7O2', '7E1', '7O1', '8N2', '8N1', '8E1', '8O1'];
const BITS_PER_CHARACTER = [11, 11, 10, 10, 11, 10, 11, 11];
const DIVIDERS = [1, 16, 64];

export interface AciaOptions {
  /** What the board's baud clock needs, where that is known. */
  divider?: 1 | 16 | 64;
  /** For a chip that a monitor which is not here would have set up. */
  isSetUp?: boolean;
  /** Where no monitor uses it, a wait in master reset is the program's own, and is ended with a warning. */
  endsWaitInReset?: boolean;
}

/**
 * The MC6850 serial port (ACIA). It has no reset pin. Where the chip would lose a byte or stay silent, this works and
 * warns. A received byte waits on the line, so nothing is overrun.
 */
export class Mc6850 implements Device {
  state = { control: USUAL_MODE, received: 0, hasBeenReset: false, pollsInReset: 0 };

  constructor(
    private readonly line: TimedLine,
    private readonly options: AciaOptions = {},
  ) {
    this.state.hasBeenReset = options.isSetUp ?? false;
  }

  get irq(): boolean {
    const { control } = this.state;
    if (this.heldInReset) return false;
    if ((control & TRANSMIT_CONTROL) === TRANSMIT_INTERRUPT && this.line.canSend) return true;
    return (control & RECEIVE_INTERRUPT) !== 0 && this.line.hasByte;
  }

  read(offset: number): number {
    if ((offset & 1) === 0) {
      if (this.heldInReset) this.pollInReset();
      else this.line.poll();
      return this.status;
    }
    if (this.receiverFull) {
      this.checkSetUp();
      this.state.received = this.line.take() & this.dataMask;
    }
    return this.state.received;
  }

  peek(offset: number): number {
    if ((offset & 1) === 0) return this.status;
    return this.receiverFull ? this.line.nextByte & this.dataMask : this.state.received;
  }

  write(offset: number, value: number): void {
    if ((offset & 1) === 0) this.setControl(value);
    else this.send(value);
  }

  describe(): Reading[] {
    const { control } = this.state;
    const settings = [FORMATS[(control >> 2) & 7], `clock/${DIVIDERS[control & 3]}`];
    if (control & RECEIVE_INTERRUPT) settings.push('receive interrupt');
    if ((control & TRANSMIT_CONTROL) === TRANSMIT_INTERRUPT) settings.push('transmit interrupt');
    const flags = [this.receiverFull && 'RDRF', this.status & TRANSMIT_EMPTY && 'TDRE', this.irq && 'IRQ'];
    return [
      { name: 'Control', value: control, bits: 8, note: this.heldInReset ? 'master reset' : settings.join(', ') },
      { name: 'Status', value: this.status, bits: 8, note: flags.filter(Boolean).join(' ') },
      { name: 'Received', value: this.peek(1), bits: 8 },
    ];
  }

  private setControl(control: number): void {
    const { state, line } = this;
    // Clearing the register on the way to a reset chooses no divider.
    const isChoice = control !== 0 || this.heldInReset;
    state.control = control;
    state.pollsInReset = 0;
    line.listen(!this.heldInReset && (control & RECEIVE_INTERRUPT) !== 0);
    if (this.heldInReset) {
      state.hasBeenReset = true;
      return line.restart();
    }
    line.setFraming({
      bitsPerCharacter: BITS_PER_CHARACTER[(control >> 2) & 7],
      sendsByInterrupt: (control & TRANSMIT_CONTROL) === TRANSMIT_INTERRUPT,
    });
    const [divider, needed] = [DIVIDERS[control & 3], this.options.divider];
    if (!isChoice || needed === undefined || divider === needed) return;
    line.warn(
      `${dollarHex(control, 2)} sets the ACIA to clock/${divider}, but this board's terminal needs clock/${needed}, ` +
        `so a real one would show garbage. Use ${dollarHex((control & ~3) | DIVIDERS.indexOf(needed), 2)}.`,
    );
  }

  private pollInReset(): void {
    if (!this.options.endsWaitInReset || ++this.state.pollsInReset < POLLS_OF_A_WAIT) return;
    const mode = (USUAL_MODE & ~MASTER_RESET) | DIVIDERS.indexOf(this.options.divider ?? 16);
    this.line.warn(
      'The ACIA is still in master reset, so a real one would never be ready. ' +
        `Write a mode such as ${dollarHex(mode, 2)} to it first. Here it now has that mode.`,
    );
    this.setControl(mode);
  }

  private send(value: number): void {
    const { line } = this;
    if (this.heldInReset) {
      return line.warn('The ACIA is still in master reset, so it sends nothing. Write a mode such as $15 to it first.');
    }
    this.checkSetUp();
    if (!line.pace()) {
      line.warn(
        'This writes to the ACIA while it still holds the last byte, which a real one would lose. ' +
          'Wait first until TDRE, bit 1 of its status, is 1.',
      );
    }
    line.send(value & this.dataMask);
  }

  private checkSetUp(): void {
    if (this.state.hasBeenReset) return;
    this.line.warn(
      'The ACIA was never set up, so a real one would do nothing. ' +
        'First write $03 (master reset) to its control register, and then a mode such as $15.',
    );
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
    return (
      (this.line.canSend ? TRANSMIT_EMPTY : 0) |
      (this.receiverFull ? RECEIVE_FULL : 0) |
      (this.irq ? INTERRUPT_REQUEST : 0)
    );
  }
}
