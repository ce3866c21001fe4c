import path from 'node:path';
import * as vscode from 'vscode';
import { isVirtualPath } from '../platform/files';
import type { Speed } from '../launch/launch-config';
import type { Workspace } from '../launch/read-program';

export const DEBUG_TYPE = 'mon68';

/** Our own languages, and our kinds of file when another extension has claimed them. */
export const ASSEMBLY_FILES: vscode.DocumentSelector = [
  { language: 'mon68-6809' },
  { language: 'mon68-6800' },
  { language: 'mon68-68000' },
  { pattern: '**/*.{asm,ASM,s,S,a09,A09,x68,X68,inc,INC}' },
];

export function isProgram(document: vscode.TextDocument): boolean {
  return document.languageId.startsWith('mon68-') || vscode.languages.match(ASSEMBLY_FILES, document) > 0;
}

/** The name that the debugger has for a document. */
export function fileOf(uri: vscode.Uri): string {
  return uri.scheme === 'file' ? uri.fsPath : uri.toString(true);
}

export function uriOf(file: string): vscode.Uri {
  return isVirtualPath(file) ? vscode.Uri.parse(file) : vscode.Uri.file(file);
}

/** With no folder open, paths start beside the program. */
export function workspaceOf(program: string | undefined, folder?: vscode.WorkspaceFolder): Workspace {
  const uri = typeof program === 'string' && path.isAbsolute(program) ? vscode.Uri.file(program) : undefined;
  folder ??= uri && vscode.workspace.getWorkspaceFolder(uri);
  const settings = vscode.workspace.getConfiguration('mon68', uri ?? folder);
  const chosen = (name: string): string | undefined =>
    settings.get(name) === 'auto' ? undefined : settings.get<string>(name);
  return {
    folder: folder?.uri.fsPath ?? (uri ? path.dirname(uri.fsPath) : '.'),
    settings: {
      board: chosen('board'),
      dialect: chosen('dialect'),
      includePaths: settings.get<string[]>('includePaths'),
      speed: settings.get<Speed>('speed'),
    },
    readUnsaved: (file) =>
      vscode.workspace.textDocuments
        .find((each) => fileOf(each.uri) === file && (each.isDirty || each.uri.scheme !== 'file'))
        ?.getText(),
  };
}

export function activeSession(): vscode.DebugSession | undefined {
  return vscode.debug.activeDebugSession?.type === DEBUG_TYPE ? vscode.debug.activeDebugSession : undefined;
}

/** Undefined if the request is refused, as it is when the run has gone on or ended meanwhile. */
export async function ask<T>(
  session: vscode.DebugSession | undefined,
  command: string,
  args = {},
): Promise<T | undefined> {
  return session?.customRequest(command, args).then(undefined, () => undefined);
}
