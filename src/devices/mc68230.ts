import type { Clock, Device, Reading } from './device';
import { Handshake, type HandshakeState, idleHandshake } from './mc68230-handshake';
import {
  interruptsEnabled,
  isRunning,
  isVectored,
  nextInterrupt,
  timerAtReset,
  timerNow,
  type TimerState,
  withControl,
} from './mc68230-timer';

/** By number. Those for ports A, B and C follow one another. */
const enum Register {
  General = 0x00,
  Service = 0x01,
  Direction = 0x02,
  PortVector = 0x05,
  Control = 0x06,
  DataA = 0x08,
  DataB = 0x09,
  PinsA = 0x0a,
  PinsB = 0x0b,
  DataC = 0x0c,
  Status = 0x0d,
  TimerControl = 0x10,
  TimerVector = 0x11,
  Preload = 0x13,
  Count = 0x17,
  TimerStatus = 0x1a,
}

export const enum Port {
  A,
  B,
  C,
}

const DATA_REGISTERS: readonly number[] = [Register.DataA, Register.DataB, Register.DataC];
const PORT_INTERRUPT = 0x08;
const PORT_INTERRUPT_VECTORED = 0x10;
const UNINITIALIZED_VECTOR = 0x0f;
/** For each setting of the service register, H1 to H4 (as 0 to 3) from the most urgent. */
const PRIORITIES = ['0123', '1023', '0132', '1032', '2301', '2310', '3201', '3210'];

/** What is wired to the chip's ports. */
export interface PitPins {
  /** The levels driven into a port, with no effect. */
  input(port: Port): number;
  /** Told just before the processor reads a port. */
  sampled?(port: Port): void;
  /** Told after any write, which may have changed an output. */
  changed(): void;
}

interface PitState {
  /** The port registers as they were written. */
  registers: number[];
  /** Of ports A and B. */
  handshakes: HandshakeState[];
  timer: TimerState;
}

function atReset(timer: Pick<TimerState, 'preload' | 'count'>): PitState {
  const registers = new Array<number>(Register.Status).fill(0);
  registers[Register.PortVector] = UNINITIALIZED_VECTOR;
  return { registers, handshakes: [idleHandshake(), idleHandshake()], timer: timerAtReset(timer) };
}

/**
 * The MC68230 parallel interface and timer (PI/T), with its registers at the odd offsets. The ports work as in mode 0:
 * A and B are separate, each with two handshake lines and its own submode.
 */
export class Mc68230 implements Device {
  state = atReset({ preload: 0, count: 0 });

  constructor(
    private readonly clock: Clock,
    private readonly pins: PitPins,
  ) {}

  /** The levels on a port's pins: the latch for outputs, and what is driven in for the rest. */
  levels(port: Port): number {
    const { registers } = this.state;
    const direction = registers[Register.Direction + port];
    const latch = (port === Port.C ? undefined : this.handshake(port).output) ?? registers[DATA_REGISTERS[port]];
    return (latch & direction) | (this.pins.input(port) & ~direction & 0xff);
  }

  /** H2 for port A, or H4 for port B. */
  isStrobeAsserted(port: Port.A | Port.B): boolean {
    return this.handshake(port).isSecondLineAsserted;
  }

  /** An active edge on H1 for port A, or H3 for port B. */
  acknowledge(port: Port.A | Port.B): void {
    this.handshake(port).edge(this.levels(port));
  }

  get timerInterrupt(): boolean {
    return this.state.timer.zeroDetected && interruptsEnabled(this.state.timer);
  }

  /** Undefined where the board is to use an autovector. */
  get timerVector(): number | undefined {
    return isVectored(this.state.timer) ? this.state.timer.vector : undefined;
  }

  get portInterrupt(): boolean {
    return (this.state.registers[Register.Service] & PORT_INTERRUPT) !== 0 && this.urgentSource() !== undefined;
  }

  get portVector(): number | undefined {
    const { [Register.Service]: service, [Register.PortVector]: vector } = this.state.registers;
    if (!(service & PORT_INTERRUPT_VECTORED)) return undefined;
    return vector === UNINITIALIZED_VECTOR ? vector : vector | (this.urgentSource() ?? 0);
  }

  reset(): void {
    this.state = atReset(timerNow(this.state.timer, this.clock));
    this.pins.changed();
  }

  nextEvent(): number {
    return nextInterrupt(this.state.timer);
  }

  advance(): void {
    this.state.timer = timerNow(this.state.timer, this.clock);
  }

  isCounting(): boolean {
    return isRunning(this.state.timer);
  }

  read(offset: number): number {
    const port = DATA_REGISTERS.indexOf(offset >> 1);
    if (port >= 0 && offset & 1) this.pins.sampled?.(port);
    const value = this.peek(offset);
    if ((port === Port.A || port === Port.B) && offset & 1 && this.handshake(port).takeInput()) this.updatePins();
    return value;
  }

  peek(offset: number): number {
    if (!(offset & 1)) return 0xff;
    const register = offset >> 1;
    if (register >= Register.TimerControl) return this.peekTimer(register);
    if (DATA_REGISTERS.includes(register)) return this.peekData(DATA_REGISTERS.indexOf(register));
    if (register === Register.PinsA || register === Register.PinsB) return this.levels(register - Register.PinsA);
    if (register !== Register.Status) return this.state.registers[register] ?? 0;
    // The handshake lines rest high, and the general register's low bits say which level is the asserted one.
    const asserted = (this.isStrobeAsserted(Port.A) ? 2 : 0) | (this.isStrobeAsserted(Port.B) ? 8 : 0);
    const levels = (~(asserted ^ this.state.registers[Register.General]) & 0x0a) | 0x05;
    return (levels << 4) | this.flags;
  }

  write(offset: number, value: number): void {
    if (!(offset & 1)) return;
    const { state } = this;
    const register = offset >> 1;
    if (register >= Register.TimerControl) return this.writeTimer(register, value);
    if (register < Register.Status) state.registers[register] = register === Register.PortVector ? value & 0xfc : value;
    for (const port of [Port.A, Port.B] as const) {
      const handshake = this.handshake(port);
      if (register === Register.Status && value & (1 << (2 * port))) handshake.clearFlag();
      if (register === DATA_REGISTERS[port]) handshake.putOutput(value);
      handshake.followControls();
    }
    this.updatePins();
  }

  describe(): Reading[] {
    const timer = timerNow(this.state.timer, this.clock);
    const byte = (name: string, register: number): Reading => ({ name, value: this.peek(2 * register + 1), bits: 8 });
    const timerNote = [isRunning(timer) ? 'running' : 'stopped', ...(interruptsEnabled(timer) ? ['interrupt'] : [])];
    return [
      { ...byte('TCR', Register.TimerControl), note: timerNote.join(', ') },
      byte('TIVR', Register.TimerVector),
      { name: 'Preload', value: timer.preload, bits: 24 },
      { name: 'Count', value: timer.count, bits: 24 },
      { ...byte('TSR', Register.TimerStatus), note: timer.zeroDetected ? 'zero detected' : undefined },
      byte('PGCR', Register.General),
      byte('PSRR', Register.Service),
      byte('PIVR', Register.PortVector),
      byte('PSR', Register.Status),
      ...[...'ABC'].flatMap((name, port) => [
        byte(`P${name}DR`, DATA_REGISTERS[port]),
        byte(`P${name}DDR`, Register.Direction + port),
        ...(port === Port.C ? [] : [byte(`P${name}CR`, Register.Control + port)]),
      ]),
    ];
  }

  private handshake(port: Port.A | Port.B): Handshake {
    const { registers, handshakes } = this.state;
    const isEnabled = (registers[Register.General] & (0x10 << port)) !== 0;
    return new Handshake(handshakes[port], registers[Register.Control + port], isEnabled);
  }

  /** H4S to H1S. Nothing drives H2 or H4 as an input, so those two stay 0. */
  private get flags(): number {
    return Number(this.handshake(Port.A).flag) | (Number(this.handshake(Port.B).flag) << 2);
  }

  private peekData(port: Port): number {
    const latched = port === Port.C ? undefined : this.handshake(port).input;
    const direction = this.state.registers[Register.Direction + port];
    return (this.levels(port) & direction) | ((latched ?? this.levels(port)) & ~direction);
  }

  /** A peripheral may answer a strobe at once, which lets the next byte out. */
  updatePins(): void {
    this.pins.changed();
    for (const port of [Port.A, Port.B] as const) {
      while (this.handshake(port).announce()) {
        this.pins.changed();
        this.handshake(port).endPulse();
        this.pins.changed();
      }
    }
  }

  /** The most urgent of H1 to H4 whose flag is set and whose interrupt is enabled. */
  private urgentSource(): number | undefined {
    const { registers } = this.state;
    const { flags } = this;
    const enabled = ((registers[Register.Control] >> 1) & 3) | ((registers[Register.Control + 1] << 1) & 12);
    const sources = [...PRIORITIES[registers[Register.Service] & 7]].map(Number);
    return sources.find((source) => flags & enabled & (1 << source));
  }

  private peekTimer(register: number): number {
    const timer = timerNow(this.state.timer, this.clock);
    if (register === Register.TimerControl) return timer.control;
    if (register === Register.TimerVector) return timer.vector;
    if (register === Register.TimerStatus) return Number(timer.zeroDetected);
    const [value, first] =
      register < Register.Count ? [timer.preload, Register.Preload] : [timer.count, Register.Count];
    return register >= first && register < first + 3 ? (value >> (8 * (first + 2 - register))) & 0xff : 0;
  }

  private writeTimer(register: number, value: number): void {
    const timer = (this.state.timer = timerNow(this.state.timer, this.clock));
    if (register === Register.TimerControl) {
      this.state.timer = withControl(timer, value, this.clock);
    } else if (register === Register.TimerVector) {
      timer.vector = value;
    } else if (register === Register.TimerStatus) {
      timer.zeroDetected &&= (value & 1) === 0;
    } else if (register >= Register.Preload && register < Register.Preload + 3) {
      const shift = 8 * (Register.Preload + 2 - register);
      timer.preload = (timer.preload & ~(0xff << shift)) | (value << shift);
    }
  }
}
