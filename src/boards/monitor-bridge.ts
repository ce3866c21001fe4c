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
}

/**
 * All that the debugger knows of the monitor on one processor. Addresses come from the firmware's symbols, and all
 * state lives in the machine, so that snapshots cover it. Methods change the machine only by pokes and registers.
 */
export interface MonitorBridge {
  readonly firmware: Firmware;
  /** Whether this is the monitor's own code. */
  contains(address: number): boolean;
  /** Whether another ROM has taken its place on the bus, so that none of its addresses mean anything. */
  isSwitchedOut?(): boolean;

  /** Reached once for each command, after the prompt is printed and outside the loop that waits for a key. */
  readonly promptAddresses: readonly number[];
  /** The one of them at which it shows no prompt, because another processor has the console. */
  readonly restAddress?: number;
  /** The instructions by which a command hands the processor to a program. Returns from services are not among them. */
  readonly resumeAddresses: readonly number[];
  /** Reached when a program has come to the monitor to stay, before anything is printed. */
  readonly arrivalAddresses: readonly number[];
  /** With the processor at one of `arrivalAddresses`: why it is there, or undefined if it is only passing. */
  arrival(): Arrival | undefined;

  /**
   * Diverts a program that is about to run an instruction into the monitor's own break path, which then reports and
   * prompts. After a step, `tracedAddress` is the instruction just run, and a monitor with a trace prints that line.
   */
  enter(tracedAddress?: number): void;
  /** From anywhere in the command handler, gives the processor the saved registers. Nothing is planted or traced. */
  leave(): void;
  /** Before the first instruction: a program is to be called, so the board is not to boot from a disk. */
  expectProgram?(): void;
  /** At the prompt, makes the saved registers those of a subroutine call to `entry`, whose return is `ended`. */
  prepareCall(entry: number): void;
  /** The program's registers while the command handler runs, by the processor's names. */
  getSavedRegister(name: string): number;
  setSavedRegister(name: string, value: number): void;

  readonly breakpointCapacity: number;
  /** Whether the monitor's table would take this address. */
  canHoldBreakpoint(address: number): boolean;
  /** The table, while the command handler runs. Writing it keeps what else an entry that stays has, such as a count. */
  readBreakpoints(): number[];
  writeBreakpoints(addresses: readonly number[]): void;
  /**
   * Called just after a resume instruction. Puts back the program's bytes wherever the monitor planted a breakpoint,
   * so that it will not put them back itself, and returns those addresses. The emulator watches them instead.
   */
  liftBreakpoints(): number[];
  /**
   * Called just before `liftBreakpoints`. `direct`: the command runs without the table, as GD does. `steppingOff`: the
   * breakpoint at PC is not to fire this once, though it is among those lifted.
   */
  resumeKind?(): 'direct' | 'steppingOff' | undefined;
  /** Whether its commands plant a breakpoint as soon as it is set, so that it has to be lifted at each prompt too. */
  readonly plantsAtOnce?: boolean;
  /** Where breakpoints have counts: the arrivals left until this one stops the program. It passes while that is above 1. */
  breakpointCount?(address: number): number;
  /** Takes one from that count, as the program passes. */
  countBreakpoint?(address: number): void;
  /** Just after a resume instruction: whether a trace command is in charge. Stepping off a breakpoint is not one. */
  isTracing(): boolean;

  /** The monitor call at this address. `atPc` says that the processor is about to run it, so registers may be used. */
  serviceAt(address: number, atPc: boolean): ServiceCall | undefined;
  /** Whether the monitor has been given commands or handlers of the user's, which need the console after the end. */
  hasUserHooks(): boolean;
  /** With the machine idle and the program running: why it is stuck in a service, unless it only awaits a key. */
  explainWait?(): string | undefined;
  /** The Monitor scope, apart from the breakpoint table. */
  describe(): Reading[];
}
