import type { Placement, Program, ProgramSymbol, Segment } from '../../assembler/program';
import type { CpuModel, Disassembly } from '../../cpu/cpu';
import { cpuModels } from '../../cpu/models';
import { traceCode } from './trace-code';
import { runTrial, type Trial } from './trial';

export interface Instruction {
  address: number;
  size: number;
}

const HANDLER_LABEL = /^(f?irq|nmi)$/i;
const START_LABEL = /^_?(reset|start|main|begin|entry|cold|init)$/i;
const NO_ADDRESS = /#-?\$\w+|(-\$\w+|\$\w\w)(?=,[XYUS]\b|\(A\d)/g;

/** What can be told of a program before it has a board. Each fact is worked out when it is first asked for. */
export class Clues {
  readonly model: CpuModel;
  private readonly segments: readonly Segment[];
  private readonly disassemblies = new Map<number, Disassembly>();
  private readonly lazy: {
    instructions?: Instruction[];
    placements?: Placement[];
    numbers?: number[];
    trial?: Trial;
  } = {};

  /** @param entry where the launch starts it, if not where it would by itself */
  constructor(
    readonly program: Program,
    private readonly entry?: number,
  ) {
    this.model = cpuModels[program.cpu];
    this.segments = [...program.segments].sort((a, b) => a.address - b.address);
  }

  /** Where it starts from reset, if its data sets the vector. Instructions that lie there are no vector. */
  get resetAddress(): number | undefined {
    const { address, size } = this.model.resetVector;
    if (!this.isLoaded(address) || this.placementAt(address)?.kind === 'code') return undefined;
    const target = this.numberAt(address, size) % 2 ** this.model.addressBits;
    // At the bottom of memory, other data may lie on the vector by chance.
    if (address >= 0x100) return target;
    const isCode = this.isLoaded(target) && this.placementAt(target)?.kind !== 'data';
    return isCode && target >= address + size && target % this.model.alignment === 0 ? target : undefined;
  }

  /** Without a source, where its image starts. A source that opens with a handler or a subroutine starts at a label such as START. */
  get firstInstruction(): number | undefined {
    const { placements, segments, symbols } = this.program;
    if (placements.length === 0) return segments.length > 0 ? this.startOfImage(segments[0].address) : undefined;
    const { instructions } = this;
    const last = instructions.findIndex(({ address }) => /jump|return/.test(this.disassemble(address).flow));
    if (last < 0) return instructions.at(0)?.address;
    const { mnemonic, operands, flow } = this.disassemble(instructions[last].address);
    const first = instructions[0].address;
    const isHandler =
      /^RT[IE]$/.test(mnemonic) ||
      (last === 1 && /^JMP .*,X$/.test(`${mnemonic} ${operands}`)) ||
      symbols.some(({ name, value }) => value === first && HANDLER_LABEL.test(name));
    const isStart = ({ name, value }: ProgramSymbol): boolean =>
      START_LABEL.test(name) && this.placementAt(value)?.kind === 'code';
    const starts = symbols.filter(isStart).map(({ value }) => value);
    if (starts.length === 0 || isHandler) return starts.at(0) ?? first;
    if (starts.includes(first)) return first;
    const called = new Set(
      instructions.map(({ address }) => this.disassemble(address)).map((each) => each.flow === 'call' && each.target),
    );
    const isInOtherFile = (start: number): boolean => this.placementAt(start)!.file !== this.placementAt(first)?.file;
    const followsSubroutine = (start: number): boolean =>
      !called.has(start) && (called.has(first) || (flow === 'return' && isInOtherFile(start)));
    return starts.find(followsSubroutine) ?? first;
  }

  get start(): number | undefined {
    return this.entry ?? this.resetAddress ?? this.program.entry ?? this.firstInstruction;
  }

  /** In the order of the source. Without a source, those that can be reached from its start and its vectors. */
  get instructions(): readonly Instruction[] {
    const { placements } = this.program;
    return (this.lazy.instructions ??=
      placements.length > 0 ? placements.filter(({ kind }) => kind === 'code') : traceCode(this));
  }

  /** Where an instruction may start. Without a source, that is at any byte. */
  get possibleStarts(): number[] {
    if (this.program.placements.length > 0) return this.instructions.map(({ address }) => address);
    return this.segments.flatMap(({ address, bytes }) => Array.from(bytes.keys(), (index) => address + index));
  }

  /** What it does when it is run for a moment, with nothing but RAM. */
  get trial(): Trial {
    return (this.lazy.trial ??= runTrial(this));
  }

  /** The first software interrupt that has no code byte written for it. */
  get bareSwi(): Instruction | undefined {
    return this.withMnemonic('SWI').find((each) => !this.inlineCodeAfter(each));
  }

  withMnemonic(mnemonic: string): Instruction[] {
    return this.instructions.filter(({ address }) => this.disassemble(address).mnemonic === mnemonic);
  }

  /** The data after an instruction, unless that is a variable: labelled, and with no code after it. */
  inlineCodeAfter({ address, size }: Instruction): Uint8Array | undefined {
    const next = address + size;
    if (!this.isLoaded(next)) return undefined;
    const line = this.placementAt(next);
    if (line?.kind === 'code') return undefined;
    const isVariable =
      line &&
      this.placementAt(next + line.size)?.kind !== 'code' &&
      this.program.symbols.some(({ kind, value }) => kind === 'label' && value === next);
    return isVariable ? undefined : Uint8Array.of(this.byteAt(next));
  }

  /** The numbers in an instruction's operands. */
  numbersIn(address: number): number[] {
    return this.numbersOf(this.disassemble(address).operands);
  }

  /** Those that can be addresses: no immediate value, and no small offset from a register. */
  addressesIn(address: number): number[] {
    return this.numbersOf(this.disassemble(address).operands.replace(NO_ADDRESS, ''));
  }

  private numbersOf(operands: string): number[] {
    const digits = operands.match(/-?\$[\dA-F]+/g) ?? [];
    return digits.map((text) => parseInt(text.replace('$', ''), 16) & (2 ** this.model.addressBits - 1));
  }

  /** Whether some instruction has an address within `reach` of this one in its operands. */
  names(address: number, reach: number): boolean {
    const numbers = (this.lazy.numbers ??= [
      ...new Set(this.instructions.flatMap((each) => this.numbersIn(each.address))),
    ].sort((a, b) => a - b));
    return numbers[lastUpTo(numbers, (each) => each, address + reach)] >= address - reach;
  }

  disassemble(address: number): Disassembly {
    let known = this.disassemblies.get(address);
    if (!known) this.disassemblies.set(address, (known = this.model.disassemble((at) => this.byteAt(at), address)));
    return known;
  }

  isLoaded(address: number): boolean {
    return this.loadedByte(address) !== undefined;
  }

  byteAt(address: number): number {
    return this.loadedByte(address) ?? 0;
  }

  bytesOf({ address, size }: Instruction): Uint8Array {
    const segment = this.segmentFrom(address);
    return segment?.bytes.subarray(address - segment.address, address - segment.address + size) ?? new Uint8Array();
  }

  numberAt(address: number, size: number): number {
    let value = 0;
    for (let index = 0; index < size; index++) value = value * 256 + this.byteAt(address + index);
    return value;
  }

  /** The line that fills or reserves an address. */
  placementAt(address: number): Placement | undefined {
    const sorted = (this.lazy.placements ??= [...this.program.placements].sort((a, b) => a.address - b.address));
    const found = sorted[lastUpTo(sorted, (each) => each.address, address)];
    return found && address < found.address + found.size ? found : undefined;
  }

  /** A 68000's ROM opens with its vectors wherever it lies, since its board shows it at address 0 after a reset. */
  private startOfImage(first: number): number {
    const { address, size } = this.model.resetVector;
    if (address >= 0x100) return first;
    const [stack, target] = [first, first + address].map((at) => this.numberAt(at, size));
    const isStack = stack % 2 === 0 && stack <= 2 ** this.model.addressBits;
    const isCode = target % 2 === 0 && target >= first + address + size && this.isLoaded(target);
    return isStack && isCode ? target : first;
  }

  private loadedByte(address: number): number | undefined {
    const segment = this.segmentFrom(address);
    return segment?.bytes[address - segment.address];
  }

  private segmentFrom(address: number): Segment | undefined {
    return this.segments[lastUpTo(this.segments, (each) => each.address, address)];
  }
}

/** The index of the last item whose key is at most `limit`, or -1. */
function lastUpTo<T>(sorted: readonly T[], keyOf: (item: T) => number, limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keyOf(sorted[middle]) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
