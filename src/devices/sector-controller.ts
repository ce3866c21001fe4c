import type { Device, Reading } from './device';
import type { Disk, Drives } from './disk';

const SECTORS_ON_A_SIDE = 26;
const SECTOR_SIZE = 128;

const COMMAND = 0;
const DRIVE = 1;
const SECTOR = 2;
const ADDRESS = 4;
const LENGTH = 6;
const SIDES = 7;

const COMMANDS = ['checkEnd', 'read', 'verify', 'write', 'fill', 'mark', 'seek'] as const;
type Command = (typeof COMMANDS)[number];
const WRITING: readonly Command[] = ['write', 'fill', 'mark'];

const OK = 0x30;
const WRITE_PROTECTED = 0x32;
const NOT_READY = 0x33;
const DELETED_MARK = 0x34;
const TIME_OUT = 0x35;
const OUT_OF_RANGE = 0x36;

/** By the value of FDSTAT. */
export const DISK_ERRORS: Readonly<Record<number, string>> = {
  [WRITE_PROTECTED]: 'the disk is write-protected',
  [NOT_READY]: 'the drive has no disk',
  [DELETED_MARK]: 'a sector has a deleted-data mark',
  [TIME_OUT]: 'the controller timed out',
  [OUT_OF_RANGE]: 'a sector number is beyond the end of the disk',
};

export interface DmaBus {
  read(address: number): number;
  write(address: number, value: number): void;
}

/** The QASAR's floppy controller, which moves one sector by DMA for each command. Sectors are numbered from 0. */
export class SectorController implements Device {
  /** An image has no room for deleted-data marks, so they are kept here, each as its sector * 4 + its drive. */
  state = { registers: [OK, 0, 0, 0, 0, 0, SECTOR_SIZE], deleted: [] as number[] };

  constructor(
    private readonly drives: Drives,
    private readonly bus: DmaBus,
  ) {}

  read(offset: number): number {
    return this.peek(offset);
  }

  peek(offset: number): number {
    return offset === SIDES ? (this.disk?.sectorsPerTrack ?? 0) / SECTORS_ON_A_SIDE : this.state.registers[offset];
  }

  write(offset: number, value: number): void {
    if (offset !== SIDES) this.state.registers[offset] = offset === COMMAND ? this.run(COMMANDS.at(value)) : value;
  }

  describe(): Reading[] {
    const { registers } = this.state;
    return [
      { name: 'Status', value: registers[COMMAND], bits: 8, note: DISK_ERRORS[registers[COMMAND]] },
      { name: 'Drive', value: registers[DRIVE], bits: 8, note: this.disk?.name ?? 'no disk' },
      { name: 'Sector', value: this.word(SECTOR), bits: 16 },
      { name: 'Address', value: this.word(ADDRESS), bits: 16 },
      { name: 'Length', value: registers[LENGTH], bits: 8 },
    ];
  }

  private get disk(): Disk | undefined {
    return this.drives.diskIn(this.state.registers[DRIVE]);
  }

  private run(command: Command | undefined): number {
    const { disk, state } = this;
    if (!command) return TIME_OUT;
    if (!disk) return NOT_READY;
    const sector = this.word(SECTOR);
    const end = disk.tracks * disk.sectorsPerTrack;
    if (command === 'checkEnd') return sector > end ? OUT_OF_RANGE : OK;
    if (sector >= end) return OUT_OF_RANGE;
    if (command === 'seek') return OK;

    const id = sector * 4 + state.registers[DRIVE];
    if (WRITING.includes(command)) {
      if (!disk.isWritable) return WRITE_PROTECTED;
      state.deleted = state.deleted.filter((each) => each !== id).concat(command === 'mark' ? id : []);
    } else if (state.deleted.includes(id)) {
      return DELETED_MARK;
    }
    this.transfer(command, disk, Math.floor(sector / disk.sectorsPerTrack), (sector % disk.sectorsPerTrack) + 1);
    this.setWord(SECTOR, sector + 1);
    return OK;
  }

  private transfer(command: Command, disk: Disk, track: number, sector: number): void {
    const address = this.word(ADDRESS);
    if (command === 'read') {
      const length = Math.min(Math.ceil(this.state.registers[LENGTH] / 8) * 8 || SECTOR_SIZE, SECTOR_SIZE);
      const bytes = disk.readSector(track, sector)!.subarray(0, length);
      bytes.forEach((byte, index) => this.bus.write(address + index, byte));
      this.setWord(ADDRESS, address + length);
    } else if (command === 'write' || command === 'fill') {
      const period = command === 'fill' ? 2 : SECTOR_SIZE;
      const bytes = Array.from({ length: SECTOR_SIZE }, (_, index) => this.bus.read(address + (index % period)));
      disk.writeSector(track, sector, bytes);
      if (command === 'write') this.setWord(ADDRESS, address + SECTOR_SIZE);
    }
  }

  private word(offset: number): number {
    return this.state.registers[offset] * 256 + this.state.registers[offset + 1];
  }

  private setWord(offset: number, value: number): void {
    this.state.registers.splice(offset, 2, (value >> 8) & 0xff, value & 0xff);
  }
}
