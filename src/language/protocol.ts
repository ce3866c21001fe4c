/** What the extension and the server say to each other beyond LSP. It may change with any release. */
import type { Range, TextDocumentIdentifier } from 'vscode-languageserver';
import type { Speed } from '../launch/launch-config';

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

/** Takes a `textDocument`. */
export const STATUS = 'mon68/status';
/** There is no board if the file's settings do not go together. `speed` is its launch configuration's. */
export interface ProgramStatus {
  board?: string;
  dialect?: string;
  speed?: Speed;
}

/** A notification that Restricted Mode is over. */
export const TRUSTED = 'mon68/trusted';

export interface InitializationOptions {
  /** Whether the user has yet to trust the workspace. */
  isRestricted?: boolean;
  /** Whether the editor can open a `mon68:` URI. */
  showsBuiltIns?: boolean;
}

/** From the server, about a file that only the editor can reach. Bytes go as base64. */
export const FILE = 'mon68/file';

export interface FileParams {
  question: 'stat' | 'read' | 'list';
  path: string;
}

/** `code` is that of an error. */
export type FileAnswer = { value?: unknown; code?: string };
