export type CpuName = '6809' | '6800' | '68000';

/** Something decoded from memory. The bus sets its address to `EXPIRED` once those bytes may have changed. */
export interface Perishable {
  address: number;
}

export const EXPIRED = -1;

export const enum PageEntry {
  Miss = -1,
  /** Less the offset: a page in which some bytes are watched, unwritten or code, so that each access needs a look. */
  Guarded = -2,
}

/** The tables by which translated code reaches plain memory with no call. */
export interface DirectMemory {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** For each page of 256 addresses: where it starts in `bytes`, or a `PageEntry`. */
  readonly readOffsets: Int32Array;
  readonly writeOffsets: Int32Array;
  /** A byte for each address. In a guarded page, it is plain unless it has one of these bits. */
  readonly guards: DataView;
  readonly readGuards: number;
  readonly writeGuards: number;
  /** A byte for each of `bytes`. In a guarded page, a write is not plain where this is set. */
  readonly isCode: DataView;
  /** `expiries` changes whenever an instruction expires. */
  readonly code: { readonly expiries: number };
  /** For a write within a page that is certain to follow: lifts its guards, if they only wait for a first write. */
  readonly admitWrite: (address: number, size: number) => boolean;
  /** The byte that a fetch would give, if that would have no other effect. */
  codeAt(address: number): number | undefined;
}

/** Memory as a core sees it. Addresses arrive already cut to the width of the address bus. */
export interface Bus {
  /** Without it, nothing is translated. */
  readonly direct?: DirectMemory;
  /** Reads a byte of an instruction, which a data breakpoint does not count as a read. */
  fetch(address: number, instruction: Perishable): number;
  read(address: number): number;
  write(address: number, value: number): void;
  /** Big-endian words, whose high byte is accessed first. */
  readWord(address: number): number;
  writeWord(address: number, value: number): void;
  /** Two words, the high one first. Signed. */
  readLong(address: number): number;
  writeLong(address: number, value: number): void;
}

/** Thrown by the bus of a board that signals an access which nothing answers. */
export class BusError {
  constructor(
    readonly address: number,
    readonly access: 'fetch' | 'read' | 'write',
  ) {}
}

/**
 * The cycles that a core may still run. A core subtracts an instruction's cycles before it touches data, so devices
 * see the time at which the instruction ends. The machine zeroes it, at any bus access, to end `run` early.
 */
export interface CycleBudget {
  remaining: number;
}

/** `trap` is an instruction that means to raise an exception (SWI, TRAP); `fault` is one that went wrong. */
export type EntryKind = 'call' | 'trap' | 'interrupt' | 'fault';

/** The first two fields of the frame of a 68000's bus or address error. */
export interface FailedAccess {
  status: number;
  address: number;
}

/** A simulator's own rules for exceptions. Each returns whether it has dealt with the matter, so the core need not. */
export interface ExceptionTaker {
  /** Before anything is stacked. */
  takeException(vector: number, access: FailedAccess | undefined): boolean;
  /** After STOP has set SR. */
  takeStop(): boolean;
}

/** Whether the core may pass a marked instruction after all. It looks at registers other than PC, and at memory. */
export type Gate = () => boolean;

/** Counts what translated code runs. */
export interface Meter {
  add(address: number, count: number, cycles: number): void;
  /** Around an instruction that may call, return or take longer. It has been charged `cycles`. A fault skips `end`. */
  begin(address: number, cycles: number): void;
  end(): void;
}

/** Hears of calls and returns as they complete, to keep the call stack. */
export interface FlowListener {
  /**
   * @param site the instruction that caused it; for an interrupt, the one that will run afterwards
   * @param stack the active stack pointer before anything was pushed
   * @param vector for `CpuModel.describeVector`; 0 for a call
   */
  entered(kind: EntryKind, site: number, returnAddress: number, target: number, stack: number, vector: number): void;
  /** Any jump to an address that was not in the instruction: RTS, RTI, PULS PC, JMP ,X and their kin. */
  returned(target: number, stack: number): void;
  /** RESET on the 68000. */
  resetDevices(): void;
  readonly exceptionTaker?: ExceptionTaker;
  /** For a marked instruction. Whoever changes its gate expires it. */
  gateAt?(pc: number): Gate | undefined;
  /** Set before the core first runs, by a listener that then calls `runTranslated` itself. */
  readonly meter?: Meter;
  /** Scales how long code runs before it is translated: 0 for at once, and Infinity for never. */
  readonly patience?: number;
}

/** Everything that decides a core's future. Two cores that will behave alike have equal states. */
export type CpuState = Readonly<Record<string, number | boolean | string | Int32Array | undefined>>;

export interface Cpu {
  readonly model: CpuModel;
  /** The address of the next instruction. */
  pc: number;
  /** The address of the instruction that is running, or ran last. Part of the saved state. */
  readonly instructionAddress: number;
  /** Whether only an interrupt can move it on: SYNC, CWAI, WAI, STOP. */
  readonly waiting: boolean;
  /** Which wait that is, as a number that only this core understands; 0 for none. */
  readonly wait: number;
  /** Why it cannot go on, in plain words with the address: an illegal opcode, a double fault. PC is at the culprit. */
  readonly fault: string | undefined;

  /** Fetches the reset vector and clears waits, faults and latched interrupts. Takes no cycles. */
  reset(): void;
  /** One instruction with any exception it raises, which returns true; or an interrupt entry, or a cycle of waiting. */
  step(): boolean;
  /**
   * Runs until the budget is used up or there is a fault, and returns false. A waiting core uses up the budget exactly.
   * Returns true instead just before an instruction with a non-zero `marks[pc & (marks.length - 1)]`. Interrupts are
   * taken first, so the next `step` is sure to run that instruction. Whoever marks an instruction expires it. A gate
   * may let it pass, unless every address is marked.
   */
  run(marks: Uint8Array): boolean;
  /** Where `run` has returned true: goes on as far as translated code will take it. Returns whether anything ran. */
  runTranslated(marks: Uint8Array): boolean;
  /** Tells the meter of all that translated code has counted. */
  report(): void;
  /** Drives an input: 'irq', 'firq', 'nmi', or the 68000's 'level1' to 'level7'. The core latches edges itself. */
  setInterrupt(line: string, asserted: boolean): void;
  /** Set by a board with vectored interrupts: the vector that answers this level, or undefined for its autovector. */
  acknowledge?: (level: number) => number | undefined;
  /** Clears the fault and steps past an illegal opcode, as if it were a NOP. */
  skipFault(): void;
  /** For a wait that a debugger has broken off: drops the registers that it stacked. Takes no cycles. */
  unstackWait(wait: number): void;
  /** Stacks them again, as they are now, and goes on waiting at the instruction `address`. Takes no cycles. */
  enterWait(wait: number, address: number): void;

  /** By lower-case name, as an unsigned number. Both throw on an unknown name. Setting PC ends a wait or a fault. */
  getRegister(name: string): number;
  setRegister(name: string, value: number): void;
  /** `getRegister`, with the name looked up once. */
  readerOf(name: string): () => number;
  save(): CpuState;
  restore(state: CpuState): void;
}

export interface RegisterField {
  /** Upper case, as in the data sheet. */
  name: string;
  description: string;
  shift: number;
  bits: number;
}

export interface RegisterInfo {
  /** Lower case. */
  name: string;
  bits: 8 | 16 | 32;
  role?: 'pc' | 'pointer' | 'stack';
  /** Whether it is only other registers side by side. */
  isComposite?: boolean;
  fields?: readonly RegisterField[];
}

export interface DisassemblyOptions {
  /** A label to show in place of an address. */
  nameOf?(address: number): string | undefined;
}

/** With no labels, `mnemonic` and `operands` assemble to the same bytes; what is no instruction comes back as data. */
export interface Disassembly {
  size: number;
  mnemonic: string;
  operands: string;
  valid: boolean;
  /** `jump` and `return` never go on to the next instruction. */
  flow: 'next' | 'branch' | 'jump' | 'call' | 'trap' | 'return';
  /** Where a branch, jump or call goes, if the instruction alone says so. */
  target?: number;
}

/** `size` is in bytes. An instruction that reads and then writes its operand counts as reading it. */
export interface MemoryOperand {
  address: number;
  size: number;
  use: 'read' | 'write' | 'address';
}

/** What an instruction is about to do. */
export interface Forecast {
  operands: MemoryOperand[];
  /** For a branch. */
  isTaken?: boolean;
  /** Whether it may read memory beyond its operands, and ignore it. */
  readsBeyond?: boolean;
}

/** The fewest and most cycles that an instruction takes when it raises no exception but its own. */
export interface CycleRange {
  least: number;
  most: number;
}

/** What the editor says of a mnemonic. */
export interface InstructionHelp {
  mnemonic: string;
  summary: string;
  /** By flag: `*` set by the result, `-` unchanged, `0`, `1`, or `?` undefined. */
  flags: Readonly<Record<string, string>>;
  /** Each way to write it. A `+` after bytes or cycles means that the operands add more. */
  forms: readonly { syntax: string; bytes: string; cycles: string }[];
}

/** An instruction that programs end with. One that has no other use needs no `name` to explain the ending. */
export type Halt =
  /** It raises this exception, and so ends a program that has no handler for it. */
  | { kind: 'trap'; name?: string; vector: number }
  /** It waits for an interrupt. */
  | { kind: 'wait'; name: string; statusAfter(status: number): number };

/** What is known of a kind of processor. */
export interface CpuModel {
  readonly name: CpuName;
  readonly addressBits: 16 | 24;
  /** Instructions start at multiples of this. */
  readonly alignment: 1 | 2;
  /** About how long an instruction takes in everyday code. */
  readonly typicalCycles: number;
  /** In the order of the sidebar. */
  readonly registers: readonly RegisterInfo[];
  /** The register that holds return addresses. */
  readonly stackRegister: string;
  /** Whether that register points just below the last byte pushed, rather than at it. */
  readonly stackPointsAtFreeByte?: boolean;
  /** The register that holds the flags, and the bits in it that together shut out all but NMI. */
  readonly statusRegister: string;
  readonly interruptMask: number;
  readonly statusAtReset: number;
  /** The directive for a byte of data. */
  readonly byteDirective: string;
  readonly resetVector: { address: number; size: number };
  create(bus: Bus, budget: CycleBudget, listener: FlowListener): Cpu;
  disassemble(peek: (address: number) => number, address: number, options?: DisassemblyOptions): Disassembly;
  forecast(peek: (address: number) => number, address: number, getRegister: (name: string) => number): Forecast;
  /** Undefined where the bytes are no instruction. */
  cyclesAt(peek: (address: number) => number, address: number): CycleRange | undefined;
  haltAt(peek: (address: number) => number, address: number): Halt | undefined;
  /** The register that a mnemonic names, as LDA does A. */
  registerOf(mnemonic: string): string | undefined;
  /** Where the address of an exception's handler is kept. */
  addressOfVector(vector: number): number;
  /** Every upper-case mnemonic and alias. */
  readonly mnemonics: readonly string[];
  describeInstruction(mnemonic: string): InstructionHelp | undefined;
  /** A short name, such as "IRQ" or "TRAP #14", and for a fault its cause in plain words. */
  describeVector(vector: number): { name: string; cause?: string };
  /** Just after an exception: a sentence on what went wrong, given that nothing handles it. */
  explainException(cpu: Cpu, peek: (address: number, size: number) => number, vector: number): string;
}
