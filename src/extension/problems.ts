import * as vscode from 'vscode';
import type { Diagnostic } from '../assembler/program';
import { uriOf } from './uris';

/** The last launch's errors and warnings, in the Problems view until their file is edited or the language server has them. */
export class Problems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('mon68-launch');
  private readonly onEdit = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0) this.collection.delete(document.uri);
  });
  private readonly onDelete = vscode.workspace.onDidDeleteFiles(({ files }) =>
    files.forEach((uri) => this.collection.delete(uri)),
  );
  private readonly onReport = vscode.languages.onDidChangeDiagnostics(({ uris }) => this.dropRepeats(uris));

  show(diagnostics: readonly Diagnostic[]): void {
    this.collection.clear();
    this.collection.set(diagnostics.map((diagnostic) => [uriOf(diagnostic.file), [convert(diagnostic)]]));
    this.dropRepeats([...this.collection].map(([uri]) => uri));
  }

  dispose(): void {
    this.collection.dispose();
    this.onEdit.dispose();
    this.onDelete.dispose();
    this.onReport.dispose();
  }

  /** The server's are those with a code. It sees only programs that are open, and in one of our languages. */
  private dropRepeats(uris: readonly vscode.Uri[]): void {
    const keyOf = ({ range: { start }, severity }: vscode.Diagnostic): string =>
      `${start.line} ${start.character} ${severity}`;
    for (const uri of uris.filter((each) => this.collection.has(each))) {
      const served = vscode.languages.getDiagnostics(uri).filter(({ source, code }) => source === 'mon68' && code);
      const shown = new Set(served.map(keyOf));
      const own = this.collection.get(uri)!;
      const kept = own.filter((each) => !shown.has(keyOf(each)));
      if (kept.length < own.length) this.collection.set(uri, kept);
    }
  }
}

function convert({ line, column, endColumn = column, message, severity }: Diagnostic): vscode.Diagnostic {
  const range = new vscode.Range(line - 1, column - 1, line - 1, endColumn - 1);
  const level = severity === 'error' ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
  return Object.assign(new vscode.Diagnostic(range, message, level), { source: 'mon68' });
}
