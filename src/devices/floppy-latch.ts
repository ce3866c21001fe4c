import type { Device, Reading } from './device';
import type { Wd2797 } from './wd2797';

const DRIVE = 0x03;
/** Cards differ in which of these two bits chooses side 1. */
const SIDE = 0xc0;
const DATA_REQUEST = 0x80;
const INTERRUPT_REQUEST = 0x40;

/** The drive select register of an SWTPC-style floppy card, which reads as the controller's two request lines. */
export class FloppyLatch implements Device {
  state = { value: 0 };

  constructor(private readonly controller: Wd2797) {}

  reset(): void {
    this.write(0, 0);
  }

  read(): number {
    return this.peek();
  }

  peek(): number {
    const { dataRequest, interruptRequest } = this.controller;
    return (dataRequest ? DATA_REQUEST : 0) | (interruptRequest ? INTERRUPT_REQUEST : 0);
  }

  write(_offset: number, value: number): void {
    this.state.value = value;
    this.controller.select({ drive: value & DRIVE, side: value & SIDE ? 1 : 0 });
  }

  describe(): Reading[] {
    const { value } = this.state;
    const note = `drive ${value & DRIVE}, side ${value & SIDE ? 1 : 0}`;
    return [
      { name: 'Select', value, bits: 8, note },
      { name: 'Requests', value: this.peek(), bits: 8 },
    ];
  }
}
