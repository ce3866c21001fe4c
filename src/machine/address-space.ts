import { BusError, EXPIRED, PageEntry, type Bus, type DirectMemory, type Perishable } from '../cpu/cpu';
import type { Device } from '../devices/device';
import { Footprint } from './footprint';
import { offsetIn, type DeviceRegion, type MemoryMap, type MemoryRegion, type Region } from './memory-map';
import { IN_PAGE, PAGE_BITS, PageCache } from './page-cache';
import type { WrittenBytes } from './written-bytes';

export const OPEN_BUS = 0xff;

const enum Watch {
  Read = 1,
  Write = 2,
  /** The byte was unwritten when its page was put in the cache for reads, or in that for writes. */
  FirstRead = 4,
  FirstWrite = 8,
  AnyRead = Read | FirstRead,
  AnyWrite = Write | FirstWrite,
}
const EACH_BYTE = 0x01010101;
export const WATCH_READ: number = Watch.Read;
export const WATCH_WRITE: number = Watch.Write;

/** Addresses that are so many apart share their time of first fetch. */
const FETCH_TIMES = 1 << 16;

type Access = BusError['access'];

export interface WatchedRange {
  address: number;
  size: number;
  /** `WATCH_READ`, `WATCH_WRITE` or both. */
  access: number;
}

/** One processor's bus. Plain memory is reached through page caches; all else takes the slow path. */
export class AddressSpace implements Bus {
  readonly lastAddress: number;
  readonly direct: DirectMemory;
  /** Told just before the processor makes a watched access. */
  onWatched: ((address: number, access: number) => void) | undefined = undefined;
  onRomWrite: ((address: number) => void) | undefined = undefined;
  /** Told of a read of RAM that was never written. Returns whether that has been dealt with for good. */
  onUnwrittenRead: ((address: number) => boolean) | undefined = undefined;
  /** Told when addresses may have come to mean other bytes. */
  onRemap: (() => void) | undefined = undefined;

  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly isCode: Uint8Array;
  private readonly readCache: PageCache;
  private readonly writeCache: PageCache;
  private readonly readOffsets: Int32Array;
  private readonly writeOffsets: Int32Array;
  /** The accesses that are watched at each address, and anywhere in each page. */
  private readonly watchedBytes: Uint8Array;
  private readonly watchedView: DataView;
  private readonly codeView: DataView;
  private readonly watchedPages = new Map<number, number>();
  private readonly firstFetches = new Map<number, number>();
  private footprint = new Footprint();

  constructor(
    readonly map: MemoryMap,
    addressBits: number,
    private readonly onDeviceAccess: (device: Device) => void,
    private readonly position: () => number,
  ) {
    this.lastAddress = (1 << addressBits) - 1;
    this.bytes = map.memory.bytes;
    this.view = new DataView(this.bytes.buffer);
    this.isCode = map.memory.code.isCode;
    this.watchedBytes = new Uint8Array(this.lastAddress + 1);
    this.watchedView = new DataView(this.watchedBytes.buffer);
    this.codeView = new DataView(this.isCode.buffer);
    this.readOffsets = (this.readCache = new PageCache(addressBits)).offsets;
    this.writeOffsets = (this.writeCache = new PageCache(addressBits)).offsets;
    map.memory.onClean(() => this.writeCache.clear());
    this.direct = {
      bytes: this.bytes,
      view: this.view,
      readOffsets: this.readOffsets,
      writeOffsets: this.writeOffsets,
      guards: this.watchedView,
      readGuards: Watch.AnyRead,
      writeGuards: Watch.AnyWrite,
      isCode: this.codeView,
      code: map.memory.code,
      admitWrite: (address, size) => this.admitWrite(address, size),
      codeAt: (address) => this.codeAt(address & this.lastAddress),
    };
  }

  // The hot paths spell out PAGE_BITS and IN_PAGE: a literal is smaller, so more of them are inlined.

  read(address: number): number {
    const page = this.readOffsets[address >> 8];
    return page >= 0 ? this.bytes[page + (address & 0xff)] : this.readWarily(address, page);
  }

  /** Variables often share a page with code, so a guarded page is dealt with here, with no call. */
  write(address: number, value: number): void {
    const page = this.writeOffsets[address >> 8];
    const offset = (page >= 0 ? page : PageEntry.Guarded - page) + (address & 0xff);
    const isPlain =
      page >= 0 ||
      (page !== PageEntry.Miss && ((this.watchedBytes[address] & Watch.AnyWrite) | this.isCode[offset]) === 0);
    if (isPlain) this.bytes[offset] = value;
    else this.writeSlowly(address, value & 0xff);
  }

  readWord(address: number): number {
    const page = this.readOffsets[address >> 8];
    const index = address & 0xff;
    if (page < 0 || index === 0xff) return this.readWordWarily(address, page);
    return this.view.getUint16(page + index);
  }

  writeWord(address: number, value: number): void {
    const page = this.writeOffsets[address >> 8];
    const index = address & 0xff;
    if (page < 0 || index === 0xff) return this.writeWordWarily(address, value, page);
    this.view.setUint16(page + index, value);
  }

  readLong(address: number): number {
    const page = this.readOffsets[address >> 8];
    const index = address & 0xff;
    if (page >= 0 && index <= 0xfc) return this.view.getInt32(page + index);
    if (
      page <= PageEntry.Guarded &&
      index <= 0xfc &&
      !(this.watchedView.getInt32(address) & (Watch.AnyRead * EACH_BYTE))
    )
      return this.view.getInt32(PageEntry.Guarded - page + index);
    return (this.readWord(address) << 16) | this.readWord((address + 2) & this.lastAddress);
  }

  writeLong(address: number, value: number): void {
    const page = this.writeOffsets[address >> 8];
    const index = address & 0xff;
    if (page >= 0 && index <= 0xfc) return this.view.setInt32(page + index, value);
    if (page <= PageEntry.Guarded && index <= 0xfc) {
      const offset = PageEntry.Guarded - page + index;
      const guards =
        (this.watchedView.getInt32(address) & (Watch.AnyWrite * EACH_BYTE)) | this.codeView.getInt32(offset);
      if (guards === 0) return this.view.setInt32(offset, value);
    }
    this.writeWord(address, (value >> 16) & 0xffff);
    this.writeWord((address + 2) & this.lastAddress, value & 0xffff);
  }

  fetch(address: number, instruction: Perishable): number {
    this.firstFetches.set(address % FETCH_TIMES, Math.min(this.firstFetchOf(address), this.position()));
    const physical = this.physical(address, false);
    const region = this.find(physical, false);
    if (!region || region.kind === 'device') {
      instruction.address = EXPIRED;
      return this.readOther(address, physical, region, 'fetch');
    }
    if (region.refuses?.(false)) throw new BusError(address, 'fetch');
    const offset = offsetIn(region, physical);
    this.map.memory.code.add(offset, instruction);
    return this.bytes[offset];
  }

  /** No instruction has run at this address before this position. After a restore, each is fetched again. */
  firstFetchOf(address: number): number {
    return this.firstFetches.get(address % FETCH_TIMES) ?? Infinity;
  }

  /** Notes accesses there from now on. Only the first to each page takes the slow path, which is where that is done. */
  leaveFootprintIn(footprint: Footprint): void {
    this.footprint = footprint;
    this.readCache.clear();
    this.writeCache.clear();
  }

  /** A byte of RAM or ROM, or -1 for anything else. Addresses wrap. */
  peekMemory(pointer: number): number {
    const address = pointer & this.lastAddress;
    const page = this.readOffsets[address >> PAGE_BITS];
    if (page !== PageEntry.Miss) return this.bytes[(page >= 0 ? page : PageEntry.Guarded - page) + (address & IN_PAGE)];
    const offset = this.offsetOf(address);
    return offset === undefined ? -1 : this.bytes[offset];
  }

  /** Reads with no effect on anything. Addresses wrap. */
  peek(address: number): number {
    const physical = this.physical(address & this.lastAddress, false);
    const region = this.find(physical, false);
    if (!region) return OPEN_BUS;
    return region.kind === 'device'
      ? region.device.peek(physical - region.start)
      : this.bytes[offsetIn(region, physical)];
  }

  /** A big-endian number of `size` bytes. */
  peekNumber(address: number, size: number): number {
    let value = 0;
    for (let index = 0; index < size; index++) value = value * 256 + this.peek(address + index);
    return value;
  }

  /** Writes RAM or a device register as the processor would, but unseen by watches. Says whether anything took it. */
  poke(address: number, value: number): boolean {
    const physical = this.physical(address & this.lastAddress, true);
    const region = this.find(physical, true);
    if (region?.kind === 'ram') this.map.memory.write(offsetIn(region, physical), value);
    else if (region?.kind === 'device') region.device.write(physical - region.start, value & 0xff);
    else return false;
    return true;
  }

  pokeNumber(address: number, size: number, value: number): void {
    for (let index = 0; index < size; index++) this.poke(address + index, value >>> (8 * (size - 1 - index)));
  }

  /** Puts a byte into RAM or ROM alike. Says whether there is any. */
  burn(address: number, value: number): boolean {
    const offset = this.offsetOf(address);
    if (offset !== undefined) this.map.memory.write(offset, value);
    return offset !== undefined;
  }

  /** What a read of this address reaches. */
  regionAt(address: number): Region | undefined {
    return this.find(this.physical(address & this.lastAddress, false), false);
  }

  /** The place in the memory that a read of this address reaches. */
  offsetOf(address: number): number | undefined {
    const physical = this.physical(address & this.lastAddress, false);
    const region = this.find(physical, false);
    return region && region.kind !== 'device' ? offsetIn(region, physical) : undefined;
  }

  /** Gives what each byte of memory holds now, at any later time. It costs only what has been written of late. */
  remember(): (address: number) => number | undefined {
    const { memory } = this.map;
    const image = memory.save();
    return (address) => {
      const offset = this.offsetOf(address);
      return offset === undefined ? undefined : memory.byteIn(image, offset);
    };
  }

  /** Every address at which a read reaches this place in the memory. */
  addressesOf(offset: number): number[] {
    const { regions, translate } = this.map;
    const candidates = translate
      ? Array.from(
          { length: (this.lastAddress + 1) >> PAGE_BITS },
          (_, page) => (page << PAGE_BITS) | (offset & IN_PAGE),
        )
      : regions.flatMap((region) =>
          region.kind === 'device' ? [] : region.start + offset - offsetIn(region, region.start),
        );
    return [...new Set(candidates)].filter(
      (address) => address <= this.lastAddress && address >= 0 && this.offsetOf(address) === offset,
    );
  }

  /** Has the instruction at this address decoded again. */
  expireCodeAt(address: number): void {
    const offset = this.offsetOf(address);
    if (offset !== undefined && this.isCode[offset]) this.map.memory.code.expire(offset);
  }

  /** Forgets what the map's `translate` said. */
  remap(): void {
    this.map.memory.code.expireAll();
    this.readCache.clear();
    this.writeCache.clear();
    this.onRemap?.();
  }

  /** Counts as written the rest of each page that is partly in use, apart from bytes that matter. That frees its guard. */
  settlePages(matters: (address: number) => boolean): void {
    const { written } = this.map.memory;
    for (const start of written ? new Set([...this.readCache.guarded, ...this.writeCache.guarded]) : []) {
      const offset = this.offsetOf(start);
      if (offset === undefined || written!.hasPageOf(offset)) continue;
      for (let index = 0; index <= IN_PAGE; index++) if (!matters(start + index)) written!.add(offset + index);
    }
    this.readCache.clear();
    this.writeCache.clear();
  }

  /** Replaces the watched ranges. */
  watch(ranges: readonly WatchedRange[]): void {
    for (const page of this.watchedPages.keys()) this.watchedBytes.fill(0, page << PAGE_BITS, (page + 1) << PAGE_BITS);
    this.watchedPages.clear();
    for (const { address: start, size, access } of ranges) {
      for (let address = start; address < start + size; address++) {
        this.watchedBytes[address] |= access;
        this.watchedPages.set(address >> PAGE_BITS, this.watchedIn(address) | access);
      }
    }
    this.readCache.clear();
    this.writeCache.clear();
  }

  private admitWrite(address: number, size: number): boolean {
    const { watchedBytes } = this;
    const { written, code } = this.map.memory;
    for (let index = 0; index < size; index++) if (watchedBytes[address + index] & Watch.Write) return false;
    const offset = PageEntry.Guarded - this.writeOffsets[address >> PAGE_BITS] + (address & IN_PAGE);
    for (let index = 0; index < size; index++) {
      written?.add(offset + index);
      watchedBytes[address + index] &= ~Watch.FirstWrite;
    }
    // Memory is mostly filled in order, so a page is looked at only when one of its ends is written.
    const isAtEnd = (address & IN_PAGE) === 0 || ((address + size) & IN_PAGE) === 0;
    if (
      isAtEnd &&
      written?.hasPageOf(offset) &&
      !(this.watchedIn(address) & Watch.Write) &&
      !code.hasCodeInPageOf(offset)
    )
      this.writeCache.add(address, offset, false);
    return true;
  }

  private codeAt(address: number): number | undefined {
    const physical = this.physical(address, false);
    const region = this.find(physical, false);
    const isQuiet = region && region.kind !== 'device' && !region.refuses?.(false);
    return isQuiet ? this.bytes[offsetIn(region, physical)] : undefined;
  }

  /** Most bytes of a guarded page are plain all the same. */
  private readWarily(address: number, entry: number): number {
    const isPlain = entry !== PageEntry.Miss && !(this.watchedBytes[address] & Watch.AnyRead);
    return isPlain ? this.bytes[PageEntry.Guarded - entry + (address & 0xff)] : this.readSlowly(address);
  }

  private readWordWarily(address: number, entry: number): number {
    const { watchedBytes } = this;
    const isGuarded = entry <= PageEntry.Guarded && (address & 0xff) !== 0xff;
    if (!isGuarded || (watchedBytes[address] | watchedBytes[address + 1]) & Watch.AnyRead)
      return this.readBytes(address);
    return this.view.getUint16(PageEntry.Guarded - entry + (address & 0xff));
  }

  private writeWordWarily(address: number, value: number, entry: number): void {
    const { watchedBytes, isCode } = this;
    const isGuarded = entry <= PageEntry.Guarded && (address & 0xff) !== 0xff;
    const offset = PageEntry.Guarded - entry + (address & 0xff);
    if (
      !isGuarded ||
      ((watchedBytes[address] | watchedBytes[address + 1]) & Watch.AnyWrite) | isCode[offset] | isCode[offset + 1]
    )
      return this.writeBytes(address, value);
    this.view.setUint16(offset, value);
  }

  private readBytes(address: number): number {
    return (this.read(address) << 8) | this.read((address + 1) & this.lastAddress);
  }

  private writeBytes(address: number, value: number): void {
    this.write(address, value >> 8);
    this.write((address + 1) & this.lastAddress, value);
  }

  private readSlowly(address: number): number {
    this.footprint.addAccess(address, WATCH_READ);
    if (this.watchedBytes[address] & WATCH_READ) this.onWatched?.(address, WATCH_READ);
    const physical = this.physical(address, false);
    const region = this.find(physical, false);
    if (!region || region.kind === 'device') return this.readOther(address, physical, region, 'read');
    if (region.refuses?.(false)) throw new BusError(address, 'read');
    const offset = offsetIn(region, physical);
    const written = region.kind === 'ram' ? this.map.memory.written : undefined;
    if (written && !written.has(offset) && this.isSettledByRead(address, offset)) written.add(offset);
    if (this.fillsPage(region, physical, false)) {
      const hasUnwritten = this.guardUnwritten(address, offset, written, this.readCache, Watch.FirstRead);
      this.readCache.add(address, offset, hasUnwritten || (this.watchedIn(address) & WATCH_READ) !== 0);
    }
    return this.bytes[offset];
  }

  /** RAM starts as all zeros or all ones, so any other byte is one that the board was made with. */
  private isSettledByRead(address: number, offset: number): boolean {
    const isBlank = this.bytes[offset] === 0 || this.bytes[offset] === 0xff;
    return !isBlank || (this.onUnwrittenRead?.(address) ?? false);
  }

  /** Flags the unwritten bytes of a page that is going into a cache. Returns whether it has any. */
  private guardUnwritten(
    address: number,
    offset: number,
    written: WrittenBytes | undefined,
    cache: PageCache,
    flag: Watch,
  ): boolean {
    if (!written) return false;
    const { watchedBytes } = this;
    // The flags of a page that is there already may be too many, and are put right as each is met.
    const isNew = !cache.has(address);
    if (isNew && written.hasPageOf(offset)) return false;
    const [first, last] = isNew ? [address & ~IN_PAGE, address | IN_PAGE] : [address, address];
    if (isNew && this.watchedIn(address) === 0 && written.isAloneInPage(offset)) {
      watchedBytes.fill(Watch.FirstRead | Watch.FirstWrite, first, last + 1);
      return true;
    }
    for (let each = first; each <= last; each++)
      watchedBytes[each] = written.has(offset + each - address)
        ? watchedBytes[each] & ~flag
        : watchedBytes[each] | flag;
    return !written.hasPageOf(offset);
  }

  private readOther(address: number, physical: number, region: DeviceRegion | undefined, access: Access): number {
    if (!region) {
      if (this.map.busErrors) throw new BusError(address, access);
      return OPEN_BUS;
    }
    this.onDeviceAccess(region.device);
    return region.device.read(physical - region.start);
  }

  private writeSlowly(address: number, value: number): void {
    this.footprint.addAccess(address, WATCH_WRITE);
    if (this.watchedBytes[address] & WATCH_WRITE) this.onWatched?.(address, WATCH_WRITE);
    const physical = this.physical(address, true);
    const region = this.find(physical, true);
    if (!region) {
      if (this.map.busErrors) throw new BusError(address, 'write');
    } else if (region.kind === 'device') {
      this.onDeviceAccess(region.device);
      region.device.write(physical - region.start, value);
    } else if (region.refuses?.(true)) {
      throw new BusError(address, 'write');
    } else if (region.kind === 'ram') {
      const { memory } = this.map;
      const offset = offsetIn(region, physical);
      memory.write(offset, value);
      const isGuarded = (this.watchedIn(address) & WATCH_WRITE) !== 0 || memory.code.hasCodeInPageOf(offset);
      if (!this.fillsPage(region, physical, true)) return;
      const hasUnwritten = this.guardUnwritten(address, offset, memory.written, this.writeCache, Watch.FirstWrite);
      this.writeCache.add(address, offset, isGuarded || hasUnwritten);
    } else {
      this.onRomWrite?.(address);
    }
  }

  private watchedIn(address: number): number {
    return this.watchedPages.get(address >> PAGE_BITS) ?? 0;
  }

  private physical(address: number, isWrite: boolean): number {
    return this.map.translate ? this.map.translate(address, isWrite) : address;
  }

  /** The first region that answers somewhere from `start` to `end`. */
  private find(start: number, isWrite: boolean, end: number = start): Region | undefined {
    const { regions } = this.map;
    for (let index = 0; index < regions.length; index++) {
      const region = regions[index];
      if (region.start > end || region.end < start) continue;
      if (isWrite || region.kind !== 'device' || !region.writeOnly) return region;
    }
    return undefined;
  }

  private fillsPage(region: MemoryRegion, physical: number, isWrite: boolean): boolean {
    if (region.refuses) return false;
    const [start, end] = [physical & ~IN_PAGE, physical | IN_PAGE];
    const isAligned = (offsetIn(region, start) & IN_PAGE) === 0;
    return isAligned && region.start <= start && region.end >= end && this.find(start, isWrite, end) === region;
  }
}
