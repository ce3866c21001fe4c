/** Instructions are decoded once, and kept until the bus says that their bytes may have changed. */
import { AddressMap } from './address-map';
import { type Bus, type CycleBudget, EXPIRED, type FlowListener, type Perishable } from './cpu';

/** As the `address` of an instruction at which a translation can start, it makes every link to that fail. */
export const TRANSLATED = -3;

/** What every core's state has. */
export interface CoreState {
  pc: number;
  /** Reasons to leave the fast path between instructions. */
  signals: number;
  readonly bus: Bus;
  readonly budget: CycleBudget;
  readonly listener: FlowListener;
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
  cycles = 0;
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
  private readonly instructions = new AddressMap<T>();

  constructor(private readonly decode: (address: number) => T) {}

  /** The instruction there, if it has been decoded and has not expired. */
  known(address: number): T | undefined {
    const known = this.instructions.get(address);
    return known !== undefined && known.address !== EXPIRED ? known : undefined;
  }

  at(address: number): T {
    return this.known(address) ?? this.instructions.add(this.decode(address));
  }

  /** The instruction at `pc`, where a link from the one before it has turned out wrong. */
  link(previous: T, pc: number): T {
    const instruction = this.at(pc);
    if (pc === previous.end) previous.next = instruction;
    else previous.other = instruction;
    return instruction;
  }
}
