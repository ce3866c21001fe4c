import * as vscode from 'vscode';
import { newPrograms } from '../language/new-programs';

export function registerNewProgram(): vscode.Disposable {
  return vscode.commands.registerCommand('mon68.newProgram', async () => {
    const choices = newPrograms().map(({ board, cpu, text }) => ({
      label: board.id,
      description: cpu,
      detail: board.title,
      text,
    }));
    const choice = await vscode.window.showQuickPick(choices, {
      placeHolder: 'The board for the new program',
      matchOnDescription: true,
      matchOnDetail: true,
    });
    if (!choice) return;
    const document = await vscode.workspace.openTextDocument({
      language: `mon68-${choice.description}`,
      content: choice.text,
    });
    await vscode.window.showTextDocument(document);
  });
}
