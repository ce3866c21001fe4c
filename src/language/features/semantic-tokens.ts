import { SemanticTokensBuilder, type SemanticTokens } from 'vscode-languageserver';
import { isBuiltIn } from '../model/documents';
import type { View } from '../model/project';
import { roleOf, type Role } from '../model/roles';
import { testTokens } from './test-comments';

export const LEGEND = {
  tokenTypes: ['function', 'variable', 'macro', 'struct', 'comment', 'keyword', 'string', 'number'],
  tokenModifiers: ['declaration', 'readonly', 'defaultLibrary'],
};
const TYPES: Readonly<Record<Role, string>> = {
  code: 'function',
  data: 'variable',
  constant: 'variable',
  macro: 'macro',
  structure: 'struct',
};

/** Each name in the colour of what it stands for, and the lines that a conditional leaves out as comments. */
export function semanticTokens(view: View): SemanticTokens {
  const { analysis, file } = view;
  const { names } = analysis;
  const skipped = analysis
    .writtenLines(file)
    .filter(({ inactive, text }) => inactive === 'condition' && text.trim() !== '');
  const skippedLines = new Set(skipped.map(({ line }) => line));
  const tokens = skipped.map(({ line, text }) => ({
    line,
    column: 1,
    endColumn: text.length + 1,
    type: 'comment',
    modifiers: 0,
  }));
  for (const each of names.in(file)) {
    const definition = names.definitionOf(each);
    if (!definition || skippedLines.has(each.line)) continue;
    const role = roleOf(analysis, definition);
    const flags = [each.isDefinition, role === 'constant', isBuiltIn(definition.file)];
    tokens.push({
      ...each,
      type: TYPES[role],
      modifiers: flags.reduce((bits, flag, index) => bits | (Number(flag) << index), 0),
    });
  }
  for (const token of testTokens(view)) if (!skippedLines.has(token.line)) tokens.push({ ...token, modifiers: 0 });
  const builder = new SemanticTokensBuilder();
  for (const { line, column, endColumn, type, modifiers } of tokens.sort(
    (a, b) => a.line - b.line || a.column - b.column,
  )) {
    builder.push(line - 1, column - 1, endColumn - column, LEGEND.tokenTypes.indexOf(type), modifiers);
  }
  return builder.build();
}
