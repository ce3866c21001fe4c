// An editor for the built `mon68 lsp`. In a text, ‸ marks the cursor.
import assert from 'node:assert/strict';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, type MessageConnection } from 'vscode-jsonrpc/node';
import type { Diagnostic, Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { CLI } from '../support/cli';
import { folderWith } from '../support/files';

const CAPABILITIES = { workspace: { configuration: true, workspaceFolders: true } };

/** One server for the tests of a `describe`. Each test has a new, empty workspace folder. */
export function useEditor() {
  const editor = new Editor();
  before(() => editor.start());
  beforeEach(() => editor.newFolder());
  afterEach(() => assert.deepEqual(editor.log.splice(0), []));
  after(() => editor.stop());
  return editor;
}

export class Editor {
  folder = '';
  /** What the server has complained of. */
  readonly log: string[] = [];
  capabilities: any;
  private connection!: MessageConnection;
  /** The document that was opened or changed last, and the place of its ‸. */
  name = '';
  position: Position = { line: 0, character: 0 };
  private server!: ChildProcess;
  private settings: Record<string, unknown> = {};
  private version = 0;
  private readonly documents = new Map<string, TextDocument>();
  private readonly published = new Map<string, { version?: number; diagnostics: Diagnostic[] }>();

  async start(params: object = { capabilities: CAPABILITIES, initializationOptions: { showsBuiltIns: true } }) {
    this.server = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
    const connection = (this.connection = createMessageConnection(this.server.stdout!, this.server.stdin!));
    connection.onRequest('workspace/configuration', ({ items }) => items.map(({ section }) => this.settings[section]));
    connection.onNotification('window/logMessage', ({ message }) => void this.log.push(message));
    connection.onNotification('textDocument/publishDiagnostics', (each) => void this.published.set(each.uri, each));
    connection.listen();
    const introduction: any = await connection.sendRequest('initialize', { processId: null, rootUri: null, ...params });
    this.capabilities = introduction.capabilities;
    await connection.sendNotification('initialized', {});
  }

  /** Returns the exit code. */
  async stop() {
    await this.connection.sendRequest('shutdown');
    const exit = once(this.server, 'exit');
    await this.connection.sendNotification('exit');
    const [code] = await exit;
    this.connection.dispose();
    return code;
  }

  newFolder() {
    for (const name of this.documents.keys()) this.close(name);
    const removed = this.folder ? [{ uri: this.uriOf(''), name: '' }] : [];
    this.folder = folderWith();
    this.settings = {};
    this.notify('workspace/didChangeWorkspaceFolders', {
      event: { added: [{ uri: this.uriOf(''), name: '' }], removed },
    });
  }

  /** By section, such as `mon68` or `launch`. */
  configure(settings: Record<string, unknown>) {
    this.settings = settings;
    this.notify('workspace/didChangeConfiguration', { settings });
  }

  uriOf(name: string) {
    return name.includes(':') ? name : pathToFileURL(path.join(this.folder, name)).href;
  }

  nameOf(uri: string) {
    return uri.replace(`${this.uriOf('')}/`, '');
  }

  write(files: Record<string, string | Uint8Array>) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(this.folder, name)), { recursive: true });
      fs.writeFileSync(path.join(this.folder, name), content);
    }
    const changes = Object.keys(files).map((name) => ({ uri: this.uriOf(name), type: 2 }));
    this.notify('workspace/didChangeWatchedFiles', { changes });
  }

  /** Opens a document with this text, or changes an open one to it. Nothing is saved. */
  type(marked: string, name = 'main.asm', languageId = 'mon68-6809') {
    const [uri, text, version] = [this.uriOf(name), marked.replace('‸', ''), ++this.version];
    if (this.documents.has(name)) {
      this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
    } else this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version, text } });
    this.documents.set(name, TextDocument.create(uri, languageId, version, text));
    this.name = name;
    this.position = this.documents.get(name)!.positionAt(marked.indexOf('‸'));
    return this;
  }

  close(name: string) {
    this.documents.delete(name);
    this.notify('textDocument/didClose', { textDocument: { uri: this.uriOf(name) } });
  }

  /** A request about the current document and its cursor. */
  ask(method: string, params: object = {}): Promise<any> {
    const about = { textDocument: { uri: this.uriOf(this.name) }, position: this.position };
    return this.connection.sendRequest(method.includes('/') ? method : `textDocument/${method}`, {
      ...about,
      ...params,
    });
  }

  /** Those of the document's present text. */
  async diagnostics(name = this.name) {
    const latest = () => this.published.get(this.uriOf(name));
    await until(() => latest() && latest()!.version === this.documents.get(name)?.version);
    return latest()!.diagnostics;
  }

  /** Waits until a file's diagnostics, as `line:text message`, match these. */
  async shows(expected: RegExp[], name = this.name) {
    let shown: string[] = [];
    const isSo = async () => {
      const describe = ({ range, message }: Diagnostic) =>
        `${range.start.line + 1}:${this.textOf(name, range)} ${message}`;
      shown = (await this.diagnostics(name)).map(describe);
      return shown.length === expected.length && expected.every((pattern, index) => pattern.test(shown[index]));
    };
    await until(isSo, () => `${expected.join(', ')} in ${name}, not ${JSON.stringify(shown)}`);
  }

  textOf(name: string, range?: Range) {
    return this.documentOf(name).getText(range);
  }

  edited(edits: TextEdit[], name = this.name) {
    return TextDocument.applyEdits(this.documentOf(name), edits);
  }

  /** The new text of each file that a workspace edit changes. */
  editedFiles({ changes }: { changes: Record<string, TextEdit[]> }) {
    const names = Object.keys(changes).map((uri) => this.nameOf(uri));
    return Object.fromEntries(names.map((name) => [name, this.edited(changes[this.uriOf(name)], name)]));
  }

  private documentOf(name: string) {
    return (
      this.documents.get(name) ?? TextDocument.create('', '', 0, fs.readFileSync(path.join(this.folder, name), 'utf8'))
    );
  }

  private notify(method: string, params: object) {
    void this.connection.sendNotification(method, params);
  }
}

async function until(isSo: () => unknown, what = () => 'diagnostics') {
  const deadline = Date.now() + Number(process.env.MON68_TEST_PATIENCE_MS ?? 20_000);
  while (!(await isSo())) {
    assert.ok(Date.now() < deadline, `Still waiting for ${what()}`);
    await sleep(5);
  }
}

export function lines(...texts: string[]) {
  return texts.map((text) => `${text}\n`).join('');
}
