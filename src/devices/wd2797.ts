import type { Clock, Device, Reading } from './device';
import type { Disk } from './disk';
import { addressField, formatTrack, rawTrack } from './wd2797-track';

const BUSY = 0x01;
/** After a head movement, these bits are the index pulse, track 0 and head loaded. */
const DATA_REQUEST = 0x02;
const INDEX = 0x02;
const LOST_DATA = 0x04;
const TRACK_ZERO = 0x04;
const NOT_FOUND = 0x10;
const HEAD_LOADED = 0x20;
const WRITE_PROTECTED = 0x40;
const NOT_READY = 0x80;

/** Bits of a command. The side output is wired to select the density. */
const DOUBLE_DENSITY = 0x02;
const VERIFY = 0x04;
const LOAD_HEAD = 0x08;
const INTERRUPT_NOW = 0x08;
const UPDATE_TRACK = 0x10;
const MULTIPLE = 0x10;

/** Long enough for a driver to see that the controller is busy. */
const MOVE_CYCLES = 200;
/** A transfer that the program neglects for this long has passed under the head. */
const SECTOR_CYCLES = 16_000;
const TURN_CYCLES = 200_000;
const INDEX_CYCLES = 4000;
const SINGLE_DENSITY_TRACK_BYTES = 3125;
const LAST_CYLINDER = 255;

type Transfer = 'readSector' | 'writeSector' | 'readAddress' | 'readTrack' | 'writeTrack';

/** The WD2797 floppy disk controller and its drives. Each byte is ready as soon as the last has been moved. */
export class Wd2797 implements Device {
  state = {
    drive: 0,
    cylinders: [0, 0, 0, 0],
    stepDirection: 1,
    command: 0,
    track: 0,
    sector: 1,
    data: 0,
    errors: 0,
    showsHeadStatus: true,
    interrupt: false,
    /** When the present command ends by itself. */
    endsAt: Infinity,
    transfer: undefined as Transfer | undefined,
    buffer: [] as number[],
    position: 0,
    length: 0,
    /** The drive whose emptiness has been reported, so that a retrying driver causes one notice. */
    reportedDrive: -1,
  };

  constructor(
    private readonly clock: Clock,
    private readonly disks: readonly (Disk | undefined)[],
    private readonly notify: (message: string) => void,
  ) {}

  get dataRequest(): boolean {
    return this.state.transfer !== undefined;
  }

  get interruptRequest(): boolean {
    return this.state.interrupt;
  }

  /** A number with no drive deselects them all. */
  selectDrive(drive: number): void {
    this.state.drive = drive;
  }

  reset(): void {
    this.finish(0);
    Object.assign(this.state, { drive: 0, sector: 1, showsHeadStatus: true, interrupt: false, reportedDrive: -1 });
  }

  nextEvent(): number {
    return this.state.endsAt;
  }

  advance(): void {
    this.finish(this.dataRequest ? LOST_DATA : this.state.errors);
  }

  isCounting(): boolean {
    return this.state.showsHeadStatus && this.disk !== undefined;
  }

  read(offset: number): number {
    const { state } = this;
    const value = this.peek(offset);
    if ((offset & 3) === 0) state.interrupt = false;
    if ((offset & 3) === 3 && this.isReading) {
      state.data = value;
      this.movedByte();
    }
    return value;
  }

  peek(offset: number): number {
    const { track, sector, data, buffer, position } = this.state;
    return [this.status, track, sector, this.isReading ? buffer[position] : data][offset & 3];
  }

  write(offset: number, value: number): void {
    const { state } = this;
    const register = offset & 3;
    if (register === 0) return this.start(value);
    if (register === 1) state.track = value;
    else if (register === 2) state.sector = value;
    else state.data = value;
    if (register === 3 && this.dataRequest && !this.isReading) {
      state.buffer.push(value);
      this.movedByte();
    }
  }

  describe(): Reading[] {
    const { command, track, sector, drive } = this.state;
    return [
      { name: 'Command', value: command, bits: 8 },
      { name: 'Status', value: this.status, bits: 8 },
      { name: 'Track', value: track, bits: 8 },
      { name: 'Sector', value: sector, bits: 8 },
      { name: 'Data', value: this.peek(3), bits: 8 },
      { name: 'Drive', value: drive, note: this.disk ? `${this.disk.name}, track ${this.cylinder}` : 'no disk' },
    ];
  }

  private get disk(): Disk | undefined {
    return this.disks[this.state.drive];
  }

  private get cylinder(): number {
    return this.state.cylinders[this.state.drive] ?? 0;
  }

  private get isReading(): boolean {
    return this.state.transfer?.startsWith('read') ?? false;
  }

  private get status(): number {
    const { errors, endsAt, showsHeadStatus, command } = this.state;
    const { disk } = this;
    const common = errors | (endsAt < Infinity ? BUSY : 0) | (disk ? 0 : NOT_READY);
    if (!showsHeadStatus) return common | (this.dataRequest ? DATA_REQUEST : 0);
    return (
      common |
      (disk && this.clock.now % TURN_CYCLES >= TURN_CYCLES - INDEX_CYCLES ? INDEX : 0) |
      (this.cylinder === 0 ? TRACK_ZERO : 0) |
      (command & (LOAD_HEAD | VERIFY) ? HEAD_LOADED : 0) |
      (disk && !disk.isWritable ? WRITE_PROTECTED : 0)
    );
  }

  private start(command: number): void {
    const { state } = this;
    const isBusy = state.endsAt < Infinity;
    if (command >> 4 === 0xd) {
      if (!isBusy) state.showsHeadStatus = true;
      this.finish(0);
      state.interrupt = (command & INTERRUPT_NOW) !== 0;
      return;
    }
    if (isBusy) return;
    Object.assign(state, { command, errors: 0, interrupt: false, showsHeadStatus: command < 0x80 });
    if (!this.disk && state.reportedDrive !== state.drive) {
      state.reportedDrive = state.drive;
      this.notify(`Floppy drive ${state.drive} has no disk, so a boot from it hangs until Reset. Set "disks".`);
    }
    if (command < 0x80) this.moveHead(command);
    else this.startTransfer();
  }

  private moveHead(command: number): void {
    const { state } = this;
    let steps: number;
    if (command < 0x10) {
      steps = -this.cylinder;
      state.track = 0;
    } else if (command < 0x20) {
      steps = state.data - state.track;
      state.track = state.data;
    } else {
      steps = command < 0x40 ? state.stepDirection : command < 0x60 ? 1 : -1;
      if (command & UPDATE_TRACK) state.track = (state.track + steps) & 0xff;
    }
    if (steps !== 0) state.stepDirection = Math.sign(steps);
    const cylinder = Math.max(0, Math.min(this.cylinder + steps, LAST_CYLINDER));
    if (state.drive in state.cylinders) state.cylinders[state.drive] = cylinder;
    if (command & VERIFY && (state.track !== cylinder || cylinder >= (this.disk?.tracks ?? 0)))
      state.errors = NOT_FOUND;
    state.endsAt = this.clock.now + MOVE_CYCLES;
  }

  private startTransfer(): void {
    const { state, disk, cylinder } = this;
    const kind = state.command >> 4;
    const isDouble = (state.command & DOUBLE_DENSITY) !== 0;
    const isWrite = kind === 0xa || kind === 0xb || kind === 0xf;
    if (!disk) return this.finish(0);
    if (isWrite && !disk.isWritable) return this.finish(WRITE_PROTECTED);
    if (kind === 0xf) return this.begin('writeTrack', [], SINGLE_DENSITY_TRACK_BYTES * (isDouble ? 2 : 1));
    if (kind === 0xe) return this.begin('readTrack', rawTrack(disk, cylinder, isDouble));
    if (cylinder >= disk.tracks) return this.finish(NOT_FOUND);
    if (kind === 0xc) {
      const passing = 1 + Math.floor(((this.clock.now % TURN_CYCLES) * disk.sectorsPerTrack) / TURN_CYCLES);
      state.sector = cylinder;
      return this.begin('readAddress', addressField(disk, cylinder, passing, isDouble));
    }
    const sector = state.track === cylinder ? disk.readSector(cylinder, state.sector) : undefined;
    if (!sector) this.finish(NOT_FOUND);
    else if (isWrite) this.begin('writeSector', [], sector.length);
    else this.begin('readSector', [...sector]);
  }

  private begin(transfer: Transfer, buffer: number[], length: number = buffer.length): void {
    Object.assign(this.state, { transfer, buffer, length, position: 0, endsAt: this.clock.now + SECTOR_CYCLES });
  }

  private movedByte(): void {
    const { state } = this;
    state.endsAt = this.clock.now + SECTOR_CYCLES;
    if (++state.position < state.length) return;
    if (state.transfer === 'writeSector') this.disk?.writeSector(this.cylinder, state.sector, state.buffer);
    if (state.transfer === 'writeTrack' && this.disk) formatTrack(this.disk, this.cylinder, state.buffer);
    if (!state.transfer?.endsWith('Sector') || !(state.command & MULTIPLE)) return this.finish(0);
    state.sector = (state.sector + 1) & 0xff;
    this.startTransfer();
  }

  private finish(errors: number): void {
    Object.assign(this.state, { errors, transfer: undefined, buffer: [], endsAt: Infinity, interrupt: true });
  }
}
