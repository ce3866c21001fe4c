import type { ByteSink, Component } from '../devices/device';

/** Bytes on their way out of the machine, to the console, a printer or a file. Each is one character of text. */
export class OutputPort implements Component, ByteSink {
  state = { sent: 0 };
  private waiting = '';

  constructor(readonly name: string) {}

  send(byte: number): void {
    this.state.sent++;
    this.waiting += String.fromCharCode(byte & 0xff);
  }

  take(): string {
    const text = this.waiting;
    this.waiting = '';
    return text;
  }
}
