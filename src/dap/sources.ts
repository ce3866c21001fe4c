import type { DebugProtocol } from '@vscode/debugprotocol';
import type { SourceLocation } from '../assembler/program';
import type { SourcePlace } from '../debugger/breakpoints/breakpoint';
import type { PathRules } from '../platform/path-rules';
import { baseName } from '../text/paths';
import type { Arguments } from './arguments';
import type { EditedFiles } from './edited-files';

const BUILT_IN = 'mon68:';

/** Files and lines as the client names them. The firmware's files are on no disk, and go by reference. */
export class Sources {
  firstLine = 1;
  firstColumn = 1;
  usesUris = false;
  edits: EditedFiles | undefined = undefined;
  private readonly builtIn: string[] = [];

  constructor(private readonly paths: PathRules) {}

  /** A line of the running program, wherever edits have moved it. */
  describe({ file, line }: SourceLocation): { source: DebugProtocol.Source; line: number } {
    return this.describeAsIs({ file, line: this.edits?.lineNow(file, line) ?? line });
  }

  describeAsIs({ file, line }: SourceLocation): { source: DebugProtocol.Source; line: number } {
    return { source: this.sourceOf(file), line: line - 1 + this.firstLine };
  }

  /** A client's line as it is in the file now, and as it was in the running program. */
  placeOf(file: string, clientLine: number): SourcePlace {
    const line = clientLine + 1 - this.firstLine;
    const lineAtLaunch = this.edits ? (this.edits.lineAtLaunch(file, line) ?? 'new') : undefined;
    return { kind: 'source', file, line, lineAtLaunch };
  }

  /** The name that the debugger has for a `Source`. */
  fileOf(source: Arguments): string {
    const reference = source.integer('sourceReference', 0);
    if (reference > 0 && this.builtIn[reference - 1]) return this.builtIn[reference - 1];
    return this.paths.fromUri(source.string('path'));
  }

  private sourceOf(file: string): DebugProtocol.Source {
    if (!file.startsWith(BUILT_IN)) {
      return { name: baseName(file).replace(/^untitled:/, ''), path: this.usesUris ? this.paths.toUri(file) : file };
    }
    if (!this.builtIn.includes(file)) this.builtIn.push(file);
    const path = file.slice(BUILT_IN.length);
    return { name: baseName(path), path, sourceReference: this.builtIn.indexOf(file) + 1, origin: "Mon68's firmware" };
  }
}
