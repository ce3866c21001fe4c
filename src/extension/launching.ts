import path from 'node:path';
import * as vscode from 'vscode';
import { programsToLaunch } from '../language/model/find-programs';
import { DEBUG_TYPE, fileOf, workspaceOf } from './workspace';

/** F5 with no launch.json, and the run button above an editor. */
export function registerLaunching(): vscode.Disposable[] {
  return [
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      async resolveDebugConfiguration(_folder, given) {
        // The Debug Console would cover the board's terminal.
        const config: vscode.DebugConfiguration =
          given.console === 'debugConsole' ? given : { internalConsoleOptions: 'neverOpen', ...given };
        if (config.request && (config.program !== '${file}' || !vscode.window.activeTextEditor)) return config;
        const uri = await programOf(activeFile());
        return uri && { ...config, ...(config.request ? { program: fileOf(uri) } : configurationFor(uri)) };
      },
    }),
    vscode.commands.registerCommand('mon68.debugFile', (target?: vscode.Uri) => start(target, {})),
    vscode.commands.registerCommand('mon68.profileFile', (target?: vscode.Uri) => start(target, { profile: true })),
  ];
}

async function start(target: vscode.Uri | undefined, attributes: object): Promise<void> {
  const uri = await programOf(target ?? activeFile());
  if (!uri) return;
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  await vscode.debug.startDebugging(folder, { ...configurationFor(uri), ...attributes });
}

function activeFile(): vscode.Uri | undefined {
  const uri = vscode.window.activeTextEditor?.document.uri;
  if (!uri) void vscode.window.showErrorMessage('Open an assembly file to debug it.');
  return uri;
}

/** An include file is run as part of its program. The user chooses if it has several. */
async function programOf(uri: vscode.Uri | undefined): Promise<vscode.Uri | undefined> {
  if (uri?.scheme !== 'file') return uri;
  const folders = (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
  const choices = programsToLaunch(uri.fsPath, folders, workspaceOf).map((file) => ({
    label: vscode.workspace.asRelativePath(file),
    uri: vscode.Uri.file(file),
  }));
  const placeHolder = 'Several programs include this file. Choose the one to run';
  return (choices.length === 1 ? choices[0] : await vscode.window.showQuickPick(choices, { placeHolder }))?.uri;
}

function configurationFor(uri: vscode.Uri): vscode.DebugConfiguration {
  return {
    type: DEBUG_TYPE,
    request: 'launch',
    name: path.basename(uri.path),
    program: fileOf(uri),
    internalConsoleOptions: 'neverOpen',
  };
}
