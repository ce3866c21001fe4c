const TESTS: Record<string, (hits: number, count: number) => boolean> = {
  '': (hits, count) => hits === count,
  '=': (hits, count) => hits === count,
  '==': (hits, count) => hits === count,
  '>': (hits, count) => hits > count,
  '>=': (hits, count) => hits >= count,
  '<': (hits, count) => hits < count,
  '<=': (hits, count) => hits <= count,
  '%': (hits, count) => hits % count === 0,
};
const MOST_REMEMBERED = 10_000;

/** A hit count such as `3`, `>= 10` or `% 4`. Replaying the past counts nothing twice, and fires where it did before. */
export class HitCondition {
  private readonly test: (hits: number) => boolean;
  private hits = 0;
  private countedUpTo = -1;
  private readonly firedAt = new Set<number>();

  constructor(text: string) {
    const match = /^\s*(==?|[<>]=?|%)?\s*(?:(\d+)|(?:\$|0x)([\da-f]+))\s*$/i.exec(text);
    if (!match) throw new Error(`"${text}" is not a hit count. Write a number, or one after >, >=, <, <= or %.`);
    const [, operator = '', decimal, hexadecimal] = match;
    const count = decimal === undefined ? parseInt(hexadecimal, 16) : Number(decimal);
    if (operator === '%' && count === 0) throw new Error('A hit count cannot be "% 0".');
    this.test = (hits) => TESTS[operator](hits, count);
  }

  /** Counts a hit at this position of the run, and says whether the breakpoint fires. */
  hit(position: number): boolean {
    if (position <= this.countedUpTo) return this.didFire(position);
    this.countedUpTo = position;
    if (!this.test(++this.hits)) return false;
    this.firedAt.add(position);
    if (this.firedAt.size > MOST_REMEMBERED) this.firedAt.delete(this.firedAt.values().next().value!);
    return true;
  }

  didFire(position: number): boolean {
    return this.firedAt.has(position);
  }

  forgetAfter(position: number): void {
    this.countedUpTo = Math.min(this.countedUpTo, position);
    for (const fired of this.firedAt) if (fired > position) this.firedAt.delete(fired);
  }
}
