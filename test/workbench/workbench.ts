// Drives a real VS Code workbench (code-server in Chromium) as a person would, with the packaged extension installed.
import assert from 'node:assert/strict';
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium, type Browser, type Locator, type Page } from 'playwright-core';
import { folderWith, ROOT } from '../support/files';

const WORKBENCH = process.env.MON68_WORKBENCH ?? path.join(os.homedir(), '.cache', 'mon68', 'workbench');
const SETTINGS = {
  'terminal.integrated.gpuAcceleration': 'off', // terminal text in the DOM, not on a canvas
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'extensions.autoCheckUpdates': false,
  'telemetry.telemetryLevel': 'off', // the server's flags alone do not stop it looking up outside hosts
  'remote.autoForwardPorts': false,
  'git.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'window.commandCenter': true, // opens Quick Open wherever the focus is, even in a webview
  'chat.commandCenter.enabled': false,
};

interface WorkbenchOptions {
  /** The folder to open holds these, and each board's examples under the board's name. */
  files?: Record<string, string>;
  /** Opens this file alone, with no folder. */
  alone?: string;
  settings?: object;
  /** Leaves the folder untrusted, so the window is in Restricted Mode. */
  restricted?: boolean;
}

/** One window for the tests of a `describe`. Each test starts with no run, editor or breakpoint, and ends with a screenshot. */
export function useWorkbench(options: WorkbenchOptions = {}) {
  const ui = new Workbench();
  before(async function () {
    this.timeout(600_000);
    await ui.open(options);
  });
  afterEach(async function () {
    await ui.screenshot(this.currentTest!.title);
    if (!options.alone) await ui.tidy();
  });
  after(() => ui.close());
  return ui;
}

class Workbench {
  page!: Page;
  folder = '';
  private server?: ChildProcess;
  private browser?: Browser;

  async open({ files, alone, settings, restricted }: WorkbenchOptions) {
    execFileSync('bash', [path.join(__dirname, 'install.sh'), WORKBENCH], { stdio: ['ignore', 'ignore', 'inherit'] });
    this.folder = path.join(
      folderWith(Object.fromEntries(Object.entries(files ?? {}).map(([name, text]) => [`examples/${name}`, text]))),
      'examples',
    );
    fs.cpSync(path.join(ROOT, 'examples'), this.folder, { recursive: true });
    const home = folderWith({ 'data/User/settings.json': JSON.stringify({ ...SETTINGS, ...settings }) });
    // VSCODE_IPC_HOOK_CLI is set inside VS Code's terminal, and PORT would override --bind-addr.
    const { VSCODE_IPC_HOOK_CLI, PORT, ...inherited } = process.env;
    const env = { ...inherited, XDG_CONFIG_HOME: home, XDG_DATA_HOME: home, EXTENSIONS_GALLERY: '{}' };
    const cli = [path.join(WORKBENCH, 'code-server/out/node/entry.js'), '--user-data-dir', path.join(home, 'data')];
    execFileSync(process.execPath, [...cli, '--install-extension', path.join(ROOT, 'mon68.vsix')], { env });
    const flags = [
      '--bind-addr',
      '127.0.0.1:0',
      '--auth',
      'none',
      '--disable-telemetry',
      '--disable-update-check',
      ...(restricted ? [] : ['--disable-workspace-trust']),
      '--disable-proxy',
    ];
    const server = (this.server = spawn(process.execPath, [...cli, ...flags], {
      env,
      stdio: ['ignore', 'pipe', 'ignore'],
    }));
    const url = await new Promise<string>((resolve, reject) => {
      let log = '';
      server.stdout.on('data', (text) => {
        const match = /listening on (http:\S+)/.exec((log += text));
        if (match) resolve(match[1]);
      });
      server.on('exit', () => reject(new Error(`code-server stopped:\n${log}`)));
    });

    this.browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium']).toString().trim(),
      args: [
        '--disable-quic',
        '--no-first-run',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ],
    });
    const context = await this.browser.newContext({
      viewport: { width: 1400, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    await context.route(
      ({ hostname }) => hostname !== '127.0.0.1',
      (route) => route.abort(),
    );
    this.page = await context.newPage();
    this.page.setDefaultTimeout(Number(process.env.MON68_TEST_PATIENCE_MS ?? 60_000));
    const file = alone && `vscode-remote://${new URL(url).host}${path.join(this.folder, alone)}`;
    const query = file
      ? `ew=true&payload=${encodeURIComponent(JSON.stringify([['openFile', file]]))}`
      : `folder=${encodeURIComponent(this.folder)}`;
    await this.page.goto(`${url}?${query}`, { timeout: 120_000 });
    await this.page
      .locator(file ? '.editor-instance .view-line' : '.explorer-folders-view .monaco-list-row')
      .first()
      .waitFor({ timeout: 120_000 });
  }

  async close() {
    await this.browser?.close();
    if (this.server?.exitCode === null && this.server.kill()) await once(this.server, 'exit');
  }

  async tidy() {
    await this.page.keyboard.press('Escape');
    for (let tries = 0; tries < 10 && (await this.toolbar.isVisible()); tries++) {
      await this.toolbar
        .getByRole('button', { name: /^Stop \(/ })
        .click({ timeout: 2000 })
        .catch(() => {});
      await this.toolbar.waitFor({ state: 'hidden', timeout: 2000 }).catch(() => {});
    }
    if (await this.page.locator('.terminal-wrapper').count()) await this.command('Terminal: Kill All Terminals');
    await this.command('Remove All Breakpoints');
    await this.command('View: Close All Editors');
  }

  screenshot(name: string) {
    return this.page.screenshot({
      animations: 'disabled',
      path: path.join(ROOT, 'screenshots', `${name.replace(/\W+/g, '-').slice(0, 60)}.png`),
    });
  }

  get toolbar() {
    return this.page.locator('.debug-toolbar');
  }

  /** The rows of the terminal that are on screen. */
  get terminal() {
    return this.page.locator('.terminal-wrapper.active .xterm-rows');
  }

  get variables() {
    return this.page.locator('.debug-variables .monaco-list-row');
  }

  get breakpoints() {
    return this.page.locator('.debug-breakpoints .monaco-list-row');
  }

  get editor() {
    return this.page.locator('.editor-instance').first();
  }

  /** The number of the first line of a file in the folder that matches. */
  lineOf(name: string, pattern: RegExp) {
    const line =
      fs
        .readFileSync(path.join(this.folder, name), 'utf8')
        .split('\n')
        .findIndex((text) => pattern.test(text)) + 1;
    assert.ok(line > 0, `${name} has no line that matches ${pattern}`);
    return line;
  }

  /** Runs a command by its title in the Command Palette. */
  async command(title: string) {
    await this.quickOpen(`>${title}`, title);
  }

  /** Types into Quick Open and takes a row. It closes if a view takes the focus meanwhile, so that is tried again. */
  private async quickOpen(text: string, row: string) {
    const timeout = 3000;
    await this.until(`Quick Open to offer ${row}`, async () => {
      try {
        await this.page.locator('.command-center-center').click({ timeout });
        await this.page.locator('.quick-input-box input').fill(text, { timeout });
        await this.rowOf(row).click({ timeout });
        return true;
      } catch {
        await this.page.keyboard.press('Escape');
        return false;
      }
    });
  }

  pick(text: string) {
    return this.rowOf(text).click();
  }

  private rowOf(text: string) {
    return this.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first();
  }

  /** Opens a file by its path within the folder. */
  async openFile(name: string) {
    // The list may still show a recent file of the same name from another folder.
    await this.until(`${name} to open`, async () => {
      await this.quickOpen(path.join(this.folder, name), path.basename(name));
      const line = this.page.locator(`.monaco-editor[data-uri$="/${name}"] .view-line`).first();
      return line.waitFor({ timeout: 10_000 }).then(
        () => true,
        () => false,
      );
    });
    // Until the extension has loaded, F5 finds no debugger.
    if (/\.(asm|x68)$/.test(name)) await this.page.locator('.statusbar-item .codicon-chip').waitFor();
  }

  /** Clicks the gutter beside a line. */
  async setBreakpoint(line: number) {
    const number = this.editor.locator('.line-numbers').getByText(String(line), { exact: true });
    await this.quickOpen(`:${line}`, `line ${line}`);
    const marks = this.editor.locator('.codicon-debug-breakpoint');
    const before = await marks.count();
    // Clicks are ignored until extensions have loaded, so hover until the faint dot shows.
    for (
      let tries = 0;
      tries < 200 && (tries === 0 || !(await this.editor.locator('.codicon-debug-hint').count()));
      tries++
    ) {
      const box = await this.boxOf(number);
      if (box) await this.page.mouse.move(box.x - 9 - (tries % 2), box.y + box.height / 2);
      await this.page.waitForTimeout(200);
    }
    await this.page.mouse.down();
    await this.page.mouse.up();
    await marks.nth(before).waitFor();
  }

  /** Opens a file, puts a breakpoint on the first line that matches, and runs to it with F5. */
  async stopAt(file: string, pattern: RegExp) {
    const line = this.lineOf(file, pattern);
    await this.openFile(file);
    await this.setBreakpoint(line);
    await this.page.keyboard.press('F5');
    await this.stoppedAt(line);
    return line;
  }

  /** Waits until the editor marks this line as the current one. */
  async stoppedAt(line: number) {
    const row = this.editor.locator('.margin-view-overlays > div', {
      has: this.page.getByText(String(line), { exact: true }),
    });
    await this.until(`the editor to stop at line ${line}`, async () => {
      const [mark, wanted] = await Promise.all([
        this.boxOf(this.editor.locator('.debug-top-stack-frame-line')),
        this.boxOf(row),
      ]);
      return mark && wanted && Math.abs(mark.y - wanted.y) < 3;
    });
  }

  /** Waits until the sidebar shows a register with a value that begins so. */
  register(name: string, value: string) {
    return this.variables
      .filter({ hasText: new RegExp(`^${name}\\s*=\\s*${value.replace('$', '\\$')}`) })
      .first()
      .waitFor();
  }

  async focusTerminal() {
    await this.page.locator('.terminal-wrapper.active .xterm-screen').click();
  }

  async terminalShows(pattern: RegExp) {
    let text = '';
    await this.until(
      () => `the terminal to show ${pattern}, not ${JSON.stringify(text)}`,
      async () => {
        text = (await this.terminal.innerText()).replaceAll('\u00a0', ' ');
        return pattern.test(text);
      },
    );
  }

  async until(what: string | (() => string), isSo: () => Promise<unknown>) {
    const deadline = Date.now() + Number(process.env.MON68_TEST_PATIENCE_MS ?? 60_000);
    while (!(await isSo())) {
      if (Date.now() > deadline) assert.fail(`Still waiting for ${typeof what === 'string' ? what : what()}`);
      await this.page.waitForTimeout(100);
    }
  }

  private boxOf(locator: Locator) {
    return locator
      .first()
      .boundingBox({ timeout: 300 })
      .catch(() => null);
  }
}
