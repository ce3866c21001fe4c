import { CONSOLE, type Machine } from '../../machine/machine';

const LINE_WIDTH = 80;

/** Passes the machine's output on, once each: what is printed again while the past is replayed is dropped. */
export class Outputs {
  /** For each port, how many bytes have been passed on. */
  private readonly shown: number[];
  /** The end of the console's last line. */
  lastLine = '';
  private unread = 0;
  private isAtLineStart = true;
  private hasTextOnLine = false;
  private wantsFreshLine = false;

  constructor(
    private readonly machine: Machine,
    private readonly write: (port: string, text: string) => void,
  ) {
    this.shown = machine.outputs.map(() => 0);
  }

  /** The console's bytes that have not been counted by `takeCount`. */
  get backlog(): number {
    return (
      this.unread +
      this.machine.consoleOutput.state.sent -
      this.shown[this.machine.outputs.indexOf(this.machine.consoleOutput)]
    );
  }

  /** Passes on all that is waiting. Returns the number of console bytes since the last call. */
  takeCount(): number {
    this.flush();
    const count = this.unread;
    this.unread = 0;
    return count;
  }

  flush(): void {
    this.machine.outputs.forEach((port, index) => {
      const text = port.take();
      const fresh = text.slice(Math.max(0, this.shown[index] - (port.state.sent - text.length)));
      this.shown[index] = Math.max(this.shown[index], port.state.sent);
      if (port.name === CONSOLE) this.print(fresh);
      else if (fresh) this.write(port.name, fresh);
    });
  }

  /** Writes to the console, whether or not the machine did. */
  print(text: string): void {
    const visible = text.replaceAll('\0', '');
    if (!text) return;
    if (this.wantsFreshLine && visible) {
      this.wantsFreshLine = false;
      if (!/^[\r\n]/.test(visible)) this.print(this.hasTextOnLine ? '\r\n' : this.isAtLineStart ? '' : '\r');
    }
    const lastLine = visible.slice(visible.lastIndexOf('\n') + 1);
    this.lastLine = ((lastLine === visible ? this.lastLine : '') + lastLine).slice(-LINE_WIDTH);
    this.hasTextOnLine = /[ -~]/.test(lastLine) || (this.hasTextOnLine && lastLine === visible);
    const sinceReturn = visible.slice(visible.lastIndexOf('\r') + 1);
    this.isAtLineStart = !/[ -~]/.test(sinceReturn) && (this.isAtLineStart || sinceReturn !== visible);
    this.unread += text.length;
    this.write(CONSOLE, text);
  }

  /** Whatever is printed next will start on a line of its own. */
  breakLine(): void {
    this.flush();
    this.wantsFreshLine = true;
  }

  /** Takes back a `breakLine`, because the user is typing at the prompt that is on the screen. */
  keepLine(): void {
    this.wantsFreshLine = false;
  }

  /** Counts all output so far as shown, and what comes next as new. */
  catchUp(): void {
    this.machine.outputs.forEach((port, index) => {
      port.take();
      this.shown[index] = port.state.sent;
    });
  }
}
