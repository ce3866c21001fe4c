import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';

const FIRST_EXAMPLE = path.join('assist09', 'hello.asm');
const FIRST_BREAKPOINT = /^\s+decb/m;

/** The examples that come with the extension, and the buttons of the walkthrough. */
export function registerExamples({ extensionPath, globalStorageUri }: vscode.ExtensionContext): vscode.Disposable[] {
  const originals = path.join(extensionPath, 'examples');

  /** It is a copy that is opened, so that edits to it outlast an update of the extension. */
  const open = async (name: string, viewColumn?: vscode.ViewColumn): Promise<vscode.TextDocument> => {
    const copies = path.join(globalStorageUri.fsPath, 'examples');
    fs.cpSync(originals, copies, { recursive: true, force: false });
    return (await vscode.window.showTextDocument(vscode.Uri.file(path.join(copies, name)), { viewColumn })).document;
  };

  return [
    vscode.commands.registerCommand('mon68.openExample', async () => {
      const choices = fs
        .readdirSync(originals, { recursive: true, encoding: 'utf8' })
        .filter((name) => /\.(asm|x68)$/.test(name))
        .sort()
        .map((label) => ({ label, detail: summaryOf(path.join(originals, label)) }));
      const choice = await vscode.window.showQuickPick(choices, { matchOnDetail: true });
      if (choice) await offerOriginal(await open(choice.label), path.join(originals, choice.label));
    }),

    // Each button does what the earlier ones do too, so they work in any order.
    vscode.commands.registerCommand('mon68.walkthroughStep', async (step: number) => {
      const document = await open(FIRST_EXAMPLE, vscode.ViewColumn.Two);
      if (step >= 2) addFirstBreakpoint(document);
      if (step >= 3) await vscode.commands.executeCommand('mon68.debugFile', document.uri);
    }),
  ];
}

/** The copy may have been changed by accident. Restoring it is an edit, which can be undone. */
async function offerOriginal(copy: vscode.TextDocument, original: string): Promise<void> {
  const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.file(original)));
  if (copy.getText() === text) return;
  void vscode.window
    .showInformationMessage('This is your copy of the example, and it has been changed.', 'Restore the Original')
    .then((isWanted) => {
      const edit = new vscode.WorkspaceEdit();
      edit.replace(copy.uri, new vscode.Range(0, 0, copy.lineCount, 0), text);
      if (isWanted) void vscode.workspace.applyEdit(edit);
    });
}

function summaryOf(file: string): string {
  return /^[;*\s]*(.*)/.exec(fs.readFileSync(file, 'utf8'))![1];
}

function addFirstBreakpoint(document: vscode.TextDocument): void {
  const isInDocument = (breakpoint: vscode.Breakpoint): boolean =>
    breakpoint instanceof vscode.SourceBreakpoint && breakpoint.location.uri.toString() === document.uri.toString();
  if (vscode.debug.breakpoints.some(isInDocument)) return;
  const place = document.positionAt(Math.max(0, document.getText().search(FIRST_BREAKPOINT)));
  vscode.debug.addBreakpoints([new vscode.SourceBreakpoint(new vscode.Location(document.uri, place))]);
}
