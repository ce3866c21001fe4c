import * as vscode from 'vscode';
import { builtInBoards } from '../boards/boards';
import type { Speed } from '../launch/launch-config';
import type { Workspace } from '../launch/workspace';
import { asSaved } from '../text/as-saved';
import { attempt } from '../text/errors';
import { files } from './platform';
import { fileOf, uriOf } from './uris';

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

/** With no folder open, paths start beside the program. */
export function workspaceOf(program: string | undefined, folder?: vscode.WorkspaceFolder): Workspace {
  const uri = typeof program === 'string' && files.paths.isAbsolute(program) ? uriOf(program) : undefined;
  folder ??= uri && vscode.workspace.getWorkspaceFolder(uri);
  const settings = vscode.workspace.getConfiguration('mon68', uri ?? folder);
  const chosen = (name: string): string | undefined =>
    settings.get(name) === 'auto' ? undefined : settings.get<string>(name);
  const own = uri ? [files.paths.parentOf(fileOf(uri))] : [];
  const open = (vscode.workspace.workspaceFolders ?? []).map((each) => fileOf(each.uri));
  const allowed = vscode.workspace.isTrusted ? files : files.confinedTo([...open, ...own]);
  return {
    files: allowed,
    boards: builtInBoards,
    folder: folder ? fileOf(folder.uri) : (own.at(0) ?? '.'),
    settings: {
      board: chosen('boardFile') || chosen('board'),
      dialect: chosen('dialect'),
      includePaths: settings.get<string[]>('includePaths'),
      speed: settings.get<Speed>('speed'),
    },
    readUnsaved(file) {
      const text = vscode.workspace.textDocuments
        .find(
          (each) =>
            (each.isDirty || !files.paths.isAbsolute(fileOf(each.uri))) &&
            files.key(fileOf(each.uri)) === allowed.key(file),
        )
        ?.getText();
      return text === undefined
        ? undefined
        : asSaved(
            text,
            attempt(() => allowed.read(file)),
          );
    },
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
