/** Reads operands in the syntax of TUTOR's one-line assembler, and rewrites them for the real one. */

/** The place in the operand field to which TUTOR points. */
export class OperandFault {
  constructor(readonly position: number) {}
}

export interface LineOperand {
  kind: 'register' | 'immediate' | 'address' | 'offset' | 'pcRelative' | 'other';
  /** The operand's number, if it has one, and the position just after it. */
  value?: number;
  valueEnd?: number;
  /** What follows the number, or all of an operand that has none. */
  rest: string;
}

const DIGITS: Readonly<Record<string, { base: number; pattern: RegExp }>> = {
  $: { base: 16, pattern: /[\dA-F]+/y },
  '&': { base: 10, pattern: /\d+/y },
  '@': { base: 8, pattern: /[0-7]+/y },
  '%': { base: 2, pattern: /[01]+/y },
};

export class OperandReader {
  private position = 0;

  /** @param size the bytes in an operand, in which text is set to the left */
  constructor(
    private readonly text: string,
    private readonly address: number,
    private readonly size: number,
  ) {}

  /** Text after a space is a comment. */
  readAll(count: { least: number; most: number }, allowsCcr: boolean): LineOperand[] {
    const operands = [this.operand(allowsCcr)];
    while (operands.length < count.most && (operands.length < count.least || this.text[this.position] === ',')) {
      this.expect(/,/y);
      operands.push(this.operand(allowsCcr));
    }
    this.expect(/ |$/y);
    return operands;
  }

  private operand(allowsCcr: boolean): LineOperand {
    const start = this.position;
    const written = (): string => this.text.slice(start, this.position);
    if (this.take(allowsCcr ? /SR|USP|CCR/y : /SR|USP/y)) return { kind: 'register', rest: written() };
    if (/[AD]/.test(this.text[start] ?? '')) {
      do this.register(/[AD]/y);
      while (this.take(/[-/]/y));
      return { kind: 'register', rest: written() };
    }
    if (this.take(/#/y)) return { kind: 'immediate', ...this.sum(), rest: '' };
    if (this.take(/-?\(/y)) {
      const isIndexed = this.registers(/A/y);
      if (!isIndexed && this.text[start] === '(') this.take(/\+/y);
      return { kind: 'other', rest: (isIndexed ? '0' : '') + written() };
    }
    const number = this.sum();
    if (!this.take(/\(/y)) return { kind: 'address', ...number, rest: '' };
    const isPcRelative = this.text.startsWith('PC', this.position);
    this.registers(/A|PC/y);
    return {
      kind: isPcRelative ? 'pcRelative' : 'offset',
      ...number,
      rest: this.text.slice(number.valueEnd, this.position),
    };
  }

  /** What stands in brackets, and the closing one. Returns whether it has an index register. */
  private registers(base: RegExp): boolean {
    this.register(base);
    const isIndexed = this.take(/,/y) !== undefined;
    if (isIndexed) {
      this.register(/[AD]/y);
      if (this.take(/\./y)) this.expect(/[WL]/y);
    }
    this.expect(/\)/y);
    return isIndexed;
  }

  private register(letters: RegExp): void {
    if (this.expect(letters) !== 'PC') this.expect(/[0-7]/y);
  }

  private sum(): { value: number; valueEnd: number } {
    let value = 0;
    for (let sign = this.take(/[-+]?/y); sign !== undefined; sign = this.take(/[-+]/y)) {
      value += sign === '-' ? -this.term() : this.term();
    }
    return { value: value | 0, valueEnd: this.position };
  }

  private term(): number {
    if (this.position >= this.text.length) throw new OperandFault(this.position);
    if (this.take(/\*/y)) return this.address;
    const quoted = this.take(/'[^']+'/y)?.slice(1, -1);
    if (quoted !== undefined) {
      if (quoted.length > this.size) throw new OperandFault(this.position);
      return [...quoted.padEnd(this.size, '\0')].reduce((value, character) => value * 256 + character.charCodeAt(0), 0);
    }
    const { base, pattern } = DIGITS[this.take(/[$&@%]/y) ?? '&'];
    const value = parseInt(this.expect(pattern), base);
    if (value > 0xffffffff) throw new OperandFault(this.position);
    return value;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0];
    this.position += found?.length ?? 0;
    return found;
  }

  /** TUTOR has read the wrong character by the time it complains, so it points just after it. */
  private expect(pattern: RegExp): string {
    const found = this.take(pattern);
    if (found === undefined) throw new OperandFault(this.position + 1);
    return found;
  }
}
