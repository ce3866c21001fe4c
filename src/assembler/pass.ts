import type { CpuName } from '../cpu/cpu';
import { dollarHex } from '../text/hex';
import type { Dialect } from './dialects';
import { type Block, Input } from './input';
import { Output } from './output';
import type { AssembledLine, AssembleOptions, Inclusion, MemoryRanges, Placement } from './program';
import { columns, type Meaning, Report } from './report';
import { quote, Scanner, type Span } from './scanner';
import { Sections } from './sections';
import type { SourceFiles } from './source-files';
import type { Language } from './statements';
import type { SymbolEntry, SymbolTable } from './symbols';
import { type Value, ValueReader } from './values';

/** What all passes over one program share. */
export interface Job {
  cpu: CpuName;
  language: Language;
  dialect: Dialect;
  options: AssembleOptions;
  files: SourceFiles;
  symbols: SymbolTable;
  /** Whether to warn of text that other dialects read differently. */
  warnsOfDialects: boolean;
  /** Statements whose size would not settle, and which therefore take their longest form. */
  unsettled: Set<number>;
  /** Those of every pass so far, for a call that comes before the definition. */
  macros: Map<string, Macro>;
}

/** An IF, or another construct that a later line must close. */
export interface Opening {
  keyword: string;
  line: AssembledLine;
}

export interface Condition extends Opening {
  /** `waiting` for its ELSE; `done` once a part has been taken, or if the whole of it is skipped. */
  state: 'active' | 'waiting' | 'done';
  sawElse?: boolean;
}

export interface Macro extends Block {
  name: string;
  /** The names of its arguments, if it gives them any. */
  parameters?: readonly string[];
}

/** The state of one reading of the source, and what directives and encoders use to read operands and emit bytes. */
export class Pass {
  readonly input = new Input();
  readonly output = new Output();
  readonly report = new Report(this.input);
  readonly scanner = new Scanner('');
  readonly values: ValueReader;
  readonly symbols: SymbolTable;
  /** A copy, since PRAGMA changes it. */
  readonly dialect: Dialect;

  readonly lines: AssembledLine[] = [];
  readonly placements: Placement[] = [];
  readonly includes: Inclusion[] = [];
  readonly includePaths: string[] = [];
  readonly conditions: Condition[] = [];
  /** These three are by upper-case name. */
  readonly macros = new Map<string, Macro>();
  readonly registerAliases = new Map<string, number>();
  readonly structures = new Map<string, { name: string; offset: number }[]>();
  readonly sections = new Sections(this);
  /** The names that GLOBL and its kin offer to a linker, or ask it for. */
  readonly globals = new Set<string>();
  expansions = 0;
  /** The counter of RS. */
  structureOffset = 0;
  /** The STRUCT being defined. */
  structure?: Opening & { name: string; resumeAt: number };
  /** Inside OFFSET, DUMMY or STRUCT, labels count offsets and nothing is placed in memory. */
  offsetsOnly = false;
  address = 0;
  addressBeforeOrg = 0;
  /** How far from its address code is loaded, after PUT or PHASE. */
  loadOffset = 0;
  entry?: number;
  memoryRanges?: MemoryRanges;
  ended?: 'stop' | 'readOn';

  /** The current line, its number within the pass, its label and the size after its mnemonic. */
  line!: AssembledLine;
  statement = 0;
  label?: Span & { name: string };
  size = '';
  private firstByte = 0;

  constructor(readonly job: Job) {
    this.dialect = { ...job.dialect, syntax: { ...job.dialect.syntax } };
    this.symbols = job.symbols;
    this.values = new ValueReader(this);
  }

  /** Whether to note where each name is written. The first pass cannot tell what most of them mean. */
  get notesNames(): boolean {
    return this.job.options.crossReference === true && this.symbols.pass > 1;
  }

  get skipping(): boolean {
    return this.conditions.length > 0 && this.conditions[this.conditions.length - 1].state !== 'active';
  }

  /** The address of the next byte that this line emits. */
  get nextAddress(): number {
    return this.address + this.output.length - this.firstByte;
  }

  beginLine(line: AssembledLine): void {
    this.lines.push(line);
    this.line = line;
    this.statement++;
    this.label = undefined;
    this.size = '';
    this.firstByte = this.output.length;
    this.scanner.text = line.text;
    this.scanner.position = 0;
  }

  get mnemonicSpan(): Span {
    const { column, endColumn } = this.line.mnemonic ?? columns(0, this.line.text.length);
    return { start: column - 1, end: endColumn - 1 };
  }

  error(message: string, { start, end }: Span = this.mnemonicSpan, code?: string): void {
    this.report.add('error', message, this.line, columns(start, end), code);
  }

  warn(message: string, { start, end }: Span = this.mnemonicSpan, code?: string): void {
    this.report.add('warning', message, this.line, columns(start, end), code);
  }

  warnOfDialects(message: string, span: Span): void {
    if (this.job.warnsOfDialects) this.warn(message, span, 'dialects-differ');
  }

  /** Abandons the line. */
  fail(message: string, { start, end }: Span = this.mnemonicSpan, code?: string): never {
    return this.scanner.fail(message, start, end, code);
  }

  acceptComma(): boolean {
    return this.scanner.acceptComma(this.dialect.syntax.blanks);
  }

  expectComma(): void {
    if (!this.scanner.acceptComma(true)) this.scanner.failExpecting('a comma and another operand');
  }

  value(): Value {
    return this.values.read();
  }

  /** Whether the size of this line may depend on the value. */
  mayShorten(value: Value): boolean {
    if (!value.forward) return true;
    return this.dialect.forwardReferences === 'shortest' && !this.job.unsettled.has(this.statement);
  }

  /** As `mayShorten`, for an address or an offset that is stored as it is. */
  mayShortenAbsolute(value: Value): boolean {
    return this.mayShorten(value) && !(this.dialect.relocatesLabels && value.isAddress);
  }

  isKeyword(word: string): boolean {
    const { cpu, language } = this.job;
    const name = cpu === '68000' ? word.toUpperCase().replace(/\.[BWLS]$/, '') : word.toUpperCase();
    return language.instructions.has(name) || language.directives.has(name) || this.macros.has(name);
  }

  /** Reports a known value outside a range. */
  checkRange(value: Value, lowest: number, highest: number, what: string): boolean {
    if (!value.known || (value.value >= lowest && value.value <= highest)) return true;
    this.error(`${what} must be from ${lowest} to ${highest}, not ${value.value}`, value, 'range');
    return false;
  }

  emit(value: number, size = 1): void {
    this.output.put(value, size);
  }

  /** Emits a value that should fit. A complement, such as `~$80`, does. */
  emitValue(value: Value, size: number, overflow: 'error' | 'warning'): void {
    const limit = 2 ** (size * 8);
    const isComplement =
      value.value < 0 && value.value >= -limit && /[~^]/.test(this.line.text.slice(value.start, value.end));
    if (value.value >= limit || (value.value < -limit / 2 && !isComplement)) {
      const isDecimal = value.value < 0 || /^\d+$/.test(this.line.text.slice(value.start, value.end));
      const shown = isDecimal ? value.value : dollarHex(value.value, 2);
      const message = `${shown} does not fit in ${size === 1 ? 'a byte' : '16 bits'}`;
      if (overflow === 'error' && (value.value > 0 || value.value < -limit)) this.error(message, value, 'range');
      else this.warn(`${message}; ${dollarHex(value.value & (limit - 1), size * 2)} is used`, value, 'truncated');
    }
    this.emit(value.value, size);
  }

  emitImmediate(value: Value, size: number): void {
    // On an 8-bit processor, 16-bit arithmetic wraps round in every dialect.
    const wraps = size === 2 && this.job.cpu !== '68000';
    this.emitValue(value, size, wraps || this.dialect.truncatesImmediates ? 'warning' : 'error');
  }

  /** Places what this line has emitted, and moves on past it. */
  commit(kind: 'code' | 'data', itemSize?: number, isText?: boolean): void {
    const size = this.output.length - this.firstByte;
    if (size === 0) return;
    if (!this.offsetsOnly) this.output.place(this.line, (this.address + this.loadOffset) >>> 0, this.firstByte);
    this.firstByte = this.output.length;
    if (kind === 'code') this.line.isCode = true;
    this.occupy(kind, size, itemSize, isText);
  }

  occupy(kind: Placement['kind'], size: number, itemSize?: number, isText?: boolean): void {
    const { address, line } = this;
    line.address = address;
    this.address = (address + size) | 0;
    if (size === 0 || this.offsetsOnly) return;
    const top = this.job.cpu === '68000' ? 0x1_0000_0000 : 0x1_0000;
    if (size < 0) return void (this.address &= top - 1);
    const load = (address + this.loadOffset) >>> 0;
    if (load + size > top) {
      const message = `This line runs past the end of memory, at ${dollarHex(top - 1, 4)}`;
      if (kind === 'reserved') this.warn(message, undefined, 'range');
      else this.error(message, undefined, 'range');
      this.address %= top;
    }
    const placement: Placement = { file: line.file, line: line.line, address: address >>> 0, size, kind };
    if (itemSize) placement.itemSize = itemSize;
    if (isText) placement.isText = true;
    if (line.expandedFrom) placement.expandedFrom = line.expandedFrom;
    this.placements.push(placement);
  }

  /** Gives the current address to this line's label, if it has one that is not yet defined. */
  defineLabel(): void {
    if (!this.label) return;
    this.line.address = this.address;
    if (this.structure) {
      this.structures.get(this.structure.name.toUpperCase())!.push({ name: this.label.name, offset: this.address });
      this.label.name = `${this.structure.name}.${this.label.name}`;
    }
    this.assignLabel(this.offsetsOnly ? 'constant' : 'label', this.address);
  }

  assignLabel(kind: SymbolEntry['kind'], value: number | undefined, knownFrom = 0): SymbolEntry {
    const label = this.takeLabel();
    const entry = this.define(label.name, kind, value, knownFrom, label);
    this.note({ id: entry.id, kind: 'symbol', isDefinition: true, value }, label);
    return entry;
  }

  note(meaning: Meaning, { start, end }: Span): void {
    if (this.notesNames) this.report.note(meaning, this.line, start, end);
  }

  /** Notes the name of a macro, a structure or some registers. These have no scope and no case. */
  noteWord(kind: 'macro' | 'structure' | 'registers', span: Span, isDefinition = false): void {
    if (!this.notesNames) return;
    const name = this.line.text.slice(span.start, span.end).toUpperCase();
    this.note({ id: `${kind} ${name}`, kind, isDefinition }, span);
  }

  takeLabel(): Span & { name: string } {
    const { start, end } = this.mnemonicSpan;
    const label = this.label ?? this.fail(`${this.line.text.slice(start, end).toUpperCase()} needs a label`);
    this.label = undefined;
    return label;
  }

  define(name: string, kind: SymbolEntry['kind'], value: number | undefined, knownFrom = 0, span?: Span): SymbolEntry {
    const entry = this.symbols.entryFor(name, kind);
    if (entry.pass !== this.symbols.pass) {
      entry.pass = this.symbols.pass;
      entry.kind = kind;
      entry.file = this.line.file;
      entry.line = this.line.line;
    } else if (kind !== 'variable' || entry.kind !== 'variable') {
      const message = `${quote(name)} is already defined, at ${entry.file}:${entry.line}`;
      // Saying the same thing twice has only one meaning.
      if (kind === 'constant' && entry.value === value) this.warn(message, span, 'duplicate-symbol');
      else this.error(message, span, 'duplicate-symbol');
      return entry;
    }
    entry.value = value;
    entry.knownFrom = Math.max(knownFrom, this.statement);
    return entry;
  }
}
