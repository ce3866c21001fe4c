import type { Machine } from '../../machine/machine';
import type { PagedMemory } from '../../machine/paged-memory';

const ENTRY_BYTES = 16;

/** Numbered entries, each a count and a sum of cycles. They are in the machine's snapshots, so they go back with it. */
export class Tally {
  private readonly memory: PagedMemory;
  private readonly values: Float64Array;

  constructor(machine: Machine, entries: number) {
    this.memory = machine.addMemory(Math.max(1, entries) * ENTRY_BYTES);
    this.memory.isSeenByGuest = false;
    this.values = new Float64Array(this.memory.bytes.buffer);
  }

  add(entry: number, count: number, cycles: number): void {
    this.memory.touch(entry * ENTRY_BYTES);
    this.values[2 * entry] += count;
    this.values[2 * entry + 1] += cycles;
  }

  count(entry: number): number {
    return this.values[2 * entry];
  }

  cycles(entry: number): number {
    return this.values[2 * entry + 1];
  }
}
