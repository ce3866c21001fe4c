import type { Clock, Device, Reading } from './device';
import type { Disk, Drives } from './disk';
import { microsecondsPerByte, sideOf } from './wd2797-checks';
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

/** Bits of a command. */
const SIDE_OUTPUT = 0x02;
const VERIFY = 0x04;
const LOAD_HEAD = 0x08;
const UPDATE_TRACK = 0x10;
const MULTIPLE = 0x10;

/** The conditions of Force Interrupt. */
const WHEN_READY = 0x01;
const WHEN_NOT_READY = 0x02;
const AT_INDEX = 0x04;
const AT_ONCE = 0x08;

/** What a master reset leaves in the command register, and runs. */
const RESTORE = 0x03;
/** In a track that is being formatted, this stands for two bytes of CRC. */
const WRITE_CRC = 0xf7;

/** Times are in microseconds. A head movement is just long enough for a driver to see that the controller is busy. */
const MOVE_TIME = 200;
/** A transfer that the program neglects for this long has passed under the head. */
const SECTOR_TIME = 16_000;
const TURN_TIME = 200_000;
const INDEX_TIME = 4000;
const SEARCH_TIME = 5 * TURN_TIME;
const SINGLE_DENSITY_TRACK_BYTES = 3125;
const LAST_CYLINDER = 255;

type Transfer = 'readSector' | 'writeSector' | 'readAddress' | 'readTrack' | 'writeTrack';

/** What a card's own latch tells the drives. Without a density, the chip's side output selects it. */
export interface DriveSelection {
  /** A number with no drive deselects them all. */
  drive: number;
  side: number;
  isDoubleDensity?: boolean;
}

export interface ControllerHost {
  readonly clock: Clock;
  notify(message: string): void;
  warn(message: string): void;
}

/**
 * The WD2797 or FD1797 floppy disk controller. Each byte is ready as soon as the last has been moved, and a sector is
 * found on either side, so a driver that would fail on a real disk works, with a warning.
 */
export class Wd2797 implements Device {
  state = {
    drive: 0,
    side: 0,
    isDoubleDensity: undefined as boolean | undefined,
    cylinders: [0, 0, 0, 0],
    stepDirection: 1,
    command: 0,
    track: 0,
    sector: 1,
    data: 0,
    errors: 0,
    showsHeadStatus: true,
    interrupt: false,
    /** Those of the last Force Interrupt. */
    conditions: 0,
    wasReady: false,
    indexAt: Infinity,
    /** When a real disk would lose the next byte of this transfer. */
    byteDueAt: Infinity,
    /** When the present command ends by itself. */
    endsAt: Infinity,
    transfer: undefined as Transfer | undefined,
    buffer: [] as number[],
    position: 0,
    length: 0,
    /** The drive whose emptiness has been reported, so that a retrying driver causes one notice. */
    reportedDrive: -1,
  };

  private readonly clock: Clock;

  constructor(
    private readonly host: ControllerHost,
    private readonly drives: Drives,
    private readonly megahertz: number = 1,
  ) {
    this.clock = host.clock;
  }

  get dataRequest(): boolean {
    return this.state.transfer !== undefined;
  }

  get interruptRequest(): boolean {
    return this.state.interrupt || (this.state.conditions & AT_ONCE) !== 0;
  }

  get isReading(): boolean {
    return this.state.transfer?.startsWith('read') ?? false;
  }

  get isBusy(): boolean {
    return this.state.endsAt < Infinity;
  }

  select({ drive, side, isDoubleDensity }: DriveSelection): void {
    Object.assign(this.state, { drive, side, isDoubleDensity });
  }

  reset(): void {
    this.finish(0);
    Object.assign(this.state, { drive: 0, sector: 1, conditions: 0, reportedDrive: -1 });
    this.accept(RESTORE);
    this.moveHead(RESTORE);
  }

  nextEvent(): number {
    const { endsAt, indexAt } = this.state;
    return this.hasAwaitedChange ? 0 : Math.min(endsAt, indexAt);
  }

  advance(): void {
    const { state, disk } = this;
    if (this.hasAwaitedChange) {
      state.wasReady = disk !== undefined;
      state.interrupt ||= (state.conditions & (disk ? WHEN_READY : WHEN_NOT_READY)) !== 0;
    }
    if (state.indexAt <= this.clock.now) {
      state.interrupt ||= disk !== undefined;
      state.indexAt = this.nextIndex;
    }
    if (state.endsAt <= this.clock.now) this.finish(this.dataRequest ? LOST_DATA : state.errors);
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
    return this.drives.diskIn(this.state.drive);
  }

  private get isDoubleDensity(): boolean {
    return this.state.isDoubleDensity ?? (this.state.command & SIDE_OUTPUT) !== 0;
  }

  private get hasAwaitedChange(): boolean {
    const { conditions, wasReady } = this.state;
    return (conditions & (WHEN_READY | WHEN_NOT_READY)) !== 0 && wasReady !== (this.disk !== undefined);
  }

  /** How far the disk is into its turn, in microseconds. The index hole comes last. */
  private get angle(): number {
    return (this.clock.now / this.megahertz) % TURN_TIME;
  }

  private get nextIndex(): number {
    return this.after(TURN_TIME - ((this.angle + INDEX_TIME) % TURN_TIME));
  }

  private after(microseconds: number): number {
    return this.clock.now + Math.ceil(microseconds * this.megahertz);
  }

  private get cylinder(): number {
    return this.state.cylinders[this.state.drive] ?? 0;
  }

  private get status(): number {
    const { errors, showsHeadStatus, command } = this.state;
    const { disk } = this;
    const common = (this.isBusy ? BUSY : errors) | (disk ? 0 : NOT_READY);
    if (!showsHeadStatus) return common | (this.dataRequest ? DATA_REQUEST : 0);
    return (
      common |
      (disk && this.angle >= TURN_TIME - INDEX_TIME ? INDEX : 0) |
      (this.cylinder === 0 ? TRACK_ZERO : 0) |
      (command & (LOAD_HEAD | VERIFY) ? HEAD_LOADED : 0) |
      (disk && !disk.isWritable ? WRITE_PROTECTED : 0)
    );
  }

  private start(command: number): void {
    const { state } = this;
    if (command >> 4 === 0xd) return this.forceInterrupt(command & 0x0f);
    if (this.isBusy) return;
    this.accept(command);
    if (!this.disk && state.reportedDrive !== state.drive) {
      state.reportedDrive = state.drive;
      this.host.notify(`Floppy drive ${state.drive} has no disk, so a boot from it waits. Set "disks", or insert one.`);
    }
    if (command < 0x80) this.moveHead(command);
    else this.startTransfer();
    if (this.state.transfer?.endsWith('Sector')) this.checkSide();
  }

  /** Only another Force Interrupt takes back an immediate one. */
  private accept(command: number): void {
    const conditions = this.state.conditions & AT_ONCE;
    const showsHeadStatus = command < 0x80;
    Object.assign(this.state, { command, errors: 0, interrupt: false, conditions, indexAt: Infinity, showsHeadStatus });
  }

  private forceInterrupt(conditions: number): void {
    const { state } = this;
    if (!this.isBusy) state.showsHeadStatus = true;
    // An immediate interrupt stays until the status is next read.
    const interrupt = (state.conditions & AT_ONCE) !== 0;
    this.finish(0);
    const indexAt = conditions & AT_INDEX ? this.nextIndex : Infinity;
    Object.assign(state, { conditions, interrupt, indexAt, wasReady: this.disk !== undefined });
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
    const isLost = state.track !== cylinder || cylinder >= (this.disk?.tracks ?? 0);
    if (command & VERIFY && isLost) this.searchInVain();
    else state.endsAt = this.after(MOVE_TIME);
  }

  private searchInVain(): void {
    Object.assign(this.state, { errors: NOT_FOUND, transfer: undefined, buffer: [], endsAt: this.after(SEARCH_TIME) });
  }

  private startTransfer(): void {
    const { state, disk, cylinder } = this;
    const kind = state.command >> 4;
    const isDouble = this.isDoubleDensity;
    const isWrite = kind === 0xa || kind === 0xb || kind === 0xf;
    if (!disk) return this.finish(0);
    if (isWrite && !disk.isWritable) return this.finish(WRITE_PROTECTED);
    if (kind === 0xf) return this.begin('writeTrack', [], SINGLE_DENSITY_TRACK_BYTES * (isDouble ? 2 : 1));
    if (kind === 0xe) return this.begin('readTrack', rawTrack(disk, cylinder, isDouble));
    if (cylinder >= disk.tracks) return this.searchInVain();
    if (kind === 0xc) {
      const passing = 1 + Math.floor((this.angle * disk.sectorsOn(cylinder)) / TURN_TIME);
      state.sector = cylinder;
      return this.begin('readAddress', addressField(disk, cylinder, passing, isDouble));
    }
    const sector = state.track === cylinder ? disk.readSector(cylinder, state.sector) : undefined;
    if (!sector) return this.searchInVain();
    if (isWrite) this.begin('writeSector', [], sector.length);
    else this.begin('readSector', [...sector]);
  }

  private begin(transfer: Transfer, buffer: number[], length: number = buffer.length): void {
    Object.assign(this.state, { transfer, buffer, length, position: 0, byteDueAt: Infinity });
    this.state.endsAt = this.after(SECTOR_TIME);
  }

  private checkSide(): void {
    const { sector, side } = this.state;
    const rightSide = sideOf(this.disk!, sector, this.isDoubleDensity) ?? side;
    if (rightSide === side) return;
    this.host.warn(
      `This asks for a sector of side ${rightSide} while side ${side} of the floppy is selected, ` +
        'so a real controller would not find it.',
    );
  }

  /** Bytes are timed from the second, because a real disk makes a driver wait for the first two. */
  private checkSpeed(): void {
    const { state } = this;
    const time = microsecondsPerByte(this.isDoubleDensity);
    if (this.clock.now > state.byteDueAt) {
      this.host.warn(
        `This loop is too slow for a real floppy, which moves a byte every ${time * this.megahertz} cycles. ` +
          'The controller would report Lost Data.',
      );
      state.byteDueAt = Infinity;
    }
    const bytes = state.transfer === 'writeTrack' && state.data === WRITE_CRC ? 2 : 1;
    if (state.position === 1) state.byteDueAt = this.after(2 * time);
    else state.byteDueAt += bytes * time * this.megahertz;
  }

  private movedByte(): void {
    const { state } = this;
    this.checkSpeed();
    state.endsAt = this.after(SECTOR_TIME);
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
