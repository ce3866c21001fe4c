import type { Cpu } from '../../cpu/cpu';
import { EVERY_ADDRESS } from '../../cpu/core-support';
import type { Component } from '../../devices/device';
import type { CycleClock } from '../../machine/cycle-clock';
import type { Driver } from '../../machine/processor';
import type { EmulatedThread } from '../emulated-thread';
import { AddressCounts } from './address-counts';
import { CallTree } from './call-tree';
import { Tally } from './tally';

/**
 * Takes a core's place in its processor, and runs it one instruction at a time, counting each. Whatever moves the
 * machine goes through it, replays too, so the counts are always those of the present point in the run.
 */
export class Recorder implements Driver, Component {
  state = {};
  readonly addresses: AddressCounts;
  readonly tree: CallTree;
  private readonly waits: Tally;
  private readonly cpu: Cpu;
  private readonly clock: CycleClock;

  constructor(readonly thread: EmulatedThread) {
    const { machine, processor } = thread;
    this.addresses = new AddressCounts(thread);
    this.tree = new CallTree(thread);
    this.waits = new Tally(machine, 1);
    this.cpu = processor.cpu;
    this.clock = machine.clock;
    processor.driver = machine.add(this);
  }

  /** The cycles spent waiting for an interrupt. */
  get waitingCycles(): number {
    return this.waits.cycles(0);
  }

  restored(): void {
    this.tree.forgetPlace();
  }

  run(marks: Uint8Array): boolean {
    const { cpu, clock } = this;
    for (;;) {
      const start = clock.now;
      this.prepare();
      const isAtInstruction = cpu.run(EVERY_ADDRESS);
      if (clock.now !== start) this.noteGap(clock.now - start);
      if (!isAtInstruction) return false;
      if (marks[cpu.pc & (marks.length - 1)] !== 0) return true;
      this.step();
    }
  }

  step(): boolean {
    const { cpu, clock, tree } = this;
    const { address } = this.thread.processor;
    const start = clock.now;
    const isCounted = this.prepare();
    const hasRun = cpu.step();
    const cycles = clock.now - start;
    if (!hasRun) {
      this.noteGap(cycles);
    } else if (cpu.fault === undefined) {
      this.addresses.add(address, cycles);
      if (isCounted) tree.charge(cycles);
      if (isCounted) tree.follow(true);
    }
    return hasRun;
  }

  /** Returns whether it is the program that is running. A monitor's prompt and commands are not profiled. */
  private prepare(): boolean {
    const { thread, tree } = this;
    const isProgram = thread.link?.isCounting ?? true;
    if (isProgram) tree.follow(false);
    else tree.forgetPlace();
    return isProgram;
  }

  /** Time with no instruction in it: a wait, or the entry to an interrupt, which is charged to its handler. */
  private noteGap(cycles: number): void {
    if (this.thread.link?.isCounting === false) return;
    if (this.cpu.waiting) return this.waits.add(0, 0, cycles);
    this.tree.follow(true);
    this.tree.charge(cycles);
  }
}
