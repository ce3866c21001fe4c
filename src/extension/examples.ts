import * as vscode from 'vscode';
import { packagedUnder } from './packaged-files';
import { files, platform } from './platform';
import { fileOf } from './uris';

const FIRST_EXAMPLE = 'assist09/hello.asm';
const FIRST_BREAKPOINT = /^\s+decb/m;

/** The examples that come with the extension, and the buttons of the walkthrough. */
export function registerExamples({ extensionUri, globalStorageUri }: vscode.ExtensionContext): vscode.Disposable[] {
  const originals = vscode.Uri.joinPath(extensionUri, 'examples');

  /** It is a copy that is opened, so that edits to it outlast an update of the extension. */
  const open = async (name: string, viewColumn?: vscode.ViewColumn): Promise<vscode.TextDocument> => {
    // On a desktop they are plain files, which other programs can read too.
    const storage = platform.openScratch ? vscode.Uri.file(globalStorageUri.fsPath) : globalStorageUri;
    const copies = vscode.Uri.joinPath(storage, 'examples');
    for (const each of await packagedUnder(extensionUri, 'examples')) {
      const copy = vscode.Uri.joinPath(copies, each);
      if (await files.fetching(() => files.stat(fileOf(copy)))) continue;
      await vscode.workspace.fs.createDirectory(vscode.Uri.joinPath(copy, '..'));
      await files.write(fileOf(copy), await vscode.workspace.fs.readFile(vscode.Uri.joinPath(originals, each)));
    }
    return (await vscode.window.showTextDocument(vscode.Uri.joinPath(copies, name), { viewColumn })).document;
  };

  return [
    vscode.commands.registerCommand('mon68.openExample', async () => {
      const names = (await packagedUnder(extensionUri, 'examples')).filter((name) => /\.(asm|x68)$/.test(name)).sort();
      const choices = await Promise.all(
        names.map(async (label) => ({ label, detail: await summaryOf(vscode.Uri.joinPath(originals, label)) })),
      );
      const choice = await vscode.window.showQuickPick(choices, { matchOnDetail: true });
      if (choice) await offerOriginal(await open(choice.label), vscode.Uri.joinPath(originals, choice.label));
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
async function offerOriginal(copy: vscode.TextDocument, original: vscode.Uri): Promise<void> {
  const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(original));
  if (copy.getText() === text) return;
  void vscode.window
    .showInformationMessage('This is your copy of the example, and it has been changed.', 'Restore the Original')
    .then((isWanted) => {
      const edit = new vscode.WorkspaceEdit();
      edit.replace(copy.uri, new vscode.Range(0, 0, copy.lineCount, 0), text);
      if (isWanted) void vscode.workspace.applyEdit(edit);
    });
}

async function summaryOf(file: vscode.Uri): Promise<string> {
  return /^[;*\s]*(.*)/.exec(new TextDecoder().decode(await vscode.workspace.fs.readFile(file)))![1];
}

function addFirstBreakpoint(document: vscode.TextDocument): void {
  const isInDocument = (breakpoint: vscode.Breakpoint): boolean =>
    breakpoint instanceof vscode.SourceBreakpoint && breakpoint.location.uri.toString() === document.uri.toString();
  if (vscode.debug.breakpoints.some(isInDocument)) return;
  const place = document.positionAt(Math.max(0, document.getText().search(FIRST_BREAKPOINT)));
  vscode.debug.addBreakpoints([new vscode.SourceBreakpoint(new vscode.Location(document.uri, place))]);
}
