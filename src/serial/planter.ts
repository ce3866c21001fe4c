import { LineFault } from './conversation';
import type { Driver } from './driver';
import type { SerialThread } from './serial-thread';

/** Puts breakpoints on a real board: in the monitor's table, and beyond that as trap instructions in RAM. */
export class Planter {
  /** What the monitor's table holds, or undefined if that is not known. */
  private table: number[] | undefined = undefined;
  /** The program's own bytes at each trap of ours, and at each breakpoint that the monitor plants as it is set. */
  private readonly covered = new Map<number, { bytes: Uint8Array; isTrap: boolean }>();
  /** Wanted addresses at which the program has a trap instruction already. */
  private ownTraps: number[] = [];

  constructor(
    private readonly driver: Driver,
    private readonly thread: SerialThread,
  ) {}

  get addresses(): readonly number[] {
    return [...(this.table ?? []), ...this.covered.keys()];
  }

  /** The breakpoint that a reported PC stands for, if any. */
  reachedBy(pc: number): number | undefined {
    if (this.table?.includes(pc)) return pc;
    const trap = pc - this.driver.dialogue.trap.overshoot;
    return this.covered.get(trap)?.isTrap || this.ownTraps.includes(trap) ? trap : undefined;
  }

  /** Gives bytes that have been read the program's own values, where a breakpoint covers them. */
  uncover(start: number, bytes: Uint8Array): Uint8Array {
    for (const [address, { bytes: own }] of this.covered) {
      own.forEach(
        (byte, index) =>
          address + index >= start && address + index < start + bytes.length && (bytes[address + index - start] = byte),
      );
    }
    return bytes;
  }

  /** Returns the addresses for which there was no room. @param optional stay if they are in the table already */
  async plant(wanted: readonly number[], optional: readonly number[] = []): Promise<number[]> {
    const { table, trap } = this.driver.dialogue;
    // The program's own SWI stops it just as well, and some monitors refuse a breakpoint there.
    const own = wanted.filter(
      (address) =>
        trap.bytes.length === 1 &&
        (this.thread.space.recall(address) ?? this.thread.loadedByte(address)) === trap.bytes[0],
    );
    const needed = [...new Set(wanted)].filter((address) => !own.includes(address)).sort((a, b) => a - b);
    const distinct =
      needed.length > table.capacity ? needed.filter((address) => !this.isShadowed(address, needed)) : needed;
    // A trap must not cover the start of another instruction, so those with no room for one come first.
    const cramped = distinct.filter((address) => !this.hasRoom(address, distinct));
    const ordered = [
      ...new Set([...cramped, ...distinct, ...optional.filter((address) => this.table?.includes(address))]),
    ];
    await this.lift();
    this.ownTraps = own;
    await this.setTable(ordered.slice(0, table.capacity));
    const others = ordered.slice(table.capacity).filter((address) => distinct.includes(address));
    for (const address of others.filter((each) => !cramped.includes(each))) {
      this.covered.set(address, { bytes: await this.ownBytes(address, trap.bytes.length), isTrap: true });
      await this.driver.write(address, Uint8Array.from(trap.bytes));
    }
    return others.filter((address) => cramped.includes(address));
  }

  /** Takes out whatever is in the program's bytes. A table that is planted only during a run may stay. */
  async lift(): Promise<void> {
    if (!this.driver.dialogue.table.list && this.table?.length !== 0) await this.clearTable();
    for (const [address, { bytes, isTrap }] of this.covered) {
      if (isTrap || (await this.driver.read(address, 1))[0] !== bytes[0]) await this.restore(address, bytes);
      this.covered.delete(address);
    }
  }

  /** Leaves nothing of the debugger's on the board. @param wasReset whether the monitor has forgotten what it planted */
  async clear(wasReset: boolean = false): Promise<void> {
    const { trap } = this.driver.dialogue;
    for (const address of wasReset ? (this.table ?? []) : []) {
      const bytes = trap.bytes
        .slice(0, this.thread.model.alignment)
        .flatMap((_, index) => this.thread.loadedByte(address + index) ?? []);
      if (bytes.length > 0 && !this.covered.has(address))
        this.covered.set(address, { bytes: Uint8Array.from(bytes), isTrap: false });
    }
    await this.clearTable();
    await this.lift();
  }

  /** The user has been at the console. Returns what was done to the table, where the monitor can list it. */
  async catchUp(): Promise<{ before: number[]; after: number[] } | undefined> {
    const { table } = this.driver.dialogue;
    const before = this.table ?? [];
    if (!table.list) return undefined;
    this.table = await this.driver.attempt(async () => {
      const [first, second] = [await table.list!(this.driver.talk), await table.list!(this.driver.talk)];
      if (String(first) !== String(second)) throw new LineFault('its breakpoints came differently each time');
      return first;
    });
    return { before, after: this.table };
  }

  private async clearTable(): Promise<void> {
    await this.driver.attempt(() => this.driver.dialogue.table.clear(this.driver.talk));
    this.table = [];
  }

  private setTable(wanted: readonly number[]): Promise<void> {
    const { driver } = this;
    const { talk, dialogue } = driver;
    return driver.attempt(async () => {
      const unwanted = this.table?.filter((address) => !wanted.includes(address));
      if (!unwanted || (unwanted.length > 0 && !dialogue.table.remove)) await this.clearTable();
      let held = this.table!;
      this.table = undefined;
      const check = (listed: number[] | void): void => {
        if (listed && String([...listed].sort()) !== String([...held].sort()))
          throw new LineFault('its breakpoints were not as they were set');
      };
      for (const address of held.filter((each) => !wanted.includes(each))) {
        held = held.filter((each) => each !== address);
        check(await dialogue.table.remove!(talk, address));
      }
      for (const address of wanted.filter((each) => !held.includes(each))) {
        if (!dialogue.table.list && !this.covered.has(address))
          this.covered.set(address, { bytes: await this.ownBytes(address, 1), isTrap: false });
        held = [...held, address];
        check(await dialogue.table.add(talk, address, held.length - 1));
      }
      this.table = held;
    });
  }

  private async ownBytes(address: number, count: number): Promise<Uint8Array> {
    const known = Array.from({ length: count }, (_, index) => this.thread.space.recall(address + index));
    return known.includes(undefined) ? this.driver.read(address, count) : Uint8Array.from(known as number[]);
  }

  /** A byte that the program has overwritten is left as it is. */
  private async restore(address: number, bytes: Uint8Array): Promise<void> {
    const [present] = await this.driver.read(address, 1);
    if (present === this.driver.dialogue.trap.bytes[0]) await this.driver.write(address, bytes);
  }

  /** Whether an instruction can be reached only from the one before it. */
  private hasOneWayIn(address: number): boolean {
    const { thread } = this;
    const before = thread.program.lines.before(address);
    if (before?.kind !== 'code' || before.address + before.size !== address || address === thread.address) return false;
    return (
      thread.disassemble(before.address).flow === 'next' &&
      !thread.flow.targets.has(address) &&
      !thread.labelAt(address)
    );
  }

  /** Whether another breakpoint is sure to be reached first. */
  private isShadowed(address: number, others: readonly number[]): boolean {
    return this.hasOneWayIn(address) && others.includes(this.thread.program.lines.before(address)!.address);
  }

  private hasRoom(address: number, others: readonly number[]): boolean {
    const { length } = this.driver.dialogue.trap.bytes;
    const size = length <= this.thread.model.alignment ? length : (this.thread.lineAt(address)?.size ?? 1);
    return size >= length || (this.hasOneWayIn(address + size) && !others.includes(address + size));
  }
}
