import type { Device, Reading } from '../../devices/device';
import type { Picu } from '../../devices/picu';
import type { Machine } from '../../machine/machine';
import { addPrinterSwitch } from '../shared/printer-switch';

const COLON_AT = 2;

/** Registers with no state of their own. */
export function registers(parts: Pick<Device, 'peek' | 'describe'> & Partial<Device>): Device {
  return { state: {}, read: parts.peek, write() {}, ...parts };
}

export function cardType(has6809: boolean): Device {
  return registers({
    peek: () => Number(has6809),
    describe: () => [{ name: 'Processors', value: has6809 ? '6809 and 6800' : 'two 6800s' }],
  });
}

/** The printer's front panel, and the register that tells the firmware of it. */
export function printerSwitch(machine: Machine): Device {
  const panel = machine.add({ state: { isOffLine: false } });
  addPrinterSwitch(machine, (isOnLine) => (panel.state.isOffLine = !isOnLine));
  return registers({
    peek: () => Number(panel.state.isOffLine),
    describe: () => [{ name: 'Printer', value: panel.state.isOffLine ? 'off line' : 'on line' }],
  });
}

/** The two units' status registers, then their request registers. */
export function interruptRegisters(picus: readonly Picu[]): Device {
  return registers({
    peek: (offset) => picus[offset & 1].peek(offset >> 1),
    write: (offset, value) => picus[offset & 1].write(offset >> 1, value),
    describe: () => picus.map((picu, index) => ({ name: `P${index + 1}`, children: picu.describe() })),
  });
}

/** The shared RAM that holds TIME, DATE and the seconds. It is a device so that a loop which reads it is not idle. */
export class TimeOfDay implements Device {
  state = { bytes: new Uint8Array(17) };

  /** A space in place of the colon asks for the next minute. */
  get isChanging(): boolean {
    return this.state.bytes[COLON_AT] === 0x20;
  }

  isCounting(): boolean {
    return true;
  }

  read(offset: number): number {
    return this.peek(offset);
  }

  peek(offset: number): number {
    return this.state.bytes[offset];
  }

  write(offset: number, value: number): void {
    this.state.bytes[offset] = value;
  }

  describe(): Reading[] {
    const text = (start: number): string =>
      String.fromCharCode(...this.state.bytes.subarray(start, start + 8)).replace(/[^ -~]/g, '.');
    return [
      { name: 'TIME', value: text(0) },
      { name: 'DATE', value: text(8) },
      { name: 'Seconds', value: this.state.bytes[16] },
    ];
  }
}
