import type { ByteSink, Clock, Component } from '../../devices/device';
import { Mc68230, type PitPins, Port } from '../../devices/mc68230';
import type { Cassette } from './cassette';

/** Selected, with paper, and not busy. */
const PRINTER_READY = 0x01;
const PRINTER_OFF_LINE = 0x04;
const TAPE_IN = 0x01;
const TAPE_OUT = 0x02;

/** What hangs on the PI/T: a printer on ports A and B, and any cassette on port C. */
export class ParallelPorts implements Component, PitPins {
  state = { isStrobed: false, isOnLine: true };
  readonly pit: Mc68230;

  constructor(
    clock: Clock,
    private readonly printer: ByteSink,
    private readonly cassette?: Cassette,
  ) {
    this.pit = new Mc68230(clock, this);
  }

  input(port: Port): number {
    if (port === Port.C) return this.cassette?.output ? TAPE_IN : 0;
    if (port === Port.A) return 0xff;
    return this.state.isOnLine ? PRINTER_READY : PRINTER_OFF_LINE;
  }

  setOnLine(isOnLine: boolean): void {
    this.state.isOnLine = isOnLine;
    this.pit.updatePins();
  }

  sampled(port: Port): void {
    if (port === Port.C) this.cassette?.listen();
  }

  changed(): void {
    const { pit, state } = this;
    const isStrobed = state.isOnLine && pit.isStrobeAsserted(Port.A);
    if (isStrobed && !state.isStrobed) {
      this.printer.send(pit.levels(Port.A));
      pit.acknowledge(Port.A);
    }
    state.isStrobed = isStrobed;
    this.cassette?.record((pit.levels(Port.C) & TAPE_OUT) !== 0);
  }
}
