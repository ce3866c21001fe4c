import { fileURLToPath, pathToFileURL } from 'node:url';
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { SourceLocation } from '../assembler/program';
import { isVirtualPath } from '../host/files';
import { baseName } from '../text/paths';
import type { Arguments } from './arguments';

const BUILT_IN = 'mon68:';

/** Files and lines as the client names them. The firmware's files are on no disk, and go by reference. */
export class Sources {
  firstLine = 1;
  firstColumn = 1;
  usesUris = false;
  private readonly builtIn: string[] = [];

  describe({ file, line }: SourceLocation): { source: DebugProtocol.Source; line: number } {
    return { source: this.sourceOf(file), line: this.toClientLine(line) };
  }

  toClientLine(line: number): number {
    return line - 1 + this.firstLine;
  }

  fromClientLine(line: number): number {
    return line + 1 - this.firstLine;
  }

  /** The name that the debugger has for a `Source`. */
  fileOf(source: Arguments): string {
    const reference = source.integer('sourceReference', 0);
    if (reference > 0 && this.builtIn[reference - 1]) return this.builtIn[reference - 1];
    const path = source.string('path');
    return path.startsWith('file:') ? fileURLToPath(path) : path;
  }

  private sourceOf(file: string): DebugProtocol.Source {
    if (!file.startsWith(BUILT_IN)) {
      return { name: baseName(file), path: this.usesUris && !isVirtualPath(file) ? pathToFileURL(file).href : file };
    }
    if (!this.builtIn.includes(file)) this.builtIn.push(file);
    const path = file.slice(BUILT_IN.length);
    return { name: baseName(path), path, sourceReference: this.builtIn.indexOf(file) + 1, origin: "Mon68's firmware" };
  }
}
