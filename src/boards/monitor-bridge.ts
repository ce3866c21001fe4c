import type { Program } from '../assembler/program';
import type { Reading } from '../devices/device';

/** A monitor as the build assembled it. Its files are named `mon68:PATH`, the keys of `sources`. */
export interface Firmware extends Program {
  sources: Readonly<Record<string, string>>;
}

/** Why a program came to the monitor by itself. */
export interface Arrival {
  /**
   * `ended`: it returned or asked to stop. `break`: a breakpoint written in the program, or Abort. `trace`: the
   * monitor's trace is reporting. `fault`: it went wrong. `reset`: the monitor is starting afresh.
   */
  kind: 'ended' | 'break' | 'trace' | 'fault' | 'reset';
  /** In plain words, for `break` and `fault`. */
  message?: string;
  /** The instruction to blame, if that is not the last one that the program ran. */
  address?: number;
}

/** A call to the monitor as it stands in a program. */
export interface ServiceCall {
  /** The service or entry point, such as "PDATA". */
  name: string;
  /** As the disassembly shows it, such as "SWI PDATA". */
  text: string;
  /** Its bytes, with any code byte that follows the instruction. */
  size: number;
  /** Whether it hands the processor to the monitor's prompt, so that what follows is not the program's time. */
  leaves?: boolean;
  /** Whether a register chooses the service, so that it is not known until the call is made. */
  isChosenAtRunTime?: boolean;
}

/** What a monitor does for a running program. */
export interface Services {
  /** The monitor call at this address. `atPc` says that the processor is about to run it, so registers may be used. */
  serviceAt(address: number, atPc: boolean): ServiceCall | undefined;
  /** Whether the monitor passes SWI on to a handler of the program's. */
  isSwiHooked(): boolean;
  /** With the machine idle and the program running: why it is stuck in a service, unless it only awaits a key. */
  explainWait?(): string | undefined;
  /** For a simulator on which running what is no code is no fault: whether that ends the program here, or it runs on. */
  outcomeOfStraying?(address: number): 'ends' | 'runs' | undefined;
  /** The time that services have taken, where that is not to count as the program's cycles. */
  cyclesSpent?(): number;
  /** The instructions at which a source's own comments ask for a stop. */
  breaksIn?(program: Program): number[];
}

/** Why the debugger takes a program into its monitor. After a step, `address` is the instruction just run. */
export type Entry = { kind: 'break' | 'end' } | { kind: 'trace'; address: number };

/**
 * How a command runs the program. `direct`: without the table, as GD does. `steppingOff`: a breakpoint at PC is not to
 * fire this once.
 */
export type ResumeKind = 'run' | 'direct' | 'steppingOff' | 'trace';

/** The way between a program and its monitor's command handler. */
export interface Prompt {
  /** Reached once for each command, after the prompt is printed and outside the loop that waits for a key. */
  readonly promptAddresses: readonly number[];
  /** The one of them at which it shows no prompt, because another processor has the console. */
  readonly restAddress?: number;
  /** The instructions by which a command hands the processor to a program. Returns from services are not among them. */
  readonly resumeAddresses: readonly number[];
  /** Reached when a program has come to the monitor to stay, before anything is printed. */
  readonly arrivalAddresses: readonly number[];
  /** Where a program that the monitor has called returns to. Reaching it is an ending. */
  readonly returnAddress: number;
  /** With the processor at one of `arrivalAddresses`: why it is there, or undefined if it is only passing. */
  arrival(): Arrival | undefined;
  /** With the processor at one of `resumeAddresses`. */
  resumeKind(): ResumeKind;
  /** Whether another ROM has taken its place on the bus, so that none of its addresses mean anything. */
  isSwitchedOut?(): boolean;

  /** Diverts a program that is about to run an instruction into the monitor, which then reports and prompts. */
  enter(entry: Entry): void;
  /** From anywhere in the command handler, gives the processor the saved registers. Nothing is planted or traced. */
  leave(): void;
  /** Before the first instruction: a program is to be called, so the board is not to boot from a disk. */
  expectProgram?(): void;
  /** At the prompt, makes the saved registers those of a subroutine call to `entry`. */
  prepareCall(entry: number): void;
  /** The program's registers while the command handler runs, by the processor's names. */
  getSavedRegister(name: string): number;
  setSavedRegister(name: string, value: number): void;
  /** Whether the monitor has been given commands or handlers of the user's, which need the console after the end. */
  hasUserHooks(): boolean;
}

export interface BreakpointTable {
  readonly capacity: number;
  canHold(address: number): boolean;
  /** Used while the command handler runs. Writing keeps what else an entry that stays has, such as a count. */
  read(): number[];
  write(addresses: readonly number[]): void;
  /**
   * Puts back the program's bytes wherever the monitor planted a breakpoint, so that it will not put them back itself,
   * and returns those addresses. The emulator watches them instead. At a resume instruction, it also spares the
   * monitor from stepping off a breakpoint.
   */
  lift(): number[];
  /** Where breakpoints have counts. `at` is the arrivals left until one stops the program, or 0 with no count. */
  readonly counts?: { at(address: number): number; takeOne(address: number): void };
}

/** An operating system on the user's disk, which is booted before the program is loaded. */
export interface DiskSystem {
  readonly name: string;
  /** At the monitor's first prompt: types the command that boots it. */
  boot(): void;
  /** Called now and then while it boots, with the console's last line. It answers the questions that it knows. */
  follow(lastLine: string, isIdle: boolean): 'booting' | 'ready' | 'failed';
  /** Once it is ready: sets the processor to run the program as one of its commands. */
  call(entry: number, returnAddress: number): void;
}

/**
 * All that the debugger knows of the monitor on one processor. Addresses come from the firmware's symbols, and all
 * state lives in the machine, so that snapshots cover it. Methods change the machine only by pokes and registers.
 */
export interface MonitorBridge {
  readonly firmware: Firmware;
  readonly services: Services;
  readonly prompt?: Prompt;
  readonly table?: BreakpointTable;
  readonly system?: DiskSystem;
  /** For one with no prompt, that does not call a program as a subroutine: readies the machine to run it. */
  start?(program: Program, entry: number): void;
  /** Whether this is the monitor's own code. */
  contains(address: number): boolean;
  /** The Monitor scope, apart from the breakpoint table. */
  describe(): Reading[];
}
