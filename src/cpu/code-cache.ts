/** Instructions are decoded once, and kept until the bus says that their bytes may have changed. */
import { EXPIRED, type Perishable } from './cpu';

const MOST_INSTRUCTIONS = 1 << 16;

/** The budget at which a core's loop ends. Where every address is marked, that is after one instruction. */
export function floorFor(marks: Uint8Array): number {
  return marks.length === 1 ? 0x3fffffff : 0;
}

/**
 * What every core's decoded instruction has. A link is only a guess, to be checked by its `address`. None leads to a
 * marked instruction, so a core looks at the marks only where a link fails.
 */
export class CachedInstruction implements Perishable {
  /** Its address, even once it has expired. */
  readonly start: number;
  /** The address after the last byte that has been decoded. */
  end: number;
  /** The instruction at `end`, and the last other one that this led to. */
  next: this;
  other: this;

  /** @param unknown an expired instruction of the same kind, so that links are all of one shape */
  constructor(
    public address: number,
    unknown?: CachedInstruction,
  ) {
    this.start = this.end = address;
    this.next = this.other = (unknown ?? this) as this;
  }
}

export class CodeCache<T extends CachedInstruction> {
  private readonly known = new Map<number, T>();

  constructor(private readonly decode: (address: number) => T) {}

  at(address: number): T {
    const known = this.known.get(address);
    if (known !== undefined && known.address !== EXPIRED) return known;
    if (this.known.size >= MOST_INSTRUCTIONS) this.known.clear();
    const instruction = this.decode(address);
    this.known.set(address, instruction);
    return instruction;
  }

  /** The instruction at `pc`, where a link from the one before it has turned out wrong. */
  link(previous: T, pc: number): T {
    const instruction = this.at(pc);
    if (pc === previous.end) previous.next = instruction;
    else previous.other = instruction;
    return instruction;
  }
}
