import * as vscode from 'vscode';
import { inferCpu, readSourceSettings } from '../assembler/detect';
import { boards } from '../boards/boards';
import type { CpuName } from '../cpu/cpu';

export const SOURCE_LANGUAGES: readonly string[] = ['mon68-6809', 'mon68-6800', 'mon68-68000'];

/** All three processors' sources are called `.asm`, so the text decides which of our languages a document gets. */
export function registerSourceLanguages(): vscode.Disposable[] {
  // Acting only when the verdict changes lets a language that the user picks stand.
  const verdicts = new WeakMap<vscode.TextDocument, CpuName>();
  const update = (document: vscode.TextDocument): void => {
    const cpu = SOURCE_LANGUAGES.includes(document.languageId) ? cpuOf(document) : undefined;
    if (!cpu || verdicts.get(document) === cpu) return;
    verdicts.set(document, cpu);
    if (document.languageId !== `mon68-${cpu}`) void vscode.languages.setTextDocumentLanguage(document, `mon68-${cpu}`);
  };
  vscode.workspace.textDocuments.forEach(update);
  return [vscode.workspace.onDidOpenTextDocument(update), vscode.workspace.onDidSaveTextDocument(update)];
}

function cpuOf(document: vscode.TextDocument): CpuName | undefined {
  const text = document.getText();
  const { board } = readSourceSettings(text);
  return inferCpu(text, document.fileName) ?? boards.find(({ id }) => id === board)?.processors[0].cpu;
}
