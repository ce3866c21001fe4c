import type { CpuName } from '../cpu/cpu';

/** Lines and columns count from 1. `file` is `fileName`, or the path by which an include was read. */
export interface SourceLocation {
  file: string;
  line: number;
}

export interface Diagnostic extends SourceLocation {
  severity: 'error' | 'warning';
  message: string;
  column: number;
  /** The column just after the text at fault. */
  endColumn?: number;
  /** The kind of problem, for tools. */
  code?: string;
  /** On the first error: a dialect in which the whole file assembles. */
  assemblesIn?: string;
}

/** `endColumn` is the column just after the text. */
export interface ColumnRange {
  column: number;
  endColumn: number;
}

export interface Segment {
  address: number;
  bytes: Uint8Array;
}

/** The memory that one source line fills or reserves. A line of a macro has one for each expansion. */
export interface Placement extends SourceLocation {
  address: number;
  /** Never 0. */
  size: number;
  kind: 'code' | 'data' | 'reserved';
  /** For data and reserved space, the bytes in one item. */
  itemSize?: number;
  /** Data that was written as a string. */
  isText?: boolean;
  /** For an instance of a STRUCT, in order. A field `a` that is itself one is followed by `a.b` and so on. */
  fields?: readonly { name: string; offset: number }[];
  /** The macro calls that led to this line, outermost first. */
  expandedFrom?: readonly SourceLocation[];
}

export interface ProgramSymbol extends SourceLocation {
  name: string;
  value: number;
  kind: 'label' | 'constant';
  /** A local label, whose name may be used again elsewhere. */
  local?: boolean;
}

/** One line as the assembler read it. A line of a macro or a repeat has one for each expansion. */
export interface AssembledLine extends SourceLocation {
  /** With a macro's arguments filled in. The ranges refer to this text. */
  text: string;
  expandedFrom?: readonly SourceLocation[];
  /** Read but not assembled: the false part of a conditional, or the body of a macro where it is defined. */
  inactive?: 'condition' | 'definition';
  label?: ColumnRange;
  mnemonic?: ColumnRange;
  operand?: ColumnRange;
  comment?: ColumnRange;
  /** Where its label, bytes or reserved space are. */
  address?: number;
  bytes?: Uint8Array;
  /** What EQU or SET gave to the label. */
  value?: number;
  /** Whether the bytes are instructions. */
  isCode?: boolean;
}

/** A place where a name is written. Those with equal `id`s mean the same symbol or macro. */
export interface Occurrence extends SourceLocation, ColumnRange {
  id: string;
  name: string;
  kind: 'symbol' | 'macro' | 'structure' | 'registers';
  isDefinition: boolean;
  value?: number;
}

/** The file name on an INCLUDE line, and the path by which it was read. */
export interface Inclusion extends SourceLocation, ColumnRange {
  path: string;
}

/** What EASy68K's MEMORY asks for. The ends are inclusive. */
export type MemoryRanges = Partial<Record<'ROM' | 'READ' | 'PROTECTED' | 'INVALID', { start: number; end: number }>>;

export interface Program {
  cpu: CpuName;
  /** Emitted bytes only: no reserved space. */
  segments: Segment[];
  diagnostics: Diagnostic[];
  /** The operand of END. */
  entry?: number;
  symbols: ProgramSymbol[];
  /** In the order of the source. */
  placements: Placement[];
  /** The dialect that was used. This and the rest are absent from a program that came from an object file. */
  dialect?: string;
  lines?: AssembledLine[];
  includes?: Inclusion[];
  memoryRanges?: MemoryRanges;
  /** Only with the option `crossReference`. */
  occurrences?: Occurrence[];
}

export interface AssembleOptions {
  cpu?: CpuName;
  dialect?: string;
  fileName?: string;
  /** Reads an include. A missing file returns undefined or throws. */
  readFile?(path: string): string | Uint8Array | undefined;
  /** The names in a folder, so that an include written in another case is found. */
  listDirectory?(path: string): readonly string[] | undefined;
  /** Where a name leads from a folder, for a system with links. By default it is worked out from the spelling. */
  resolvePath?(folder: string, name: string): string;
  includePaths?: readonly string[];
  defines?: Readonly<Record<string, number | string>>;
  /** As if the source began with a PRAGMA of these names. */
  pragmas?: readonly string[];
  /** Includes by lower-case name that are found when no file is, such as a board's equates. Their `file` is `mon68:NAME`. `CPU/NAME` comes first. */
  builtInIncludes?: Readonly<Record<string, string>>;
  /** The folder of those that is searched first, by default the processor's name. */
  builtInFolder?: string;
  /** Where the bytes go until the first ORG, by default 0. */
  origin?: number;
  /** Also report where each name is defined and used. */
  crossReference?: boolean;
  /** False saves the time that it takes, after an error, to try the other dialects. */
  suggestDialect?: boolean;
}
