import path from 'node:path';
import * as vscode from 'vscode';
import { DEBUG_TYPE, fileOf } from './workspace';

/** F5 with no launch.json, and the run button above an editor. */
export function registerLaunching(): vscode.Disposable[] {
  return [
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      resolveDebugConfiguration(_folder, config) {
        if (config.request) return config;
        const uri = activeFile();
        return uri && { ...config, ...configurationFor(uri) };
      },
    }),
    vscode.commands.registerCommand('mon68.debugFile', (target?: vscode.Uri) => start(target, {})),
    vscode.commands.registerCommand('mon68.profileFile', (target?: vscode.Uri) => start(target, { profile: true })),
  ];
}

async function start(target: vscode.Uri | undefined, attributes: object): Promise<void> {
  const uri = target ?? activeFile();
  if (!uri) return;
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  await vscode.debug.startDebugging(folder, { ...configurationFor(uri), ...attributes });
}

function activeFile(): vscode.Uri | undefined {
  const uri = vscode.window.activeTextEditor?.document.uri;
  if (!uri) void vscode.window.showErrorMessage('Open an assembly file to debug it.');
  return uri;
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
