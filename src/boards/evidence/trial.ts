import type { Clues } from './clues';
import { Cell, Sandbox, type Ending, type Observer } from './sandbox';
import { probeStatus, type ByteRead, type StatusTest } from './status-probe';
import { INTERRUPT_VECTORS } from './trace-code';

/** An instruction's access to an address that the program did not load. */
export interface Access {
  instruction: number;
  address: number;
  isWrite: boolean;
}

/** What a program did with the addresses that it did not load. */
export interface Trial {
  /** In a run from its start: the first read and the first write of each address, in order. */
  accesses: Access[];
  /** Those of any instruction that has the address in its operands, whether or not that run came to it. */
  namedAccesses: Access[];
  /** The first bytes that were stored at each address, of those that got more than one. */
  stored: Map<number, number[]>;
  statusTests: StatusTest[];
  /** How the run from its start came to an end, if it did. */
  ending?: Ending;
  /** For each interrupt line that has a handler, the addresses which that reads. */
  handlerReads: Map<string, number[]>;
}

const TRIAL_CYCLES = 3_000_000;
/** Every pause costs as much as this many cycles, so that a loop of outside calls soon ends too. */
const CYCLES_OF_A_PAUSE = 200;
const MOST_ACCESSES = 100_000;
const MOST_STORED = 48;
const MOST_PROBES = 400;
/** A routine that tests a status may be called in passing at first, and only later in a loop. */
const READS_OF_A_WAIT = 200;
/** By then the program is in its main loop, and has shown all that it will. */
const MOST_POLLS = 5000;
const MOST_STEPS_OF_A_HANDLER = 40;
/** A call is followed this far into code that has been seen, which may use a pointer that the caller set. */
const MOST_STEPS_SEEN_BEFORE = 6;
/** Variables crowd the first page, and devices are almost never there. */
const FIRST_DEVICE_ADDRESS = 0x100;
const REGISTERS_OF_A_CHIP = 32;

/** Runs a program for a moment from its start, and then each of its instructions once, so that none is missed. */
export function runTrial(clues: Clues): Trial {
  return new TrialRun(clues).run();
}

class TrialRun {
  private readonly trial: Trial = {
    accesses: [],
    namedAccesses: [],
    stored: new Map(),
    statusTests: [],
    handlerReads: new Map(),
  };
  private readonly sandbox: Sandbox;
  /** For each instruction that has been probed, the address that it read. */
  private readonly probed = new Map<number, number>();
  /** The bits that the program waits for, by address. They read as set, so that it goes on. */
  private readonly awaited = new Map<number, number>();
  private probesLeft = MOST_PROBES;
  private pending: ByteRead | undefined = undefined;

  constructor(private readonly clues: Clues) {
    this.sandbox = new Sandbox(clues);
  }

  run(): Trial {
    this.runFromStart();
    this.runHandlers();
    this.runEachInstruction();
    return this.trial;
  }

  private runFromStart(): void {
    const { sandbox, clues, trial } = this;
    const { cpu, cells } = sandbox;
    if (clues.start === undefined) return;
    const note = (address: number, cell: Cell): void => {
      cells[address] |= cell;
      if (trial.accesses.length < MOST_ACCESSES)
        trial.accesses.push({ instruction: cpu.instructionAddress, address, isWrite: cell === Cell.Written });
    };
    const readsBy = new Map<number, number>();
    let [lastRead, polls] = [-1, 0];
    sandbox.observer = {
      read: (address, isByte) => {
        if (!(cells[address] & Cell.Read)) note(address, Cell.Read);
        if (!isByte || address < FIRST_DEVICE_ADDRESS) return undefined;
        const reads = readsBy.get(cpu.instructionAddress) ?? 0;
        if (reads <= READS_OF_A_WAIT) readsBy.set(cpu.instructionAddress, reads + 1);
        if (reads === 0 || reads === READS_OF_A_WAIT) this.askForProbe(address);
        const awaited = this.awaited.size > 0 ? this.awaited.get(address) : undefined;
        if ((awaited !== undefined || address === lastRead) && ++polls === MOST_POLLS) sandbox.pause();
        lastRead = address;
        return awaited;
      },
      write: (address, value, isByte) => {
        if (!(cells[address] & Cell.Written)) return note(address, Cell.Written);
        if (!isByte || cells[address] & Cell.Read) return;
        const stored = trial.stored.get(address);
        if (stored && stored.length < MOST_STORED) stored.push(value);
        else if (!stored) trial.stored.set(address, [sandbox.numberAt(address, 1), value]);
      },
    };
    cpu.pc = clues.start;
    for (let left = TRIAL_CYCLES; left > 0 && polls < MOST_POLLS;) {
      const taken = sandbox.run(left);
      if (taken === undefined) trial.ending = sandbox.ending;
      this.probe();
      left -= (taken ?? Infinity) + CYCLES_OF_A_PAUSE;
    }
  }

  private runHandlers(): void {
    const { sandbox, clues } = this;
    for (const [line, vector] of Object.entries(INTERRUPT_VECTORS[clues.model.name])) {
      const handler = sandbox.numberAt(vector, clues.model.resetVector.size);
      if (handler === 0 || !clues.isLoaded(handler)) continue;
      const reads: number[] = [];
      this.from(handler, { read: (address) => void reads.push(address), write: () => {} }, () => {
        for (let steps = 0; steps < MOST_STEPS_OF_A_HANDLER && sandbox.step();) steps++;
      });
      this.trial.handlerReads.set(line, reads);
    }
  }

  /** The registers are whatever the run left, so an address counts only if the program names it. */
  private runEachInstruction(): void {
    const { sandbox, clues, trial } = this;
    const { cpu } = sandbox;
    const seen = new Set<number>();
    const tested = new Set(trial.statusTests.map(({ instruction }) => instruction));
    const note = (address: number, isWrite: boolean): void => {
      const instruction = cpu.instructionAddress;
      if (!seen.has(instruction) && clues.addressesIn(instruction).includes(address))
        trial.namedAccesses.push({ instruction, address, isWrite });
    };
    const observer: Observer = {
      read: (address, isByte) => {
        note(address, false);
        const isNew = isByte && address >= FIRST_DEVICE_ADDRESS && this.probed.get(cpu.instructionAddress) !== address;
        if (isNew && !tested.has(cpu.instructionAddress) && clues.names(address, REGISTERS_OF_A_CHIP))
          this.askForProbe(address);
        return this.awaited.get(address);
      },
      write: (address) => note(address, true),
    };
    for (const { address } of clues.instructions) {
      if (seen.has(address)) continue;
      this.from(address, observer, () => {
        for (let repeats = 0, goesOn = true; goesOn && repeats < MOST_STEPS_SEEN_BEFORE;) {
          const { pc } = cpu;
          if (seen.has(pc)) repeats++;
          const line = clues.placementAt(pc);
          if (line && line.kind !== 'code') break;
          goesOn = sandbox.step();
          seen.add(pc);
          this.probe();
        }
      });
    }
  }

  private from(address: number, observer: Observer, action: () => void): void {
    const { sandbox, clues } = this;
    sandbox.tentatively(observer, () => {
      sandbox.cpu.pc = address;
      sandbox.cpu.setRegister(clues.model.stackRegister, sandbox.stack);
      action();
    });
  }

  private askForProbe(address: number): void {
    const { cpu } = this.sandbox;
    const instruction = cpu.instructionAddress;
    this.probed.set(instruction, address);
    if (this.probesLeft === 0 || !this.leadsToBranch(instruction)) return;
    this.probesLeft--;
    this.pending = { instruction, address, registers: cpu.save() };
    this.sandbox.pause();
  }

  /** A subroutine may leave the test to its caller. */
  private leadsToBranch(instruction: number): boolean {
    for (let count = 0, address = instruction; count < MOST_STEPS_SEEN_BEFORE; count++) {
      const { flow, size } = this.clues.disassemble(address);
      if (flow !== 'next') return flow === 'branch' || flow === 'return';
      address += size;
    }
    return false;
  }

  private probe(): void {
    const read = this.pending;
    this.pending = undefined;
    const test = read && probeStatus(this.sandbox, read);
    if (!test) return;
    this.trial.statusTests.push(test);
    if (test.isWait) this.awaited.set(test.address, (this.awaited.get(test.address) ?? 0) | (1 << test.bit));
  }
}
