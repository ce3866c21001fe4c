import type { TimedLine } from '../../devices/device';
import { Wd2797 } from '../../devices/wd2797';
import type { Machine } from '../../machine/machine';
import type { OutputPort } from '../../machine/output-port';
import { asLines, Host } from '../shared/host';
import type { PortName } from './description';

const UNCONNECTED: TimedLine = {
  hasByte: false,
  nextByte: 0,
  poll() {},
  take: () => 0,
  listen() {},
  send() {},
  canSend: true,
  pace: () => true,
  setFraming() {},
  restart() {},
  warn() {},
};

/** What a machine's chips are joined to. Each part is added when the first chip asks for it. */
export class Fittings {
  private controller?: Wd2797;

  constructor(
    readonly machine: Machine,
    readonly clockHz: number,
    /** The monitor that uses these devices, if one does. */
    readonly monitor?: { hasBreakKey?: boolean },
    private readonly hostInput?: string,
  ) {}

  readonly outputOf = (port: PortName): OutputPort =>
    this.machine.outputs.find(({ name }) => name === port) ?? this.machine.addOutput(port);

  readonly lineOf = (port: PortName | undefined): TimedLine => {
    const { machine } = this;
    if (port === 'host') return machine.add(new Host(machine, asLines(this.hostInput), this.outputOf(port)));
    if (port === 'printer') return machine.addLine(this.outputOf(port));
    return port ? machine.console : UNCONNECTED;
  };

  get floppyController(): Wd2797 {
    return (this.controller ??= this.machine.add(new Wd2797(this.machine, this.machine.drives!)));
  }
}
