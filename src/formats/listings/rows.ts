import type { CpuName } from '../../cpu/cpu';
import { parseHex } from '../records';

/** One source line as a listing shows it. */
export interface Row {
  /** Its line in the listing itself. */
  listingLine: number;
  text: string;
  address?: number;
  /** The bytes that are shown, which may be only the first few. */
  bytes: number[];
  /** Where its bytes end, if later rows tell. */
  end?: number;
  /** Whether its bytes go on past `end`. */
  clipped?: boolean;
  /** What EQU gave, where the listing has a column for it. */
  value?: number;
  /** Its line in its own file, where the listing has that. */
  line?: number;
  /** Whether it comes from a macro; undefined where the listing does not say. */
  expanded?: boolean;
}

interface ParsedListing {
  rows: Row[];
  /** The source files that it names in full, the main one first. */
  files?: string[];
  /** Values from its symbol table, by name. */
  values?: Map<string, number>;
}

export interface ListingFormat {
  name: string;
  /** Where its assembler knows only one of our processors. */
  cpu?: CpuName;
  /** Whether a line is of this format and of no other. */
  isRow(line: string): boolean;
  parse(lines: readonly string[]): ParsedListing;
}

/** Undefined unless it is all hex digits, give or take blanks around them. */
export function hexNumber(text: string | undefined): number | undefined {
  return text && /^\s*[\da-f]{1,8}\s*$/i.test(text) ? parseInt(text, 16) : undefined;
}

/** Pairs of hex digits, with or without blanks between, up to the first thing that is neither. */
export function hexBytes(text = ''): number[] {
  return [...parseHex(/^[\da-f]*/i.exec(text.replaceAll(' ', ''))![0].slice(0, 512))];
}

/** Adds a row's further bytes. With their `address`, bytes after a gap only show where the row ends. */
export function continueRow(row: Row | undefined, text: string, address?: number): void {
  if (!row || row.clipped) return;
  const bytes = hexBytes(text);
  row.address ??= address;
  if (address === undefined || address === row.address! + row.bytes.length) row.bytes.push(...bytes);
  if (address !== undefined) row.end = address + bytes.length;
}
