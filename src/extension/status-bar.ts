import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { DIALECTS } from '../assembler/dialects';
import { isBoardFileName } from '../assembler/settings-comment';
import { boards } from '../boards/boards';
import type { Speed } from '../launch/launch-config';
import { STATUS, type ProgramStatus } from '../language/protocol';
import { listBoardFiles } from './board-files';
import type { Sessions } from './sessions';
import { isProgram, workspaceOf } from './workspace';
import { fileOf } from './uris';

interface Status {
  board: string;
  speed: Speed;
  dialect?: string;
}

const AUTOMATIC = { label: 'auto', description: 'Choose from the source' };
const PAUSE_IN_TYPING_MS = 1000;
const SPEEDS: readonly Speed[] = ['real', 'max', 0.001, 0.01, 0.1, 1, 2, 4, 8];

/** Shows the board, speed and dialect of the present run, or else those that F5 would use, and changes them. */
export function registerStatusBar(sessions: Sessions, client: BaseLanguageClient): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem('mon68.status', vscode.StatusBarAlignment.Right, 100);
  Object.assign(item, {
    name: 'Mon68',
    command: 'mon68.showStatusMenu',
    tooltip: 'Mon68: board, speed and assembler dialect',
  });
  const ask = async (): Promise<Status | undefined> => statusOfRun(sessions) ?? statusOfEditor(client);
  let updates = 0;
  const update = async (): Promise<void> => {
    const own = ++updates;
    const status = await ask();
    if (own !== updates) return;
    if (!status) return item.hide();
    item.text = `$(chip) ${[status.board, describeSpeed(status.speed), status.dialect].filter(Boolean).join(' · ')}`;
    item.show();
  };
  void update();
  let timer: NodeJS.Timeout | undefined;
  const { registerCommand, executeCommand } = vscode.commands;
  return [
    item,
    sessions.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidOpenTextDocument(
      (document) => document === vscode.window.activeTextEditor?.document && update(),
    ),
    vscode.workspace.onDidSaveTextDocument(update),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document !== vscode.window.activeTextEditor?.document) return;
      clearTimeout(timer);
      timer = setTimeout(update, PAUSE_IN_TYPING_MS);
    }),
    { dispose: () => clearTimeout(timer) },
    vscode.workspace.onDidChangeConfiguration(
      (event) => ['mon68', 'launch'].some((section) => event.affectsConfiguration(section)) && update(),
    ),

    registerCommand('mon68.showStatusMenu', async () => {
      const status = await ask();
      const choice = await vscode.window.showQuickPick([
        { label: 'Board', description: status?.board, command: 'mon68.selectBoard' },
        { label: 'Speed', description: status && describeSpeed(status.speed), command: 'mon68.selectSpeed' },
        { label: 'Dialect', description: status?.dialect, command: 'mon68.selectDialect' },
        { label: 'Help', description: "The board's page", command: 'mon68.showBoardPage' },
      ]);
      if (choice) await executeCommand(choice.command);
    }),
    registerCommand('mon68.selectBoard', async () => {
      const choices = [
        AUTOMATIC,
        ...(await listBoardFiles()),
        ...boards.map(({ id, title }) => ({ label: id, description: title })),
      ];
      const choice = await vscode.window.showQuickPick(choices, {
        placeHolder: 'The board for the next run, unless its file or launch names one',
      });
      if (!choice) return;
      const isFile = isBoardFileName(choice.label);
      if (!isFile) await saveSetting('board', choice.label);
      await saveSetting('boardFile', isFile ? choice.label : undefined);
    }),
    registerCommand('mon68.selectDialect', async () => {
      const choices = [AUTOMATIC, ...DIALECTS.map(({ name, cpus }) => ({ label: name, description: cpus.join(', ') }))];
      const choice = await vscode.window.showQuickPick(choices, {
        placeHolder: 'The dialect for files that do not name one',
      });
      if (choice) await saveSetting('dialect', choice.label);
    }),
    registerCommand('mon68.selectSpeed', async () => {
      const choice = await vscode.window.showQuickPick(SPEEDS.map((speed) => ({ label: describeSpeed(speed), speed })));
      if (!choice) return;
      await sessions.request('mon68/speed', { speed: choice.speed });
      await saveSetting('speed', choice.speed);
    }),
  ];
}

function describeSpeed(speed: Speed): string {
  return typeof speed === 'number' ? `${speed} MHz` : `${speed} speed`;
}

function saveSetting(name: string, value: unknown): Thenable<void> {
  return vscode.workspace
    .getConfiguration('mon68')
    .update(name, value, vscode.workspace.workspaceFolders === undefined);
}

function statusOfRun({ active }: Sessions): Status | undefined {
  const target = active?.session.run?.target;
  return (
    target && {
      board: target.board.id,
      speed: active.session.speed,
      dialect: target.programs.find(Boolean)?.program.dialect,
    }
  );
}

export async function statusOfEditor(client: BaseLanguageClient): Promise<Status | undefined> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || !isProgram(document)) return undefined;
  const textDocument = { uri: document.uri.toString() };
  // The client reports a server that has failed.
  const status = await client.sendRequest<ProgramStatus>(STATUS, { textDocument }).catch(() => undefined);
  const speed = status?.speed ?? workspaceOf(fileOf(document.uri)).settings?.speed ?? 'real';
  return status && { board: status.board ?? 'no board', speed, dialect: status.dialect };
}
