import { NotFetched } from '../debugger/debuggee';
import type { Memory } from '../debugger/thread';
import type { AddressSpace } from '../machine/address-space';
import type { MemoryMap, Region } from '../machine/memory-map';
import { dollarHex } from '../text/hex';

const LEAST_FETCH = 16;
const MOST_FETCH = 256;

/** A real board's memory, as far as it has been read since the program last ran. */
export class RemoteMemory implements Memory {
  readonly lastAddress: number;
  readonly map: MemoryMap;
  private known = new Map<number, number>();
  private lastFetch = { address: -1, count: 0 };

  /** @param model the emulated board's, of which only the map is used */
  constructor(private readonly model: AddressSpace) {
    ({ lastAddress: this.lastAddress, map: this.map } = model);
  }

  regionAt(address: number): Region | undefined {
    return this.model.regionAt(address);
  }

  /** To read a chip's register could change it, and to read where nothing answers could stop the monitor. */
  canRead(address: number): boolean {
    return (this.regionAt(address)?.kind ?? 'device') !== 'device';
  }

  /** The byte, if it is known. */
  recall(address: number): number | undefined {
    return this.known.get(address & this.lastAddress);
  }

  peek(pointer: number): number {
    const address = pointer & this.lastAddress;
    const byte = this.known.get(address);
    if (byte !== undefined) return byte;
    if (this.canRead(address)) throw new NotFetched(address);
    const region = this.regionAt(address);
    throw new Error(
      region
        ? `${dollarHex(address, 4)} is in the ${region.name}, which reading could disturb. Read it with the monitor's own command.`
        : `The board has no memory at ${dollarHex(address, 4)}.`,
    );
  }

  peekNumber(address: number, size: number): number {
    let value = 0;
    for (let index = 0; index < size; index++) value = value * 256 + this.peek(address + index);
    return value;
  }

  /** Gives whatever is read before the program next runs. */
  remember(): (address: number) => number | undefined {
    const { known } = this;
    return (address) => known.get(address);
  }

  /** What to read for a miss: little at first, and more while the misses run on. */
  stretchFor({ address }: NotFetched): { address: number; count: number } {
    const { address: previous, count: size } = this.lastFetch;
    const most = address === previous + size ? Math.min(2 * size + LEAST_FETCH, MOST_FETCH) : LEAST_FETCH;
    let count = 1;
    while (
      count < most &&
      address + count <= this.lastAddress &&
      this.canRead(address + count) &&
      !this.known.has(address + count)
    )
      count++;
    return (this.lastFetch = { address, count });
  }

  learn(address: number, bytes: ArrayLike<number>): void {
    for (let index = 0; index < bytes.length; index++) this.known.set(address + index, bytes[index]);
  }

  /** The program or the user may have changed any RAM. */
  forget(): void {
    this.known = new Map([...this.known].filter(([address]) => this.regionAt(address)?.kind !== 'ram'));
    this.lastFetch = { address: -1, count: 0 };
  }
}
