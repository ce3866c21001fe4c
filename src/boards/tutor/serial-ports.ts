import type { Device, Reading } from '../../devices/device';
import { Mc6850 } from '../../devices/mc6850';
import type { ConsoleQueue } from '../../machine/console-queue';
import { AciaWithBreak } from '../shared/acia-with-break';
import type { Host } from '../shared/host';

const TRANSMIT_CONTROL = 0x60;
const RTS_HIGH = 0x40;

/**
 * The two ACIAs, whose registers alternate, with the logic round them: BREAK reaches the first as a framing error, and
 * while its RTS is high the terminal is wired straight to the host.
 */
export class SerialPorts implements Device {
  state = {};
  readonly terminal: Mc6850;
  readonly host: Mc6850;
  readonly breakKey: AciaWithBreak;

  constructor(
    private readonly terminalLine: ConsoleQueue,
    private readonly hostLine: Host,
  ) {
    this.terminal = new Mc6850(terminalLine, { divider: 16 });
    this.breakKey = new AciaWithBreak(this.terminal);
    this.host = new Mc6850(hostLine);
  }

  pressBreak(): void {
    if (!this.isTransparent) this.breakKey.pressBreak();
  }

  read(offset: number): number {
    const register = offset >> 1;
    if (offset & 1) return this.host.read(register);
    if (this.isTransparent && !this.breakKey.state.isBreaking) this.relay(register);
    return this.breakKey.read(register);
  }

  peek(offset: number): number {
    return (offset & 1 ? this.host : this.breakKey).peek(offset >> 1);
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
