import * as vscode from 'vscode';
import { FLOPPY_DRIVES } from '../machine/disk-drives';
import { baseName } from '../text/paths';
import type { Sessions } from './sessions';
import { fileOf } from './uris';

/** Inserting and ejecting floppy disks during a run. */
export function registerDiskCommands(sessions: Sessions, startFolder: () => vscode.Uri): vscode.Disposable[] {
  const { registerCommand } = vscode.commands;
  const { showOpenDialog, showQuickPick, showInformationMessage } = vscode.window;
  const drives = (): (vscode.QuickPickItem & { drive: number; isEmpty: boolean })[] =>
    FLOPPY_DRIVES.map((drive) => {
      const disk = sessions.active?.session.emulator?.machine.drives?.diskIn(drive);
      return { label: `Drive ${drive}`, description: disk ? baseName(disk.name) : 'empty', drive, isEmpty: !disk };
    });
  return [
    registerCommand('mon68.insertDisk', async () => {
      const choice = await showQuickPick(drives(), { placeHolder: 'The drive to put a disk in' });
      const [file] = (choice && (await showOpenDialog({ defaultUri: startFolder(), openLabel: 'Insert' }))) ?? [];
      if (!choice || !file) return;
      const modes = [
        { label: 'Write-protected', writable: false },
        { label: 'Writable', description: 'The program can change the file', writable: true },
      ];
      const mode = await showQuickPick(modes, { placeHolder: baseName(fileOf(file)) });
      if (mode)
        await sessions.request('mon68/disk', { drive: choice.drive, path: fileOf(file), writable: mode.writable });
    }),

    registerCommand('mon68.ejectDisk', async () => {
      const full = drives().filter(({ isEmpty }) => !isEmpty);
      if (full.length === 0) return void showInformationMessage('No floppy drive has a disk in it.');
      const choice = await showQuickPick(full, { placeHolder: 'The disk to take out' });
      if (choice) await sessions.request('mon68/disk', { drive: choice.drive });
    }),
  ];
}
