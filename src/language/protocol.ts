/** What the extension and the server say to each other beyond LSP. It may change with any release. */
import type { Range, TextDocumentIdentifier } from 'vscode-languageserver';

export const MEASURE = 'mon68/measure';
export interface MeasureParams {
  textDocument: TextDocumentIdentifier;
  ranges: Range[];
}

export const EXPORT = 'mon68/export';
export type ExportFormat = 'srec' | 'listing';
export interface ExportParams {
  textDocument: TextDocumentIdentifier;
  format: ExportFormat;
}
/** `sources` starts with the program's main file. */
export type Exported = { sources: string[] } & ({ text: string; error?: undefined } | { error: string });

export interface InitializationOptions {
  /** Whether the editor can open a `mon68:` URI. */
  showsBuiltIns?: boolean;
}
