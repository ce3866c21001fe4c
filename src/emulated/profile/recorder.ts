import type { Cpu, Meter } from '../../cpu/cpu';
import { EVERY_ADDRESS } from '../../cpu/core-support';
import type { Component } from '../../devices/device';
import type { CycleClock } from '../../machine/cycle-clock';
import type { Driver } from '../../machine/processor';
import type { EmulatedThread } from '../emulated-thread';
import { AddressCounts } from './address-counts';
import { CallTree } from './call-tree';
import { Tally } from './tally';

const NONE = -1;

/**
 * Takes a core's place in its processor, and counts each instruction: one at a time, or as the meter of translated code.
 * Whatever moves the machine goes through it, replays too, so the counts are always those of the present point in the run.
 */
export class Recorder implements Driver, Meter, Component {
  state = {};
  readonly addresses: AddressCounts;
  readonly tree: CallTree;
  private readonly waits: Tally;
  private readonly cpu: Cpu;
  private readonly clock: CycleClock;
  private readonly lastAddress: number;
  /** While translated code runs: the time up to which the tree has been charged, unless it is the monitor's code. */
  private chargedUntil: number | undefined = undefined;
  /** Between `begin` and `end`: the instruction, and the time at which it started. */
  private readonly open = { address: NONE, since: 0 };

  constructor(readonly thread: EmulatedThread) {
    const { machine, processor } = thread;
    this.addresses = new AddressCounts(thread);
    this.tree = new CallTree(thread);
    this.waits = new Tally(machine, 1);
    this.cpu = processor.cpu;
    this.clock = machine.clock;
    this.lastAddress = processor.space.lastAddress;
    processor.driver = processor.meter = machine.add(this);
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
      if (!isAtInstruction || marks[cpu.pc & (marks.length - 1)] !== 0) {
        cpu.report();
        return isAtInstruction;
      }
      if (!this.runTranslated(marks)) this.step();
    }
  }

  add(address: number, count: number, cycles: number): void {
    this.addresses.add(address & this.lastAddress, count, cycles);
  }

  begin(address: number, cycles: number): void {
    this.open.address = address & this.lastAddress;
    this.open.since = this.clock.now - cycles;
  }

  end(): void {
    const { open } = this;
    if (this.cpu.fault === undefined) this.addresses.add(open.address, 1, this.clock.now - open.since);
    else if (this.chargedUntil !== undefined) this.chargedUntil += this.clock.now - open.since;
    open.address = NONE;
    if (this.chargedUntil !== undefined && this.tree.hasMoved) this.chargeTree();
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
      this.addresses.add(address, 1, cycles);
      if (isCounted) tree.charge(cycles);
      if (isCounted) tree.follow(true);
    }
    return hasRun;
  }

  private runTranslated(marks: Uint8Array): boolean {
    this.chargedUntil = this.prepare() ? this.clock.now : undefined;
    if (!this.cpu.runTranslated(marks)) return false;
    if (this.open.address !== NONE) this.end();
    if (this.chargedUntil !== undefined) this.chargeTree();
    return true;
  }

  private chargeTree(): void {
    const { now } = this.clock;
    this.tree.charge(now - this.chargedUntil!);
    this.tree.follow(true);
    this.chargedUntil = now;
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
