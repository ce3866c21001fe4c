import type { Device, Reading } from './device';
import type { Disk } from './disk';
import { identityOf } from './ide-identity';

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

const DIAGNOSTICS_PASSED = 0x01;
const POWER_ACTIVE = 0xff;
const [EIGHT_BITS_ON, EIGHT_BITS_OFF] = [0x01, 0x81];
/** The words of a sector. The port carries only the low byte of each, unless the drive is set to send bytes. */
const SECTOR_WORDS = 256;

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);
const CODES = {
  read: [0x20, 0x21, 0xc4],
  write: [0x30, 0x31, 0x3c, 0xc5],
  verify: [0x40, 0x41],
  diagnose: [0x90],
  identify: [0xec],
  readBuffer: [0xe4],
  writeBuffer: [0xe8],
  setFeatures: [0xef],
  checkPower: [0x98, 0xe5],
  /** Recalibrate, seek, set parameters, set multiple, the power modes and flush: nothing needs doing for them. */
  accept: [
    ...range(0x10, 0x1f),
    ...range(0x70, 0x7f),
    0x91,
    0xc6,
    ...range(0x94, 0x97),
    0x99,
    ...range(0xe0, 0xe3),
    0xe6,
    0xe7,
  ],
};
type Command = keyof typeof CODES;

function commandOf(code: number): Command | undefined {
  return (Object.keys(CODES) as Command[]).find((name) => CODES[name].includes(code));
}

interface IdeState {
  registers: number[];
  features: number;
  hasFailed: boolean;
  sendsBytes: boolean;
  transfer: 'read' | 'write' | undefined;
  buffer: number[];
  position: number;
  hasReported: boolean;
}

const stateAfterReset = (): IdeState => ({
  registers: [0, DIAGNOSTICS_PASSED, 1, 1, 0, 0, 0, 0],
  features: 0,
  hasFailed: false,
  sendsBytes: false,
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
    if (offset === DATA) return transfer === 'read' ? (buffer[position] ?? 0) : 0xff;
    if (offset !== COMMAND) return registers[offset];
    if (!this.isPresent) return 0;
    return STATUS_READY | (transfer ? STATUS_DATA_REQUEST : 0) | (this.state.hasFailed ? STATUS_ERROR : 0);
  }

  write(offset: number, value: number): void {
    const { state } = this;
    if (offset === ERROR) state.features = value;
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
    const { state } = this;
    const { registers } = state;
    this.finish(0);
    switch (commandOf(registers[COMMAND])) {
      case 'read':
        return this.beginSector('read');
      case 'write':
        return this.disk!.isWritable ? this.beginSector('write') : this.finish(ERROR_ABORTED);
      case 'verify':
        while (this.sector && this.countSector());
        return this.finish(this.sector ? 0 : ERROR_NOT_FOUND);
      case 'identify':
        return this.begin(
          'read',
          identityOf(this.disk!).flatMap((word) => (state.sendsBytes ? [word & 0xff, word >> 8] : word & 0xff)),
        );
      case 'readBuffer':
        return this.begin('read', state.buffer);
      case 'writeBuffer':
        return this.begin('write', []);
      case 'setFeatures':
        if ([EIGHT_BITS_ON, EIGHT_BITS_OFF].includes(state.features))
          state.sendsBytes = state.features === EIGHT_BITS_ON;
        return;
      case 'diagnose':
        return void registers.splice(ERROR, 5, DIAGNOSTICS_PASSED, 1, 1, 0, 0);
      case 'checkPower':
        return void (registers[COUNT] = POWER_ACTIVE);
      case undefined:
        return this.finish(ERROR_ABORTED);
    }
  }

  private get sector(): Uint8Array | undefined {
    const { registers } = this.state;
    const isOnDisk = registers[PARTITION] === 0 && (registers[DRIVE] & 0x0f) === 0;
    return isOnDisk ? this.disk!.readSector(registers[TRACK], registers[SECTOR]) : undefined;
  }

  private beginSector(transfer: 'read' | 'write'): void {
    const { sector } = this;
    if (sector) this.begin(transfer, [...sector]);
    else this.finish(ERROR_NOT_FOUND);
  }

  private begin(transfer: 'read' | 'write', buffer: number[]): void {
    Object.assign(this.state, { transfer, buffer, position: 0 });
  }

  /** Returns whether there is another to do. */
  private countSector(): boolean {
    const { registers } = this.state;
    registers[COUNT] = (registers[COUNT] - 1) & 0xff;
    if (registers[COUNT] !== 0) registers[SECTOR] = (registers[SECTOR] + 1) & 0xff;
    return registers[COUNT] !== 0;
  }

  private movedByte(): void {
    const { state } = this;
    const { registers } = state;
    const command = commandOf(registers[COMMAND]);
    if (++state.position === SECTOR_WORDS && command === 'write') {
      this.disk!.writeSector(registers[TRACK], registers[SECTOR], state.buffer);
    }
    if (state.position < SECTOR_WORDS * (state.sendsBytes ? 2 : 1)) return;
    if ((command === 'read' || command === 'write') && this.countSector()) this.beginSector(command);
    else this.finish(0);
  }

  private finish(error: number): void {
    this.state.registers[ERROR] = error;
    Object.assign(this.state, { transfer: undefined, hasFailed: error !== 0 });
  }
}
