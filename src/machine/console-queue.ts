import type { ByteSink, Clock, Component, SerialLine } from '../devices/device';

/** So many looks with nothing sent between them mean that the guest is waiting, not checking for a freeze key. */
const POLLS_OF_A_WAIT = 8;
/** The pace for a guest that takes input by interrupt: about 2400 baud at 1 MHz, to spare its buffer. */
const INTERRUPT_PACE = 4000;
/** A program that looks once in a while, as a game does, gets a byte after this long. */
const PATIENCE = 200_000;

/** The far end of a serial port: text that waits until the guest is ready for it, and a sink for its output. */
export class ConsoleQueue implements Component, SerialLine {
  state = { text: '', taken: 0, offered: false, polls: 0, byInterrupt: false, lastTakenAt: 0 };
  /** Alters bytes as the guest takes them. It must depend on nothing but the machine's state. */
  filter: { translate(byte: number): number; taken(byte: number): void } | undefined = undefined;

  /** @param isInRom whether the guest is running firmware, whose occasional looks would swallow pasted text */
  constructor(
    private readonly clock: Clock,
    private readonly output: ByteSink,
    private readonly isInRom: () => boolean,
  ) {}

  /** The number of bytes that the guest has yet to take. */
  get backlog(): number {
    return this.state.text.length - this.state.taken;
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
      state.offered = isKeyPress && text.length > 0;
      state.lastTakenAt = this.clock.now;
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
    const state = this.state;
    if (state.offered || this.backlog === 0) return;
    const isOverdue = this.clock.now - state.lastTakenAt > PATIENCE && !this.isInRom();
    state.offered = ++state.polls >= POLLS_OF_A_WAIT || isOverdue;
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

  listen(byInterrupt: boolean): void {
    this.state.byInterrupt = byInterrupt;
  }

  send(byte: number): void {
    this.state.polls = 0;
    this.output.send(byte);
  }

  nextEvent(): number {
    const { byInterrupt, offered, lastTakenAt } = this.state;
    return byInterrupt && !offered && this.backlog > 0 ? lastTakenAt + INTERRUPT_PACE : Infinity;
  }

  advance(): void {
    this.state.offered = true;
  }
}
