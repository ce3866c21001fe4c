import { SourceError } from './source-error';

/** Part of a line. The end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export function isBlank(code: number): boolean {
  return code <= 32 || code === 0xa0;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isLetter(code: number): boolean {
  const lower = code | 32;
  return (lower >= 97 && lower <= 122) || (code >= 0xc0 && code < 0x2000);
}

/** A letter or one of `_ . ? @`. */
export function isNameStart(code: number): boolean {
  return isLetter(code) || code === 95 || code === 46 || code === 63 || code === 64;
}

export function isNamePart(code: number): boolean {
  return isNameStart(code) || isDigit(code) || code === 36;
}

/** A cursor on one line of text. */
export class Scanner {
  constructor(
    public text: string,
    public position = 0,
  ) {}

  /** The character `ahead` of the cursor; empty past the end. */
  peek(ahead = 0): string {
    return this.text.charAt(this.position + ahead);
  }

  /** Its code; -1 past the end, which counts as a blank. */
  code(ahead = 0): number {
    const index = this.position + ahead;
    return index < this.text.length ? this.text.charCodeAt(index) : -1;
  }

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** Whether a field stops here: at a blank, a semicolon or the end of the line. */
  endsField(ahead = 0): boolean {
    const code = this.code(ahead);
    return isBlank(code) || code === 59;
  }

  endsItem(ahead = 0): boolean {
    return this.endsField(ahead) || this.code(ahead) === 44;
  }

  /** Whether nothing but a `;` comment is left. The cursor must be past any blanks. */
  get atComment(): boolean {
    return this.atEnd || this.code() === 59;
  }

  skipBlanks(): void {
    const { text } = this;
    while (this.position < text.length && isBlank(text.charCodeAt(this.position))) this.position++;
  }

  accept(text: string): boolean {
    if (!this.text.startsWith(text, this.position)) return false;
    this.position += text.length;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.failExpecting(`"${text}"`);
  }

  /** Takes a comma and the blanks after it; with `blanksBefore`, also those before it. */
  acceptComma(blanksBefore = false): boolean {
    const start = this.position;
    if (blanksBefore) this.skipBlanks();
    if (this.code() !== 44) {
      this.position = start;
      return false;
    }
    this.position++;
    const afterComma = this.position;
    this.skipBlanks();
    if (this.atComment) this.position = afterComma;
    return true;
  }

  /** Takes a run of name characters, which may be empty. */
  name(): string {
    const start = this.position;
    while (isNamePart(this.code())) this.position++;
    return this.text.slice(start, this.position);
  }

  /** The name at the cursor, in upper case, without taking it. */
  peekName(): string {
    const start = this.position;
    const name = this.name();
    this.position = start;
    return name.toUpperCase();
  }

  /** Takes everything up to the end of the field. */
  word(): string {
    const start = this.position;
    while (!this.endsField()) this.position++;
    return this.text.slice(start, this.position);
  }

  /** Takes a match of a sticky pattern. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  /** Takes the rest of the line. */
  rest(): string {
    const rest = this.text.slice(this.position).trimEnd();
    this.position += rest.length;
    return rest;
  }

  fail(message: string, start = this.position, end = Math.max(this.position, start + 1), code?: string): never {
    throw new SourceError(message, start, end, code);
  }

  failExpecting(what: string): never {
    const start = this.position;
    const found = this.word();
    this.fail(found ? `Expected ${what}, not ${quote(found)}` : `Expected ${what}`, start);
  }
}

/** Source text for a message, cut short if it is long. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}
