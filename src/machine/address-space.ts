import { BusError, type Bus } from '../cpu/cpu';
import type { Device } from '../devices/device';
import { offsetIn, type MemoryMap, type MemoryRegion, type Region } from './memory-map';
import { IN_PAGE, PAGE_BITS, PageCache } from './page-cache';

export const OPEN_BUS = 0xff;
export const WATCH_READ = 1;
export const WATCH_WRITE = 2;

export interface WatchedRange {
  address: number;
  size: number;
  /** `WATCH_READ`, `WATCH_WRITE` or both. */
  access: number;
}

/** One processor's bus. Plain memory is reached through page caches; all else takes the slow path. */
export class AddressSpace implements Bus {
  readonly lastAddress: number;
  /** Told just before the processor makes a watched access. */
  onWatched: ((address: number, access: number) => void) | undefined = undefined;
  onRomWrite: ((address: number) => void) | undefined = undefined;

  private readonly bytes: Uint8Array;
  private readonly fetchCache: PageCache;
  private readonly readCache: PageCache;
  private readonly writeCache: PageCache;
  private readonly fetchOffsets: Int32Array;
  private readonly readOffsets: Int32Array;
  private readonly writeOffsets: Int32Array;
  private readonly watchedPages = new Map<number, { access: number; bytes: Uint8Array }>();

  constructor(
    readonly map: MemoryMap,
    addressBits: number,
    private readonly onDeviceAccess: (device: Device) => void,
  ) {
    this.lastAddress = (1 << addressBits) - 1;
    this.bytes = map.memory.bytes;
    this.fetchOffsets = (this.fetchCache = new PageCache(addressBits)).offsets;
    this.readOffsets = (this.readCache = new PageCache(addressBits)).offsets;
    this.writeOffsets = (this.writeCache = new PageCache(addressBits)).offsets;
    map.memory.onClean(() => this.writeCache.clear());
  }

  // The hot paths spell out PAGE_BITS and IN_PAGE: a literal is smaller, so more of them are inlined.

  fetch(address: number): number {
    const page = this.fetchOffsets[address >> 8];
    return page >= 0 ? this.bytes[page + (address & 0xff)] : this.readSlowly(address, true);
  }

  read(address: number): number {
    const page = this.readOffsets[address >> 8];
    return page >= 0 ? this.bytes[page + (address & 0xff)] : this.readSlowly(address, false);
  }

  write(address: number, value: number): void {
    const page = this.writeOffsets[address >> 8];
    if (page >= 0) this.bytes[page + (address & 0xff)] = value;
    else this.writeSlowly(address, value & 0xff);
  }

  fetchWord(address: number): number {
    const page = this.fetchOffsets[address >> 8];
    if (page < 0) return this.readWordSlowly(address, true);
    const offset = page + (address & 0xff);
    return (this.bytes[offset] << 8) | this.bytes[offset + 1];
  }

  readWord(address: number): number {
    const page = this.readOffsets[address >> 8];
    if (page < 0) return this.readWordSlowly(address, false);
    const offset = page + (address & 0xff);
    return (this.bytes[offset] << 8) | this.bytes[offset + 1];
  }

  writeWord(address: number, value: number): void {
    const page = this.writeOffsets[address >> 8];
    if (page < 0) return this.writeWordSlowly(address, value);
    const offset = page + (address & 0xff);
    this.bytes[offset] = value >> 8;
    this.bytes[offset + 1] = value;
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

  /** Forgets what the map's `translate` said. */
  remap(): void {
    this.fetchCache.clear();
    this.readCache.clear();
    this.writeCache.clear();
  }

  /** Replaces the watched ranges. */
  watch(ranges: readonly WatchedRange[]): void {
    this.watchedPages.clear();
    for (const { address: start, size, access } of ranges) {
      for (let address = start; address < start + size; address++) {
        const page = this.watchedPages.get(address >> PAGE_BITS) ?? { access, bytes: new Uint8Array(IN_PAGE + 1) };
        page.access |= access;
        page.bytes[address & IN_PAGE] |= access;
        this.watchedPages.set(address >> PAGE_BITS, page);
      }
    }
    this.remap();
  }

  private readWordSlowly(address: number, isFetch: boolean): number {
    return (this.readSlowly(address, isFetch) << 8) | this.readSlowly(address + 1, isFetch);
  }

  private writeWordSlowly(address: number, value: number): void {
    this.writeSlowly(address, (value >> 8) & 0xff);
    this.writeSlowly(address + 1, value & 0xff);
  }

  private readSlowly(address: number, isFetch: boolean): number {
    const isWatchedPage = !isFetch && this.reportIfWatched(address, WATCH_READ);
    const physical = this.physical(address, false);
    const region = this.find(physical, false);
    if (!region) {
      if (this.map.busErrors) throw new BusError(address, isFetch ? 'fetch' : 'read');
      return OPEN_BUS;
    }
    if (region.kind === 'device') {
      this.onDeviceAccess(region.device);
      return region.device.read(physical - region.start);
    }
    const offset = offsetIn(region, physical);
    if (!isWatchedPage && this.fillsPage(region, physical, false)) {
      (isFetch ? this.fetchCache : this.readCache).add(address, offset);
    }
    return this.bytes[offset];
  }

  private writeSlowly(address: number, value: number): void {
    const isWatchedPage = this.reportIfWatched(address, WATCH_WRITE);
    const physical = this.physical(address, true);
    const region = this.find(physical, true);
    if (!region) {
      if (this.map.busErrors) throw new BusError(address, 'write');
    } else if (region.kind === 'device') {
      this.onDeviceAccess(region.device);
      region.device.write(physical - region.start, value);
    } else if (region.kind === 'ram') {
      const offset = offsetIn(region, physical);
      this.map.memory.write(offset, value);
      if (!isWatchedPage && this.fillsPage(region, physical, true)) this.writeCache.add(address, offset);
    } else {
      this.onRomWrite?.(address);
    }
  }

  /** Returns whether anything in this page is watched, which keeps it out of the cache. */
  private reportIfWatched(address: number, access: number): boolean {
    const page = this.watchedPages.get(address >> PAGE_BITS);
    if (!page || !(page.access & access)) return false;
    if (page.bytes[address & IN_PAGE] & access) this.onWatched?.(address, access);
    return true;
  }

  private physical(address: number, isWrite: boolean): number {
    return this.map.translate ? this.map.translate(address, isWrite) : address;
  }

  /** The first region that answers somewhere from `start` to `end`. */
  private find(start: number, isWrite: boolean, end: number = start): Region | undefined {
    for (const region of this.map.regions) {
      if (region.start > end || region.end < start) continue;
      if (isWrite || region.kind !== 'device' || !region.writeOnly) return region;
    }
    return undefined;
  }

  private fillsPage(region: MemoryRegion, physical: number, isWrite: boolean): boolean {
    const [start, end] = [physical & ~IN_PAGE, physical | IN_PAGE];
    const isAligned = (offsetIn(region, start) & IN_PAGE) === 0;
    return isAligned && region.start <= start && region.end >= end && this.find(start, isWrite, end) === region;
  }
}
