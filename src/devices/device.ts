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
