import { Range, SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import type { Occurrence } from '../../assembler/program';
import { dollarHex } from '../../text/hex';
import { isLocal } from '../model/names';
import type { View } from '../model/project';
import { lineText, rangeOf } from '../model/text';
import { roleOf, type Role } from '../model/roles';
import { findBlocks } from './folding';

const KINDS: Readonly<Record<Role, SymbolKind>> = {
  code: SymbolKind.Function,
  data: SymbolKind.Variable,
  constant: SymbolKind.Constant,
  macro: SymbolKind.Method,
  structure: SymbolKind.Struct,
};

/** Each label holds the lines up to the next, and what is defined in them. */
export function outline(view: View): DocumentSymbol[] {
  const { analysis, file, document } = view;
  const ends = new Map(
    findBlocks(view)
      .filter(({ kind }) => !kind)
      .map(({ startLine, endLine }) => [startLine, endLine]),
  );
  const top: DocumentSymbol[] = [];
  const isNamed = ({ isDefinition, name }: Occurrence): boolean => isDefinition && !/^(\d+|!)$/.test(name);
  for (const each of analysis.names.in(file).filter(isNamed)) {
    const role = roleOf(analysis, each);
    const line = each.line - 1;
    const last = isLocal(each) || role === 'constant' ? line : (ends.get(line) ?? line);
    const symbol: DocumentSymbol = {
      name: each.name,
      detail: each.value === undefined ? undefined : dollarHex(each.value, role === 'constant' ? 2 : 4),
      kind: KINDS[role],
      range: Range.create(
        line,
        0,
        last,
        Math.max(lineText(document, last).length, last === line ? each.endColumn - 1 : 0),
      ),
      selectionRange: rangeOf(each),
    };
    const parent = top.at(-1);
    if (parent && parent.range.end.line >= last) (parent.children ??= []).push(symbol);
    else top.push(symbol);
  }
  return top;
}
