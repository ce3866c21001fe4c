import type { Component } from '../../devices/device';
import type { Machine } from '../../machine/machine';
import type { PagedMemory } from '../../machine/paged-memory';

/** The original has no clock, and runs as fast as its PC. This is about what that comes to. */
export const CLOCK_HZ = 50_000_000;
export const CYCLES_IN_A_MILLISECOND = CLOCK_HZ / 1000;
/** A wait ends this long after what it waited for, so that no two states of the machine share one time. */
const WAKING_CYCLES = 4;

/** Tasks take time, which keeps a program that only draws to a steady pace. None of that counts as its cycles. */
export class Timekeeper implements Component {
  /** The processor stands still from `since` to `until`. */
  state = { since: 0, until: 0 };
  /** Out of the guest's sight, because the total grows even while a program only polls. */
  private readonly ledger: PagedMemory;
  private readonly spent: Float64Array;

  constructor(private readonly machine: Machine) {
    this.ledger = machine.addMemory(Float64Array.BYTES_PER_ELEMENT);
    this.ledger.isSeenByGuest = false;
    this.spent = new Float64Array(this.ledger.bytes.buffer);
  }

  get now(): number {
    return this.machine.clock.now;
  }

  get isStill(): boolean {
    return this.now < this.state.until;
  }

  /** Whether only something from outside can end the wait. */
  get isWaitingForever(): boolean {
    return this.state.until === Infinity;
  }

  get cyclesInTasks(): number {
    const { since, until } = this.state;
    return this.spent[0] + Math.min(this.now, until) - since;
  }

  /** During a task. `past` of its cycles have been run already. */
  spend(cycles: number, past: number): void {
    this.machine.clock.remaining -= cycles;
    this.book(cycles + past);
  }

  standStill(cycles: number): void {
    const { since, until } = this.state;
    this.book(until - since);
    this.state = { since: this.now, until: this.now + cycles };
    this.machine.clock.allow(0);
  }

  wake(): void {
    if (this.isStill) this.state.until = this.now + WAKING_CYCLES;
  }

  nextEvent(): number {
    return this.isStill ? this.state.until : Infinity;
  }

  advance(): void {}

  private book(cycles: number): void {
    this.ledger.touch(0);
    this.spent[0] += cycles;
  }
}
