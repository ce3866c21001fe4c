import type { Clock, Device, Reading, SerialLine } from './device';

/** Channel B has the first four again, eight further on. Several are one register to read and another to write. */
const enum Register {
  Mode = 0,
  Status = 1,
  Command = 2,
  Data = 3,
  AuxiliaryControl = 4,
  Interrupts = 5,
  CounterHigh = 6,
  CounterLow = 7,
  Vector = 12,
  Inputs = 13,
  StartOrSetOutputs = 14,
  StopOrClearOutputs = 15,
}

const RECEIVE_READY = 0x01;
const TRANSMIT_READY_AND_EMPTY = 0x0c;
const TRANSMIT_INTERRUPT = 0x01;
const RECEIVE_INTERRUPT = 0x02;
const COUNTER_READY = 0x08;
const TIMER_MODE = 0x40;
const RESET_MODE_POINTER = 1;
const RESET_TRANSMITTER = 3;
const UNSET_VECTOR = 0x0f;
const CRYSTAL_HZ = 3_686_400;
/** By bits 4 to 6 of the auxiliary control register: what the crystal is divided by. The other sources never tick. */
const DIVIDERS = [Infinity, Infinity, Infinity, 16, Infinity, Infinity, 1, 16];

/**
 * The MC68681 dual serial port (DUART), with its counter on the usual crystal. Sending takes no time and received bytes
 * wait on the line. Both channels work from power-on, and the input pins read high.
 */
export class Mc68681 implements Device {
  state = {
    channels: [0, 1].map(() => ({ modes: [0, 0], modePointer: 0, received: 0, isSending: false })),
    auxiliary: 0,
    mask: 0,
    vector: UNSET_VECTOR,
    outputs: 0,
    preload: 0,
    /** The cycle at which the counter is next ready, if it is running. */
    readyAt: undefined as number | undefined,
  };

  constructor(
    private readonly clock: Clock,
    private readonly clockHz: number,
    private readonly lines: readonly SerialLine[],
  ) {}

  get irq(): boolean {
    return (this.interrupts & this.state.mask) !== 0;
  }

  /** A board whose program sets no vector must be using an autovector. */
  get vector(): number | undefined {
    return this.state.vector === UNSET_VECTOR ? undefined : this.state.vector;
  }

  reset(): void {
    Object.assign(this.state, { vector: UNSET_VECTOR, outputs: 0, readyAt: undefined });
    for (const channel of this.state.channels) Object.assign(channel, { modePointer: 0, isSending: false });
    this.write(Register.Interrupts, 0);
  }

  nextEvent(): number {
    const { readyAt = Infinity, mask } = this.state;
    return mask & COUNTER_READY && readyAt > this.clock.now ? readyAt : Infinity;
  }

  advance(): void {}

  isCounting(): boolean {
    return this.state.readyAt !== undefined && this.state.readyAt > this.clock.now;
  }

  read(offset: number): number {
    const [channel, line] = [this.state.channels[offset >> 3], this.lines[offset >> 3]];
    if ((offset & 7) === Register.Status) line.poll();
    if (offset === Register.Interrupts) for (const each of this.lines) each.poll();
    const value = this.peek(offset);
    if ((offset & 7) === Register.Mode) channel.modePointer = 1;
    if ((offset & 7) === Register.Data && line.hasByte) channel.received = line.take();
    if (offset === Register.StartOrSetOutputs) this.startCounter();
    if (offset === Register.StopOrClearOutputs) this.acknowledgeCounter();
    return value;
  }

  peek(offset: number): number {
    const [channel, line] = [this.state.channels[offset >> 3], this.lines[offset >> 3]];
    if ((offset & 7) === Register.Mode) return channel.modes[channel.modePointer];
    if ((offset & 7) === Register.Status) return TRANSMIT_READY_AND_EMPTY | (line.hasByte ? RECEIVE_READY : 0);
    if ((offset & 7) === Register.Data) return line.hasByte ? line.nextByte : channel.received;
    if (offset === Register.Interrupts) return this.interrupts;
    if (offset === Register.CounterHigh) return this.count >> 8;
    if (offset === Register.CounterLow) return this.count & 0xff;
    if (offset === Register.AuxiliaryControl) return 0x0f;
    return offset === Register.Vector ? this.state.vector : 0xff;
  }

  write(offset: number, value: number): void {
    const { state } = this;
    const channel = state.channels[offset >> 3];
    if ((offset & 7) === Register.Mode) {
      channel.modes[channel.modePointer] = value;
      channel.modePointer = 1;
    } else if ((offset & 7) === Register.Command) {
      const command = (value >> 4) & 7;
      if (command === RESET_MODE_POINTER) channel.modePointer = 0;
      if (command === RESET_TRANSMITTER || value & 0x0c) channel.isSending = (value & 0x0c) === 0x04;
    } else if ((offset & 7) === Register.Data) this.lines[offset >> 3].send(value);
    else if (offset === Register.AuxiliaryControl) state.auxiliary = value;
    else if (offset === Register.Interrupts) {
      state.mask = value;
      this.lines.forEach((line, index) => line.listen(((value >> (4 * index)) & RECEIVE_INTERRUPT) !== 0));
      // A timer runs without being started.
      if (value & COUNTER_READY && state.auxiliary & TIMER_MODE && state.readyAt === undefined) this.startCounter();
    } else if (offset === Register.CounterHigh) state.preload = (value << 8) | (state.preload & 0xff);
    else if (offset === Register.CounterLow) state.preload = (state.preload & 0xff00) | value;
    else if (offset === Register.Vector) state.vector = value;
    else if (offset === Register.StartOrSetOutputs) state.outputs |= value;
    else if (offset === Register.StopOrClearOutputs) state.outputs &= ~value;
  }

  describe(): Reading[] {
    const { mask, vector, outputs, auxiliary } = this.state;
    const bytes = {
      'Status A': this.peek(Register.Status),
      'Status B': this.peek(Register.Status + 8),
      'Interrupt status': this.interrupts,
      'Interrupt mask': mask,
      Vector: vector,
      'Auxiliary control': auxiliary,
      Outputs: outputs,
    };
    const readings = Object.entries(bytes).map(([name, value]) => ({ name, value, bits: 8 }));
    return [...readings, { name: 'Counter', value: this.count, bits: 16 }];
  }

  private get interrupts(): number {
    const { channels, readyAt = Infinity } = this.state;
    const of = (index: number): number =>
      (channels[index].isSending ? TRANSMIT_INTERRUPT : 0) | (this.lines[index].hasByte ? RECEIVE_INTERRUPT : 0);
    return of(0) | (of(1) << 4) | (readyAt <= this.clock.now ? COUNTER_READY : 0);
  }

  private get cyclesPerCount(): number {
    return (DIVIDERS[(this.state.auxiliary >> 4) & 7] * this.clockHz) / CRYSTAL_HZ;
  }

  /** A timer counts down twice for each time that it is ready. */
  private get period(): number {
    const { preload, auxiliary } = this.state;
    return (preload || 0x10000) * this.cyclesPerCount * (auxiliary & TIMER_MODE ? 2 : 1);
  }

  private get count(): number {
    const { readyAt, preload } = this.state;
    return readyAt === undefined ? preload : Math.ceil((readyAt - this.clock.now) / this.cyclesPerCount) & 0xffff;
  }

  private startCounter(): void {
    this.state.readyAt = this.period < Infinity ? Math.ceil(this.clock.now + this.period) : undefined;
  }

  /** This stops a counter, but a timer goes on. */
  private acknowledgeCounter(): void {
    const { state, period } = this;
    if (!(state.auxiliary & TIMER_MODE) || state.readyAt === undefined || period === Infinity)
      state.readyAt = undefined;
    else state.readyAt += Math.ceil((Math.floor((this.clock.now - state.readyAt) / period) + 1) * period);
  }
}
