import { countUpTo } from '../program/source-map';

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
const MOST_REMEMBERED = 200_000;

/** A hit count such as `3`, `>= 10` or `% 4`. Replaying the past counts nothing twice, and fires where it did before. */
export class HitCondition {
  private readonly test: (hits: number) => boolean;
  /** The positions of the latest hits, and how many came before those. */
  private readonly hits: number[] = [];
  private forgotten = 0;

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
    if (position <= (this.hits.at(-1) ?? -1)) return this.didFire(position);
    if (this.hits.length === MOST_REMEMBERED) this.forgotten += this.hits.splice(0, MOST_REMEMBERED / 2).length;
    return this.test(this.forgotten + this.hits.push(position));
  }

  didFire(position: number): boolean {
    const count = countUpTo(this.hits, position, (hit) => hit);
    return this.hits[count - 1] === position && this.test(this.forgotten + count);
  }

  forgetAfter(position: number): void {
    this.hits.length = countUpTo(this.hits, position, (hit) => hit);
  }
}
