import * as vscode from 'vscode';
import type { ChooseFile } from '../launch/outputs/program-host';
import { fileOf, uriOf } from './uris';

/** The dialog that a running program asks for. */
export const chooseFile: ChooseFile = async ({ isSave, title, extensions, path }) => {
  const options = {
    title: title || undefined,
    defaultUri: uriOf(path),
    filters: extensions.length > 0 ? { [extensions.join(', ')]: extensions, 'All files': ['*'] } : undefined,
  };
  const file = isSave
    ? await vscode.window.showSaveDialog(options)
    : (await vscode.window.showOpenDialog(options))?.[0];
  return file && fileOf(file);
};
