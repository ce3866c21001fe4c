import type { Component } from '../devices/device';
import type { OutputPort } from './output-port';

/** What a program needs to know from the computer that the emulator runs on. Text is one character for each byte. */
export type HostQuestion =
  /** Answered with the milliseconds since local midnight. */
  | { kind: 'time' }
  /** `open` and `create` are answered with the file's `key`, `open` with its `text` too, and `sound` with its length in milliseconds. */
  | { kind: 'open' | 'create' | 'remove' | 'probe' | 'sound'; name: string }
  /** A file dialog, answered with the name as `text`. */
  | { kind: 'choose'; isSave: boolean; title: string; patterns: string; name: string };

export interface HostAnswer {
  outcome: 'done' | 'readOnly' | 'failed';
  /** The same for all the names of one file. */
  key?: number;
  text?: string;
  milliseconds?: number;
  /** For the user: why it failed. */
  note?: string;
}

export type SoundOrder =
  /** It replaces what is playing on that channel. */
  | { kind: 'play'; channel: string; name: string; loops: boolean }
  /** For every channel whose name starts so. */
  | { kind: 'silence'; channel: string };

/** What a program does to that computer, and needs no answer to. */
export type HostOrder = { kind: 'write'; key: number; offset: number; text: string } | SoundOrder;

export const HOST_ORDERS = 'host orders';
export const LARGEST_PROGRAM_FILE = 16 << 20;

/**
 * A program's way to the host's clock, files and speaker. Answers come as logged inputs, and orders leave as output,
 * which is passed on once. So a replay reads what the run read, and does nothing again.
 */
export class HostPort implements Component {
  state: { question?: HostQuestion; askedAt?: number; answer?: HostAnswer } = {};
  /** If not, as in the library, every question fails at once. */
  isConnected = false;

  constructor(
    private readonly orders: OutputPort,
    private readonly now: () => number,
  ) {}

  /** Undefined until the answer has come. It is asked again until then. */
  ask(question: HostQuestion): HostAnswer | undefined {
    if (!this.isConnected) return { outcome: 'failed' };
    const { answer } = this.state;
    if (answer) this.state = {};
    else if (!this.state.question) this.state = { question, askedAt: this.now() };
    return answer;
  }

  receive(answer: HostAnswer): void {
    this.state = { answer };
  }

  withdraw(): void {
    this.state = {};
  }

  order(order: HostOrder): void {
    const line = `${JSON.stringify(order)}\n`;
    if (this.isConnected) for (let index = 0; index < line.length; index++) this.orders.send(line.charCodeAt(index));
  }
}

/** A file's bytes after a write. One beyond its end leaves zeros between. */
export function overwritten(old: string, offset: number, text: string): string {
  return offset >= old.length
    ? old.padEnd(offset, '\0') + text
    : old.slice(0, offset) + text + old.slice(offset + text.length);
}

export function parseOrders(output: string): HostOrder[] {
  return output.split('\n').flatMap((line) => (line ? [JSON.parse(line) as HostOrder] : []));
}
