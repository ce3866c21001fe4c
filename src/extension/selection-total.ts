import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { count, describeCycles, type Cost } from '../language/model/costs';
import { MEASURE, type MeasureParams } from '../language/protocol';
import { SOURCE_LANGUAGES } from './source-languages';

/** A selection changes many times as it is dragged. */
const SETTLE_MS = 100;

/** Shows the bytes and cycles of the selected lines in the status bar. */
export function registerSelectionTotal(client: BaseLanguageClient): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem('mon68.selection', vscode.StatusBarAlignment.Right, 101);
  item.name = 'Mon68 Selection';
  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    clearTimeout(timer);
    const own = (timer = setTimeout(async () => {
      const cost = await measureSelection(client).catch(() => null);
      if (timer !== own) return;
      if (!cost?.bytes) return item.hide();
      item.text = count(cost.bytes, 'byte') + (cost.instructions > 0 ? `, ${describeCycles(cost)}` : '');
      item.tooltip = `The selected lines: ${count(cost.instructions, 'instruction')}, each counted once`;
      item.show();
    }, SETTLE_MS));
  };
  return [
    item,
    { dispose: () => clearTimeout(timer) },
    vscode.window.onDidChangeTextEditorSelection(schedule),
    vscode.window.onDidChangeActiveTextEditor(schedule),
  ];
}

async function measureSelection(client: BaseLanguageClient): Promise<Cost | null> {
  const editor = vscode.window.activeTextEditor;
  if (!editor || !SOURCE_LANGUAGES.includes(editor.document.languageId)) return null;
  const ranges = editor.selections
    .filter(({ isEmpty }) => !isEmpty)
    .map((each) => client.code2ProtocolConverter.asRange(each));
  const params: MeasureParams = { textDocument: { uri: editor.document.uri.toString() }, ranges };
  return ranges.length > 0 ? client.sendRequest(MEASURE, params) : null;
}
