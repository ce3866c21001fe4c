import * as vscode from 'vscode';
import { activeSession, ask, ASSEMBLY_FILES } from './workspace';
import { fileOf } from './uris';

const VALUE = /[$%][\da-f]+|[\w.@?][\w.@?$]*/i;

/** What the editor needs to show values in the source: what to evaluate for a hover, and inline values. */
export function registerDebugProviders(): vscode.Disposable[] {
  return [
    vscode.languages.registerEvaluatableExpressionProvider(ASSEMBLY_FILES, {
      provideEvaluatableExpression(document, position) {
        const range = document.getWordRangeAtPosition(position, activeSession() ? VALUE : undefined);
        const isComment = /^\s*\*|;/.test(document.lineAt(position).text.slice(0, position.character));
        // On the 68000 a size may follow a register or a label.
        return range && !isComment
          ? new vscode.EvaluatableExpression(range, document.getText(range).replace(/(?<=.)\.[bwl]$/i, ''))
          : undefined;
      },
    }),

    vscode.languages.registerInlineValuesProvider(ASSEMBLY_FILES, {
      async provideInlineValues(document, _range, { frameId }) {
        const body = await ask<{ values: { line: number; text: string }[] }>(activeSession(), 'mon68/inlineValues', {
          frameId,
          source: { path: fileOf(document.uri) },
        });
        return body?.values
          .filter(({ line }) => line <= document.lineCount)
          .map(({ line, text }) => new vscode.InlineValueText(document.lineAt(line - 1).range, text));
      },
    }),
  ];
}
