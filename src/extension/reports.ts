import * as vscode from 'vscode';
import type { SourceLocation } from '../assembler/program';
import { uriOf } from './uris';

const SCHEME = 'mon68-report';

export interface ReportLine {
  text: string;
  /** The text's first `length` characters lead there. */
  link?: SourceLocation & { length: number };
}

/** Read-only documents whose lines link to the source. */
export class Reports implements vscode.Disposable {
  private readonly reports = new Map<string, readonly ReportLine[]>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  private readonly subscriptions = [
    this.changed,
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: this.changed.event,
      provideTextDocumentContent: ({ path }) => (this.reports.get(path) ?? []).map(({ text }) => text).join('\n'),
    }),
    vscode.languages.registerDocumentLinkProvider(
      { scheme: SCHEME },
      {
        provideDocumentLinks: ({ uri }) =>
          (this.reports.get(uri.path) ?? []).flatMap(({ link }, index) => {
            if (!link) return [];
            const range = new vscode.Range(index, 0, index, link.length);
            return new vscode.DocumentLink(range, uriOf(link.file).with({ fragment: `L${link.line}` }));
          }),
      },
    ),
  ];

  /** Replaces any report of the same title. @param line where to put the cursor, from 0 */
  async show(title: string, lines: readonly ReportLine[], line: number = 0): Promise<void> {
    const uri = vscode.Uri.from({ scheme: SCHEME, path: title });
    this.reports.set(title, lines);
    this.changed.fire(uri);
    const isShown = (editor: vscode.TextEditor): boolean => editor.document.uri.toString() === uri.toString();
    const viewColumn = vscode.window.visibleTextEditors.find(isShown)?.viewColumn ?? vscode.ViewColumn.Beside;
    const selection = new vscode.Range(line, 0, line, 0);
    await vscode.window.showTextDocument(uri, { viewColumn, selection, preserveFocus: true });
  }

  dispose(): void {
    for (const each of this.subscriptions) each.dispose();
  }
}
