import type { TextDocument } from 'vscode-languageserver-textdocument';
import { builtInInclude } from '../../boards/equates';
import type { Platform, Scratch } from '../../platform/platform';

const BUILT_IN = 'mon68:';

export function isBuiltIn(file: string): boolean {
  return file.startsWith(BUILT_IN);
}

export function builtInText(file: string): string | undefined {
  return isBuiltIn(file) ? builtInInclude(file.slice(BUILT_IN.length)) : undefined;
}

/** The editor's open documents, by any path that leads to their files. */
export class Documents {
  /** Whether the editor can show a `mon68:` URI. Any other gets a board's equates as a temporary file. */
  showsBuiltIns = false;
  private readonly byKey = new Map<string, TextDocument>();
  private copies?: Scratch;

  constructor(private readonly platform: Platform) {}

  /** The name that the assembler has for a document. */
  fileOf(uri: string): string {
    return this.platform.files.paths.fromUri(uri);
  }

  get all(): TextDocument[] {
    return [...this.byKey.values()];
  }

  open(document: TextDocument): void {
    this.byKey.set(this.platform.files.key(this.fileOf(document.uri)), document);
  }

  close({ uri }: TextDocument): void {
    for (const [key, document] of this.byKey) if (document.uri === uri) this.byKey.delete(key);
  }

  get(file: string): TextDocument | undefined {
    return this.byKey.get(this.platform.files.key(file));
  }

  uriOf(file: string): string {
    const { platform } = this;
    const copies = isBuiltIn(file) && !this.showsBuiltIns && (this.copies ??= platform.openScratch?.());
    if (copies) return platform.files.paths.toUri(copies.put(file.slice(BUILT_IN.length), builtInText(file) ?? ''));
    return this.get(file)?.uri ?? platform.files.paths.toUri(file);
  }

  dispose(): void {
    this.copies?.dispose();
    this.copies = undefined;
  }
}
