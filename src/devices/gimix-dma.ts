import type { Clock, Device, Reading } from './device';
import type { Drives } from './disk';
import type { Wd2797 } from './wd2797';
import { isEightInch } from './wd2797-checks';

const [SELECT, CONTROL, ADDRESS_HIGH, ADDRESS_LOW, CONTROLLER, DATA] = [0, 1, 2, 3, 4, 7];

const SINGLE_DENSITY = 0x20;
const EIGHT_INCH = 0x40;
const EIGHT_INCH_CLOCK = 0x80;

const BANK = 0x0f;
const DMA_ON = 0x10;
const TO_DISK = 0x20;
const SIDE = 0x40;
const INTERRUPTS = 0x80;

/** Long enough for a driver to see that the controller is busy. */
const TRANSFER_CYCLES = 400;

/** Memory by its 20-bit address on the bus, with no translation. */
export interface BankedBus {
  read(address: number): number;
  write(address: number, value: number): void;
}

/** The Gimix DMA floppy card: four registers of its own, and then those of its FD1797. */
export class GimixDma implements Device {
  state = { select: 0, control: 0, address: 0, commandAt: 0 };

  constructor(
    private readonly clock: Clock,
    private readonly controller: Wd2797,
    private readonly drives: Drives,
    private readonly bus: BankedBus,
  ) {}

  get irq(): boolean {
    return (this.state.control & INTERRUPTS) !== 0 && this.controller.interruptRequest;
  }

  reset(): void {
    for (const offset of [SELECT, CONTROL]) this.write(offset, 0);
  }

  nextEvent(): number {
    return this.state.control & DMA_ON && this.controller.dataRequest
      ? this.state.commandAt + TRANSFER_CYCLES
      : Infinity;
  }

  advance(): void {
    const { state, controller, bus } = this;
    // In the wrong direction the request is never met, and the controller reports Lost Data.
    if (controller.isReading === ((state.control & TO_DISK) !== 0)) return void (state.commandAt = Infinity);
    for (; controller.dataRequest; state.address = (state.address + 1) & 0xffff) {
      const address = ((state.control & BANK) << 16) | state.address;
      if (controller.isReading) bus.write(address, controller.read(DATA));
      else controller.write(DATA, bus.read(address));
    }
  }

  isCounting(): boolean {
    return this.controller.isCounting();
  }

  read(offset: number): number {
    return offset >= CONTROLLER ? this.controller.read(offset) : this.peek(offset);
  }

  peek(offset: number): number {
    const { control, address } = this.state;
    return offset >= CONTROLLER
      ? this.controller.peek(offset)
      : [this.status, control, address >> 8, address & 0xff][offset];
  }

  write(offset: number, value: number): void {
    const { state } = this;
    if (offset === CONTROLLER && !this.controller.isBusy) state.commandAt = this.clock.now;
    if (offset >= CONTROLLER) return this.controller.write(offset, value);
    if (offset === SELECT) state.select = value;
    if (offset === CONTROL) state.control = value;
    if (offset === ADDRESS_HIGH) state.address = (value << 8) | (state.address & 0xff);
    if (offset === ADDRESS_LOW) state.address = (state.address & 0xff00) | value;
    this.controller.select({
      drive: [1, 2, 4, 8].findIndex((line) => state.select & line),
      side: state.control & SIDE ? 1 : 0,
      isDoubleDensity: !(state.select & SINGLE_DENSITY),
    });
  }

  describe(): Reading[] {
    const { select, control, address } = this.state;
    return [
      { name: 'Select', value: select, bits: 8, note: `${select & SINGLE_DENSITY ? 'single' : 'double'} density` },
      { name: 'Status', value: this.status, bits: 8 },
      {
        name: 'DMA control',
        value: control,
        bits: 8,
        note: control & DMA_ON ? `${control & TO_DISK ? 'to' : 'from'} disk` : 'off',
      },
      { name: 'DMA address', value: ((control & BANK) << 16) | address, bits: 20 },
      { name: 'FD1797', children: this.controller.describe() },
    ];
  }

  /** Bit 0 is the switch for the boot drive's size, which is set here to suit the disk. */
  private get status(): number {
    const { select, control } = this.state;
    const { dataRequest, interruptRequest } = this.controller;
    const bootDisk = this.drives.diskIn(0);
    return (
      (dataRequest ? 0x80 : 0) |
      (interruptRequest ? 0x40 : 0) |
      (control & DMA_ON) |
      (select & EIGHT_INCH ? 0x04 : 0) |
      (select & EIGHT_INCH_CLOCK ? 0x02 : 0) |
      (bootDisk && isEightInch(bootDisk) ? 0x01 : 0)
    );
  }
}
