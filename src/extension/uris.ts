import * as vscode from 'vscode';
import { isVirtualPath } from '../text/paths';

/** A browser has no disk of its own, and its paths have slashes on every system. */
const IS_BROWSER = !('process' in globalThis);

/** The name that the debugger has for a document. */
export function fileOf(uri: vscode.Uri): string {
  return uri.scheme !== 'file' ? uri.toString(true) : IS_BROWSER ? uri.path : uri.fsPath;
}

export function uriOf(file: string): vscode.Uri {
  return isVirtualPath(file) ? vscode.Uri.parse(file) : vscode.Uri.file(file);
}

export function firstFolder(): string | undefined {
  const folder = vscode.workspace.workspaceFolders?.at(0);
  return folder && fileOf(folder.uri);
}
