import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { builtInIncludes } from '../../boards/equates';
import { fileKey, isVirtualPath } from '../../platform/files';

const BUILT_IN = 'mon68:';

/** The name that the assembler has for a document. */
export function fileOf(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    return uri;
  }
}

export function isBuiltIn(file: string): boolean {
  return file.startsWith(BUILT_IN);
}

export function builtInText(file: string): string | undefined {
  const name = file.slice(BUILT_IN.length);
  return isBuiltIn(file) && Object.hasOwn(builtInIncludes, name) ? builtInIncludes[name] : undefined;
}

/** The editor's open documents, by any path that leads to their files. */
export class Documents {
  /** Whether the editor can show a `mon68:` URI. Any other gets a board's equates as a temporary file. */
  showsBuiltIns = false;
  private readonly byKey = new Map<string, TextDocument>();
  private copies?: string;

  get all(): TextDocument[] {
    return [...this.byKey.values()];
  }

  open(document: TextDocument): void {
    this.byKey.set(fileKey(fileOf(document.uri)), document);
  }

  close({ uri }: TextDocument): void {
    for (const [key, document] of this.byKey) if (document.uri === uri) this.byKey.delete(key);
  }

  get(file: string): TextDocument | undefined {
    return this.byKey.get(fileKey(file));
  }

  uriOf(file: string): string {
    if (isBuiltIn(file) && !this.showsBuiltIns) return pathToFileURL(this.copyOf(file)).href;
    return this.get(file)?.uri ?? (isVirtualPath(file) ? file : pathToFileURL(file).href);
  }

  dispose(): void {
    if (this.copies) fs.rmSync(this.copies, { recursive: true, force: true });
    this.copies = undefined;
  }

  private copyOf(builtIn: string): string {
    this.copies ??= fs.mkdtempSync(path.join(os.tmpdir(), 'mon68-'));
    const copy = path.join(this.copies, builtIn.slice(BUILT_IN.length));
    fs.mkdirSync(path.dirname(copy), { recursive: true });
    if (!fs.existsSync(copy)) fs.writeFileSync(copy, builtInText(builtIn) ?? '');
    return copy;
  }
}
