import type { Segment } from '../assembler/program';
import type { CpuName } from '../cpu/cpu';
import type { Machine } from '../machine/machine';
import type { Processor } from '../machine/processor';
import type { BoardDescription } from './described/description';
import type { Clues } from './evidence/clues';
import type { Evidence } from './evidence/evidence';
import type { MonitorBridge } from './monitor-bridge';

export interface DiskOption {
  /** For messages, such as its file's name. */
  name?: string;
  /** The image. The machine works on a copy. */
  bytes: Uint8Array;
  /** If not, the disk is write-protected. */
  writable?: boolean;
  /** By default, the first floppy drive that is free. */
  drive?: number | 'ide';
}

export type Display = 'terminal' | 'text' | 'graphics';

export interface BoardOptions {
  /** The user's ROM images, which fill sockets or replace the monitor. */
  roms?: readonly Segment[];
  /** Where a bare board has its console ACIA. */
  acia?: number;
  /** The console's rate. Without it, the console is as fast as the program can bear. */
  baud?: number;
  /** The size of RAM, in KB. */
  ram?: number;
  /** What the computer on a host port sends. */
  hostInput?: string;
  /** What is on the cassette. */
  tape?: string;
  /** The video board to fit. `terminal` is none. */
  display?: Display;
  /** They become `Machine.disks`, in this order. */
  disks?: readonly DiskOption[];
}

/** A service, entry point or constant of a monitor. Hovers and the board's include file are made from these. */
export interface MonitorSymbol {
  name: string;
  value: number;
  kind: 'service' | 'entry' | 'vector' | 'address' | 'constant';
  summary: string;
  /** How a program calls it, one source line each. */
  usage?: readonly string[];
  inputs?: string;
  outputs?: string;
  /** The registers that it changes, apart from its outputs and the flags. */
  destroys?: string;
  /** Whether a program that uses it may have services of its own. */
  addsServices?: boolean;
  /** Whether it goes to the monitor, and does not come back by itself. */
  endsProgram?: boolean;
}

/** The number by which a call chooses a service or a vector. */
export interface MonitorCode {
  kind: 'service' | 'vector';
  value: number;
  /** Of the statement that holds it, from the one that makes the call. */
  offset: number;
}

/** The bytes of a statement, the one after it (1) or those that always run before it (-1 and so on). */
export type Statements = (offset: number) => Uint8Array | undefined;

export interface Monitor {
  name: string;
  symbols: readonly MonitorSymbol[];
  /** For a new program: the statements that print the string at `text` on a line of its own. */
  greeting: readonly string[];
  /** The statement with which a program ends, if not RTS. */
  ending?: string;
  /** The RAM that it keeps for itself; ends are inclusive. */
  workAreas: readonly { start: number; end: number }[];
  /** On the real board, the services are those of an operating system that lives in this RAM. */
  system?: { name: string; start: number; end: number };
  /** Where a program may load a word that says where it starts. */
  startVector?: number;
  /** Where a program starts, if it has its own rule for that. */
  entryOf?(clues: Clues): number | undefined;
  /** Whether it knows only upper-case commands, so that the console should fold keys typed at its prompt. */
  upperCaseOnly: boolean;
  /** Whether its commands have no way to take back a key, so that the console should do that for it. */
  hasNoBackspace?: boolean;
  /** Whether the board has the timer that this monitor's trace needs. */
  hasTraceTimer?: boolean;
  /** The entry point that an instruction calls, by which a program shows what it was written for. */
  entryCalledBy?(byteAt: (index: number) => number): MonitorSymbol | undefined;
  /** The codes that an instruction passes, if it is a call of the monitor. */
  codesOf?(statements: Statements): MonitorCode[];
  connect(machine: Machine, processor: Processor): MonitorBridge;
}

export interface Board {
  id: string;
  title: string;
  clockHz: number;
  /** The options that mean something here. */
  options: readonly (keyof BoardOptions)[];
  /** The keys that boot FLEX at its monitor's prompt. `isUsual` marks the board that most FLEX disks suit. */
  flex?: { floppy: string; ide?: string; isUsual?: boolean };
  /** The video boards that it can have. */
  displays?: readonly Display[];
  processors: readonly { cpu: CpuName; monitor?: Monitor }[];
  /** The board as a board file would have it, if one can. */
  description?: BoardDescription;
  /** The path of the board file that it was read from. */
  file?: string;
  /** For a monitor on a map of the user's: its include's usual name, and the built-in folder that has it for this map. */
  equates?: { name: string; folder: string };
  /** Its claim to a program that names no board. Calls to its monitor make one by themselves. */
  evidence?(clues: Clues): Evidence | undefined;
  /** Whether a program is not for this board, whatever it calls. */
  isRuledOut?(clues: Clues): boolean;
  /** Adds the memory, processors and devices to an empty machine. `createBoard` fills in `roms` and resets it. */
  wire(machine: Machine, options: BoardOptions): void;
}
