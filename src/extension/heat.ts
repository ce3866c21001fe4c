import * as vscode from 'vscode';
import type { LineProfile, Profile } from '../emulated/profile/profile';
import { platform } from './platform';
import { fileOf } from './uris';

/** From the coolest lines to the hottest. */
const OPACITIES = [0.05, 0.12, 0.2, 0.3, 0.42];
/** Each different label costs the editor a style rule, so only lines this near to the screen get one. */
const NEARBY_LINES = 60;
const COUNT_WIDTH = 7;
const CYCLES_WIDTH = 13;
const NO_BREAK_SPACE = '\u00a0';

const COMPACT: Intl.NumberFormatOptions = { notation: 'compact', maximumSignificantDigits: 3 };
const exactly = (value: number): string => value.toLocaleString('en');
const briefly = (value: number): string => (value < 100_000 ? String(value) : value.toLocaleString('en', COMPACT));

/** Shows a profile in the editors: a margin of counts and cycles, heat, and the lines that never ran. */
export class Heat implements vscode.Disposable {
  private files = new Map<string, readonly LineProfile[]>();
  private hottest = 0;
  private allCycles = 0;
  private readonly margin = vscode.window.createTextEditorDecorationType({
    before: { color: new vscode.ThemeColor('editor.foreground'), margin: '0 2ch 0 0' },
  });
  private readonly neverRun = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: 'rgba(70, 130, 255, 0.14)',
    overviewRulerColor: 'rgba(70, 130, 255, 0.6)',
    overviewRulerLane: vscode.OverviewRulerLane.Left,
  });
  private readonly levels = OPACITIES.map((opacity) =>
    vscode.window.createTextEditorDecorationType({
      isWholeLine: true,
      backgroundColor: `rgba(255, 90, 20, ${opacity})`,
      overviewRulerColor: `rgba(255, 90, 20, ${2 * opacity})`,
      overviewRulerLane: vscode.OverviewRulerLane.Left,
    }),
  );
  private readonly subscriptions = [
    vscode.window.onDidChangeVisibleTextEditors(() => this.paintAll()),
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => this.paintMargin(textEditor)),
    // After an edit, the counts would be beside the wrong lines.
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length === 0 || this.files.size === 0) return;
      this.edited.add(platform.files.key(fileOf(document.uri)));
      this.paintAll();
    }),
  ];
  private readonly edited = new Set<string>();

  show(profile: Profile): void {
    this.files = new Map(profile.files.map(({ file, lines }) => [platform.files.key(file), lines]));
    this.hottest = profile.files.flatMap(({ lines }) => lines).reduce((most, line) => Math.max(most, line.cycles), 0);
    this.allCycles = profile.routines.reduce((sum, { self }) => sum + self, 0);
    this.paintAll();
  }

  clear(): void {
    this.files.clear();
    this.edited.clear();
    this.paintAll();
  }

  dispose(): void {
    for (const each of [this.margin, this.neverRun, ...this.levels, ...this.subscriptions]) each.dispose();
  }

  private linesOf({ document }: vscode.TextEditor): readonly LineProfile[] {
    const key = this.files.size > 0 ? platform.files.key(fileOf(document.uri)) : '';
    const lines = this.edited.has(key) ? undefined : this.files.get(key);
    return lines?.filter(({ line }) => line <= document.lineCount) ?? [];
  }

  private paintAll(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const ranges = new Map([this.neverRun, ...this.levels].map((type) => [type, [] as vscode.Range[]]));
      for (const line of this.linesOf(editor)) ranges.get(this.typeOf(line))!.push(startOf(line.line));
      for (const [type, each] of ranges) editor.setDecorations(type, each);
      this.paintMargin(editor);
    }
  }

  /** By the square root, so that lines well below the hottest still differ from the cold ones. */
  private typeOf({ cycles }: LineProfile): vscode.TextEditorDecorationType {
    if (cycles === 0) return this.neverRun;
    return this.levels[Math.ceil(Math.sqrt(cycles / this.hottest) * this.levels.length) - 1];
  }

  private paintMargin(editor: vscode.TextEditor): void {
    const lines = new Map(this.linesOf(editor).map((each) => [each.line, each]));
    const numbers = new Set<number>();
    for (const { start, end } of lines.size > 0 ? editor.visibleRanges : []) {
      const last = Math.min(editor.document.lineCount, end.line + NEARBY_LINES);
      for (let line = Math.max(1, start.line - NEARBY_LINES); line <= last; line++) numbers.add(line);
    }
    const labels = [...numbers].map((number): vscode.DecorationOptions => {
      const line = lines.get(number);
      const contentText = labelOf(line)
        .padStart(COUNT_WIDTH + CYCLES_WIDTH)
        .replaceAll(' ', NO_BREAK_SPACE);
      return { range: startOf(number), renderOptions: { before: { contentText } }, hoverMessage: this.hoverOf(line) };
    });
    editor.setDecorations(this.margin, labels);
  }

  private hoverOf(line: LineProfile | undefined): string | undefined {
    if (!line?.cycles) return undefined;
    const share = this.allCycles > 0 ? `, ${((100 * line.cycles) / this.allCycles).toFixed(1)}% of the run` : '';
    return `Ran ${line.count === 1 ? 'once' : `${exactly(line.count)} times`}: ${exactly(line.cycles)} cycles${share}`;
  }
}

function labelOf(line: LineProfile | undefined): string {
  if (!line) return '';
  return line.cycles === 0
    ? 'never ran'
    : `${briefly(line.count)}×${`${briefly(line.cycles)} cycles`.padStart(CYCLES_WIDTH)}`;
}

function startOf(line: number): vscode.Range {
  return new vscode.Range(line - 1, 0, line - 1, 0);
}
