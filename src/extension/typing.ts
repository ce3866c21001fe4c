import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { DocumentOnTypeFormattingRequest } from 'vscode-languageclient';
import { SOURCE_LANGUAGES } from './source-languages';

const MOST_TRIES = 40;

interface Keystroke {
  editor: vscode.TextEditor;
  position: vscode.Position;
  ch: string;
}

/** Keeps lines in columns as they are typed. The editor's own Format On Type gives up when the next key comes first. */
export function registerTyping(client: BaseLanguageClient): vscode.Disposable {
  let queue = Promise.resolve();
  let isTidying = false;

  const tidy = async ({ editor, position, ch }: Keystroke): Promise<void> => {
    const { document, options } = editor;
    for (let tries = 0; tries < MOST_TRIES && position.line < document.lineCount; tries++) {
      const { version } = document;
      const edits = await client.sendRequest(DocumentOnTypeFormattingRequest.type, {
        textDocument: { uri: document.uri.toString() },
        position: client.code2ProtocolConverter.asPosition(position),
        ch,
        options: { tabSize: Number(options.tabSize), insertSpaces: options.insertSpaces === true },
      });
      if (document.version !== version) continue;
      if (!edits?.length) return;
      isTidying = true;
      const isDone = await editor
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
      isTidying = false;
      if (isDone) return;
    }
  };

  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const editor = vscode.window.activeTextEditor;
    if (editor?.document !== document || reason || contentChanges.length === 0) return;
    if (!SOURCE_LANGUAGES.includes(document.languageId) || editor.selections.length > 1) return;
    if (!vscode.workspace.getConfiguration('mon68', document).get('typeInColumns')) return;
    const [change] = contentChanges;
    const ch = keyOf(change.text);
    // Our own edit may be refused in favour of a key, so a key is told from it by what it replaced.
    if (!ch || (isTidying && change.rangeLength > 0) || (contentChanges.length > 1 && ch !== '\n')) return;
    const { start } = change.range;
    const position = ch === '\n' ? new vscode.Position(start.line + 1, 0) : start.translate(0, change.text.length);
    queue = queue.then(() => tidy({ editor, position, ch })).catch(() => {});
  });
}

/** The key that made a change. Tab may have been turned into spaces, and Enter brings an indent. */
function keyOf(text: string): string | undefined {
  if (/^\r?\n[ \t]*$/.test(text)) return '\n';
  if (/^(\t| {2,8})$/.test(text)) return '\t';
  return text === ' ' || text === ':' ? text : undefined;
}
