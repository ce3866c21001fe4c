import assert from 'node:assert/strict';
import { LSPErrorCodes, Range, type Position } from 'vscode-languageserver';
import type { Editor } from './editor';

const MOST_PLACES = 24;
const FIXABLE =
  'branch-range undefined-symbol unknown-mnemonic mnemonic-in-column-1 indented-label board-overlap settings';

/** Makes every request of the current document. None may fail, or give a range that is not one. */
export async function askEverything(editor: Editor, positions = placesIn(editor.textOf(editor.name))) {
  const range = Range.create(0, 0, 1e6, 0);
  const options = { insertSpaces: true, tabSize: 8 };
  const requests: [string, object?][] = [
    ['documentSymbol'],
    ['foldingRange'],
    ['documentLink'],
    ['textDocument/semanticTokens/full'],
    ['inlayHint', { range }],
    ['formatting', { options }],
    ['workspace/symbol', { query: '' }],
    ['mon68/measure', { ranges: [range] }],
    ['mon68/export', { format: 'srec' }],
    ['mon68/export', { format: 'listing' }],
  ];
  for (const position of positions) {
    // An editor may still hold the diagnostics of an older text.
    const diagnostics = FIXABLE.split(' ').map((code) => ({
      range: Range.create(position, position),
      code,
      source: 'mon68',
      severity: 1,
    }));
    const methods = ['hover', 'completion', 'definition', 'references', 'documentHighlight', 'rename', 'codeAction'];
    for (const method of methods) {
      requests.push([method, { position, newName: 'renamed', context: { includeDeclaration: true, diagnostics } }]);
    }
  }
  const ask = async ([method, params]: [string, object?]) => {
    const isRefusal = (error) => method === 'rename' && error.code === LSPErrorCodes.RequestFailed;
    checkRanges(
      await editor.ask(method, params).catch((error) => (isRefusal(error) ? null : Promise.reject(error))),
      method,
    );
  };
  await Promise.all(requests.map(ask));
}

/** Ends of words from all over a text, and a place beyond it. */
function placesIn(text: string): Position[] {
  const all = text
    .split(/\r\n?|\n/)
    .flatMap((each, line) =>
      [...each.matchAll(/\w+|$/g)].map(({ 0: word, index }) => ({ line, character: index + word.length })),
    );
  const step = Math.ceil(all.length / MOST_PLACES);
  return [...all.filter((_, index) => index % step === 0), { line: 1e6, character: 5 }];
}

function checkRanges(result: any, method: string) {
  if (typeof result !== 'object' || result === null) return;
  const { start, end } = result;
  if (start && end) {
    const isInOrder = start.line < end.line || (start.line === end.line && start.character <= end.character);
    assert.ok(start.line >= 0 && start.character >= 0 && isInOrder, `${method} gave ${JSON.stringify(result)}`);
  } else for (const each of Object.values(result)) checkRanges(each, method);
}
