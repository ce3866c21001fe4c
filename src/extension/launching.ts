import * as vscode from 'vscode';
import { detectCpu } from '../assembler/detect';
import { formatOfName } from '../formats/object-file';
import { programsToLaunch } from '../language/model/find-programs';
import { launchOf } from '../language/model/settings';
import { baseName } from '../text/paths';
import { showError } from './notifications';
import { files } from './platform';
import type { RunWatcher } from './run-state';
import type { Typing } from './typing';
import { activeSession, DEBUG_TYPE, isProgram, workspaceOf } from './workspace';
import { fileOf, uriOf } from './uris';

const LAST_PROGRAM = 'lastProgram';
/** F5 has no other meaning in these. */
const UNDEBUGGABLE_LANGUAGES = ['plaintext', 'markdown', 'json', 'jsonc', 'log'];
/** What shows a file of any name to be a source, a listing or an object file. */
const PROGRAM_TEXT =
  /^\S*[ \t]+(\S+[ \t]+){0,6}(org|ld[abdx]|lda[ab]|jsr|equ|move\.[bwl])[ \t]+[#$\d]|^\S*[ \t]+(rts|swi)\s*$|^(S[0-3]|:)[\dA-F]{10}/im;
const SAMPLE_LINES = 500;

/** F5 with no launch.json, F5 after an edit, F10 with no session, and the run button above an editor. */
export function registerLaunching(memory: vscode.Memento, watcher: RunWatcher, typing: Typing): vscode.Disposable[] {
  const { registerCommand, executeCommand } = vscode.commands;

  /** The open file if it is a program, or else the last that was run. */
  const chosenFile = async (): Promise<vscode.Uri | undefined> => {
    const document = vscode.window.activeTextEditor?.document;
    if (document && isRunnable(document)) {
      // Plain text that has no name would have to be saved first.
      if (document.isUntitled && !isProgram(document))
        await vscode.languages.setTextDocumentLanguage(document, `mon68-${detectCpu(document.getText())}`);
      return document.uri;
    }
    const last = memory.get<string>(LAST_PROGRAM);
    if (last && (await exists(uriOf(last)))) return uriOf(last);
    const what = document ? `${baseName(document.fileName)} is not an assembly file. ` : '';
    return void showError(`${what}Open an assembly file to run it.`);
  };
  const start = async (target: vscode.Uri | undefined, attributes: object): Promise<void> => {
    const uri = await programOf(target ?? (await chosenFile()));
    if (!uri) return;
    const folder = vscode.workspace.getWorkspaceFolder(uri);
    const named = launchOf(fileOf(uri), workspaceOf(fileOf(uri)), launchesFor(uri));
    await vscode.debug.startDebugging(folder, { ...named, ...configurationFor(uri), ...attributes });
  };
  const updateContext = (): void => {
    const document = vscode.window.activeTextEditor?.document;
    const isIdleKey = !document || UNDEBUGGABLE_LANGUAGES.includes(document.languageId);
    void executeCommand('setContext', 'mon68.takesF5', isIdleKey && launchesFor(document?.uri).length === 0);
  };
  updateContext();

  return [
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      async resolveDebugConfiguration(_folder, given) {
        await typing.finish();
        // The Debug Console would cover the board's terminal.
        const config: vscode.DebugConfiguration =
          given.console === 'debugConsole' ? given : { internalConsoleOptions: 'neverOpen', ...given };
        if (config.request && config.program !== '${file}') return config;
        const uri = await programOf(await chosenFile());
        return uri && { ...config, ...(config.request ? { program: fileOf(uri) } : configurationFor(uri)) };
      },
      resolveDebugConfigurationWithSubstitutedVariables(_folder, config) {
        if (typeof config.program === 'string') void memory.update(LAST_PROGRAM, config.program);
        return config;
      },
    }),
    vscode.window.onDidChangeActiveTextEditor(updateContext),
    vscode.workspace.onDidOpenTextDocument(updateContext),
    vscode.workspace.onDidChangeConfiguration(updateContext),
    registerCommand('mon68.debugFile', (target?: vscode.Uri) => start(target, {})),
    registerCommand('mon68.stepFile', (target?: vscode.Uri) => start(target, { stopOnEntry: true })),
    registerCommand('mon68.profileFile', (target?: vscode.Uri) => start(target, { profile: true })),

    registerCommand('mon68.continueOrRerun', async () => {
      await typing.finish();
      const [session, run] = [activeSession(), await watcher.refresh()];
      const document = vscode.window.activeTextEditor?.document;
      const isOther = document && isProgram(document) && !run?.files.includes(fileOf(document.uri));
      if (run?.state === 'ended' && isOther && run.files.length > 0) {
        await vscode.debug.stopDebugging(session);
        await executeCommand('workbench.action.debug.start');
      } else if (run?.edits === 'code' || (run?.edits === 'comments' && run.state === 'ended')) {
        await executeCommand('workbench.action.debug.restart');
      } else if (run?.state === 'stopped' || run?.state === 'ended') {
        await executeCommand('workbench.action.debug.continue');
      }
    }),
  ];
}

function launchesFor(uri: vscode.Uri | undefined): unknown[] {
  return vscode.workspace.getConfiguration('launch', uri).get<unknown[]>('configurations') ?? [];
}

function isRunnable(document: vscode.TextDocument): boolean {
  if (document.uri.scheme.startsWith('mon68') || document.uri.scheme === 'debug') return false;
  if (isProgram(document) || document.languageId === 'asm-listing' || formatOfName(document.fileName)) return true;
  const isText = document.languageId === 'plaintext' || !UNDEBUGGABLE_LANGUAGES.includes(document.languageId);
  return isText && PROGRAM_TEXT.test(document.getText(new vscode.Range(0, 0, SAMPLE_LINES, 0)));
}

async function exists(uri: vscode.Uri): Promise<boolean> {
  if (vscode.workspace.textDocuments.some((each) => fileOf(each.uri) === fileOf(uri))) return true;
  return vscode.workspace.fs.stat(uri).then(Boolean, () => false);
}

/** An include file is run as part of its program. The user chooses if it has several. */
async function programOf(uri: vscode.Uri | undefined): Promise<vscode.Uri | undefined> {
  if (!uri || !files.paths.isAbsolute(fileOf(uri))) return uri;
  const folders = (vscode.workspace.workspaceFolders ?? []).map((folder) => fileOf(folder.uri));
  const programs = await files.fetching(() => programsToLaunch(fileOf(uri), folders, workspaceOf));
  const choices = programs.map((file) => ({
    label: vscode.workspace.asRelativePath(uriOf(file)),
    uri: uriOf(file),
  }));
  const placeHolder = 'Several programs include this file. Choose the one to run';
  return (choices.length === 1 ? choices[0] : await vscode.window.showQuickPick(choices, { placeHolder }))?.uri;
}

function configurationFor(uri: vscode.Uri): vscode.DebugConfiguration {
  return {
    type: DEBUG_TYPE,
    request: 'launch',
    name: baseName(uri.path),
    program: fileOf(uri),
    internalConsoleOptions: 'neverOpen',
  };
}
