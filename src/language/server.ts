import {
  CodeActionKind,
  TextDocumentSyncKind,
  type Connection,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { version } from '../../package.json';
import type { BoardCatalog } from '../boards/catalog';
import type { Platform } from '../platform/platform';
import { completions } from './features/completion';
import { inlayHints, measure } from './features/costs';
import { exportProgram } from './features/export';
import { findBlocks } from './features/folding';
import { format } from './features/format';
import { hover } from './features/hover';
import { definition, highlights, includeLinks, references } from './features/navigation';
import { outline } from './features/outline';
import { quickFixes } from './features/quick-fixes';
import { prepareRename, rename } from './features/rename';
import { LEGEND, semanticTokens } from './features/semantic-tokens';
import { onType, TYPING_TRIGGERS } from './features/typing';
import { statusOf } from './features/status';
import { testHover } from './features/test-comments';
import { workspaceSymbols } from './features/workspace-symbols';
import { followEditor } from './follow-editor';
import { Project, type View } from './model/project';
import { EXPORT, MEASURE, STATUS, type ExportParams, type MeasureParams } from './protocol';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['.', '#', '[', '"', '=', '@'] },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
  documentLinkProvider: {},
  semanticTokensProvider: { legend: LEGEND, full: true },
  inlayHintProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  documentOnTypeFormattingProvider: {
    firstTriggerCharacter: TYPING_TRIGGERS[0],
    moreTriggerCharacter: TYPING_TRIGGERS.slice(1),
  },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves one editor until it says to exit. */
export function serve(connection: Connection, platform: Platform, boards: BoardCatalog): void {
  const project = new Project(platform, boards);
  const ready = followEditor(connection, project, {
    capabilities: CAPABILITIES,
    serverInfo: { name: 'mon68', version },
  });
  const on =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(answer: (view: View, params: Params) => Result) =>
    async (params: Params): Promise<NonNullable<Result> | null> => {
      await ready();
      return project.consult(() => {
        const view = project.viewOf(params.textDocument.uri);
        return (view && answer(view, params)) ?? null;
      });
    };

  connection.onHover(on((view, { position }) => testHover(view, position) ?? hover(view, position)));
  connection.onCompletion(on((view, { position }) => completions(view, position)));
  connection.onDefinition(on((view, { position }) => definition(view, position)));
  connection.onReferences(on((view, { position, context }) => references(view, position, context.includeDeclaration)));
  connection.onDocumentHighlight(on((view, { position }) => highlights(view, position)));
  connection.onPrepareRename(on((view, { position }) => prepareRename(view, position)));
  connection.onRenameRequest(on((view, { position, newName }) => rename(view, position, newName)));
  connection.onDocumentSymbol(on(outline));
  connection.onWorkspaceSymbol(({ query }) => project.consult(() => workspaceSymbols(project, query)));
  connection.onFoldingRanges(on(findBlocks));
  connection.onDocumentLinks(on(includeLinks));
  connection.languages.semanticTokens.on(async (params) => (await on(semanticTokens)(params)) ?? { data: [] });
  connection.languages.inlayHint.on(on((view, { range }) => inlayHints(view, range)));
  connection.onCodeAction(on((view, { context }) => quickFixes(view, context.diagnostics)));
  connection.onDocumentFormatting(on((view, { options }) => format(view, options)));
  connection.onDocumentRangeFormatting(on((view, { options, range }) => format(view, options, range)));
  connection.onDocumentOnTypeFormatting(on((view, { position, ch, options }) => onType(view, position, ch, options)));
  connection.onRequest(
    MEASURE,
    on((view, { ranges }: MeasureParams) => measure(view, ranges)),
  );
  connection.onRequest(
    EXPORT,
    on((view, params: ExportParams) => exportProgram(view, params.format)),
  );
  connection.onRequest(STATUS, async ({ textDocument }: { textDocument: TextDocumentIdentifier }) => {
    await ready();
    return project.consult(() => statusOf(project, textDocument.uri));
  });
  connection.listen();
}
