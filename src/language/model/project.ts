import type { TextDocument } from 'vscode-languageserver-textdocument';
import { inferCpu, isCpuName, readSourceSettings } from '../../assembler/detect';
import type { BoardCatalog } from '../../boards/catalog';
import { isSourceName } from '../../formats/listings/find-sources';
import type { LaunchConfig } from '../../launch/launch-config';
import type { Editing } from '../../launch/read-program';
import type { Workspace } from '../../launch/workspace';
import type { Files } from '../../platform/files';
import { isUri } from '../../platform/path-rules';
import type { Platform } from '../../platform/platform';
import { asSaved } from '../../text/as-saved';
import { attempt } from '../../text/errors';
import { isVirtualPath } from '../../text/paths';
import { Analysis } from './analysis';
import { Dependencies } from './dependencies';
import { builtInText, Documents } from './documents';
import { findPrograms } from './find-programs';
import { EditorSettings } from './settings';
import { indexSource, SourceIndex, type IndexedSource } from './source-index';

/** An open document as a part of its program. */
export interface View {
  project: Project;
  document: TextDocument;
  analysis: Analysis;
  /** The name that the program has for the document. */
  file: string;
}

/** What is known of a program from its files on disk, which outlasts the editing of it. */
interface Surroundings {
  dialectChoices: Editing['dialectChoices'];
  dependencies: Dependencies;
}

/** A longer source always shows its processor. */
const LINES_OF_A_NEW_FILE = 50;

/** All the sources that the editor knows, assembled when they are asked about. */
export class Project {
  readonly files: Files;
  readonly documents: Documents;
  readonly settings: EditorSettings;
  private index = new SourceIndex();
  private readonly analyses = new Map<string, Analysis>();
  private readonly surroundings = new Map<string, Surroundings>();
  private onDisk?: IndexedSource[];
  private readonly inEditor = new Map<string, IndexedSource>();
  private lastQuestion: Promise<unknown> = Promise.resolve();

  constructor(
    platform: Platform,
    readonly boards: BoardCatalog,
  ) {
    this.files = platform.files;
    this.documents = new Documents(platform);
    this.settings = new EditorSettings(platform.files);
  }

  /** Works something out from the project, with its files up to date. One at a time, as a try may leave wrong results. */
  consult<T>(question: () => T): Promise<T> {
    let isRetry = false;
    const tryOnce = (): T => {
      if (isRetry) this.index = new SourceIndex();
      if (isRetry) this.reset();
      isRetry = true;
      return question();
    };
    const answer = this.lastQuestion.then(() => this.files.fetching(tryOnce));
    this.lastQuestion = answer.catch(() => {});
    return answer;
  }

  /** Any files or settings may have changed. */
  reset(): void {
    this.analyses.clear();
    this.surroundings.clear();
    this.inEditor.clear();
    this.onDisk = undefined;
  }

  /** Forgets only what depends on a file on disk. Returns whether anything did. */
  changed(uri: string, hasComeOrGone: boolean): boolean {
    const { files } = this;
    const file = this.documents.fileOf(uri);
    const stale = [...this.surroundings].filter(([, { dependencies }]) => dependencies.include(file, hasComeOrGone));
    for (const [root] of stale) {
      this.analyses.delete(root);
      this.surroundings.delete(root);
    }
    const holdsSources = (): boolean =>
      isUri(file) ||
      files.stat(file)?.kind === 'folder' ||
      (this.onDisk ?? []).some((each) => files.paths.isInside(file, each.file));
    const isIndexed = isSourceName(file) || (hasComeOrGone && holdsSources());
    if (isIndexed) this.onDisk = undefined;
    return isIndexed || stale.length > 0;
  }

  edited({ uri }: TextDocument): void {
    this.inEditor.delete(uri);
    for (const [root, analysis] of this.analyses)
      if (analysis.nameOf(this.documents.fileOf(uri))) this.analyses.delete(root);
  }

  /** Open documents stand in for their files. */
  get sources(): IndexedSource[] {
    const open = this.documents.all;
    const files = open.map(({ uri }) => this.documents.fileOf(uri));
    this.onDisk ??= this.index
      .scan(this.settings.filesFor(files), this.settings.folders, files)
      .filter(({ file }) => !this.documents.get(file));
    for (const [index, document] of open.entries()) {
      if (!this.inEditor.has(document.uri))
        this.inEditor.set(
          document.uri,
          indexSource(files[index], () => document.getText()),
        );
    }
    return [...this.inEditor.values(), ...this.onDisk];
  }

  /** Every program that a file is part of, open ones first. */
  programsOf(file: string): Analysis[] {
    const roots = findPrograms(file, this.sources, this.files, (root) => this.analysisOf(root).program);
    const isOpen = (root: string): number => Number(this.documents.get(root) !== undefined);
    return roots.sort((a, b) => isOpen(b) - isOpen(a)).map((root) => this.analysisOf(root));
  }

  viewOf(uri: string): View | undefined {
    const own = this.documents.fileOf(uri);
    const document = this.documents.get(own);
    if (!document) return undefined;
    const [analysis] = this.programsOf(own);
    return { project: this, document, analysis, file: analysis.nameOf(own)! };
  }

  /** Assembles afresh, as if some files had other texts. */
  tryOut(root: string, texts: ReadonlyMap<string, string> = new Map(), suggestDialect = false): Analysis {
    const { folder, settings, config, files: allowed } = this.settings.of(root);
    if (!this.surroundings.has(root))
      this.surroundings.set(root, { dialectChoices: new Map(), dependencies: new Dependencies(root, allowed) });
    const { dialectChoices, dependencies } = this.surroundings.get(root)!;
    const files = allowed.observedBy(dependencies.observe);
    const changed = new Map([...texts].map(([file, text]) => [files.key(file), text]));
    const readUnsaved: Workspace['readUnsaved'] = (file) => {
      if (!this.settings.isTrusted && !isVirtualPath(file) && !files.mayFollow(file)) return undefined;
      const given = changed.get(files.key(file)) ?? builtInText(file);
      if (given !== undefined) return given;
      const text = this.documents.get(file)?.getText();
      return text === undefined
        ? undefined
        : asSaved(
            text,
            attempt(() => files.read(file)),
          );
    };
    const workspace: Workspace = { files, boards: this.boards, folder, settings, readUnsaved };
    const editing = { crossReference: true, suggestDialect, dialectChoices };
    return new Analysis(root, { ...config, cpu: config.cpu ?? this.cpuOfNewFile(root, config) }, workspace, editing);
  }

  private analysisOf(root: string): Analysis {
    return this.analyses.get(root) ?? this.analyses.set(root, this.tryOut(root)).get(root)!;
  }

  /** Until its text shows a processor, the language that the user chose does. The 6809's is only the default. */
  private cpuOfNewFile(root: string, { board }: LaunchConfig): string | undefined {
    const document = this.documents.get(root);
    const cpu = document?.languageId.replace('mon68-', '');
    if (!document || board || !isCpuName(cpu) || cpu === '6809' || document.lineCount > LINES_OF_A_NEW_FILE)
      return undefined;
    return (readSourceSettings(document.getText()).board ?? inferCpu(document.getText(), root)) ? undefined : cpu;
  }
}
