import { LIMITS } from './limits';
import type { AssembledLine, SourceLocation } from './program';
import { LimitError } from './source-error';
import type { SourceFile } from './source-files';

/** Consecutive lines of one file. */
export interface Block {
  file: SourceFile;
  firstLine: number;
  lines: readonly string[];
}

/** A block that is being read. */
export interface Frame extends Block {
  kind: 'file' | 'macro' | 'repeat';
  index: number;
  /** Fills in a macro's arguments. */
  substitute?(text: string): string;
  /** For a macro: its name and the line that called it. */
  call?: { name: string; line: AssembledLine; argumentCount: number };
  expandedFrom?: readonly SourceLocation[];
  /** Times still to be read after this one. */
  repeats: number;
  /** Runs when the frame ends; `early` if by MEXIT. */
  onEnd?(early: boolean): void;
}

/** The lines of one pass in the order they are read, through includes, macros and repeats. */
export class Input {
  readonly frames: Frame[] = [];
  characters = 0;
  private count = 0;

  get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  push(block: Block, kind: Frame['kind'], more: Partial<Frame> = {}): void {
    const isFile = kind === 'file';
    const limit = isFile ? LIMITS.includeDepth : LIMITS.macroDepth;
    if (
      this.frames.length >= limit &&
      this.frames.filter((frame) => (frame.kind === 'file') === isFile).length >= limit
    ) {
      throw new LimitError(`${isFile ? 'Includes' : 'Macros and repeats'} are nested more than ${limit} deep`);
    }
    const { file, firstLine, lines } = block;
    const expandedFrom = this.frames.at(-1)?.expandedFrom;
    this.frames.push({ file, firstLine, lines, kind, index: 0, repeats: 0, expandedFrom, ...more });
  }

  next(): AssembledLine | undefined {
    while (this.frames.length > 0) {
      const { frame } = this;
      if (frame.index < frame.lines.length) return this.nextInFrame();
      if (frame.repeats-- > 0 && frame.lines.length > 0) frame.index = 0;
      else this.frames.pop()!.onEnd?.(false);
    }
    return undefined;
  }

  /** The next line of the innermost block only. */
  nextInFrame(): AssembledLine | undefined {
    const { frame } = this;
    if (frame.index >= frame.lines.length) return undefined;
    const written = frame.lines[frame.index];
    const text = frame.substitute ? frame.substitute(written) : written;
    this.spend(1, Math.max(text.length, written.length) + 1);
    return {
      file: frame.file.path,
      line: frame.firstLine + frame.index++,
      text,
      expandedFrom: frame.expandedFrom,
      label: undefined,
      mnemonic: undefined,
      operand: undefined,
      comment: undefined,
      address: undefined,
      bytes: undefined,
      isCode: undefined,
    };
  }

  /** Counts text against the limits. */
  spend(lines: number, characters: number): void {
    this.count += lines;
    this.characters += characters;
    if (this.count > LIMITS.lines || this.characters > LIMITS.characters) {
      throw new LimitError(`The source expands to more than ${LIMITS.lines} lines or ${LIMITS.characters >> 20} MB`);
    }
  }

  get innermostMacro(): Frame | undefined {
    return this.frames.findLast(({ kind }) => kind === 'macro');
  }

  /** Ends `frame` and all inside it. */
  leave(frame: Frame): void {
    while (this.frames.includes(frame)) this.frames.pop()!.onEnd?.(true);
  }
}
