import * as vscode from 'vscode';
import { ASSEMBLY_FILES, DEBUG_TYPE, fileOf } from './workspace';

const VALUE = /[$%][\da-f]+|[\w.@?][\w.@?$]*/i;

/** What the editor needs to show values in the source: what to evaluate for a hover, and inline values. */
export function registerDebugProviders(): vscode.Disposable[] {
  const activeSession = (): vscode.DebugSession | undefined =>
    vscode.debug.activeDebugSession?.type === DEBUG_TYPE ? vscode.debug.activeDebugSession : undefined;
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
        const request = activeSession()?.customRequest('mon68/inlineValues', {
          frameId,
          source: { path: fileOf(document.uri) },
        });
        // The program may have been resumed meanwhile.
        const body: { values: { line: number; text: string }[] } | undefined = await request?.then(
          undefined,
          () => undefined,
        );
        return body?.values
          .filter(({ line }) => line <= document.lineCount)
          .map(({ line, text }) => new vscode.InlineValueText(document.lineAt(line - 1).range, text));
      },
    }),
  ];
}
