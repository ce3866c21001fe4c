import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  TextDocuments,
  type ClientCapabilities,
  type Connection,
  type InitializeResult,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { messageOf } from '../text/errors';
import { DiagnosticsPublisher } from './features/diagnostics';
import type { Project } from './model/project';
import { TRUSTED, type InitializationOptions } from './protocol';

/** Keeps the project in step with the editor's documents, files and settings. What it returns waits for the settings. */
export function followEditor(
  connection: Connection,
  project: Project,
  introduction: InitializeResult,
): () => Promise<void> {
  const diagnostics = new DiagnosticsPublisher(connection, project);
  let editor: NonNullable<ClientCapabilities['workspace']> = {};
  let settled = Promise.resolve();
  const tolerate = (request: Promise<unknown>): Promise<void> =>
    request.then(
      () => {},
      (error) => connection.console.warn(messageOf(error)),
    );
  const reset = (): void => {
    project.reset();
    diagnostics.schedule();
  };
  // What one document shows may depend on another.
  const refresh = (): void => {
    if (editor.inlayHint?.refreshSupport) void tolerate(connection.languages.inlayHint.refresh());
    if (editor.semanticTokens?.refreshSupport)
      void tolerate(Promise.resolve(connection.languages.semanticTokens.refresh()));
  };
  const readSettings = (sent?: { mon68?: Record<string, unknown> }): void => {
    if (!editor.configuration) project.settings.set(sent?.mon68);
    else settled = tolerate(project.settings.fetch(connection));
    settled = settled.then(reset).then(refresh);
  };

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }) => {
    editor = capabilities.workspace ?? {};
    project.settings.folderUris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    const options = initializationOptions as InitializationOptions | undefined;
    project.documents.showsBuiltIns = options?.showsBuiltIns === true;
    project.settings.isTrusted = options?.isRestricted !== true;
    return introduction;
  });
  connection.onInitialized(() => {
    const { client, workspace } = connection;
    if (editor.didChangeConfiguration?.dynamicRegistration)
      void tolerate(client.register(DidChangeConfigurationNotification.type));
    if (editor.didChangeWatchedFiles?.dynamicRegistration) {
      void tolerate(client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] }));
    }
    if (editor.workspaceFolders) {
      workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = project.settings.folderUris.filter((uri) => !removed.some((folder) => folder.uri === uri));
        project.settings.folderUris = [...kept, ...added.map(({ uri }) => uri)];
        readSettings();
      });
    }
    readSettings();
  });
  connection.onDidChangeConfiguration(({ settings }) => readSettings(settings));
  connection.onDidChangeWatchedFiles(({ changes }) => {
    const relevant = changes
      .filter(({ uri }) => !/\/(\.git|node_modules)\//.test(uri))
      .filter(({ uri, type }) => project.changed(uri, type !== FileChangeType.Changed));
    if (relevant.length === 0) return;
    diagnostics.schedule();
    refresh();
  });
  connection.onNotification(TRUSTED, () => {
    project.settings.isTrusted = true;
    reset();
    refresh();
  });
  connection.onShutdown(() => {
    diagnostics.dispose();
    project.documents.dispose();
  });

  const documents = new TextDocuments(TextDocument);
  documents.onDidOpen(({ document }) => {
    project.documents.open(document);
    reset();
  });
  documents.onDidChangeContent(({ document }) => {
    project.edited(document);
    diagnostics.schedule();
  });
  documents.onDidSave(({ document }) => {
    // An editor that tells of no changes on disk may have missed any.
    if (!editor.didChangeWatchedFiles?.dynamicRegistration) return reset();
    if (project.changed(document.uri, false)) diagnostics.schedule();
  });
  documents.onDidClose(({ document }) => {
    project.documents.close(document);
    reset();
  });
  documents.listen(connection);
  return () => settled;
}
