import type { TextDocument } from 'vscode-languageserver-textdocument';
import { inferCpu, isCpuName, readSourceSettings } from '../../assembler/detect';
import { fileKey } from '../../platform/files';
import type { LaunchConfig } from '../../launch/launch-config';
import type { Editing, Workspace } from '../../launch/read-program';
import { Analysis } from './analysis';
import { builtInText, Documents, fileOf } from './documents';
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

/** A longer source always shows its processor. */
const LINES_OF_A_NEW_FILE = 50;

/** All the sources that the editor knows, assembled when they are asked about. */
export class Project {
  readonly documents = new Documents();
  readonly settings = new EditorSettings();
  private readonly index = new SourceIndex();
  private readonly analyses = new Map<string, Analysis>();
  private readonly dialectChoices: Editing['dialectChoices'] = new Map();
  private onDisk?: IndexedSource[];
  private readonly inEditor = new Map<string, IndexedSource>();

  /** Files or settings have changed. */
  reset(): void {
    this.analyses.clear();
    this.dialectChoices.clear();
    this.inEditor.clear();
    this.onDisk = undefined;
  }

  edited({ uri }: TextDocument): void {
    this.inEditor.delete(uri);
    for (const [root, analysis] of this.analyses) if (analysis.nameOf(fileOf(uri))) this.analyses.delete(root);
  }

  /** Open documents stand in for their files. */
  get sources(): IndexedSource[] {
    const open = this.documents.all;
    const files = open.map(({ uri }) => fileOf(uri));
    this.onDisk ??= this.index.scan(this.settings.folders, files).filter(({ file }) => !this.documents.get(file));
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
    const roots = findPrograms(file, this.sources, (root) => this.analysisOf(root).program);
    const isOpen = (root: string): number => Number(this.documents.get(root) !== undefined);
    return roots.sort((a, b) => isOpen(b) - isOpen(a)).map((root) => this.analysisOf(root));
  }

  viewOf(uri: string): View | undefined {
    const own = fileOf(uri);
    const document = this.documents.get(own);
    if (!document) return undefined;
    const [analysis] = this.programsOf(own);
    return { project: this, document, analysis, file: analysis.nameOf(own)! };
  }

  /** Assembles afresh, as if some files had other texts. */
  tryOut(root: string, texts: ReadonlyMap<string, string> = new Map(), suggestDialect = false): Analysis {
    const { folder, settings, config } = this.settings.of(root);
    const changed = new Map([...texts].map(([file, text]) => [fileKey(file), text]));
    const workspace: Workspace = {
      folder,
      settings,
      readUnsaved: (file) => changed.get(fileKey(file)) ?? builtInText(file) ?? this.documents.get(file)?.getText(),
    };
    const editing = { crossReference: true, suggestDialect, dialectChoices: this.dialectChoices };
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
