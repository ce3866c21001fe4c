import type { ByteSink, Device, Reading } from '../../devices/device';
import { Mc6850 } from '../../devices/mc6850';
import { ConsoleQueue, type LineHost } from '../../machine/console-queue';

const RECEIVE_FULL = 0x01;
const FRAMING_ERROR = 0x10;
const TRANSMIT_CONTROL = 0x60;
const RTS_HIGH = 0x40;

/** The computer on port 2. It sends a text, as fast as the line allows and the board reads it. */
export class Host extends ConsoleQueue {
  constructor(
    host: LineHost,
    private readonly text: string,
    received: ByteSink,
  ) {
    super(host, received);
    this.add(text, false);
  }

  get isSilent(): boolean {
    return this.text === '';
  }

  /** Starts the text again, if no record is left in it. */
  cue(): void {
    if (this.waitingText.includes('S')) return;
    this.clear();
    this.add(this.text, false);
  }

  protected override isWanted(): boolean {
    return true;
  }
}

/**
 * The two ACIAs, whose registers alternate, with the logic round them: BREAK reaches the first as a framing error, and
 * while its RTS is high the terminal is wired straight to the host.
 */
export class SerialPorts implements Device {
  state = { isBreaking: false };
  readonly terminal: Mc6850;
  readonly host: Mc6850;

  constructor(
    private readonly terminalLine: ConsoleQueue,
    private readonly hostLine: Host,
  ) {
    this.terminal = new Mc6850(terminalLine, { divider: 16 });
    this.host = new Mc6850(hostLine);
  }

  pressBreak(): void {
    if (!this.isTransparent) this.state.isBreaking = true;
  }

  reset(): void {
    this.state.isBreaking = false;
  }

  read(offset: number): number {
    const register = offset >> 1;
    if (offset & 1) return this.host.read(register);
    if (this.state.isBreaking) {
      const value = this.peek(offset);
      this.state.isBreaking = register === 0;
      return value;
    }
    if (this.isTransparent) this.relay(register);
    return this.terminal.read(register);
  }

  peek(offset: number): number {
    const value = (offset & 1 ? this.host : this.terminal).peek(offset >> 1);
    if (offset & 1 || !this.state.isBreaking) return value;
    return offset === 0 ? value | RECEIVE_FULL | FRAMING_ERROR : 0;
  }

  write(offset: number, value: number): void {
    (offset & 1 ? this.host : this.terminal).write(offset >> 1, value);
  }

  describe(): Reading[] {
    return [
      { name: 'Port 1 (terminal)', children: this.terminal.describe() },
      { name: 'Port 2 (host)', children: this.host.describe() },
    ];
  }

  private get isTransparent(): boolean {
    return (this.terminal.state.control & TRANSMIT_CONTROL) === RTS_HIGH;
  }

  /** A byte passes each way as the processor looks at the terminal. */
  private relay(register: number): void {
    const { terminalLine, hostLine } = this;
    if (register === 0) hostLine.poll();
    if (register === 0 && hostLine.hasByte) terminalLine.send(hostLine.take());
    if (register === 1 && terminalLine.hasByte) hostLine.send(terminalLine.nextByte);
  }
}
