import type { Device, Reading } from './device';

const C1_INTERRUPT = 0x01;
const C1_RISING = 0x02;
const SELECT_DATA = 0x04;
/** As an input, C2's interrupt enable. As an output, its level, or whether its strobe ends by itself. */
const C2_OPTION = 0x08;
/** As an input, C2's active edge. As an output, whether it simply follows `C2_OPTION`. */
const C2_MODE = 0x10;
const C2_OUTPUT = 0x20;
const C2_FLAG = 0x40;
const C1_FLAG = 0x80;
const FLAGS = C1_FLAG | C2_FLAG;

export const SIDE_A = 0;
export const SIDE_B = 1;
type Side = typeof SIDE_A | typeof SIDE_B;

/** What is plugged into one side. Inputs that nothing drives are high. */
export interface PiaPeripheral {
  readPins?(): number;
  /** C2 has changed as an output. */
  control2?(high: boolean, pins: number): void;
}

interface SideState {
  output: number;
  direction: number;
  control: number;
  c1: boolean;
  c2: boolean;
}

const sideAfterReset = (): SideState => ({ output: 0, direction: 0, control: 0, c1: true, c2: true });

/** The MC6821 parallel port (PIA). */
export class Mc6821 implements Device {
  state = { sides: [sideAfterReset(), sideAfterReset()] };

  constructor(private readonly peripherals: readonly (PiaPeripheral | undefined)[] = []) {}

  /** Either side's interrupt output. */
  get irq(): boolean {
    return this.state.sides.some(
      ({ control }) =>
        (control & (C1_FLAG | C1_INTERRUPT)) === (C1_FLAG | C1_INTERRUPT) ||
        (control & (C2_FLAG | C2_OUTPUT | C2_OPTION)) === (C2_FLAG | C2_OPTION),
    );
  }

  reset(): void {
    this.state = { sides: [sideAfterReset(), sideAfterReset()] };
  }

  setControl1(side: Side, high: boolean): void {
    const port = this.state.sides[side];
    if (high === port.c1) return;
    port.c1 = high;
    if (high !== ((port.control & C1_RISING) !== 0)) return;
    port.control |= C1_FLAG;
    if ((port.control & (C2_OUTPUT | C2_MODE | C2_OPTION)) === C2_OUTPUT) this.driveControl2(side, true);
  }

  setControl2(side: Side, high: boolean): void {
    const port = this.state.sides[side];
    if (port.control & C2_OUTPUT || high === port.c2) return;
    port.c2 = high;
    if (high === ((port.control & C2_MODE) !== 0)) port.control |= C2_FLAG;
  }

  read(offset: number): number {
    const value = this.peek(offset);
    const side = sideAt(offset);
    const port = this.state.sides[side];
    if ((offset & 1) === 0 && port.control & SELECT_DATA) {
      port.control &= ~FLAGS;
      if (side === SIDE_A) this.strobe(side);
    }
    return value;
  }

  peek(offset: number): number {
    const { control, direction } = this.state.sides[sideAt(offset)];
    if (offset & 1) return control;
    return control & SELECT_DATA ? this.pins(sideAt(offset)) : direction;
  }

  write(offset: number, value: number): void {
    const side = sideAt(offset);
    const port = this.state.sides[side];
    if (offset & 1) {
      port.control = (port.control & (value & C2_OUTPUT ? C1_FLAG : FLAGS)) | (value & ~FLAGS);
      if (value & C2_OUTPUT) this.driveControl2(side, !(value & C2_MODE) || (value & C2_OPTION) !== 0);
    } else if (port.control & SELECT_DATA) {
      port.output = value;
      if (side === SIDE_B) this.strobe(side);
    } else {
      port.direction = value;
    }
  }

  describe(): Reading[] {
    return ([SIDE_A, SIDE_B] as const).map((side) => ({
      name: `Port ${'AB'[side]}`,
      value: this.pins(side),
      bits: 8,
      children: [
        { name: 'Output', value: this.state.sides[side].output, bits: 8 },
        { name: 'Direction', value: this.state.sides[side].direction, bits: 8 },
        { name: 'Control', value: this.state.sides[side].control, bits: 8 },
      ],
    }));
  }

  private pins(side: Side): number {
    const { output, direction } = this.state.sides[side];
    return (output & direction) | ((this.peripherals[side]?.readPins?.() ?? 0xff) & ~direction);
  }

  private strobe(side: Side): void {
    const { control } = this.state.sides[side];
    if ((control & (C2_OUTPUT | C2_MODE)) !== C2_OUTPUT) return;
    this.driveControl2(side, false);
    if (control & C2_OPTION) this.driveControl2(side, true);
  }

  private driveControl2(side: Side, high: boolean): void {
    const port = this.state.sides[side];
    if (port.c2 === high) return;
    port.c2 = high;
    this.peripherals[side]?.control2?.(high, this.pins(side));
  }
}

function sideAt(offset: number): Side {
  return offset & 2 ? SIDE_B : SIDE_A;
}
