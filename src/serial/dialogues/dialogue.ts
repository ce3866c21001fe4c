import type { Conversation } from '../conversation';

/** By the processor's own names. */
export type Registers = Readonly<Record<string, number>>;

/** What a dialogue may ask of the driver, which checks and repeats each of these. */
export interface Services {
  write(address: number, bytes: Uint8Array): Promise<void>;
  read(address: number, count: number): Promise<Uint8Array>;
  /** Goes on with the saved registers, and waits for the report. */
  runBriefly(): Promise<void>;
}

/** How to talk to one stock monitor. Every method starts and ends at its prompt, apart from `go`. */
export interface Dialogue {
  name: string;
  /** Matches at the end of the text. */
  prompt: RegExp;
  /** For the terminal, when the user first types at a stop. */
  shownPrompt: string;
  banner: RegExp;
  /** Keys that may lead back to the prompt from the middle of a command, in the order to try them. */
  escapes: readonly string[];
  /** What stops a running program. */
  button: string;

  report: {
    /** In the order in which they are to be given to a processor. */
    parse(text: string): Registers | undefined;
    /** Where a report begins. */
    start: RegExp;
    /** Landmarks, so that a report with a damaged character is still noticed. */
    traces: RegExp;
    /** What went wrong, if the report says. */
    fault?(text: string): string | undefined;
    /** Whether a report from inside the monitor gives no cause, so that the program need only be set going again. */
    isStumble?(text: string): boolean;
  };
  showRegisters(talk: Conversation): Promise<string>;
  setRegisters(talk: Conversation, wanted: Registers, present: Registers, services: Services): Promise<void>;

  /** Throws if the monitor's checksum does not hold. */
  read(talk: Conversation, address: number, count: number): Promise<Uint8Array>;
  write(talk: Conversation, address: number, bytes: Uint8Array): Promise<void>;
  /** A quicker way to write, which changes the registers. */
  load?: Dialogue['write'];

  table: {
    capacity: number;
    /** These return the table, where the monitor lists it. If it does not, it plants each breakpoint as it is set. */
    add(talk: Conversation, address: number, slot: number): Promise<number[] | void>;
    remove?(talk: Conversation, address: number): Promise<number[]>;
    list?(talk: Conversation): Promise<number[]>;
    clear(talk: Conversation): Promise<unknown>;
  };
  /** An instruction that stops a program without being in the table, and how far beyond it PC is then shown. */
  trap: {
    bytes: readonly number[];
    overshoot: number;
    /** Set if the monitor reports it as a fault. */
    fault?: string;
  };

  /** The keys that go on, and all that the monitor prints for them before the program runs. */
  go: { keys: string; echo: RegExp };
  /** The end of the text when the user has typed a command that runs the program. */
  typedGo: RegExp;
  trace?: { keys: string; needsTimer: boolean };
}

/** Reads hex fields, if the pattern matches. */
export function parseFields(
  text: string,
  pattern: RegExp,
  names: readonly string[],
): Record<string, number> | undefined {
  const match = [...text.matchAll(new RegExp(pattern, 'g'))].at(-1);
  return match && Object.fromEntries(names.map((name, index) => [name, parseInt(match[index + 1], 16)]));
}
