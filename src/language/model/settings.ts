import type { Connection } from 'vscode-languageserver';
import { checkAddresses } from '../../launch/choose-board';
import { checkLaunchConfig, type LaunchConfig, type Settings } from '../../launch/launch-config';
import type { Workspace } from '../../launch/workspace';
import type { Files } from '../../platform/files';
import { isVirtualPath } from '../../text/paths';

/** What the editor has set for one workspace folder, or for the files outside them all. */
interface Scope {
  folder?: string;
  mon68?: Record<string, unknown>;
  launch?: { configurations?: unknown };
}

interface FileSettings {
  /** In Restricted Mode, only those in the workspace and the file's own folder. */
  files: Files;
  folder: string;
  settings: Settings;
  inlayHints?: string;
  /** From the launch configuration that runs the file, so that the editor and F5 assemble it alike. */
  config: LaunchConfig;
}

export class EditorSettings {
  /** As URIs. */
  folderUris: string[] = [];
  isTrusted = true;
  private scopes: Scope[] = [{}];

  constructor(private readonly files: Files) {}

  get folders(): string[] {
    return this.folderUris
      .map((uri) => this.files.paths.fromUri(uri))
      .filter((folder) => this.files.paths.isAbsolute(folder));
  }

  async fetch({ workspace }: Connection): Promise<void> {
    const ask = async (scopeUri?: string): Promise<Scope> => {
      const [mon68, launch] = await workspace.getConfiguration(
        ['mon68', 'launch'].map((section) => ({ scopeUri, section })),
      );
      return { folder: scopeUri && this.files.paths.fromUri(scopeUri), mon68, launch };
    };
    const innermostFirst = [...this.folderUris].sort((a, b) => b.length - a.length);
    this.scopes = await Promise.all([...innermostFirst, undefined].map(ask));
  }

  /** For an editor that cannot be asked, and sends its settings instead. */
  set(mon68: Scope['mon68']): void {
    const innermostFirst = this.folders.sort((a, b) => b.length - a.length);
    this.scopes = [...innermostFirst, undefined].map((folder) => ({ folder, mon68 }));
  }

  /** The files that may be read on behalf of these. */
  filesFor(sources: readonly string[]): Files {
    if (this.isTrusted) return this.files;
    const own = sources
      .filter((file) => this.files.paths.isAbsolute(file))
      .map((file) => this.files.paths.parentOf(file));
    return this.files.confinedTo([...this.folders, ...own]);
  }

  of(file: string): FileSettings {
    const files = this.filesFor([file]);
    const isUntitled = isVirtualPath(file) && !files.paths.isAbsolute(file);
    const scope = this.scopes.find(
      ({ folder }) => folder === undefined || isUntitled || files.paths.isInside(folder, file),
    )!;
    const folder = scope.folder ?? (isUntitled ? '.' : files.paths.parentOf(file));
    const { board, boardFile, dialect, includePaths, inlayHints } = scope.mon68 ?? {};
    const chosen = (value: unknown): string | undefined =>
      typeof value === 'string' && value !== 'auto' ? value : undefined;
    return {
      files,
      folder,
      settings: {
        board: chosen(boardFile) || chosen(board),
        dialect: chosen(dialect),
        includePaths: Array.isArray(includePaths) ? includePaths.map(String) : [],
      },
      inlayHints: chosen(inlayHints),
      config: launchOf(file, { folder, files }, scope.launch?.configurations),
    };
  }
}

/** The first configuration that names the file, or else the first that runs whichever file is open. */
export function launchOf(
  file: string,
  { folder, files }: Pick<Workspace, 'folder' | 'files'>,
  configurations: unknown,
): LaunchConfig {
  const ours = (Array.isArray(configurations) ? configurations : []).filter(
    (each) => each?.type === 'mon68' && typeof each.program === 'string',
  );
  const variables: Record<string, string> = { workspaceFolder: folder, fileDirname: files.paths.parentOf(file) };
  const fill = (text: string): string =>
    text.replace(/\$\{(workspaceFolder|fileDirname)\}/g, (_, name) => variables[name]);
  const launch =
    ours.find(({ program }) => files.key(files.resolve(folder, fill(program))) === files.key(file)) ??
    ours.find(({ program }) => program === '${file}');
  try {
    const { loadAddress, includePaths, ...config } = { ...launch, ...checkLaunchConfig(launch ?? {}) } as LaunchConfig;
    checkAddresses(config);
    return { ...config, ...(config.board && { board: fill(config.board) }), includePaths: includePaths?.map(fill) };
  } catch {
    // F5 will say what is wrong with it.
    return {};
  }
}
