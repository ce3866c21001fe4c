import type { ByteSink, Clock, Component } from '../../devices/device';

/** In cycles at 4 MHz: half of a 1, half of a 0, and the longest high half that counts as a 1. */
const SHORT_HALF = 1000;
const LONG_HALF = 2000;
const LONGEST_ONE = 1600;
/** After this much silence, the next bit starts a byte. */
const SILENCE = 40_000;
/** The tape moves only while the board listens, so nothing is missed between two reads that are further apart. */
const LONGEST_LOOK_AWAY = 500;
const GAP = '\0'.repeat(8);

/**
 * A cassette recorder on two port pins. The tape is text: zero bytes are the gaps between its lines. Recording adds to
 * its end, and playing goes on from where it last stopped.
 */
export class Cassette implements Component {
  state = {
    tape: '',
    /** The bit that is playing, how long it has played, and when the board last listened. */
    position: 0,
    phase: 0,
    heardAt: 0,
    /** The level being recorded, when it last rose, and the bits of this byte after a leading 1. */
    level: false,
    roseAt: 0,
    bits: 1,
  };

  /** @param recorded is given what is recorded, without the gaps */
  constructor(
    private readonly clock: Clock,
    text: string,
    private readonly recorded: ByteSink,
  ) {
    for (const character of text) this.append(character);
  }

  get isBlank(): boolean {
    return this.state.tape === '';
  }

  /** The level that is playing. */
  get output(): boolean {
    return !this.isAtEnd && this.state.phase < this.half;
  }

  /** Rewinds, if nothing is left to play. */
  cue(): void {
    if (!this.state.tape.includes('S', this.state.position >> 3)) Object.assign(this.state, { position: 0, phase: 0 });
  }

  listen(): void {
    const { state, clock } = this;
    if (this.isAtEnd) return;
    state.phase += Math.min(clock.now - state.heardAt, LONGEST_LOOK_AWAY);
    state.heardAt = clock.now;
    if (state.phase < 2 * this.half) return;
    state.phase = 0;
    state.position++;
  }

  record(level: boolean): void {
    const { state, clock } = this;
    if (level === state.level) return;
    const elapsed = clock.now - state.roseAt;
    state.level = level;
    if (level) state.roseAt = clock.now;
    if (elapsed > SILENCE) state.bits = 1;
    else if (!level) this.recordBit(elapsed <= LONGEST_ONE);
  }

  private recordBit(isOne: boolean): void {
    const { state } = this;
    state.bits = (state.bits << 1) | Number(isOne);
    if (state.bits < 0x100) return;
    const byte = state.bits & 0xff;
    state.bits = 1;
    if (byte === 0) return;
    this.append(String.fromCharCode(byte));
    this.recorded.send(byte);
  }

  private append(character: string): void {
    this.state.tape += character === '\n' ? character + GAP : character;
  }

  private get isAtEnd(): boolean {
    return this.state.position >> 3 >= this.state.tape.length;
  }

  private get half(): number {
    const { tape, position } = this.state;
    return tape.charCodeAt(position >> 3) & (0x80 >> (position & 7)) ? SHORT_HALF : LONG_HALF;
  }
}
