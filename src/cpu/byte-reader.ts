import { dollarHex } from '../text/hex';
import type { Disassembly, DisassemblyOptions } from './cpu';

/** Walks over one instruction of a processor with 16-bit addresses, for its disassembler. */
export class ByteReader {
  private readonly bytes: number[] = [];

  constructor(
    private readonly peek: (address: number) => number,
    private readonly start: number,
    private readonly options: DisassemblyOptions,
  ) {}

  get size(): number {
    return this.bytes.length;
  }

  /** The address after the bytes read so far. */
  get end(): number {
    return this.start + this.size;
  }

  byte(): number {
    const value = this.peek(this.end & 0xffff);
    this.bytes.push(value);
    return value;
  }

  signedByte(): number {
    return (this.byte() << 24) >> 24;
  }

  word(): number {
    return (this.byte() << 8) | this.byte();
  }

  /** Reads an offset from the end of the instruction, and gives the address that it leads to. */
  relative(size: number): number {
    const offset = size === 1 ? this.signedByte() : this.word();
    return (this.end + offset) & 0xffff;
  }

  label(address: number, digits = 4): string {
    return this.options.nameOf?.(address) ?? dollarHex(address, digits);
  }

  /** The first `size` bytes read, as data. */
  asData(size = this.size): Disassembly {
    const operands = this.bytes.slice(0, size).map((byte) => dollarHex(byte, 2));
    return { size, mnemonic: 'FCB', operands: operands.join(','), valid: false, flow: 'next' };
  }
}
