import * as vscode from 'vscode';

/** The files under a folder of the extension's own, by their paths from there. */
export async function packagedUnder(extensionUri: vscode.Uri, folder: string): Promise<string[]> {
  const list = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'dist', 'files.json'));
  const paths: string[] = JSON.parse(new TextDecoder().decode(list));
  return paths.flatMap((path) => (path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : []));
}
