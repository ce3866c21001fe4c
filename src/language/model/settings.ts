import path from 'node:path';
import type { Connection } from 'vscode-languageserver';
import { checkAddresses } from '../../launch/choose-board';
import { fileKey, isVirtualPath, resolvePath } from '../../platform/files';
import { checkLaunchConfig, type LaunchConfig, type Settings } from '../../launch/launch-config';
import { fileOf } from './documents';

/** What the editor has set for one workspace folder, or for the files outside them all. */
interface Scope {
  folder?: string;
  mon68?: Record<string, unknown>;
  launch?: { configurations?: unknown };
}

interface FileSettings {
  folder: string;
  settings: Settings;
  inlayHints?: string;
  /** From the launch configuration that runs the file, so that the editor and F5 assemble it alike. */
  config: LaunchConfig;
}

export class EditorSettings {
  /** As URIs. */
  folderUris: string[] = [];
  private scopes: Scope[] = [{}];

  get folders(): string[] {
    return this.folderUris.map(fileOf).filter((folder) => !isVirtualPath(folder));
  }

  async fetch({ workspace }: Connection): Promise<void> {
    const ask = async (scopeUri?: string): Promise<Scope> => {
      const [mon68, launch] = await workspace.getConfiguration(
        ['mon68', 'launch'].map((section) => ({ scopeUri, section })),
      );
      return { folder: scopeUri && fileOf(scopeUri), mon68, launch };
    };
    const innermostFirst = [...this.folderUris].sort((a, b) => b.length - a.length);
    this.scopes = await Promise.all([...innermostFirst, undefined].map(ask));
  }

  /** For an editor that cannot be asked, and sends its settings instead. */
  set(mon68: Scope['mon68']): void {
    this.scopes = [...this.folders, undefined].map((folder) => ({ folder, mon68 }));
  }

  of(file: string): FileSettings {
    const scope = this.scopes.find(
      ({ folder }) => folder === undefined || !path.relative(folder, file).startsWith('..'),
    )!;
    const folder = scope.folder ?? (isVirtualPath(file) ? '.' : path.dirname(file));
    const { board, dialect, includePaths, inlayHints } = scope.mon68 ?? {};
    const chosen = (value: unknown): string | undefined =>
      typeof value === 'string' && value !== 'auto' ? value : undefined;
    return {
      folder,
      settings: {
        board: chosen(board),
        dialect: chosen(dialect),
        includePaths: Array.isArray(includePaths) ? includePaths.map(String) : [],
      },
      inlayHints: chosen(inlayHints),
      config: launchOf(file, folder, scope.launch?.configurations),
    };
  }
}

/** The first configuration that names the file, or else the first that runs whichever file is open. */
export function launchOf(file: string, folder: string, configurations: unknown): LaunchConfig {
  const ours = (Array.isArray(configurations) ? configurations : []).filter(
    (each) => each?.type === 'mon68' && typeof each.program === 'string',
  );
  const variables: Record<string, string> = { workspaceFolder: folder, fileDirname: path.dirname(file) };
  const fill = (text: string): string =>
    text.replace(/\$\{(workspaceFolder|fileDirname)\}/g, (_, name) => variables[name]);
  const launch =
    ours.find(({ program }) => fileKey(resolvePath(folder, fill(program))) === fileKey(file)) ??
    ours.find(({ program }) => program === '${file}');
  try {
    const { loadAddress, includePaths, ...config } = checkLaunchConfig(launch ?? {});
    checkAddresses(config);
    return { ...config, includePaths: includePaths?.map(fill) };
  } catch {
    // F5 will say what is wrong with it.
    return {};
  }
}
