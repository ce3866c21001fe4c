import type { AssembledLine, ColumnRange, Program } from '../../assembler/program';
import { findOverlays, type Overlay } from './overlays';
import { SourceMap } from './source-map';
import { SymbolTable } from './symbol-table';

/** The lines and names of a program or a firmware. */
export interface DebugInfo {
  lines: SourceMap;
  symbols: SymbolTable;
  overlays: readonly Overlay[];
  /** The registers that EQUR has named, by their names in lower case. */
  registerNames: ReadonlyMap<string, string>;
}

/** Addresses are cut to the bus, as those of a 68000 program with `ORG $FFFF8000` must be. */
export function debugInfoOf(
  program: Program | undefined,
  lastAddress: number,
  fileKey: (path: string) => string,
): DebugInfo {
  const placements = (program?.placements ?? []).map((each) =>
    each.address === (each.address & lastAddress) ? each : { ...each, address: each.address & lastAddress },
  );
  const places = new Set<string>();
  const registerNames = new Map<string, string>();
  for (const line of program?.lines ?? []) {
    if (!line.label || line.bytes || line.inactive) continue;
    if (/^\*$|^\.$/.test(fieldOf(line, line.operand))) places.add(`${line.line} ${line.file}`);
    if (fieldOf(line, line.mnemonic) === 'equr')
      registerNames.set(fieldOf(line, line.label), fieldOf(line, line.operand));
  }
  const symbols = (program?.symbols ?? []).map((symbol) =>
    // A name given by EQU * is a label like any other.
    symbol.kind === 'label' || places.has(`${symbol.line} ${symbol.file}`)
      ? { ...symbol, kind: 'label' as const, value: symbol.value & lastAddress }
      : symbol,
  );
  const lines = new SourceMap(placements, fileKey);
  return {
    lines,
    symbols: new SymbolTable(symbols, lines),
    overlays: program ? findOverlays(program, placements) : [],
    registerNames,
  };
}

function fieldOf({ text }: AssembledLine, range: ColumnRange | undefined): string {
  return range
    ? text
        .slice(range.column - 1, range.endColumn - 1)
        .replace(/:$/, '')
        .toLowerCase()
    : '';
}
