import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { DocumentOnTypeFormattingRequest } from 'vscode-languageclient';
import { SOURCE_LANGUAGES } from './source-languages';

const MOST_TRIES = 40;
/** A launch does not wait longer than this for a language server that is busy or gone. */
const PATIENCE_MS = 3000;

interface Keystroke {
  editor: vscode.TextEditor;
  ch: string;
  /** Just after the key. It moves with the text, which may change again before the key has its turn. */
  offset: number;
  /** Set for the end of a line that was left without Enter. */
  isImplied?: boolean;
}

/** Keeps lines in columns as they are typed. The editor's own Format On Type gives up when the next key comes first. */
export class Typing implements vscode.Disposable {
  private readonly waiting = new Set<Keystroke>();
  private queue = Promise.resolve();
  /** What our edit that is under way will insert. */
  private ownTexts: string[] = [];
  /** The last key of a line that has had no Enter yet. */
  private unended: Keystroke | undefined = undefined;
  private readonly subscriptions = [
    vscode.workspace.onDidChangeTextDocument((event) => this.noteChange(event)),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor, selections: [{ active }], kind }) => {
      const { unended } = this;
      const isByUser =
        kind === vscode.TextEditorSelectionChangeKind.Mouse || kind === vscode.TextEditorSelectionChangeKind.Keyboard;
      if (isByUser && unended?.editor === textEditor && active.line !== lineOf(unended)) this.endLine();
    }),
  ];

  constructor(private readonly client: BaseLanguageClient) {}

  /** Ends the line that is being typed, so that a last `rts` is not run as a label. */
  finish(): Promise<void> {
    this.endLine();
    return Promise.race([this.queue, new Promise<void>((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  }

  dispose(): void {
    for (const each of this.subscriptions) each.dispose();
  }

  private noteChange({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0) return;
    for (const key of this.unended ? [...this.waiting, this.unended] : this.waiting)
      if (key.editor.document === document) key.offset = offsetAfter(key.offset, contentChanges);
    const editor = vscode.window.activeTextEditor;
    if (editor?.document !== document) return;
    if (reason) this.unended = undefined;
    if (reason || !SOURCE_LANGUAGES.includes(document.languageId) || editor.selections.length > 1) return;
    if (!vscode.workspace.getConfiguration('mon68', document).get('typeInColumns')) return;
    // Our own edit may be refused in favour of a key, so the two are told apart by their text.
    if (contentChanges.every(({ text }) => this.ownTexts.includes(text))) return;
    const [{ text, rangeOffset }] = contentChanges;
    const ch = keyOf(text);
    if (contentChanges.length > 1 && ch !== '\n') return;
    const offset =
      offsetAfter(rangeOffset, contentChanges.slice(1)) + (ch === '\n' ? text.indexOf('\n') + 1 : text.length);
    if (ch === '\n') this.unended = undefined;
    else if (/^[\w.]+$/.test(text)) this.unended = { editor, ch: '\n', offset, isImplied: true };
    if (ch) this.enqueue({ editor, ch, offset });
  }

  private endLine(): void {
    if (this.unended) this.enqueue(this.unended);
    this.unended = undefined;
  }

  private enqueue(key: Keystroke): void {
    this.waiting.add(key);
    this.queue = this.queue
      .then(() => this.tidy(key))
      .catch(() => {})
      .then(() => void this.waiting.delete(key));
  }

  private async tidy(key: Keystroke): Promise<void> {
    const { client } = this;
    const { document, options } = key.editor;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const { version } = document;
      const { line, character } = document.positionAt(key.offset);
      const found = await client.sendRequest(DocumentOnTypeFormattingRequest.type, {
        textDocument: { uri: document.uri.toString() },
        position: key.ch === '\n' ? { line: key.isImplied ? line + 1 : line, character: 0 } : { line, character },
        ch: key.ch,
        options: { tabSize: Number(options.tabSize), insertSpaces: options.insertSpaces === true },
      });
      if (document.version !== version) continue;
      const edits = (found ?? []).filter(({ range }) => !key.isImplied || range.start.line === line);
      if (edits.length === 0) return;
      this.ownTexts = ['', ...edits.map(({ newText }) => newText)];
      const isDone = await key.editor
        .edit(
          (builder) => {
            // A cursor at the end of replaced text would select it, and one after deleted or inserted text does not.
            for (const { range, newText } of edits) {
              builder.delete(client.protocol2CodeConverter.asRange(range));
              builder.insert(client.protocol2CodeConverter.asPosition(range.end), newText);
            }
          },
          { undoStopBefore: true, undoStopAfter: false },
        )
        .then(undefined, () => true);
      this.ownTexts = [];
      if (isDone) return;
    }
  }
}

function lineOf({ editor, offset }: Keystroke): number {
  return editor.document.positionAt(offset).line;
}

/** A place stays before what is inserted at it, and goes to the end of what replaces the text before it. */
function offsetAfter(offset: number, changes: readonly vscode.TextDocumentContentChangeEvent[]): number {
  return changes.reduce((moved, { rangeOffset, rangeLength, text }) => {
    const isReplacing = changes.some(
      (each) => each.rangeLength > 0 && each.rangeOffset + each.rangeLength === rangeOffset,
    );
    if (rangeOffset > offset || (rangeOffset === offset && !isReplacing)) return moved;
    return moved + text.length - Math.min(rangeLength, offset - rangeOffset);
  }, offset);
}

/** The key that made a change. Tab may have been turned into spaces, and Enter brings an indent. */
function keyOf(text: string): string | undefined {
  if (/^\r?\n[ \t]*$/.test(text)) return '\n';
  if (/^(\t| {2,8})$/.test(text)) return '\t';
  return text === ' ' || text === ':' ? text : undefined;
}
