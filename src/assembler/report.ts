import type { Input } from './input';
import { LIMITS } from './limits';
import type { AssembledLine, ColumnRange, Diagnostic, Occurrence } from './program';
import { isNamePart } from './scanner';

/** Finding each name of an expanded line in the macro's text costs the square of its length. */
const LONGEST_LINE_TO_SEARCH = 1000;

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
    this.diagnostics.push({ severity, message, file: line.file, line: line.line, ...range, code });
  }

  /** Notes a name at `start` in the line being read. In a macro, it may have been written in the body or in a call. */
  note(
    what: Omit<Occurrence, 'file' | 'line' | keyof ColumnRange>,
    line: AssembledLine,
    start: number,
    end: number,
  ): void {
    if (this.occurrences.length >= LIMITS.lines) return;
    if (line.expandedFrom && line.text.length > LONGEST_LINE_TO_SEARCH) return;
    const written = line.text.slice(start, end);
    const { frames } = this.input;
    for (let depth = frames.length - 1; depth >= 0; depth--) {
      const { file, firstLine, lines, index } = frames[depth];
      const text = lines[index - 1] ?? '';
      const at = text === line.text ? start : findWord(text, written, occurrencesBefore(line.text, written, start));
      if (at < 0) continue;
      const place = { file: file.path, line: firstLine + index - 1, ...columns(at, at + written.length) };
      if (frames.length === 1 || this.isNew(`${place.file}:${place.line}:${at}:${what.id}`)) {
        this.occurrences.push({ ...what, ...place });
      }
      return;
    }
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

function occurrencesBefore(text: string, word: string, start: number): number {
  return wordPositions(text, word).filter((at) => at < start).length;
}

function findWord(text: string, word: string, skip: number): number {
  const positions = wordPositions(text, word);
  return positions[skip] ?? positions[0] ?? -1;
}
