import type { Device, Reading, SerialLine } from './device';

const enum Register {
  Data,
  InterruptEnable,
  InterruptIdentity,
  LineControl,
  ModemControl,
  LineStatus,
  ModemStatus,
}

const enum Cause {
  None = 1,
  Transmit = 2,
  Receive = 4,
}

const NAMES = [
  'Received',
  'Interrupt enable',
  'Interrupt identity',
  'Line control',
  'Modem control',
  'Line status',
  'Modem status',
  'Scratch',
];
const RECEIVE_INTERRUPT = 0x01;
const TRANSMIT_INTERRUPT = 0x02;
const DIVISOR_ACCESS = 0x80;
const DATA_READY = 0x01;
const TRANSMITTER_EMPTY = 0x60;
const FIFOS_ENABLED = 0xc0;
/** Carrier, data set ready and clear to send. */
const MODEM_READY = 0xb0;

/** The 16550 serial port (UART). Sending takes no time and received bytes wait on the line, so its FIFOs stay empty. */
export class Ns16550 implements Device {
  /** `written` has the last byte that was stored in each register. */
  state = { written: new Uint8Array(8), divisor: new Uint8Array(2), received: 0, hasJustEmptied: false };

  constructor(private readonly line: SerialLine) {}

  get irq(): boolean {
    return this.cause !== Cause.None;
  }

  reset(): void {
    this.state.written.fill(0);
    this.line.listen(false);
  }

  read(offset: number): number {
    const { state, line } = this;
    if (offset === Register.LineStatus) line.poll();
    const value = this.peek(offset);
    if (offset === Register.Data && !this.isDivisor(offset) && line.hasByte) state.received = line.take();
    if (offset === Register.InterruptIdentity && this.cause === Cause.Transmit) state.hasJustEmptied = false;
    return value;
  }

  peek(offset: number): number {
    const { state, line } = this;
    if (this.isDivisor(offset)) return state.divisor[offset];
    if (offset === Register.Data) return line.hasByte ? line.nextByte : state.received;
    if (offset === Register.InterruptIdentity) return this.cause | (state.written[offset] & 1 ? FIFOS_ENABLED : 0);
    if (offset === Register.LineStatus) return TRANSMITTER_EMPTY | (line.hasByte ? DATA_READY : 0);
    return offset === Register.ModemStatus ? MODEM_READY : state.written[offset];
  }

  write(offset: number, value: number): void {
    const { state, line } = this;
    if (this.isDivisor(offset)) return void (state.divisor[offset] = value);
    state.written[offset] = value;
    if (offset === Register.Data) line.send(value);
    if (offset === Register.InterruptEnable) line.listen((value & RECEIVE_INTERRUPT) !== 0);
    if (offset <= Register.InterruptEnable) state.hasJustEmptied = true;
  }

  describe(): Reading[] {
    const [low, high] = this.state.divisor;
    const registers = NAMES.map((name, offset) => ({ name, value: this.peek(offset), bits: 8 }));
    return [...registers, { name: 'Divisor', value: high * 256 + low, bits: 16 }];
  }

  private isDivisor(offset: number): boolean {
    return offset <= Register.InterruptEnable && (this.state.written[Register.LineControl] & DIVISOR_ACCESS) !== 0;
  }

  private get cause(): Cause {
    const enabled = this.state.written[Register.InterruptEnable];
    if (enabled & RECEIVE_INTERRUPT && this.line.hasByte) return Cause.Receive;
    return enabled & TRANSMIT_INTERRUPT && this.state.hasJustEmptied ? Cause.Transmit : Cause.None;
  }
}
