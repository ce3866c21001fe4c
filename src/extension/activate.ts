import * as vscode from 'vscode';
import { registerBoardCommands } from './board-commands';
import { registerDebugProviders } from './debug-providers';
import { registerLaunching } from './launching';
import { Sessions } from './sessions';
import { registerSourceLanguages } from './source-languages';
import { registerStatusBar } from './status-bar';

export function activate(context: vscode.ExtensionContext): void {
  const sessions = new Sessions();
  context.subscriptions.push(
    sessions,
    ...registerSourceLanguages(),
    ...registerLaunching(),
    ...registerBoardCommands(sessions),
    ...registerDebugProviders(),
    ...registerStatusBar(sessions),
  );
}
