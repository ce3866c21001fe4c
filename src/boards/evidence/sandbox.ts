import type { Bus, Cpu, EntryKind, FlowListener } from '../../cpu/cpu';
import type { Clues } from './clues';

export const enum Cell {
  Loaded = 1,
  /** Part of the stack that the sandbox lends. */
  Lent = 2,
  Read = 4,
  Written = 8,
  /** Loaded only to fill a ROM image out, perhaps over a hole for the devices. */
  Padding = 16,
}

/** Hears of each access to an address that the program did not load. It may give a byte read another value. */
export interface Observer {
  read(address: number, isByte: boolean): number | undefined;
  write(address: number, value: number, isByte: boolean): void;
}

export type Ending = 'returns' | 'waits' | 'goes wrong';

const STACK_BYTES = 0x100;
const HIGHEST_STACK = 0x7f00;
const SHORTEST_PADDING = 0x100;
const LEFT_THE_PROGRAM = new Error('The processor left the program');

/** A processor with RAM at every address and no monitor. A call to anything but the program returns at once. */
export class Sandbox implements Bus, FlowListener {
  readonly cpu: Cpu;
  readonly cells: Uint8Array;
  /** A stack pointer at which a return leaves the program. */
  readonly stack: number;
  observer: Observer = { read: () => undefined, write: () => {} };
  private readonly bytes: Uint8Array;
  private readonly budget = { remaining: 0 };
  /** What was left of the budget at a pause. */
  private unspent = 0;
  private readonly lastAddress: number;
  private readonly noMarks = new Uint8Array(2);
  /** While changes are to be undone: each address written, then its old byte. */
  private journal: number[] | undefined = undefined;
  private outsideCall: { kind: EntryKind; site: number; returnAddress: number; stack: number } | undefined = undefined;

  constructor(private readonly clues: Clues) {
    const { model, program } = clues;
    this.lastAddress = 2 ** model.addressBits - 1;
    this.bytes = new Uint8Array(this.lastAddress + 1);
    this.cells = new Uint8Array(this.lastAddress + 1);
    for (const { address, bytes } of program.segments.filter(({ address }) => address <= this.lastAddress)) {
      this.bytes.set(bytes.subarray(0, this.lastAddress + 1 - address), address);
      this.cells.fill(Cell.Loaded, address, address + bytes.length);
      for (const { start, end } of paddingIn(bytes)) this.cells.fill(Cell.Padding, address + start, address + end);
    }
    this.stack = this.lendStack();
    this.cpu = model.create(this, this.budget, this);
    this.cpu.reset();
    const hasOwnStack = clues.resetAddress !== undefined && model.resetVector.address < STACK_BYTES;
    if (!hasOwnStack) this.cpu.setRegister(model.stackRegister, this.stack);
  }

  get stackPointer(): number {
    return this.cpu.getRegister(this.clues.model.stackRegister) & this.lastAddress;
  }

  /** Why it cannot go on. */
  get ending(): Ending {
    if (this.cpu.waiting) return 'waits';
    return this.cells[this.cpu.pc & this.lastAddress] & Cell.Lent ? 'returns' : 'goes wrong';
  }

  /** Whether the last instruction pushed or pulled that address, or reached it from the stack pointer, which was `before`. */
  wasOnStack(address: number, before: number): boolean {
    const { clues, cpu, stackPointer: after } = this;
    const slot = address - (clues.model.stackPointsAtFreeByte ? 1 : 0);
    if (before !== after) return slot >= Math.min(before, after) && slot < Math.max(before, after);
    return /,S$|\((A7|SP)\)/.test(clues.disassemble(cpu.instructionAddress).operands);
  }

  /** Runs for about so many cycles, or until `pause`. Returns the cycles that it took, or undefined if it cannot go on. */
  run(cycles: number): number | undefined {
    this.budget.remaining = cycles;
    this.unspent = 0;
    return this.attempt(() => this.cpu.run(this.noMarks)) ? cycles - this.unspent : undefined;
  }

  /** Says whether it can go on. */
  step(): boolean {
    return this.attempt(() => this.cpu.step());
  }

  /** Ends `run` after this instruction. */
  pause(): void {
    this.unspent += this.budget.remaining;
    this.budget.remaining = 0;
  }

  /** Puts the memory and the registers back afterwards. */
  tentatively<T>(observer: Observer, action: () => T): T {
    const [outer, outerObserver, registers] = [this.journal, this.observer, this.cpu.save()];
    const journal: number[] = [];
    [this.journal, this.observer] = [journal, observer];
    const result = action();
    while (journal.length > 0) {
      const byte = journal.pop()!;
      this.bytes[journal.pop()!] = byte;
    }
    [this.journal, this.observer] = [outer, outerObserver];
    this.cpu.restore(registers);
    return result;
  }

  numberAt(address: number, size: number): number {
    return this.bytes.subarray(address, address + size).reduce((value, byte) => value * 256 + byte, 0);
  }

  fetch(address: number): number {
    if (!this.holdsCode(address)) throw LEFT_THE_PROGRAM;
    return this.bytes[address];
  }

  read(address: number, isByte = true): number {
    if (this.cells[address] & (Cell.Loaded | Cell.Lent)) return this.bytes[address];
    return this.observer.read(address, isByte) ?? this.bytes[address];
  }

  write(address: number, value: number, isByte = true): void {
    if (!(this.cells[address] & (Cell.Loaded | Cell.Lent))) this.observer.write(address, value & 0xff, isByte);
    this.journal?.push(address, this.bytes[address]);
    this.bytes[address] = value;
  }

  readWord(address: number): number {
    return (this.read(address, false) << 8) | this.read((address + 1) & this.lastAddress, false);
  }

  writeWord(address: number, value: number): void {
    this.write(address, value >> 8, false);
    this.write((address + 1) & this.lastAddress, value, false);
  }

  readLong(address: number): number {
    return (this.readWord(address) << 16) | this.readWord((address + 2) & this.lastAddress);
  }

  writeLong(address: number, value: number): void {
    this.writeWord(address, value >> 16);
    this.writeWord((address + 2) & this.lastAddress, value);
  }

  entered(kind: EntryKind, site: number, returnAddress: number, target: number, stack: number): void {
    const isUnhandled = kind !== 'call' && (target === 0 || this.vectorsAreCode);
    if (!isUnhandled && this.holdsCode(target & this.lastAddress)) return;
    this.outsideCall = { kind, site, returnAddress, stack };
    this.pause();
  }

  returned(): void {}

  resetDevices(): void {}

  private get vectorsAreCode(): boolean {
    return this.clues.placementAt(this.clues.model.resetVector.address)?.kind === 'code';
  }

  private holdsCode(address: number): boolean {
    return (this.cells[address] & (Cell.Loaded | Cell.Padding | Cell.Written)) !== 0;
  }

  private attempt(action: () => void): boolean {
    const { cpu, clues } = this;
    this.outsideCall = undefined as Sandbox['outsideCall'];
    try {
      action();
    } catch (error) {
      if (error !== LEFT_THE_PROGRAM) throw error;
      return false;
    }
    if (!this.outsideCall) return cpu.fault === undefined && !cpu.waiting;
    const { kind, site, returnAddress, stack } = this.outsideCall;
    const hasCodeByte = kind === 'trap' && clues.disassemble(site).mnemonic === 'SWI';
    if (kind === 'fault' || (hasCodeByte && !clues.inlineCodeAfter({ address: site, size: 1 }))) return false;
    cpu.pc = returnAddress + (hasCodeByte ? 1 : 0);
    cpu.setRegister(clues.model.stackRegister, stack);
    return true;
  }

  /** A page that the program neither fills nor names. Whatever is pulled from its top points into it, at no code. */
  private lendStack(): number {
    const isFree = (page: number): boolean =>
      !this.clues.names(page + STACK_BYTES / 2, STACK_BYTES / 2) &&
      this.cells.subarray(page, page + STACK_BYTES).every((cell) => cell === 0);
    let page = HIGHEST_STACK;
    while (page > STACK_BYTES && !isFree(page)) page -= STACK_BYTES;
    if (!isFree(page)) return HIGHEST_STACK;
    this.cells.fill(Cell.Lent, page, page + STACK_BYTES);
    const top = page + STACK_BYTES - 16;
    const { size } = this.clues.model.resetVector;
    const first = top + (this.clues.model.stackPointsAtFreeByte ? 1 : 0);
    for (let at = first; at + size <= page + STACK_BYTES; at += size) this.bytes[at + size - 2] = page >> 8;
    return top;
  }
}

/** The long runs of one byte. Their ends are exclusive. */
function paddingIn(bytes: Uint8Array): { start: number; end: number }[] {
  const runs = [];
  for (let start = 0, end = 1; start < bytes.length; start = end++) {
    while (bytes[end] === bytes[start]) end++;
    if (end - start >= SHORTEST_PADDING) runs.push({ start, end });
  }
  return runs;
}
