import * as vscode from 'vscode';
import type { Diagnostic } from '../assembler/program';
import { uriOf } from './workspace';

/** The last launch's errors and warnings, in the Problems view until their file is edited. */
export class Problems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('mon68');
  private readonly onEdit = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0) this.collection.delete(document.uri);
  });

  show(diagnostics: readonly Diagnostic[]): void {
    this.collection.clear();
    this.collection.set(diagnostics.map((diagnostic) => [uriOf(diagnostic.file), [convert(diagnostic)]]));
  }

  dispose(): void {
    this.collection.dispose();
    this.onEdit.dispose();
  }
}

function convert({ line, column, endColumn = column, message, severity }: Diagnostic): vscode.Diagnostic {
  const range = new vscode.Range(line - 1, column - 1, line - 1, endColumn - 1);
  const level = severity === 'error' ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
  return Object.assign(new vscode.Diagnostic(range, message, level), { source: 'mon68' });
}
