import { visible } from '../text/visible';
import type { Input } from './input';
import { LIMITS } from './limits';
import type { AssembledLine, ColumnRange, Diagnostic, Occurrence, SourceLocation } from './program';
import { isNamePart } from './scanner';

/** Finding each name of an expanded line in the macro's text costs the square of its length. */
const LONGEST_LINE_TO_SEARCH = 1000;

export type Meaning = Pick<Occurrence, 'id' | 'kind' | 'isDefinition' | 'value'>;

export function columns(start: number, end: number): ColumnRange {
  return { column: start + 1, endColumn: end + 1 };
}

/** What one pass has to say about the source, placed where the user wrote it. */
export class Report {
  readonly diagnostics: Diagnostic[] = [];
  readonly occurrences: Occurrence[] = [];
  private readonly counts = { error: 0, warning: 0 };
  private readonly seen = new Set<string>();

  constructor(private readonly input: Input) {}

  /** A fault inside a macro is shown on the outermost call, since its arguments are the likely cause. */
  add(severity: Diagnostic['severity'], message: string, line: AssembledLine, range: ColumnRange, code?: string): void {
    if (this.counts[severity] > LIMITS.diagnostics) return;
    const call = line.expandedFrom && this.input.frames.find((frame) => frame.call)?.call;
    if (call && call.line !== line) {
      message += ` (in macro ${this.input.innermostMacro?.call?.name}, at ${line.file}:${line.line})`;
      [line, range] = [call.line, call.line.mnemonic ?? range];
    }
    if (!this.isNew(`${line.file}:${line.line}:${range.column}:${message}`)) return;
    if (++this.counts[severity] > LIMITS.diagnostics) {
      [message, code] = [`There are more than ${LIMITS.diagnostics} ${severity}s; the rest are not shown`, 'limit'];
    }
    this.diagnostics.push({ severity, message: visible(message), file: line.file, line: line.line, ...range, code });
  }

  /** Notes a name in the line being read. In a macro, it may have been written in the body or in a call. */
  note(meaning: Meaning, line: AssembledLine, start: number, end: number): void {
    if (this.occurrences.length >= LIMITS.lines) return;
    const name = line.text.slice(start, end);
    if (!line.expandedFrom) return this.noteAt(meaning, name, line, start);
    if (line.text.length > LONGEST_LINE_TO_SEARCH) return;
    for (const place of this.placesOf(name, start)) this.noteAt(meaning, name, place, place.at);
  }

  private noteAt(
    { id, kind, isDefinition, value }: Meaning,
    name: string,
    { file, line }: SourceLocation,
    at: number,
  ): void {
    const isReadOnce = this.input.frames.length === 1;
    if (!isReadOnce && !this.isNew(`${file}:${line}:${at}:${id}`)) return;
    this.occurrences.push({
      id,
      name,
      kind,
      isDefinition,
      value,
      file,
      line,
      column: at + 1,
      endColumn: at + name.length + 1,
    });
  }

  /** Follows a name at `start` of an expanded line out through the calls that passed it as an argument. */
  private placesOf(name: string, start: number): (SourceLocation & { at: number })[] {
    const { frames } = this.input;
    let within: ColumnRange | undefined = columns(start, start + 1);
    for (let depth = frames.length - 1; depth >= 0 && within; depth--) {
      const { file, firstLine, index } = frames[depth];
      const line = firstLine + index - 1;
      const text = file.lines[line - 1] ?? '';
      while (frames[depth].kind === 'repeat') depth--;
      const { substitute, call } = frames[depth];
      const { column, endColumn } = within;
      const found = wordPositions(text, name).filter((at) => {
        const expanded = substitute?.(text.slice(0, at)).length ?? at;
        return expanded >= column - 1 && expanded < endColumn - 1;
      });
      if (found.length > 0) return found.map((at) => ({ file: file.path, line, at }));
      within = call?.line.operand;
    }
    return [];
  }

  private isNew(key: string): boolean {
    return this.seen.size < this.seen.add(key).size;
  }
}

function wordPositions(text: string, word: string): number[] {
  const positions: number[] = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!isNamePart(text.charCodeAt(at - 1)) && !isNamePart(text.charCodeAt(at + word.length))) positions.push(at);
  }
  return positions;
}
