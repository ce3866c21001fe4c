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
}

export interface AssembleOptions {
  cpu?: CpuName;
  dialect?: string;
  fileName?: string;
  /** Reads an include. A missing file returns undefined or throws. */
  readFile?(path: string): string | Uint8Array | undefined;
  includePaths?: readonly string[];
  defines?: Readonly<Record<string, number | string>>;
  /** Includes by lower-case name that are found when no file is, such as a board's equates. Their `file` is `mon68:NAME`. */
  builtInIncludes?: Readonly<Record<string, string>>;
}
