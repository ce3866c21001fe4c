import * as vscode from 'vscode';
import { messageOf } from '../text/errors';
import { platform } from './platform';

/** The command returns the port, so that a launch can have `"connection": "${command:mon68.selectSerialPort}"`. */
export function registerSerialPorts(): vscode.Disposable {
  return vscode.commands.registerCommand('mon68.selectSerialPort', async (launch?: unknown) => {
    const port = await choosePort();
    if (port && !launch) await offerLaunch(port);
    return port;
  });
}

async function choosePort(): Promise<string | undefined> {
  const { showErrorMessage, showQuickPick, showInputBox } = vscode.window;
  if (!platform.lines) return void showErrorMessage('A serial port cannot be used from a browser.');
  let placeHolder = 'The port that the board is on';
  const ports = await platform.lines.list().catch((error: unknown) => {
    placeHolder = `The ports could not be listed: ${messageOf(error)}`;
    return [];
  });
  const other = { label: 'Another…', description: 'Type a port, or a host and a TCP port' };
  const choice = await showQuickPick([...ports.map(({ path, description }) => ({ label: path, description })), other], {
    placeHolder,
  });
  return choice === other
    ? showInputBox({ prompt: 'Such as COM3, /dev/ttyUSB0 or tcp:localhost:2000' })
    : choice?.label;
}

/** Puts the port in the launch configuration for the real board, which is made if there is none. */
async function offerLaunch(connection: string): Promise<void> {
  const file = vscode.window.activeTextEditor?.document.uri;
  const folder = (file && vscode.workspace.getWorkspaceFolder(file)) ?? vscode.workspace.workspaceFolders?.at(0);
  const debug = { type: 'mon68', request: 'launch', name: 'Real board', program: '${file}', connection, baud: 9600 };
  if (!folder) return void vscode.debug.startDebugging(undefined, debug);
  const launch = vscode.workspace.getConfiguration('launch', folder);
  const present = launch.inspect<vscode.DebugConfiguration[]>('configurations')?.workspaceFolderValue ?? [];
  const found = present.find((each) => each.type === 'mon68' && 'connection' in each);
  const updated = found
    ? present.map((each) => (each === found ? { ...each, connection } : each))
    : [debug, ...present];
  await launch.update('configurations', updated, vscode.ConfigurationTarget.WorkspaceFolder);
  void vscode.window.showInformationMessage(
    `Choose "${(found ?? debug).name}" in Run and Debug, and F5 will use this port.`,
  );
}
