import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { builtInBoards } from '../boards/boards';
import type { EditorFiles } from '../platform/editor-files';
import type { Platform } from '../platform/platform';
import { clientFiles } from './client-files';
import { serve } from './server';

export function serveOnStdio(platformWith: (editor: EditorFiles) => Platform, { stdin, stdout }: NodeJS.Process): void {
  const connection = createConnection(ProposedFeatures.all, stdin, stdout);
  serve(connection, platformWith(clientFiles(connection)), builtInBoards);
}
