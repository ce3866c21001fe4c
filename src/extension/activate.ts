import * as vscode from 'vscode';
import { registerBoardCommands } from './board-commands';
import { registerNewBoardFile } from './board-files';
import { registerBoardPage } from './board-page';
import { registerDebugProviders } from './debug-providers';
import { registerExamples } from './examples';
import { createLanguageClient, registerLanguageClient } from './language-client';
import { registerLaunching } from './launching';
import { registerManual } from './manual';
import { MemoryView } from './memory-view';
import { registerNewProgram } from './new-program';
import { registerRecentInstructions } from './recent-instructions';
import { Reports } from './reports';
import { registerRunNotices } from './run-notices';
import { RunWatcher } from './run-state';
import { Screens } from './screens';
import { registerSerialPorts } from './serial-ports';
import { Sessions } from './sessions';
import { registerSourceLanguages } from './source-languages';
import { registerStatusBar, statusOfEditor } from './status-bar';
import { registerTestExplorer } from './test-explorer';
import { Typing } from './typing';

let sessions: Sessions;

export function activate(context: vscode.ExtensionContext): void {
  const media = vscode.Uri.joinPath(context.extensionUri, 'media');
  const [screens, reports, watcher] = [new Screens(media), new Reports(), new RunWatcher()];
  const client = createLanguageClient(context);
  const typing = new Typing(client);
  const memory = new MemoryView(media, watcher);
  sessions = new Sessions(screens, reports, watcher, memory);
  context.subscriptions.push(
    sessions,
    screens,
    reports,
    watcher,
    memory,
    ...registerSourceLanguages(),
    ...registerLanguageClient(client),
    typing,
    registerNewProgram(),
    registerNewBoardFile(context, sessions),
    registerSerialPorts(),
    ...registerLaunching(context.workspaceState, watcher, typing),
    ...registerExamples(context),
    registerRecentInstructions(reports),
    ...registerRunNotices(watcher),
    registerBoardPage(context, async () => watcher.current?.board ?? (await statusOfEditor(client))?.board),
    registerManual(context),
    ...registerBoardCommands(sessions, screens),
    ...registerDebugProviders(),
    ...registerTestExplorer(),
    ...registerStatusBar(sessions, client),
  );
}

/** The editor waits for this, so that closing its window loses none of a run's files. */
export function deactivate(): Promise<void> {
  return sessions.close();
}
