import * as vscode from 'vscode';
import { registerDiskCommands } from './disk-commands';
import { platform } from './platform';
import type { Screens } from './screens';
import type { Sessions } from './sessions';
import { fileOf, firstFolder, uriOf } from './uris';

/** The board's buttons, and its console's files. */
export function registerBoardCommands(sessions: Sessions, screens: Screens): vscode.Disposable[] {
  const { registerCommand, executeCommand } = vscode.commands;
  const startFolder = (): vscode.Uri =>
    uriOf(sessions.active?.session.host.workspace().folder ?? firstFolder() ?? platform.homeFolder);
  const showConsole = (): void => sessions.active?.console?.terminal.show();
  return [
    registerCommand('mon68.reset', () => sessions.request('mon68/press', { button: 'reset' })),
    registerCommand('mon68.abort', () => sessions.request('mon68/press', { button: 'abort' })),
    registerCommand('mon68.break', () => sessions.request('mon68/press', { button: 'break' })),
    registerCommand('mon68.frontPanel', async () => {
      const buttons = ['reset', ...(sessions.active?.session.emulator?.machine.buttons.keys() ?? [])];
      const choices = buttons.map((button) => ({
        label: button.replace(/\b\w/g, (letter) => letter.toUpperCase()),
        button,
      }));
      const choice = await vscode.window.showQuickPick(choices, { placeHolder: "The board's buttons and switches" });
      if (choice) await sessions.request('mon68/press', { button: choice.button });
    }),

    ...registerDiskCommands(sessions, startFolder),

    registerCommand('mon68.sendFile', async () => {
      const [file] = (await vscode.window.showOpenDialog({ defaultUri: startFolder(), openLabel: 'Send' })) ?? [];
      if (!file) return;
      await sessions.request('mon68/sendFile', { path: fileOf(file) });
      showConsole();
    }),

    registerCommand('mon68.captureConsole', async () => {
      const defaultUri = vscode.Uri.joinPath(startFolder(), 'capture.s19');
      const file = await vscode.window.showSaveDialog({ defaultUri, saveLabel: 'Capture' });
      if (!file) return;
      await sessions.request('mon68/capture', { path: fileOf(file) });
      showConsole();
    }),
    registerCommand('mon68.stopCapture', () => sessions.request('mon68/capture', {})),

    registerCommand('mon68.showScreen', () => sessions.active?.onScreen && screens.show(sessions.active.onScreen)),
    registerCommand('mon68.saveScreen', () => screens.save(sessions.active?.onScreen, startFolder())),

    sessions.onDidChange(() => {
      const session = sessions.active?.session;
      const machine = session?.emulator?.machine;
      const context = {
        capturing: session?.capture !== undefined,
        hasConsole: machine?.hasConsole ?? session !== undefined,
        hasAbort: machine?.buttons.has('abort'),
        hasBreakKey: machine?.buttons.has('break'),
        hasDrives: machine?.drives !== undefined,
        hasScreen: sessions.active?.onScreen !== undefined,
      };
      for (const [key, value] of Object.entries(context)) void executeCommand('setContext', `mon68.${key}`, value);
    }),
  ];
}
