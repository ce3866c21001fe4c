const SUBMODE = 0xc0;
const BUFFERED_INPUT = 0x00;
const BUFFERED_OUTPUT = 0x40;
/** What the second line, H2 or H4, does. */
const LINE_IS_OUTPUT = 0x20;
const LINE_HANDSHAKES = 0x10;
const LINE_ASSERTED_OR_PULSED = 0x08;
const FLAG_WHEN_EMPTY = 0x01;
const LATCHES = 2;

export interface HandshakeState {
  /** The bytes in the two latches, the oldest first, and the submode that put them there. */
  bytes: number[];
  submode: number;
  /** In bit I/O: whether the first line has had an edge. */
  sawEdge: boolean;
  /** Whether the second line has told the peripheral of this byte, or of room for one, and whether it still does. */
  isAnnounced: boolean;
  isAnnouncing: boolean;
}

export function idleHandshake(): HandshakeState {
  return { bytes: [], submode: BUFFERED_INPUT, sawEdge: false, isAnnounced: false, isAnnouncing: false };
}

/** A view of one MC68230 port's double buffer and its two lines, H1 and H2 or H3 and H4, in mode 0. */
export class Handshake {
  constructor(
    private readonly state: HandshakeState,
    private readonly control: number,
    private readonly isEnabled: boolean,
  ) {}

  /** H1S or H3S. In the buffered submodes it follows the latches, and cannot be cleared. */
  get flag(): boolean {
    const { bytes, sawEdge } = this.state;
    if (!this.isEnabled) return false;
    if (this.submode === BUFFERED_INPUT) return bytes.length > 0;
    if (this.submode === BUFFERED_OUTPUT) return bytes.length < (this.control & FLAG_WHEN_EMPTY ? 1 : LATCHES);
    return sawEdge;
  }

  get isSecondLineAsserted(): boolean {
    if (this.handshakes) return this.state.isAnnouncing;
    return (this.control & LINE_IS_OUTPUT) !== 0 && (this.control & LINE_ASSERTED_OR_PULSED) !== 0;
  }

  get output(): number | undefined {
    return this.submode === BUFFERED_OUTPUT ? this.state.bytes.at(0) : undefined;
  }

  get input(): number | undefined {
    return this.submode === BUFFERED_INPUT ? this.state.bytes.at(0) : undefined;
  }

  /** The latches are emptied while the lines are disabled, and by a change of submode. */
  followControls(): void {
    const { submode } = this;
    if (!this.isEnabled || submode !== this.state.submode) Object.assign(this.state, idleHandshake(), { submode });
  }

  putOutput(byte: number): void {
    const { bytes } = this.state;
    if (this.submode === BUFFERED_OUTPUT) bytes[Math.min(bytes.length, LATCHES - 1)] = byte;
  }

  /** Returns whether a latched byte was taken. */
  takeInput(): boolean {
    return this.submode === BUFFERED_INPUT && this.state.bytes.shift() !== undefined;
  }

  clearFlag(): void {
    this.state.sawEdge = false;
  }

  /** An active edge on the first line: the peripheral has taken a byte, or offers the one on the pins. */
  edge(pins: number): void {
    const { state } = this;
    if (!this.isEnabled) return;
    if (this.submode === BUFFERED_OUTPUT) state.bytes.shift();
    else if (this.submode === BUFFERED_INPUT && state.bytes.length < LATCHES) state.bytes.push(pins);
    Object.assign(state, { sawEdge: true, isAnnounced: false, isAnnouncing: false });
  }

  /** Asserts the second line if there is news for the peripheral, and returns whether it did. */
  announce(): boolean {
    const { state } = this;
    const isReady = this.submode === BUFFERED_OUTPUT ? state.bytes.length > 0 : state.bytes.length < LATCHES;
    if (!this.isEnabled || !this.handshakes || !isReady || state.isAnnounced) return false;
    return (state.isAnnounced = state.isAnnouncing = true);
  }

  /** An interlocked line stays asserted until the peripheral answers. */
  endPulse(): void {
    if (this.control & LINE_ASSERTED_OR_PULSED) this.state.isAnnouncing = false;
  }

  private get submode(): number {
    return this.control & SUBMODE;
  }

  private get handshakes(): boolean {
    const mode = LINE_IS_OUTPUT | LINE_HANDSHAKES;
    return this.submode <= BUFFERED_OUTPUT && (this.control & mode) === mode;
  }
}
