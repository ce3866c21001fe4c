import type { Device } from '../../devices/device';
import { Picu } from '../../devices/picu';
import type { DmaBus } from '../../devices/sector-controller';
import type { Machine } from '../../machine/machine';
import { registers } from './glue';

const IRQ_VECTOR = 0xfff8;
const UPPER_VECTORS = 0xffe0;
const UNIT_LEVELS = 8;
/** Where the vectors of level 8 and below start, and how many there is room for. */
const LOWER_LEVELS = { 6809: { vectors: 0xffd0, count: 8 }, 6800: { vectors: 0xfff0, count: 5 } };

/** One processor's two priority units: levels 0 to 7, which have devices, and those from 8 on, which are for programs. */
export class InterruptLevels {
  readonly upper: Picu;
  readonly lower: Picu;
  private readonly lowerVectors: number;

  /** @param lines a bit for each level that a device is requesting */
  constructor(machine: Machine, is6809: boolean, lines: () => number) {
    const { vectors, count } = LOWER_LEVELS[is6809 ? 6809 : 6800];
    this.upper = machine.add(new Picu(lines));
    this.lower = machine.add(new Picu(() => 0, count));
    this.lowerVectors = vectors;
  }

  get irq(): boolean {
    return this.upper.irq || this.lower.irq;
  }

  /** What the processor finds at its IRQ vector: the vector of the level that is interrupting. Writes reach the RAM. */
  vectorFetch(ram: DmaBus): Device {
    const peek = (offset: number): number => {
      const { unit } = this;
      return ram.read((unit === this.upper ? UPPER_VECTORS : this.lowerVectors) + 2 * unit.level + offset);
    };
    return registers({
      peek,
      read: (offset) => {
        const value = peek(offset);
        // The second byte must come from the same level as the first.
        if (offset === 1) this.unit.acknowledge();
        return value;
      },
      write: (offset, value) => ram.write(IRQ_VECTOR + offset, value),
      describe: () => {
        const level = this.unit.level + (this.unit === this.upper ? 0 : UNIT_LEVELS);
        return [{ name: `Level ${level}`, value: peek(0) * 256 + peek(1), bits: 16 }];
      },
    });
  }

  private get unit(): Picu {
    return this.lower.irq && !this.upper.irq ? this.lower : this.upper;
  }
}
