import type { SerialLine } from './device';
import { Mc6821, type PiaPeripheral } from './mc6821';

const [DATA, CONTROL] = [0, 1];
const C1_INTERRUPT = 0x01;
const SELECT_DATA = 0x04;
const C1_FLAG = 0x80;

/** A PIA with a parallel keyboard on side A. CA1's flag is set while a key waits, so that none is lost. */
export class KeyboardPia extends Mc6821 {
  constructor(
    private readonly keys: SerialLine,
    sideB: PiaPeripheral,
  ) {
    super([{ readPins: () => (keys.hasByte ? keys.nextByte & 0x7f : 0) }, sideB]);
  }

  override get irq(): boolean {
    return super.irq || (this.keys.hasByte && (super.peek(CONTROL) & C1_INTERRUPT) !== 0);
  }

  override read(offset: number): number {
    if (offset === CONTROL) this.keys.poll();
    const value = super.read(offset);
    if (offset === DATA && super.peek(CONTROL) & SELECT_DATA) this.keys.take();
    return value;
  }

  override peek(offset: number): number {
    return super.peek(offset) | (offset === CONTROL && this.keys.hasByte ? C1_FLAG : 0);
  }

  override write(offset: number, value: number): void {
    super.write(offset, value);
    if (offset === CONTROL) this.keys.listen((value & C1_INTERRUPT) !== 0);
  }
}
