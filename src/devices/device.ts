/** The cycle clock. During an instruction it reads the time at which that instruction ends. */
export interface Clock {
  readonly now: number;
}

/** A named value for the debugger's views. `bits` shows a number in hex. */
export interface Reading {
  name: string;
  value?: number | string;
  bits?: number;
  note?: string;
  children?: Reading[];
}

/** Any part of a machine that has state. */
export interface Component {
  /**
   * All that changes, as plain data: objects, arrays, typed arrays and primitives. A snapshot copies it and a restore
   * replaces it, so keep no reference into it. It must stay the same while the guest only polls.
   */
  state: object;
  /** The reset line, where it has one. */
  reset?(): void;
  /** The next cycle at which it changes an output by itself, or Infinity. */
  nextEvent?(): number;
  /** Called between instructions once `nextEvent` is due. */
  advance?(): void;
  /** Called after `state` was replaced by a snapshot's. */
  restored?(): void;
}

/** A chip on the bus. It knows nothing of its board: outputs are properties or callbacks. */
export interface Device extends Component {
  read(offset: number): number;
  /** What `read` would give, with no effect. */
  peek(offset: number): number;
  write(offset: number, value: number): void;
  /** Whether time alone changes what it reads, so that a loop which polls it is not idle. */
  isCounting?(): boolean;
  /** Its registers, write-only ones too. */
  describe(): Reading[];
}

export interface ByteSink {
  send(byte: number): void;
}

/** The far end of a serial port or keyboard. A byte stays there until it is taken, so none is ever overrun. */
export interface SerialLine extends ByteSink {
  /** Whether a byte is on offer, with no effect. */
  readonly hasByte: boolean;
  /** The byte on offer, with no effect. */
  readonly nextByte: number;
  /** Tells the line that the guest has looked for a byte. Pasted text comes when it keeps looking. */
  poll(): void;
  /** Takes the byte on offer. */
  take(): number;
  /** Tells the line whether the guest awaits bytes by interrupt, without looking. */
  listen(byInterrupt: boolean): void;
}

/** How a serial chip is set to send. */
export interface Framing {
  /** With the start, parity and stop bits. */
  bitsPerCharacter: number;
  sendsByInterrupt: boolean;
}

/** A line on which characters take time. `send` passes a byte on at once, and `pace` then spends the time. */
export interface TimedLine extends SerialLine {
  /** Whether the chip has room for a byte: it holds one while it shifts out another. */
  readonly canSend: boolean;
  /** Takes the time of one character. Returns false if a real chip would have lost one, because there was no room. */
  pace(): boolean;
  setFraming(framing: Framing): void;
  /** The chip is reset. It has room again, and a byte that it held is offered later. */
  restart(): void;
  /** Tells the user that the running instruction would not work on a real line. */
  warn(message: string): void;
}
