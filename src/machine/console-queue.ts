import type { ByteSink, Clock, Component, Framing, TimedLine } from '../devices/device';

/** So many looks with nothing sent between them mean that the guest is waiting, not checking for a freeze key. */
const POLLS_OF_A_WAIT = 8;
/** The pace for a guest that takes input by interrupt: about 2400 baud at 1 MHz, to spare its buffer. */
const INTERRUPT_PACE = 4000;
/** A program that looks once in a while, as a game does, gets a byte after this long. */
const PATIENCE = 200_000;
/** With no rate given, a screenful should appear at once, and yet a transmit interrupt should leave its program time. */
const POLLED_BAUD = 115_200;
const INTERRUPT_BAUD = 9600;

/** What a line needs to know of the machine that it is joined to. */
export interface LineHost {
  readonly clock: Clock;
  /** Whether the guest is running firmware, whose occasional looks would swallow pasted text. */
  isInRom(): boolean;
  warn(message: string): void;
}

/** The far end of a serial port: text that waits until the guest is ready for it, and a sink for its output. */
export class ConsoleQueue implements Component, TimedLine {
  state = {
    text: '',
    taken: 0,
    offered: false,
    polls: 0,
    byInterrupt: false,
    lastTakenAt: 0,
    /** The soonest that another byte could have come in. */
    arrivesAt: 0,
    bitsPerCharacter: 10,
    sendsByInterrupt: false,
    /** When the chip's full transmit register empties, and when its last byte has gone. */
    fullUntil: Infinity,
    sendingUntil: 0,
    lastSentFromRom: false,
  };
  /** Alters bytes as the guest takes them. It must depend on nothing but the machine's state. */
  filter: { translate(byte: number): number; taken(byte: number): void } | undefined = undefined;
  /** Whether one switch sets this line's rate and the console's. */
  hasConsolesRate = false;
  /** How many bytes can wait behind the one that is going out. */
  queueSize = 1;
  private readonly clock: Clock;
  private clockHz = 1_000_000;
  /** When the guest last looked for a byte and has sent none since. It alters no run, so it is not state. */
  private lookedAt = -Infinity;
  private baud: number | undefined = undefined;

  constructor(
    private readonly host: LineHost,
    private readonly output: ByteSink,
  ) {
    this.clock = host.clock;
  }

  /** Before the machine runs. */
  setRate(clockHz: number, baud?: number): void {
    this.clockHz = clockHz;
    this.baud = baud;
  }

  get canSend(): boolean {
    const { fullUntil } = this.state;
    return fullUntil === Infinity || fullUntil <= this.clock.now;
  }

  /** The number of bytes that the guest has yet to take. */
  get backlog(): number {
    return this.state.text.length - this.state.taken;
  }

  /** Whether a guest that is idle is so for want of a key. */
  get isAwaited(): boolean {
    return this.state.byInterrupt || Math.abs(this.clock.now - this.lookedAt) < PATIENCE;
  }

  get waitingText(): string {
    return this.state.text.slice(this.state.taken);
  }

  get hasByte(): boolean {
    return this.state.offered;
  }

  get nextByte(): number {
    const byte = this.state.text.charCodeAt(this.state.taken) & 0xff;
    return this.filter ? this.filter.translate(byte) : byte;
  }

  /** A key press is offered at once, unless earlier text is still waiting. */
  add(text: string, isKeyPress: boolean): void {
    const state = this.state;
    if (this.backlog === 0) {
      state.lastTakenAt = this.clock.now;
      if (isKeyPress && text.length > 0) this.offer();
    }
    state.text = state.text.slice(state.taken) + text;
    state.taken = 0;
  }

  /** Takes back all that is waiting. */
  clear(): string {
    const waiting = this.waitingText;
    Object.assign(this.state, { text: '', taken: 0, offered: false, polls: 0 });
    return waiting;
  }

  poll(): void {
    this.lookedAt = this.clock.now;
    const state = this.state;
    if (state.offered || this.backlog === 0) return;
    if (this.isWanted() && this.clock.now >= state.arrivesAt) this.offer();
  }

  take(): number {
    const byte = this.nextByte;
    const state = this.state;
    if (!state.offered) return byte;
    this.filter?.taken(byte);
    state.taken++;
    state.offered = false;
    state.polls = 0;
    state.lastTakenAt = this.clock.now;
    return byte;
  }

  /** For a keyboard with no serial line, where every key is there at once. */
  hasKey(): boolean {
    this.lookedAt = this.clock.now;
    return this.backlog > 0;
  }

  takeKey(): string | undefined {
    this.state.offered = this.hasKey();
    return this.state.offered ? String.fromCharCode(this.take()) : undefined;
  }

  listen(byInterrupt: boolean): void {
    this.state.byInterrupt = byInterrupt;
  }

  send(byte: number): void {
    this.state.polls = 0;
    this.lookedAt = -Infinity;
    this.output.send(byte);
  }

  pace(): boolean {
    const { state } = this;
    const { now } = this.clock;
    const isFromRom = this.host.isInRom();
    // A launched program starts sooner after the monitor's prompt than anyone could have started it by hand.
    if (state.lastSentFromRom && !isFromRom && !this.canSend) state.sendingUntil = 0;
    else if (!this.canSend) return false;
    state.lastSentFromRom = isFromRom;
    const cycles = this.characterCycles(state.sendsByInterrupt);
    state.sendingUntil = Math.max(state.sendingUntil, now) + cycles;
    const roomAt = state.sendingUntil - this.queueSize * cycles;
    state.fullUntil = roomAt > now ? roomAt : Infinity;
    return true;
  }

  setFraming(framing: Framing): void {
    Object.assign(this.state, framing);
  }

  restart(): void {
    Object.assign(this.state, { offered: false, polls: 0, fullUntil: Infinity, sendingUntil: 0 });
  }

  warn(message: string): void {
    this.host.warn(message);
  }

  nextEvent(): number {
    return Math.min(this.state.fullUntil, this.nextInterruptingByte());
  }

  advance(): void {
    if (this.canSend) this.state.fullUntil = Infinity;
    if (this.nextInterruptingByte() <= this.clock.now) this.offer();
  }

  /** Counts a look for a byte, and says whether the guest seems to be waiting for one. */
  protected isWanted(): boolean {
    const { state } = this;
    // While the chip is full, a look is for room to send, and a fast processor has time for many.
    if (this.canSend) state.polls++;
    return state.polls >= POLLS_OF_A_WAIT || (this.clock.now - state.lastTakenAt > PATIENCE && !this.host.isInRom());
  }

  private nextInterruptingByte(): number {
    const { byInterrupt, offered, lastTakenAt, arrivesAt } = this.state;
    if (!byInterrupt || offered || this.backlog === 0) return Infinity;
    return this.baud === undefined ? lastTakenAt + INTERRUPT_PACE : arrivesAt;
  }

  private offer(): void {
    this.state.offered = true;
    this.state.arrivesAt = this.clock.now + this.characterCycles(false);
  }

  private characterCycles(isByInterrupt: boolean): number {
    const baud = this.baud ?? (isByInterrupt ? INTERRUPT_BAUD : POLLED_BAUD);
    return Math.ceil((this.state.bitsPerCharacter * this.clockHz) / baud);
  }
}
