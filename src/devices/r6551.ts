import type { Device, Reading, SerialLine } from './device';

const enum Register {
  Data,
  Status,
  Command,
  Control,
}

const RECEIVE_FULL = 0x08;
const TRANSMIT_EMPTY = 0x10;
const INTERRUPT_REQUEST = 0x80;

const TERMINAL_READY = 0x01;
const NO_RECEIVE_INTERRUPT = 0x02;
const TRANSMIT_CONTROL = 0x0c;
const TRANSMIT_INTERRUPT = 0x04;
const ECHO = 0x10;
const PARITY = 0xe0;

/**
 * The 6551 serial port (ACIA). Sending takes no time and a received byte waits on the line. Like our MC6850 it sends and
 * receives from power-on; only its interrupts need the terminal-ready bit. Reading the status clears an interrupt.
 */
export class R6551 implements Device {
  state = { command: 0, control: 0, received: 0, isReceiveSeen: false, isTransmitSeen: false };

  constructor(private readonly line: SerialLine) {}

  get irq(): boolean {
    const { command, isReceiveSeen, isTransmitSeen } = this.state;
    const wantsToSend = (command & (TERMINAL_READY | TRANSMIT_CONTROL)) === (TERMINAL_READY | TRANSMIT_INTERRUPT);
    return (wantsToSend && !isTransmitSeen) || (this.receivesByInterrupt && this.line.hasByte && !isReceiveSeen);
  }

  reset(): void {
    this.state.control = 0;
    this.setCommand(0);
  }

  read(offset: number): number {
    const { state, line } = this;
    if (offset === Register.Status) line.poll();
    const value = this.peek(offset);
    if (offset === Register.Status) Object.assign(state, { isReceiveSeen: line.hasByte, isTransmitSeen: true });
    if (offset === Register.Data && line.hasByte) {
      line.take();
      Object.assign(state, { received: value, isReceiveSeen: false });
      if (state.command & ECHO) line.send(value);
    }
    return value;
  }

  peek(offset: number): number {
    const { state, line } = this;
    if (offset === Register.Data) return line.hasByte ? line.nextByte & this.dataMask : state.received;
    if (offset !== Register.Status) return offset === Register.Command ? state.command : state.control;
    return TRANSMIT_EMPTY | (line.hasByte ? RECEIVE_FULL : 0) | (this.irq ? INTERRUPT_REQUEST : 0);
  }

  write(offset: number, value: number): void {
    if (offset === Register.Control) this.state.control = value;
    else if (offset === Register.Command) this.setCommand(value);
    else if (offset === Register.Status) this.setCommand(this.state.command & PARITY);
    else {
      this.line.send(value & this.dataMask);
      this.state.isTransmitSeen = false;
    }
  }

  describe(): Reading[] {
    return ['Received', 'Status', 'Command', 'Control'].map((name, at) => ({ name, value: this.peek(at), bits: 8 }));
  }

  private setCommand(command: number): void {
    Object.assign(this.state, { command, isTransmitSeen: false });
    this.line.listen(this.receivesByInterrupt);
  }

  private get receivesByInterrupt(): boolean {
    return (this.state.command & (TERMINAL_READY | NO_RECEIVE_INTERRUPT)) === TERMINAL_READY;
  }

  private get dataMask(): number {
    return 0xff >> ((this.state.control >> 5) & 3);
  }
}
