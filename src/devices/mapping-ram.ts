import type { Device, Reading } from './device';

export const BLOCK_SIZE = 0x4000;
const WINDOWS = 4;

/** Each processor starts with the first card's four blocks, in order. */
const firstMap = (): number[] => [0, 1, 2, 3, 0, 1, 2, 3];

/** The QASAR's RAM mapping: four registers for each processor, which hold the 16K block at each quarter of its memory. */
export class MappingRam implements Device {
  state = { blocks: firstMap() };

  constructor(
    private readonly blockCount: number,
    private readonly onChange: () => void,
  ) {}

  /** The place in RAM of an address of processor 0 or 1, or undefined where the block is not fitted. */
  translate(processor: number, address: number): number | undefined {
    const block = this.state.blocks[processor * WINDOWS + Math.floor(address / BLOCK_SIZE)];
    return block < this.blockCount ? block * BLOCK_SIZE + (address % BLOCK_SIZE) : undefined;
  }

  reset(): void {
    this.state.blocks = firstMap();
  }

  read(offset: number): number {
    return this.peek(offset);
  }

  peek(offset: number): number {
    return this.state.blocks[offset];
  }

  write(offset: number, value: number): void {
    this.state.blocks[offset] = value;
    this.onChange();
  }

  describe(): Reading[] {
    return this.state.blocks.map((block, index) => ({
      name: `P${Math.floor(index / WINDOWS) + 1} $${'048C'[index % WINDOWS]}000`,
      value: block,
      bits: 8,
      note: block < this.blockCount ? `card ${block >> 2}, block ${block & 3}` : 'no RAM',
    }));
  }
}
