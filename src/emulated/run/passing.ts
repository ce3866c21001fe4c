import type { Component } from '../../devices/device';
import type { Machine } from '../../machine/machine';
import { Mark, type Processor } from '../../machine/processor';

/** An interrupt handler that has not come back after so long may never do so. */
const PATIENCE = 1_000_000;
const NONE = -1;

/**
 * The instruction from which a stopped program has gone on, whose breakpoints have had their turn. Interrupts may come
 * before it runs. This is part of the machine's state, so a replay passes it as the run did.
 */
export class Passing implements Component {
  state = { address: NONE, depth: 0, arrivedAt: 0, until: 0 };
  private marked = NONE;

  constructor(
    private readonly machine: Machine,
    private readonly processor: Processor,
  ) {}

  /** Whether the processor is about to run it. */
  get isHere(): boolean {
    const { address, depth, until } = this.state;
    return this.processor.address === address && this.processor.calls.depth <= depth && this.machine.position <= until;
  }

  /** The position at which the program came to its present instruction. The monitor may have run since. */
  get arrivedAt(): number {
    return this.isHere ? this.state.arrivedAt : this.machine.position;
  }

  /** A waiting processor has not reached its next instruction yet. */
  begin(arrivedAt: number = this.arrivedAt): void {
    const { address, calls, isWaiting } = this.processor;
    this.state = {
      address: isWaiting ? NONE : address,
      depth: calls.depth,
      arrivedAt,
      until: this.machine.position + PATIENCE,
    };
    this.restored();
  }

  /** Called as a marked instruction is run. */
  pass(): void {
    if (this.marked !== NONE && (this.isHere || this.machine.position > this.state.until)) this.reset();
  }

  reset(): void {
    this.state = { address: NONE, depth: 0, arrivedAt: 0, until: 0 };
    this.restored();
  }

  restored(): void {
    if (this.marked !== NONE) this.processor.setMark(this.marked, Mark.passing, false);
    this.marked = this.state.address;
    if (this.marked !== NONE) this.processor.setMark(this.marked, Mark.passing, true);
  }
}
