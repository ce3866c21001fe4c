import * as vscode from 'vscode';
import { isSourceName } from '../formats/listings/find-sources';
import { readTestComments, type Test } from '../testing/comments';
import { readTests } from '../testing/test-launch';
import { baseName, directoryOf } from '../text/paths';
import { fileOf } from './uris';
import { isProgram, workspaceOf } from './workspace';

const SOURCES = '**/*.{asm,ASM,s,S,x68,X68,a09,A09,s09,as9,a00,m68k,68k,src,inc,INC}';
const FILES_AT_ONCE = 32;
const TYPING_PAUSE_MS = 200;

/** Keeps an item for each file that has tests, and under it one for each test, as they are typed. */
export class TestTree implements vscode.Disposable {
  private readonly tests = new WeakMap<vscode.TestItem, Test>();
  private readonly edited = new Set<vscode.TextDocument>();
  private readonly subscriptions: vscode.Disposable[];
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  /** The latest search of the whole workspace. */
  private search: Promise<void> | undefined = undefined;

  constructor(private readonly controller: vscode.TestController) {
    const watcher = vscode.workspace.createFileSystemWatcher(SOURCES);
    controller.resolveHandler = controller.refreshHandler = () => this.findAll();
    this.subscriptions = [
      watcher,
      watcher.onDidCreate((uri) => this.readFile(uri)),
      watcher.onDidChange((uri) => this.readFile(uri)),
      watcher.onDidDelete((uri) => controller.items.delete(uri.toString())),
      vscode.workspace.onDidOpenTextDocument((document) => this.readDocument(document)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.forgetEdits(uri)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.noteEdit(document)),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.findAll()),
    ];
    for (const document of vscode.workspace.textDocuments) this.readDocument(document);
  }

  /** The tests that a request asks for, as they are now written, by file. */
  async chosenBy({ include, exclude = [] }: vscode.TestRunRequest): Promise<Map<Test, vscode.TestItem>[]> {
    // Run All can be asked for before all have been found.
    if (!include) await (this.search ?? this.findAll());
    this.catchUp();
    const [wanted, unwanted] = [include, exclude].map((items) => items && new Set(items.map(({ id }) => id)));
    const isIn = (ids: Set<string>, item: vscode.TestItem): boolean => ids.has(item.id) || ids.has(item.parent!.id);
    return [...this.controller.items]
      .map(([, file]) =>
        [...file.children]
          .map(([, item]) => [this.tests.get(item)!, item] as const)
          .filter(([, item]) => (!wanted || isIn(wanted, item)) && !isIn(unwanted!, item))
          .sort(([a], [b]) => a.line - b.line),
      )
      .filter(({ length }) => length > 0)
      .map((pairs) => new Map(pairs));
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const each of this.subscriptions) each.dispose();
  }

  private findAll(): Promise<void> {
    return (this.search = this.readAll());
  }

  private async readAll(): Promise<void> {
    const known = [...this.controller.items].map(([, { uri }]) => uri!);
    const uris = [...known, ...(await vscode.workspace.findFiles(SOURCES, '**/node_modules/**'))];
    for (let start = 0; start < uris.length; start += FILES_AT_ONCE)
      await Promise.all(uris.slice(start, start + FILES_AT_ONCE).map((uri) => this.readFile(uri)));
  }

  private noteEdit(document: vscode.TextDocument): void {
    if (!isSource(document)) return;
    this.edited.add(document);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.catchUp(), TYPING_PAUSE_MS);
  }

  private catchUp(): void {
    for (const document of this.edited) if (!document.isClosed) this.readDocument(document);
    this.edited.clear();
  }

  private forgetEdits(uri: vscode.Uri): void {
    if (!vscode.workspace.getWorkspaceFolder(uri)) this.controller.items.delete(uri.toString());
    else if (isSourceName(uri.path) || this.controller.items.get(uri.toString())) void this.readFile(uri);
  }

  private readDocument(document: vscode.TextDocument): void {
    if (isSource(document)) this.show(document.uri, readTestComments(document.getText(), fileOf(document.uri)).tests);
  }

  private async readFile(uri: vscode.Uri): Promise<void> {
    const found = await readTests(fileOf(uri), workspaceOf(fileOf(uri))).catch(() => undefined);
    this.show(uri, found?.tests ?? []);
  }

  /** Items are kept where they can be, so that a run which is under way can still report on them. */
  private show(uri: vscode.Uri, tests: readonly Test[]): void {
    const { controller } = this;
    const id = uri.toString();
    if (tests.length === 0) return controller.items.delete(id);
    const file = controller.items.get(id) ?? controller.createTestItem(id, baseName(uri.path), uri);
    file.description = directoryOf(vscode.workspace.asRelativePath(uri)).replace(/[\\/]$/, '');
    controller.items.add(file);
    const items = tests.map((test) => {
      const itemId = `${id}#${test.name}`;
      // In a label, $(name) would be an icon.
      const item =
        file.children.get(itemId) ?? controller.createTestItem(itemId, test.name.replaceAll('$(', '\\$('), uri);
      item.range = new vscode.Range(test.line - 1, 0, test.lastLine - 1, test.clauses.at(-1)!.operand.endColumn - 1);
      this.tests.set(item, test);
      return item;
    });
    file.children.replace(items);
  }
}

/** Not the other side of a diff, nor a monitor's source. */
function isSource(document: vscode.TextDocument): boolean {
  const { uri, isUntitled } = document;
  const folders = vscode.workspace.workspaceFolders ?? [];
  const isOwn = isUntitled || uri.scheme === 'file' || folders.some((folder) => folder.uri.scheme === uri.scheme);
  return isOwn && isProgram(document);
}
