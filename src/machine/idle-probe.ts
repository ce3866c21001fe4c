import type { CpuState } from '../cpu/cpu';
import type { Component } from '../devices/device';
import type { MemoryImage, PagedMemory } from './paged-memory';
import { copyData, sameData } from './plain-data';
import { Mark, type Processor } from './processor';

const SHORTEST_REST = 128;
const LONGEST_REST = 1 << 19;
const SHORTEST_WATCH = 8192;
const MOST_VISITS = 20;
/** After a long time at work, a loop that uses no device is seldom a wait, and gets only a glance. */
const FEWEST_VISITS = 3;
/** Nor does it get one more often than in this share of that time, because each makes translated code start afresh. */
const GLANCE_SHARE = 1 / 16;
const LONGEST_GLANCE_GAP = 1 << 24;
const STACK_NEIGHBOURHOOD = 64;

/** What the probe needs of a machine. */
interface Probed {
  readonly position: number;
  readonly active: Processor;
  readonly processors: readonly Processor[];
  readonly components: readonly Component[];
  readonly memories: readonly PagedMemory[];
  nextEvent(): number;
}

interface Watch {
  processor: Processor;
  address: number;
  until: number;
  visits: number;
  mostVisits: number;
  registers?: CpuState;
  rest?: { memories: MemoryImage[]; components: object[] };
}

/**
 * Finds out that nothing will change until a key arrives. Now and then it marks an instruction and watches whether the
 * whole machine comes back to it in the very same state. It only observes, so it never alters a run.
 */
export class IdleProbe {
  private rest = SHORTEST_REST;
  private dueAt = 0;
  private busySince = 0;
  private watch: Watch | undefined = undefined;
  /** Processors are examined in turn; this many have been found idle. */
  private found = 0;
  /** The machine as it was when the first was found idle. A later write may have been a message to that one. */
  private atFirstFound: Watch['rest'] = undefined;

  constructor(private readonly machine: Probed) {}

  /** The position at which it wants `afterBurst` to be called, at the latest. */
  get deadline(): number {
    const isOwnTurn = this.machine.active === this.machine.processors[this.found];
    return this.watch?.until ?? (isOwnTurn ? this.dueAt + this.gap : Infinity);
  }

  /** How much longer a loop that uses no device is left alone. */
  private get gap(): number {
    if (this.rest < LONGEST_REST || this.found > 0 || this.machine.active.cpu.waiting) return this.rest;
    return Math.max(this.rest, Math.min(Math.floor((this.dueAt - this.busySince) * GLANCE_SHARE), LONGEST_GLANCE_GAP));
  }

  /** Something came from outside: start again, and look soon. */
  restart(): void {
    this.rest = SHORTEST_REST;
    this.begin(0);
  }

  /** The machine was seen to be busy: look again later, and less often. */
  giveUp(): void {
    if (this.rest === SHORTEST_REST) this.busySince = this.machine.position;
    this.rest = Math.min(this.rest * 2, LONGEST_REST);
    this.begin(this.rest);
  }

  /** Abandons the present watch, which can prove nothing. */
  spoil(): void {
    if (this.watch || this.found > 0) this.giveUp();
  }

  /** Returns whether the machine is idle. A loop is best watched where it has just used a device. */
  afterBurst(processor: Processor, usedDevice: boolean): boolean {
    const position = this.machine.position;
    if (!this.watch && processor !== this.machine.processors[this.found]) return false;
    if (position < (usedDevice && !this.watch ? this.dueAt : this.deadline)) return false;
    if (this.watch || this.machine.nextEvent() < Infinity) {
      this.giveUp();
    } else if (processor.isStill || processor.cpu.waiting) {
      return this.foundIdle();
    } else {
      const until = position + SHORTEST_WATCH + 2 * this.rest;
      const mostVisits = usedDevice || this.rest < LONGEST_REST ? MOST_VISITS : FEWEST_VISITS;
      this.watch = { processor, address: processor.address, until, visits: 0, mostVisits };
      processor.setMark(processor.address, Mark.idleProbe, true);
    }
    return false;
  }

  /** The processor is at the marked instruction. Returns whether the machine is idle. */
  visit(): boolean {
    const watch = this.watch!;
    const registers = watch.processor.cpu.save();
    if (sameData(registers, watch.registers)) {
      if (watch.rest && this.isUnchanged(watch.processor, watch.rest)) return this.foundIdle();
      if (!watch.rest || isPowerOfTwo(watch.visits)) watch.rest = this.recordRest();
    } else if (isPowerOfTwo(watch.visits)) {
      // Brent's method: a loop may pass here several times in one round.
      watch.registers = registers;
      watch.rest = undefined;
    }
    if (++watch.visits > watch.mostVisits) this.giveUp();
    return false;
  }

  private foundIdle(): boolean {
    const found = this.found + 1;
    if (this.machine.nextEvent() < Infinity || (found > 1 && !this.isUnchanged(undefined, this.atFirstFound!))) {
      this.giveUp();
      return false;
    }
    const isLast = found === this.machine.processors.length;
    if (found === 1 && !isLast) this.atFirstFound = this.recordRest();
    if (isLast) this.rest = SHORTEST_REST;
    this.begin(0);
    this.found = isLast ? 0 : found;
    return isLast;
  }

  private begin(delay: number): void {
    this.watch?.processor.setMark(this.watch.address, Mark.idleProbe, false);
    this.watch = undefined;
    this.found = 0;
    this.dueAt = this.machine.position + delay;
  }

  private guestMemories(): PagedMemory[] {
    return this.machine.memories.filter(({ isSeenByGuest }) => isSeenByGuest);
  }

  private recordRest(): Watch['rest'] {
    return {
      memories: this.guestMemories().map((memory) => memory.save()),
      components: this.machine.components.map(({ state }) => copyData(state)),
    };
  }

  /** Other processors are part-way round loops of their own, so their stacks are left to their own turn. */
  private isUnchanged(processor: Processor | undefined, rest: NonNullable<Watch['rest']>): boolean {
    const { components, processors } = this.machine;
    const otherStacks = processors
      .filter((other) => other !== processor)
      .map(({ space, cpu, model }) => space.offsetOf(cpu.getRegister(model.stackRegister)) ?? -Infinity);
    const isOtherStack = (offset: number): boolean =>
      otherStacks.some((stack) => Math.abs(offset - stack) <= STACK_NEIGHBOURHOOD);
    return (
      components.every(({ state }, index) => sameData(state, rest.components[index])) &&
      this.guestMemories().every((memory, index) => memory.matches(rest.memories[index], isOtherStack))
    );
  }
}

function isPowerOfTwo(value: number): boolean {
  return (value & (value - 1)) === 0;
}
