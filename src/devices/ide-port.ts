import type { Device, Reading } from './device';
import type { Disk } from './disk';

const DATA = 0;
const ERROR = 1;
const COUNT = 2;
const SECTOR = 3;
const TRACK = 4;
const PARTITION = 5;
const DRIVE = 6;
const COMMAND = 7;

const SLAVE = 0x10;
const STATUS_ERROR = 0x01;
const STATUS_DATA_REQUEST = 0x08;
const STATUS_READY = 0x50;
const ERROR_ABORTED = 0x04;
const ERROR_NOT_FOUND = 0x10;

const READS = [0x20, 0x21];
const WRITES = [0x30, 0x31];
/** Recalibrate, seek, set parameters, flush and set features: nothing needs doing for any of them. */
const ACCEPTED = [0x10, 0x70, 0x91, 0xe7, 0xef];

interface IdeState {
  registers: number[];
  transfer: 'read' | 'write' | undefined;
  buffer: number[];
  position: number;
  hasReported: boolean;
}

const stateAfterReset = (): IdeState => ({
  registers: [0, 0, 1, 1, 0, 0, 0, 0],
  transfer: undefined,
  buffer: [],
  position: 0,
  hasReported: false,
});

/**
 * A byte-wide IDE port with a master drive, as FLEX uses it: 256 bytes to a sector, and a block number made of the
 * sector, the track and the partition. The disk is partition 0.
 */
export class IdePort implements Device {
  state = stateAfterReset();

  constructor(
    private readonly disk: Disk | undefined,
    private readonly notify: (message: string) => void,
  ) {}

  reset(): void {
    this.state = stateAfterReset();
  }

  read(offset: number): number {
    const value = this.peek(offset);
    if (offset === DATA && this.state.transfer === 'read') this.movedByte();
    return value;
  }

  peek(offset: number): number {
    const { registers, transfer, buffer, position } = this.state;
    if (offset === DATA) return transfer === 'read' ? buffer[position] : 0xff;
    if (offset !== COMMAND) return registers[offset];
    if (!this.isPresent) return 0;
    return STATUS_READY | (transfer ? STATUS_DATA_REQUEST : 0) | (registers[ERROR] ? STATUS_ERROR : 0);
  }

  write(offset: number, value: number): void {
    const { state } = this;
    if (offset > ERROR) state.registers[offset] = value;
    if (offset === DATA && state.transfer === 'write') {
      state.buffer[state.position] = value;
      this.movedByte();
    } else if (offset === COMMAND && this.isPresent) {
      this.start();
    } else if (offset === DRIVE && !this.disk && !state.hasReported) {
      state.hasReported = true;
      this.notify('The IDE port has no drive, so a boot from it hangs until Reset. Set "disks".');
    }
  }

  describe(): Reading[] {
    const names = ['Data', 'Error', 'Count', 'Sector', 'Track', 'Partition', 'Drive', 'Status'];
    return [
      ...names.map((name, offset) => ({ name, value: this.peek(offset), bits: 8 })),
      { name: 'Disk', value: this.disk?.name ?? 'none' },
    ];
  }

  private get isPresent(): boolean {
    return this.disk !== undefined && !(this.state.registers[DRIVE] & SLAVE);
  }

  private start(): void {
    const { registers } = this.state;
    const command = registers[COMMAND];
    const isWrite = WRITES.includes(command);
    if (!isWrite && !READS.includes(command)) return this.finish(ACCEPTED.includes(command) ? 0 : ERROR_ABORTED);
    if (isWrite && !this.disk!.isWritable) return this.finish(ERROR_ABORTED);
    const isOnDisk = registers[PARTITION] === 0 && (registers[DRIVE] & 0x0f) === 0;
    const sector = isOnDisk ? this.disk!.readSector(registers[TRACK], registers[SECTOR]) : undefined;
    if (!sector) return this.finish(ERROR_NOT_FOUND);
    registers[ERROR] = 0;
    Object.assign(this.state, { transfer: isWrite ? 'write' : 'read', buffer: [...sector], position: 0 });
  }

  private movedByte(): void {
    const { state } = this;
    const { registers } = state;
    if (++state.position < state.buffer.length) return;
    if (state.transfer === 'write') this.disk!.writeSector(registers[TRACK], registers[SECTOR], state.buffer);
    registers[COUNT] = (registers[COUNT] - 1) & 0xff;
    if (registers[COUNT] === 0) return this.finish(0);
    registers[SECTOR] = (registers[SECTOR] + 1) & 0xff;
    this.start();
  }

  private finish(error: number): void {
    this.state.registers[ERROR] = error;
    Object.assign(this.state, { transfer: undefined, buffer: [] });
  }
}
