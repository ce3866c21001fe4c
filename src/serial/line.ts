/** A serial port or a socket that leads to a board. Each character of text is one byte. */
export interface Line {
  /** Resolves once the system has taken the text. */
  write(text: string): Promise<void>;
  close(): Promise<void>;
}

export interface LineEvents {
  received(text: string): void;
  /** It has closed by itself. */
  lost(): void;
}

export interface SerialPortInfo {
  path: string;
  description?: string;
}

/** The computer's way to real boards. */
export interface Lines {
  /** Throws an error that gives the likely cause. */
  open(connection: string, baud: number, events: LineEvents): Promise<Line>;
  list(): Promise<SerialPortInfo[]>;
}
