import * as vscode from 'vscode';
import { registerBoardCommands } from './board-commands';
import { registerDebugProviders } from './debug-providers';
import { registerExamples } from './examples';
import { registerLanguageClient } from './language-client';
import { registerLaunching } from './launching';
import { registerNewProgram } from './new-program';
import { registerRestartOffer } from './restart-offer';
import { Screens } from './screens';
import { Sessions } from './sessions';
import { registerSourceLanguages } from './source-languages';
import { registerStatusBar } from './status-bar';

export function activate(context: vscode.ExtensionContext): void {
  const screens = new Screens(vscode.Uri.joinPath(context.extensionUri, 'media'));
  const sessions = new Sessions(screens);
  context.subscriptions.push(
    sessions,
    screens,
    ...registerSourceLanguages(),
    ...registerLanguageClient(context),
    registerNewProgram(),
    ...registerLaunching(),
    ...registerExamples(context),
    registerRestartOffer(sessions),
    ...registerBoardCommands(sessions, screens),
    ...registerDebugProviders(),
    ...registerStatusBar(sessions),
  );
}
