import { TextEdit } from 'vscode-languageserver';
import type { Board, MonitorSymbol } from '../../boards/board';
import { equateOf, includeNameOf } from '../../boards/equates';
import type { View } from '../model/project';
import { fieldOf } from '../model/text';

/** Gives the edit that defines one of a monitor's names: its include, or one equate where that would clash with the program's own names. */
export function nameProvider(view: View, board: Board): (symbol: MonitorSymbol) => { title: string; edit: TextEdit } {
  const { analysis, file } = view;
  const own = new Set(analysis.program.symbols.map(({ name }) => name.toUpperCase()));
  const clashes = board.processors.some(({ monitor }) => monitor?.symbols.some(({ name }) => own.has(name)));
  const afterHeading = analysis
    .writtenLines(file)
    .findIndex(({ label, mnemonic, comment }) => label ?? mnemonic ?? !comment);
  const insert = (text: string): TextEdit =>
    TextEdit.insert({ line: Math.max(afterHeading, 0), character: 0 }, `${text}\n`);
  const name = includeNameOf(board);
  const include = { title: `Include ${name}`, edit: insert(`        ${inStyleOf(view)('INCLUDE')} "${name}"`) };
  return (symbol) => (clashes ? { title: `Define ${symbol.name}`, edit: insert(equateOf(symbol)) } : include);
}

/** Puts a keyword in the case that the file's own are in. */
export function inStyleOf({ analysis, file }: View, typed = ''): (keyword: string) => string {
  const sample = /[a-z]/i.test(typed)
    ? typed
    : (analysis
        .writtenLines(file)
        .map((line) => fieldOf(line, line.mnemonic))
        .find((word) => /[a-z]/i.test(word)) ?? '');
  return (keyword) => (/[a-z]/.test(sample) ? keyword.toLowerCase() : keyword);
}
